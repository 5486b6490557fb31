import type {
  EnvVar,
  PersistentVolumeClaimSpec,
  PodSpec,
  ResourceRequirements,
  Volume,
} from 'kubernetes-types/core/v1';
import { TEKTON_API_VERSION, type TektonContract } from './contract';
import { invocationSpec, type Invocation, type Invoked } from './invocation';
import type { Inferring, Unless } from '../core/mistake';
import type { CommonStatus, OnCluster } from '../kinds/typed-body';
import type { Unknown } from '../params/arguments';
import { fn } from '../references/fn';
import type { Conditional, Ref, Reference, Templated, Text } from '../references/ref';
import type { Body, GeneratedMetadata } from '../templates/body';

/** The volume behind a workspace. Give exactly one kind. */
export interface WorkspaceVolume extends Pick<
  Volume,
  'emptyDir' | 'configMap' | 'secret' | 'projected' | 'csi' | 'persistentVolumeClaim'
> {
  /** A claim that is made for the run, and deleted with it. */
  readonly volumeClaimTemplate?: { readonly spec: PersistentVolumeClaimSpec };
  /** The folder of the volume that the workspace is. */
  readonly subPath?: string;
}

export type PodTemplate = Pick<
  PodSpec,
  | 'nodeSelector'
  | 'tolerations'
  | 'affinity'
  | 'securityContext'
  | 'volumes'
  | 'imagePullSecrets'
  | 'runtimeClassName'
  | 'priorityClassName'
  | 'automountServiceAccountToken'
> & {
  /** Variables for every step. */
  readonly env?: EnvVar[];
};

/** What both kinds of run take. */
export interface RunSettings {
  /** A run cannot be changed, so its template needs `lifecycle: 'tekton'`, or must be a run template. */
  readonly metadata: GeneratedMetadata;
  /**
   * The account whose Secrets and permissions the steps have.
   * @default 'default'
   */
  readonly serviceAccountName?: Text | Conditional<string>;
  /**
   * Such as `30m`.
   * @default - Tekton's limit, which is an hour unless the cluster says otherwise
   */
  readonly timeout?: Text;
  /** @default - none */
  readonly podTemplate?: Templated<PodTemplate>;
}

/** The status of a TaskRun or a PipelineRun. */
export interface RunStatus<Result extends string> extends CommonStatus {
  /** What it wrote. `tekton.result` picks one. */
  readonly results: readonly { readonly name: Result; readonly value: string }[];
  /** When it started. */
  readonly startTime?: string;
  /** When it ended. */
  readonly completionTime?: string;
}

type RunBody<T extends { readonly params: object; readonly results: readonly string[] }> = Body<
  GeneratedMetadata,
  OnCluster<
    { readonly spec: { readonly params: readonly { readonly name: keyof T['params']; readonly value: string }[] } },
    RunStatus<T['results'][number]>
  >
> & { readonly spec: object };

/** The volume's kind is spread into the binding, so it must be written out and cannot itself be a reference. */
type TemplatedVolume = { readonly [K in keyof WorkspaceVolume]: Templated<WorkspaceVolume[K]> };

/** A typed body for a TaskRun. Its params and workspaces are checked against the Task. */
export function taskRun<T extends TektonContract<'Task'>, Params = {}, Bound = {}>(
  props: RunSettings &
    Invocation<T, Params, Bound, TemplatedVolume, WorkspaceVolume> & {
      readonly task: Invoked<T, Params, Bound>;
      readonly computeResources?: Templated<ResourceRequirements>;
      /**
       * How many more times a run that fails is tried.
       * @default 0
       */
      readonly retries?: number;
    },
): RunBody<T> {
  const { metadata, serviceAccountName, timeout, podTemplate, computeResources, retries } = props;
  const invocation = invocationSpec(props.task as T, props as never);
  const spec = { serviceAccountName, timeout, podTemplate, computeResources, retries, ...invocation };
  return { apiVersion: TEKTON_API_VERSION, kind: 'TaskRun', metadata, spec };
}

/** A typed body for a PipelineRun. Its params and workspaces are checked against the Pipeline. */
export function pipelineRun<T extends TektonContract<'Pipeline'>, Params = {}, Bound = {}>(
  props: RunSettings &
    Invocation<T, Params, Bound, TemplatedVolume, WorkspaceVolume> & { readonly pipeline: Invoked<T, Params, Bound> },
): RunBody<T> {
  const { metadata, serviceAccountName, timeout, podTemplate } = props;
  const spec = {
    taskRunTemplate: serviceAccountName || podTemplate ? { serviceAccountName, podTemplate } : undefined,
    // Without `tasks`, each task gets the cluster's default, however long the whole run may take.
    timeouts: timeout === undefined ? undefined : { pipeline: timeout, tasks: timeout },
    ...invocationSpec(props.pipeline as T, props as never),
  };
  return { apiVersion: TEKTON_API_VERSION, kind: 'PipelineRun', metadata, spec };
}

type ResultName<Name extends string, Declared extends string> = Inferring<
  Name,
  Unless<string extends Name ? never : Name extends Declared ? never : Unknown<'Result', Name, Declared>, Declared>
>;

/** One result of a run, for an output path: `urlPath: (run) => tekton.result(run, 'url')`. */
export function result<Declared extends string, const Name extends string>(
  run: Reference<{ readonly status: Pick<RunStatus<Declared>, 'results'> }>,
  name: ResultName<Name, NoInfer<Declared>>,
): Reference<string> {
  return fn.entry((run as unknown as Ref<{ status: RunStatus<string> }>).status.results, { name: name as string })
    .value;
}
