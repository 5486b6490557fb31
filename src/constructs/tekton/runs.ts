import { TEKTON_API_VERSION, type TektonContract, type TypeOf } from './contract';
import { pick } from './declarations';
import { invocationSpec, type Invocation, type Invoked } from './invocation';
import type * as shape from '../../manifests/shapes/tekton';
import { refuse } from '../core/authoring-error';
import { refuseMisspeltProps } from '../core/misspelt-props';
import type { Inferring, Unless } from '../core/mistake';
import { runtimeView } from '../core/views';
import type { CommonStatus, OnCluster } from '../kinds/typed-body';
import type { Unknown } from '../params/arguments';
import { fn } from '../references/fn';
import type { Conditional, Ref, Reference, Templated, Text } from '../references/ref';
import type { Body, GeneratedMetadata } from '../templates/body';

/** The volume behind a workspace. Give exactly one kind. */
export interface WorkspaceVolume extends shape.WorkspaceVolume {}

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
   * Such as `30m`. For a PipelineRun it is the limit of the whole run and of each task.
   * @default - Tekton's limit, which is an hour unless the cluster says otherwise
   */
  readonly timeout?: Text;
  /** @default - none */
  readonly podTemplate?: Templated<shape.PodTemplate>;
}

/** The status of a TaskRun or a PipelineRun. */
export interface RunStatus<Result extends string, Types = {}> extends CommonStatus {
  /** What it wrote. `tekton.result` picks one. */
  readonly results: readonly { readonly name: Result; readonly value: string }[];
  /** When it started. */
  readonly startTime?: string;
  /** When it ended. */
  readonly completionTime?: string;
  /** Carries the types of the results for the compiler. It has no value. */
  readonly '~results'?: Types;
}

type RunBody<T extends TektonContract<'Task' | 'Pipeline'>> = Body<
  GeneratedMetadata,
  OnCluster<
    { readonly spec: { readonly params: readonly { readonly name: keyof T['params']; readonly value: string }[] } },
    RunStatus<T['results'][number], NonNullable<T['~results']>>
  >
> & { readonly spec: object };

/** The fields are spread into the spec or the binding, so they must be written out, and only their values can be references. */
type Each<T> = { readonly [K in keyof T]: Templated<T[K]> };

const TASK_RUN = [
  'computeResources',
  'retries',
  'stepSpecs',
  'sidecarSpecs',
  'debug',
  'status',
  'statusMessage',
  'managedBy',
] as const;
const PIPELINE_RUN = ['timeouts', 'taskRunTemplate', 'taskRunSpecs', 'status', 'managedBy'] as const;
const SHARED = ['serviceAccountName', 'timeout', 'podTemplate'];

export const RUN_PROPS = {
  TaskRun: ['task', 'params', 'workspaces', ...SHARED, ...TASK_RUN],
  PipelineRun: ['pipeline', 'params', 'workspaces', ...SHARED, ...PIPELINE_RUN],
};

/** What a TaskRun takes. The compiler infers every type argument. */
export interface TaskRunProps<T extends TektonContract<'Task'>, Params, Bound>
  extends
    Omit<RunSettings, 'metadata'>,
    Invocation<T, Params, Bound, Each<WorkspaceVolume>, WorkspaceVolume>,
    Each<Pick<shape.TaskRunSpec, (typeof TASK_RUN)[number]>> {
  /** What it runs. */
  readonly task: Invoked<T, Params, Bound>;
}

/** What a PipelineRun takes. The compiler infers every type argument. */
export interface PipelineRunProps<T extends TektonContract<'Pipeline'>, Params, Bound>
  extends
    Omit<RunSettings, 'metadata'>,
    Invocation<T, Params, Bound, Each<WorkspaceVolume>, WorkspaceVolume>,
    Each<Pick<shape.PipelineRunSpec, (typeof PIPELINE_RUN)[number]>> {
  /** What it runs. */
  readonly pipeline: Invoked<T, Params, Bound>;
}

export function taskRunSpec<T extends TektonContract<'Task'>, Params, Bound>(
  props: TaskRunProps<T, Params, Bound>,
): object {
  const { target } = props.task as T;
  if ('apiVersion' in ('spec' in target ? target.spec : (target.ref ?? {}))) {
    refuse('A TaskRun cannot run a custom task.', 'Make it a task of a Pipeline.');
  }
  return { ...pick(props, [...SHARED, ...TASK_RUN]), ...invocationSpec(props.task as T, props) };
}

export function pipelineRunSpec<T extends TektonContract<'Pipeline'>, Params, Bound>(
  props: PipelineRunProps<T, Params, Bound>,
): object {
  const { timeout, timeouts, taskRunTemplate } = props;
  const shorthand = pick(props, ['serviceAccountName', 'podTemplate']);
  const hasShorthand = (props.serviceAccountName ?? props.podTemplate) !== undefined;
  if (timeout !== undefined && timeouts !== undefined) {
    refuse("A run has both 'timeout' and 'timeouts'.", 'Keep one of them.');
  }
  return {
    ...pick(props, PIPELINE_RUN),
    taskRunTemplate: hasShorthand ? { ...shorthand, ...taskRunTemplate } : taskRunTemplate,
    // Without `tasks`, each task gets the cluster's default, however long the whole run may take.
    timeouts: timeout === undefined ? timeouts : { pipeline: timeout, tasks: timeout },
    ...invocationSpec(props.pipeline as T, props),
  };
}

/** A typed body for a TaskRun. Its params and workspaces are checked against the Task. */
export function taskRun<T extends TektonContract<'Task'>, Params = {}, Bound = {}>(
  props: Pick<RunSettings, 'metadata'> & TaskRunProps<T, Params, Bound>,
): RunBody<T> {
  refuseMisspeltProps(props, ['metadata', ...RUN_PROPS.TaskRun]);
  return { apiVersion: TEKTON_API_VERSION, kind: 'TaskRun', metadata: props.metadata, spec: taskRunSpec(props) };
}

/** A typed body for a PipelineRun. Its params and workspaces are checked against the Pipeline. */
export function pipelineRun<T extends TektonContract<'Pipeline'>, Params = {}, Bound = {}>(
  props: Pick<RunSettings, 'metadata'> & PipelineRunProps<T, Params, Bound>,
): RunBody<T> {
  refuseMisspeltProps(props, ['metadata', ...RUN_PROPS.PipelineRun]);
  return {
    apiVersion: TEKTON_API_VERSION,
    kind: 'PipelineRun',
    metadata: props.metadata,
    spec: pipelineRunSpec(props),
  };
}

type ResultName<Name extends string, Declared extends string> = Inferring<
  Name,
  Unless<string extends Name ? never : Name extends Declared ? never : Unknown<'Result', Name, Declared>, Declared>
>;

/** One result of a run, for an output path: `urlPath: (run) => tekton.result(run, 'url')`. */
export function result<Declared extends string, const Name extends string, Types = {}>(
  run: Reference<{ readonly status: Pick<RunStatus<Declared, Types>, 'results' | '~results'> }>,
  name: ResultName<Name, NoInfer<Declared>>,
): Reference<TypeOf<Types, Name>> {
  const { results } = runtimeView<Ref<{ status: RunStatus<string> }>>(run).status;
  return fn.entry(results, { name: name as string }).value as Reference<TypeOf<Types, Name>>;
}
