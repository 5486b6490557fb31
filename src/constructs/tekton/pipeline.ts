import type { Construct } from 'constructs';
import {
  contractFrom,
  type ExistingDeclarations,
  type TektonContract,
  type TektonDeclarations,
  type TektonParams,
  type Workspaces,
} from './contract';
import { declarationsSpec, paramVariables, variables, type ParamVariables } from './declarations';
import { invocationSpec, type Invocation, type Invoked } from './invocation';
import { TektonObject, type TektonObjectProps } from './tekton-object';
import type { Settled } from '../core/mistake';
import { unlessEmpty } from '../core/plain-data';

/** A workspace of the Pipeline, to give to its tasks. */
export interface PipelineWorkspace {
  readonly workspace: string;
  /** A folder inside it. */
  readonly subPath?: string;
}

/** A task that has been added to a Pipeline. A task that uses one of its results runs after it. */
export interface PipelineTask<Result extends string = never> {
  /** Its name in the Pipeline. */
  readonly name: string;
  /** Its results, to hand to later tasks. */
  readonly results: { readonly [K in Result]: string };
}

/** How a task of a Pipeline runs. */
export interface PipelineTaskSettings {
  /** @default - only after the tasks whose results it uses */
  readonly runAfter?: readonly PipelineTask[];
  /**
   * Tests that must all hold, or else the task is skipped.
   * @default - none
   */
  readonly when?: readonly {
    readonly input: string;
    readonly operator: 'in' | 'notin';
    readonly values: readonly string[];
  }[];
  /** @default 0 */
  readonly retries?: number;
  /** @default - the run's own limit */
  readonly timeout?: string;
}

type AddTask<Settings> = <T extends TektonContract<'Task'>, Params = {}, Bound = {}>(
  name: string,
  task: Invoked<T, Params, Bound>,
  props?: Invocation<T, Params, Bound, PipelineWorkspace> & Settings,
) => PipelineTask<T['results'][number]>;

/** What the `tasks` function of a Pipeline is given. */
export interface PipelineScope<P extends TektonParams, W extends Workspaces> {
  /** The Pipeline's params, to hand to its tasks. */
  readonly params: ParamVariables<P>;
  /** The Pipeline's workspaces, to hand to its tasks. */
  readonly workspaces: { readonly [K in keyof W]: PipelineWorkspace };
  /** Adds a task, and returns it for later ones to follow. */
  readonly run: AddTask<PipelineTaskSettings>;
  /** Adds a task that runs at the end, even if another has failed. */
  readonly runFinally: AddTask<Omit<PipelineTaskSettings, 'runAfter'>>;
}

/** What a Pipeline is made of. The compiler infers every type argument. */
export interface PipelineDefinition<
  P extends TektonParams = {},
  W extends Workspaces = {},
  Results = void,
> extends TektonDeclarations<P, W> {
  /** @default - none */
  readonly description?: string;
  /** Adds the tasks, and may return the Pipeline's results: `{ digest: build.results.digest }`. */
  readonly tasks: (scope: PipelineScope<P, W>) => Results;
}

type PipelineResults = { readonly [name: string]: string } | void;

function inlinePipeline<P extends TektonParams, W extends Workspaces, Results extends PipelineResults>(
  definition: PipelineDefinition<P, W, Results>,
): TektonContract<'Pipeline', P, W, keyof Results & string> {
  const lists = { tasks: [] as object[], finally: [] as object[] };
  const addTo =
    (list: object[]) =>
    (
      name: string,
      task: TektonContract<'Task'>,
      { runAfter, when, retries, timeout, ...given }: PipelineTaskSettings = {},
    ): PipelineTask<string> => {
      const invocation = invocationSpec(task, given);
      list.push({ name, runAfter: runAfter?.map((earlier) => earlier.name), when, retries, timeout, ...invocation });
      return { name, results: variables('Result', task.results, (result) => `$(tasks.${name}.results.${result})`) };
    };
  const returned = definition.tasks({
    params: paramVariables(definition.params),
    workspaces: variables('Workspace', Object.keys(definition.workspaces ?? {}), (workspace) => ({ workspace })),
    run: addTo(lists.tasks),
    runFinally: addTo(lists.finally),
  } as never);
  const results = Object.entries(returned ?? {}).map(([name, value]) => ({
    name: name as keyof Results & string,
    value,
  }));
  const spec = {
    description: definition.description,
    ...declarationsSpec(definition),
    results: unlessEmpty(results),
    tasks: lists.tasks,
    finally: unlessEmpty(lists.finally),
  };
  return contractFrom('Pipeline', { ...definition, results: results.map(({ name }) => name) }, { spec });
}

type PipelineContract<P extends TektonParams, W extends Workspaces, Result extends string> = TektonContract<
  'Pipeline',
  Settled<P>,
  Settled<W>,
  Settled<Result>
>;

/** A Tekton Pipeline. A run finds it in its own namespace, unless it is `shared`. */
export class Pipeline<
  P extends TektonParams = {},
  const W extends Workspaces = {},
  Results extends PipelineResults = void,
> extends TektonObject<'Pipeline', P, W, keyof Results & string> {
  /** A Pipeline that each run holds whole, so that nothing has to be installed in any namespace. */
  static inline<P extends TektonParams = {}, const W extends Workspaces = {}, Results extends PipelineResults = void>(
    definition: PipelineDefinition<P, W, Results>,
  ): PipelineContract<P, W, keyof Results & string> {
    return inlinePipeline(definition) as never;
  }

  /** Declares a Pipeline that is on the cluster already. Nothing is synthesized for it. */
  static fromName<P extends TektonParams = {}, const W extends Workspaces = {}, Result extends string = never>(
    name: string,
    declarations: ExistingDeclarations<P, W, Result> = {},
  ): PipelineContract<P, W, Result> {
    return contractFrom('Pipeline', declarations, { name, sharedFrom: declarations.sharedFrom }) as never;
  }

  constructor(scope: Construct, id: string, props: TektonObjectProps & PipelineDefinition<P, W, Results>) {
    super(scope, id, props, inlinePipeline(props));
  }
}
