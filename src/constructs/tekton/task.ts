import type { Construct } from 'constructs';
import { type AnyStep, containerSpec, type Sidecar, type StepSettings } from './containers';
import {
  contractFrom,
  type ExistingDeclarations,
  type NamesOf,
  type RemoteDeclarations,
  type ResultDeclarations,
  resultsOf,
  type TektonContract,
  type TektonParams,
  type TypeOf,
  type TypesOf,
  type Workspaces,
} from './contract';
import { declarationsSpec, resultsSpec, type Spelling } from './declarations';
import { resolved, type Resolver } from './resolvers';
import { stepSpec } from './steps';
import { TektonObject, type TektonObjectProps } from './tekton-object';
import {
  type Fields,
  fieldsOf,
  paramVariables,
  type ParamVariables,
  resultFiles,
  type Variable,
  type VariableOf,
  variables,
  wholeOf,
} from './variables';
import type { JsonObject } from '../../manifests/json';
import type { Described, Volume } from '../../manifests/shapes/tekton';
import type { Settled } from '../core/mistake';
import type { Frozen } from '../references/ref';

/** Tekton's variables for what a Task declares. Each is text that Tekton replaces when the step starts. */
export interface TaskVariables<P extends TektonParams, W extends Workspaces, Result extends string, Types = {}> {
  /** Such as `$(params.url)`. */
  readonly params: ParamVariables<P>;
  /** Where each workspace is mounted, and what is behind it. */
  readonly workspaces: { readonly [K in keyof W]: Fields<'path' | 'bound' | 'claim' | 'volume'> };
  /** Where each result comes from. */
  readonly results: {
    readonly [K in Result]: {
      /** The file to which a step writes it. A list or an object is written as JSON. */
      readonly path: Variable;
      /** Makes it the result of a step or StepAction, in place of a file. */
      from(result: VariableOf<TypeOf<Types, K>>): void;
    };
  };
  /** The run, and the Task that it runs. */
  readonly context: {
    readonly taskRun: Fields<'name' | 'namespace' | 'uid'>;
    readonly task: Fields<'name' | 'retry-count'>;
  };
}

type VariablesOf<P extends TektonParams, W extends Workspaces, Result extends string, Declared> = TaskVariables<
  P,
  W,
  NamesOf<Result, Declared>,
  TypesOf<Declared>
>;

type OrMade<T, Variables> = T | ((variables: Variables) => T);

/** What a Task is made of. The compiler infers every type argument. */
export interface TaskDefinition<
  P extends TektonParams = {},
  W extends Workspaces = {},
  Result extends string = never,
  Declared extends ResultDeclarations = [],
>
  extends RemoteDeclarations<P, W, Result, Declared>, Described, Spelling {
  /** Returns the steps, which run in order. `tekton.step` and `tekton.actionStep` make steps that have results. */
  readonly steps: (variables: VariablesOf<P, W, Result, Declared>) => readonly AnyStep[];
  /**
   * Settings for every step, or a function of the variables that returns them.
   * @default - none
   */
  readonly stepTemplate?: OrMade<StepSettings, VariablesOf<P, W, Result, Declared>>;
  /**
   * Containers that run beside the steps, or a function that returns them.
   * @default - none
   */
  readonly sidecars?: OrMade<readonly Sidecar[], VariablesOf<P, W, Result, Declared>>;
  /**
   * Volumes that the containers mount, or a function that returns them.
   * @default - none
   */
  readonly volumes?: OrMade<readonly Frozen<Volume>[], VariablesOf<P, W, Result, Declared>>;
}

/** A task that another controller runs: by the name of its object, or with its `spec` inline. */
export type CustomTask = {
  /** The group and version that its controller serves. */
  readonly apiVersion: string;
  /** The kind that its controller serves. */
  readonly kind: string;
} & (
  | {
      /** The object of that kind, in the run's namespace. */
      readonly name?: string;
      readonly spec?: undefined;
    }
  | {
      /** What that object's `spec` would hold. */
      readonly spec: JsonObject;
    }
);

function inlineTask<
  Contract,
  P extends TektonParams,
  W extends Workspaces,
  Result extends string,
  Declared extends ResultDeclarations,
>(definition: TaskDefinition<P, W, Result, Declared>): Contract {
  const { results } = resultsOf(definition.results);
  const sources = new Map<string, unknown>();
  const files = resultFiles('results', results);
  for (const name of results) {
    const value = (result: unknown): void => void sources.set(name, wholeOf(result)?.text.replace('[*]', '') ?? result);
    Object.defineProperty(files[name], 'from', { value });
  }
  const given = {
    params: paramVariables(definition.params),
    workspaces: variables('Workspace', Object.keys(definition.workspaces ?? {}), (name) =>
      fieldsOf(`workspaces.${name}`, ['path', 'bound', 'claim', 'volume']),
    ),
    results: files,
    context: {
      taskRun: fieldsOf('context.taskRun', ['name', 'namespace', 'uid']),
      task: fieldsOf('context.task', ['name', 'retry-count']),
    },
  } as VariablesOf<P, W, Result, Declared>;
  const made = <T extends object>(part?: OrMade<T, typeof given>): T | undefined =>
    typeof part === 'function' ? part(given) : part;
  const [steps, stepTemplate] = [definition.steps(given), made(definition.stepTemplate)];
  const spec = {
    ...declarationsSpec(definition),
    results: resultsSpec(definition)?.map((result) => ({ ...result, value: sources.get(result.name) })),
    volumes: made(definition.volumes),
    stepTemplate: stepTemplate && containerSpec(stepTemplate),
    steps: steps.map(stepSpec),
    sidecars: made(definition.sidecars)?.map(containerSpec),
  };
  return contractFrom('Task', definition, { spec });
}

type TaskContract<P extends TektonParams, W extends Workspaces, Result extends string, Declared> = TektonContract<
  'Task',
  Settled<P>,
  Settled<W>,
  Settled<NamesOf<Result, Declared>>,
  Settled<TypesOf<Declared>>
>;

/** A Tekton Task. A run finds it in its own namespace, unless it is `shared`. */
export class Task<
  P extends TektonParams = {},
  const W extends Workspaces = {},
  Result extends string = never,
  Declared extends ResultDeclarations = [],
> extends TektonObject<'Task', P, W, NamesOf<Result, Declared>, TypesOf<Declared>> {
  /** A Task that each run holds whole, so that nothing has to be installed in any namespace. */
  static inline<
    P extends TektonParams = {},
    const W extends Workspaces = {},
    Result extends string = never,
    Declared extends ResultDeclarations = [],
  >(definition: TaskDefinition<P, W, Result, Declared>): TaskContract<P, W, Result, Declared> {
    return inlineTask(definition);
  }

  /** Declares a Task that is on the cluster already. Nothing is synthesized for it. */
  static fromName<
    P extends TektonParams = {},
    const W extends Workspaces = {},
    Result extends string = never,
    Declared extends ResultDeclarations = [],
  >(
    name: string,
    declarations: ExistingDeclarations<P, W, Result, Declared> = {},
  ): TaskContract<P, W, Result, Declared> {
    return contractFrom('Task', declarations, { name, sharedFrom: declarations.sharedFrom });
  }

  /** Declares a Task that Tekton fetches when a run starts: `{ resolver: 'hub', name: 'git-clone', version: '0.9' }`. */
  static fromResolver<
    P extends TektonParams = {},
    const W extends Workspaces = {},
    Result extends string = never,
    Declared extends ResultDeclarations = [],
  >(
    resolver: Resolver,
    declarations: RemoteDeclarations<P, W, Result, Declared> = {},
  ): TaskContract<P, W, Result, Declared> {
    return contractFrom('Task', declarations, resolved('Task', resolver));
  }

  /** Declares a custom task, which only a Pipeline can run. */
  static custom<
    P extends TektonParams = {},
    const W extends Workspaces = {},
    Result extends string = never,
    Declared extends ResultDeclarations = [],
  >(
    task: CustomTask,
    declarations: RemoteDeclarations<P, W, Result, Declared> = {},
  ): TaskContract<P, W, Result, Declared> {
    return contractFrom('Task', declarations, task.spec ? { spec: task } : { name: task.name ?? task.kind, ref: task });
  }

  constructor(scope: Construct, id: string, props: TektonObjectProps & TaskDefinition<P, W, Result, Declared>) {
    super(scope, id, props, inlineTask(props));
  }
}
