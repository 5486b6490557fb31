import type { Construct } from 'constructs';
import type { WorkspaceVolume } from './runs';
import { type Feature, FEATURES } from '../../checks/tekton/settings';
import type { ExistingObject } from '../../manifests/located';
import { refuseMisspeltProps } from '../core/misspelt-props';
import { ClusterFacts } from '../synth/cluster-facts';

/** How Tekton is set up, in its ConfigMaps `feature-flags` and `config-defaults`. */
export interface ClusterProps {
  /**
   * Its `enable-api-fields`.
   * @default 'beta'
   */
  readonly apiFields?: 'stable' | 'beta' | 'alpha';
  /**
   * The features that have a flag of their own, and are on.
   * @default - none
   */
  readonly features?: readonly ('cel' | 'paramEnums' | 'artifacts' | 'conciseResolvers')[];
  /**
   * Under `workspaces`, a task can mount only one claim.
   * @default 'workspaces'
   */
  readonly coschedule?: 'workspaces' | 'pipelineruns' | 'isolate-pipelinerun' | 'disabled';
  /**
   * From a sidecar's logs, results may be larger.
   * @default 'termination-message'
   */
  readonly resultsFrom?: 'termination-message' | 'sidecar-logs';
  /**
   * What a Task's workspace gets when its run does not bind it.
   * @default - nothing, so the run fails
   */
  readonly defaultWorkspace?: WorkspaceVolume;
  /**
   * The timeout of a run or task that has none. Zero is no limit.
   * @default 60
   */
  readonly defaultTimeoutMinutes?: number;
  /** @default 256 */
  readonly maxMatrixCombinations?: number;
}

const PROPS = [
  'apiFields',
  'features',
  'coschedule',
  'resultsFrom',
  'defaultWorkspace',
  'defaultTimeoutMinutes',
  'maxMatrixCombinations',
];

function configMap(name: string, settings: Record<string, unknown>): ExistingObject {
  const given = Object.entries(settings).filter(([, value]) => value !== undefined);
  const data = given.map(([key, value]) => [key, typeof value === 'string' ? value : JSON.stringify(value)]);
  return { kind: 'ConfigMap', name, data: Object.fromEntries(data) };
}

/** Tells the checks how Tekton is set up on the cluster. Nothing is synthesized for it. */
export class Cluster extends ClusterFacts {
  constructor(scope: Construct, id: string, props: ClusterProps = {}) {
    refuseMisspeltProps(props, PROPS);
    super(scope, id, [
      configMap('feature-flags', {
        'enable-api-fields': props.apiFields,
        coschedule: props.coschedule,
        'results-from': props.resultsFrom,
        ...Object.fromEntries((props.features ?? []).map((feature: Feature) => [FEATURES[feature].flag, true])),
      }),
      configMap('config-defaults', {
        'default-task-run-workspace-binding': props.defaultWorkspace,
        'default-timeout-minutes': props.defaultTimeoutMinutes,
        'default-max-matrix-combinations-count': props.maxMatrixCombinations,
      }),
    ]);
  }
}
