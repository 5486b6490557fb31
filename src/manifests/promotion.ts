// How a manifest describes a promotion, so that the plan, the graph and the checks need no construct.
import type { JsonObject } from './json';
import { listOf, mapOf, mapsOf, textOf } from './unvalidated';

/**
 * A JSON list of environments. On a template it is the promotion's path. On a stamped ConfigMap, whose data are the
 * promoted files, it is the path of that Workload, with where each environment is written and its overlays.
 */
export const ENVIRONMENTS_ANNOTATION = 'cdk8s-cartographer/environments';

/** What an overlay's `replicas` sets on a Knative Service. */
export const MIN_SCALE = 'autoscaling.knative.dev/min-scale';

/** What an overlay's `kinds` can name, and the fields that lead to the pod template of each. */
export const OVERLAY_KINDS = {
  CronJob: { apiVersion: 'batch/v1', pod: ['spec', 'jobTemplate', 'spec', 'template'] },
  DaemonSet: { apiVersion: 'apps/v1', pod: ['spec', 'template'] },
  Job: { apiVersion: 'batch/v1', pod: ['spec', 'template'] },
} as const;

/** The Role and RoleBinding with which a target's account deploys. */
export function deployRoleName(account: string): string {
  return `${account}.deploys`;
}

/** The promoted ConfigMap that Flux replaces with an overlay's objects. */
export function placeholderName(workload: string): string {
  return `${workload}.overlay-placeholder`;
}

export interface DescribedTarget {
  readonly name?: string;
  readonly cluster?: string;
  readonly namespace?: string;
  /** `env` as a container has it, `resources`, `kinds`, `replicas` and `objects`. */
  readonly overlay: JsonObject;
}

export interface DescribedEnvironment {
  readonly name: string;
  readonly after: readonly string[];
  readonly waitFor: string;
  readonly strategy?: string;
  readonly verified: boolean;
  readonly soak?: string;
  readonly refs: readonly string[];
  readonly repository?: string;
  readonly branch?: string;
  readonly folder?: string;
  readonly targets: readonly DescribedTarget[];
}

const textsOf = (value: unknown): string[] => listOf(value).flatMap((item) => textOf(item) ?? []);

function parsed(text: string | undefined): unknown {
  try {
    return text && JSON.parse(text);
  } catch {
    return undefined;
  }
}

/** The environments that an object describes: none if it has no such annotation, or one that cannot be read. */
export function environmentsOf(object: JsonObject | undefined): DescribedEnvironment[] {
  const annotation = textOf(mapOf(mapOf(object?.metadata).annotations)[ENVIRONMENTS_ANNOTATION]);
  return mapsOf(parsed(annotation)).map((environment) => ({
    name: textOf(environment.name) ?? '?',
    after: textsOf(environment.after),
    waitFor: textOf(environment.waitFor) ?? 'all',
    strategy: textOf(environment.strategy),
    verified: environment.verified === true,
    soak: textOf(environment.soak),
    refs: textsOf(environment.refs),
    repository: textOf(environment.repository),
    branch: textOf(environment.branch),
    folder: textOf(environment.folder),
    targets: mapsOf(environment.targets).map(({ name, cluster, namespace, overlay }) => ({
      name: textOf(name),
      cluster: textOf(cluster),
      namespace: textOf(namespace),
      overlay: mapOf(overlay),
    })),
  }));
}

/** As in "namespace shop of cluster europe". */
export function placeOf({ cluster, namespace = '?' }: DescribedTarget): string {
  return `namespace ${namespace}${cluster ? ` of cluster ${cluster}` : ''}`;
}

/** What a revision must do in an environment before it moves on. */
export function passageOf({ verified, soak }: DescribedEnvironment): string {
  return ['healthy', ...(verified ? ['verified'] : []), ...(soak ? [`soaked for ${soak}`] : [])].join(', ');
}
