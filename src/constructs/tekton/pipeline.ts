import type { Construct } from 'constructs';
import {
  contractFrom,
  type ExistingDeclarations,
  type NamesOf,
  type RemoteDeclarations,
  type ResultDeclarations,
  type TektonContract,
  type TektonDeclarations,
  type TektonParams,
  type TypesOf,
  type Workspaces,
} from './contract';
import { declarationsSpec, type Spelling } from './declarations';
import { type AddTask, type Late, type PipelineWorkspace, taskAdder } from './pipeline-task';
import { resolved, type Resolver } from './resolvers';
import { TektonObject, type TektonObjectProps } from './tekton-object';
import {
  type Fields,
  fieldsOf,
  group,
  paramVariables,
  type ParamVariables,
  spelledOut,
  type Variable,
  variables,
  wholeOf,
} from './variables';
import type { Described, Value } from '../../manifests/shapes/tekton';
import type { Settled } from '../core/mistake';
import { isPlainObject, unlessEmpty } from '../core/plain-data';
import { Param } from '../params/param';
import { type Shape, STRING } from '../params/shape';

/** What the `tasks` function of a Pipeline is given. */
export interface PipelineScope<P extends TektonParams, W extends Workspaces> {
  /** The Pipeline's params, to hand to its tasks. */
  readonly params: ParamVariables<P>;
  /** The Pipeline's workspaces, to hand to its tasks. `bound` is `true` or `false`, for `when`. */
  readonly workspaces: { readonly [K in keyof W]: PipelineWorkspace & Fields<'bound'> };
  /** The run, its Pipeline, and the task in which the variable stands. */
  readonly context: {
    readonly pipelineRun: Fields<'name' | 'namespace' | 'uid'>;
    readonly pipeline: Fields<'name'>;
    readonly pipelineTask: Fields<'retries'>;
  };
  /** For a finally task, how all the tasks ended: `Succeeded`, `Failed`, `Completed` or `None`. */
  readonly status: Variable & Late<'tasks'>;
  /** Adds a task, and returns it for later ones to follow. A Pipeline as a task is alpha. */
  readonly run: AddTask<'tasks'>;
  /** Adds a task that runs at the end, even if another has failed. */
  readonly runFinally: AddTask<'finally'>;
}

/** What a Pipeline is made of. The compiler infers every type argument. */
export interface PipelineDefinition<P extends TektonParams = {}, W extends Workspaces = {}, Results = void>
  extends TektonDeclarations<P, W>, Described, Spelling {
  /** Adds the tasks, and may return the Pipeline's results: `{ digest: build.results.digest }`. */
  readonly tasks: (scope: PipelineScope<P, W>) => Results;
  /**
   * What each result is.
   * @default - none
   */
  readonly resultDescriptions?: { readonly [name: string]: string };
}

type PipelineResults = { readonly [name: string]: Value } | void;

/** Strings are left out, as a contract's types leave them out. */
type ReturnedTypes<Results> = [Results] extends [void]
  ? {}
  : {
      [K in keyof Results as Results[K] extends string ? never : K]: Results[K] extends readonly unknown[]
        ? readonly string[]
        : { readonly [Key in Exclude<keyof Results[K], '~until'>]: string };
    };

function shapeOfResult(value: unknown): Shape {
  const known = wholeOf(value)?.shape;
  if (known) return known;
  if (Array.isArray(value)) return { kind: 'list', of: STRING };
  if (!isPlainObject(value)) return STRING;
  return { kind: 'object', fields: Object.fromEntries(Object.keys(value).map((key) => [key, { shape: STRING }])) };
}

function workspaceVariable(workspace: string): object {
  const binding = Object.defineProperty({ workspace }, 'bound', { value: `$(workspaces.${workspace}.bound)` });
  return group(`workspaces.${workspace}`, binding, 'Bind it to a workspace of a task, whose steps then have its path.');
}

function inlinePipeline<Contract, P extends TektonParams, W extends Workspaces>(
  definition: PipelineDefinition<P, W, PipelineResults>,
): Contract {
  const lists = { tasks: [] as object[], finally: [] as object[] };
  const returned = definition.tasks({
    params: paramVariables(definition.params),
    workspaces: variables('Workspace', Object.keys(definition.workspaces ?? {}), workspaceVariable),
    context: {
      pipelineRun: fieldsOf('context.pipelineRun', ['name', 'namespace', 'uid']),
      pipeline: fieldsOf('context.pipeline', ['name']),
      pipelineTask: fieldsOf('context.pipelineTask', ['retries']),
    },
    status: '$(tasks.status)' as PipelineScope<P, W>['status'],
    run: taskAdder('tasks', lists.tasks),
    runFinally: taskAdder('finally', lists.finally),
  } as PipelineScope<P, W>);
  const results = Object.entries(returned ?? {}).map(([name, value]) => ({ name, value, shape: shapeOfResult(value) }));
  const spec = {
    ...declarationsSpec(definition),
    results: unlessEmpty(
      results.map(({ name, value, shape }) => ({
        name,
        type: shape.kind === 'string' ? undefined : shape.kind === 'list' ? 'array' : 'object',
        description: definition.resultDescriptions?.[name],
        value: wholeOf(value)?.text ?? spelledOut(value),
      })),
    ),
    tasks: lists.tasks,
    finally: unlessEmpty(lists.finally),
  };
  const types = Object.fromEntries(
    results.map(({ name, shape }) => [name, new Param<string, 'required'>(shape, 'required')]),
  );
  return contractFrom('Pipeline', { ...definition, results: types }, { spec });
}

type PipelineContract<P extends TektonParams, W extends Workspaces, Result extends string, Types> = TektonContract<
  'Pipeline',
  Settled<P>,
  Settled<W>,
  Settled<Result>,
  Settled<Types>
>;

/** A Tekton Pipeline. A run finds it in its own namespace, unless it is `shared`. */
export class Pipeline<
  P extends TektonParams = {},
  const W extends Workspaces = {},
  Results extends PipelineResults = void,
> extends TektonObject<'Pipeline', P, W, keyof Results & string, ReturnedTypes<Results>> {
  /** A Pipeline that each run holds whole, so that nothing has to be installed in any namespace. */
  static inline<P extends TektonParams = {}, const W extends Workspaces = {}, Results extends PipelineResults = void>(
    definition: PipelineDefinition<P, W, Results>,
  ): PipelineContract<P, W, keyof Results & string, ReturnedTypes<Results>> {
    return inlinePipeline(definition);
  }

  /** Declares a Pipeline that is on the cluster already. Nothing is synthesized for it. */
  static fromName<
    P extends TektonParams = {},
    const W extends Workspaces = {},
    Result extends string = never,
    Declared extends ResultDeclarations = [],
  >(
    name: string,
    declarations: ExistingDeclarations<P, W, Result, Declared> = {},
  ): PipelineContract<P, W, NamesOf<Result, Declared>, TypesOf<Declared>> {
    return contractFrom('Pipeline', declarations, { name, sharedFrom: declarations.sharedFrom });
  }

  /** Declares a Pipeline that Tekton fetches when a run starts: `{ resolver: 'git', url, revision, pathInRepo }`. */
  static fromResolver<
    P extends TektonParams = {},
    const W extends Workspaces = {},
    Result extends string = never,
    Declared extends ResultDeclarations = [],
  >(
    resolver: Resolver,
    declarations: RemoteDeclarations<P, W, Result, Declared> = {},
  ): PipelineContract<P, W, NamesOf<Result, Declared>, TypesOf<Declared>> {
    return contractFrom('Pipeline', declarations, resolved('Pipeline', resolver));
  }

  constructor(scope: Construct, id: string, props: TektonObjectProps & PipelineDefinition<P, W, Results>) {
    super(scope, id, props, inlinePipeline(props));
  }
}
