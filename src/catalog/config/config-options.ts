import type { Construct } from 'constructs';
import { serverConfig, workerConfig, type ServerConfig, type WorkerConfig } from './deployment-configs';
import { webConfig, type WebConfig } from './web-config';
import type { Selector } from '../../constructs';
import type { Choice } from '../options';

const TYPE_LABEL = 'apps.tanzu.vmware.com/workload-type';

/** How an app runs: on Knative, as a Deployment with a Service, or (`worker` and `queue`) as one with no port. */
export type WorkloadType = 'web' | 'server' | 'worker' | 'queue';

/** The label that says how a Workload runs: `labels: workloadType('web')`. */
export function workloadType(type: WorkloadType): { readonly [label: string]: string } {
  return { [TYPE_LABEL]: type };
}

export function ofTypes(...values: readonly [WorkloadType, ...WorkloadType[]]): Selector {
  return { matchExpressions: [{ key: TYPE_LABEL, operator: 'In', values }] };
}

/**
 * For `choose`: the config for the Workload's {@link workloadType}. It makes `ID-web`, `ID-server` and `ID-worker`.
 * Wire the input `image`.
 */
export function configOptions(
  scope: Construct,
  id: string,
): readonly [Choice<WebConfig>, Choice<ServerConfig>, Choice<WorkerConfig>] {
  return [
    { template: webConfig(scope, `${id}-web`), selector: ofTypes('web') },
    { template: serverConfig(scope, `${id}-server`), selector: ofTypes('server') },
    { template: workerConfig(scope, `${id}-worker`), selector: ofTypes('worker', 'queue') },
  ];
}
