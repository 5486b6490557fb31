import type { Condition } from './containers';
import type { TektonContract, TektonParams } from './contract';
import { pick } from './declarations';
import { type Given, type Invocation, invocationSpec, type Invoked, paramsSpec } from './invocation';
import type { FinallyParam, LateParam, TOO_EARLY } from './messages';
import {
  type ListVariable,
  resultVariables,
  type ResultVariables,
  spelledOut,
  type Variable,
  whole,
  wholeOf,
} from './variables';
import type * as shape from '../../manifests/shapes/tekton';
import { refuse } from '../core/authoring-error';
import { refuseMisspeltProps } from '../core/misspelt-props';
import type { Inferring, Mistake } from '../core/mistake';
import type { Unknown } from '../params/arguments';

/** A workspace of the Pipeline, to give to its tasks. */
export interface PipelineWorkspace {
  readonly workspace: string;
  /** A folder inside it. */
  readonly subPath?: string;
}

/** Marks what is known only once the tasks have ended, or the finally tasks. It has no value. */
export interface Late<Until extends 'tasks' | 'finally'> {
  readonly '~until': Until;
}

type Early = { readonly '~until'?: Mistake<typeof TOO_EARLY> };

/** A task that has been added to a Pipeline. A task that uses one of its results runs after it. */
export interface PipelineTask<Result extends string = never, Types = {}> {
  /** Its name in the Pipeline. */
  readonly name: string;
  /** Its results, to hand to later tasks. With a matrix, each is a list. */
  readonly results: ResultVariables<Result, Types>;
}

/** A task that finally tasks can ask how it ended. */
export interface AddedTask<Result extends string, Types> extends PipelineTask<Result, Types> {
  /** For a finally task: `Succeeded`, `Failed` or `None`. */
  readonly status: Variable & Late<'tasks'>;
  /** For a finally task: why it has that status. */
  readonly reason: Variable & Late<'tasks'>;
}

/** A finally task. Only the Pipeline's own results can use its results. */
export interface FinallyTask<Result extends string, Types> extends Late<'finally'> {
  /** Its name in the Pipeline. */
  readonly name: string;
  /** Its results, for the Pipeline to return. */
  readonly results: { readonly [K in Result]: ResultVariables<Result, Types>[K] & Late<'finally'> };
}

/** How a task of a Pipeline runs. */
export interface PipelineTaskSettings<Text = string & Early> extends Pick<
  shape.PipelineTask,
  'displayName' | 'description' | 'retries' | 'timeout'
> {
  /** @default - only after the tasks whose results it uses */
  readonly runAfter?: readonly ({ readonly name: string } & Early)[];
  /**
   * Tests that must all hold, or else the task is skipped.
   * @default - none
   */
  readonly when?: readonly Condition<Text>[];
  /**
   * Whether the Pipeline goes on when it fails. `continue` rules out `retries`.
   * @default 'stopAndFail'
   */
  readonly onError?: 'continue' | 'stopAndFail' | Variable;
  /** Labels and annotations for the TaskRun of an inline Task. */
  readonly metadata?: shape.Metadata;
}

type Varying<P extends TektonParams, Name extends string, Value> = {
  readonly [K in Name]?: K extends keyof P
    ? P[K]['~type'] extends string
      ? Value
      : Mistake<`Param '${K}' is no string, so a matrix cannot vary it.`>
    : Mistake<Unknown<'Param', K, keyof P>>;
};

type KeysOf<Union> = Union extends unknown ? keyof Union & string : never;

type IncludedNames<Included> = Included extends readonly { readonly params: infer Each }[] ? KeysOf<Each> : never;

/** Runs a task once for each combination of some params. */
export interface Matrix<P extends TektonParams, Varied, Included> {
  /** The values of each param that varies. */
  readonly params?: Inferring<Varied, Varying<P, (keyof P | keyof Varied) & string, readonly string[]>>;
  /** More params for the combinations that an entry matches, or else a further combination. */
  readonly include?: Inferring<
    Included,
    readonly {
      readonly name?: string;
      readonly params: Varying<P, (keyof P & string) | IncludedNames<Included>, string>;
    }[]
  >;
}

type MatrixNames<Varied, Included> = KeysOf<Varied> | IncludedNames<Included>;

/** A value that is itself an error has the type `any`, and is reported already. */
type Holds<Value, Mark> = unknown extends Value
  ? never
  : Value extends Mark
    ? true
    : Value extends readonly (infer Item)[]
      ? Item extends Mark
        ? true
        : never
      : never;

// The first test passes over a value that has an error of its own.
type TooEarly<Params, List> = {
  [K in keyof Params & string]: [0] extends [1 & Params[K]]
    ? never
    : true extends Holds<Params[K], Late<'finally'>>
      ? FinallyParam<K>
      : [List, true] extends ['tasks', Holds<Params[K], Late<'tasks'>>]
        ? LateParam<K>
        : never;
}[keyof Params & string];

type Gathered<T extends TektonContract<'Task' | 'Pipeline'>, Names> = [Names] extends [never]
  ? NonNullable<T['~results']>
  : { [K in T['results'][number]]: ListVariable };

export type AddTask<List extends 'tasks' | 'finally'> = <
  T extends TektonContract<'Task' | 'Pipeline'>,
  Params = {},
  Bound = {},
  Varied = {},
  Included = [],
>(
  name: string,
  task: Invoked<T, Params & Record<MatrixNames<Varied, Included>, unknown>, Bound, TooEarly<Params, List>>,
  props?: Invocation<T, Params, Bound, PipelineWorkspace> &
    (List extends 'tasks' ? PipelineTaskSettings : Omit<PipelineTaskSettings<string>, 'runAfter'>) & {
      /**
       * Runs it once for each combination, side by side.
       * @default - once
       */
      readonly matrix?: Matrix<T['params'], Varied, Included>;
    },
) => List extends 'tasks'
  ? AddedTask<T['results'][number], Gathered<T, MatrixNames<Varied, Included>>>
  : FinallyTask<T['results'][number], Gathered<T, MatrixNames<Varied, Included>>>;

const PLAIN = ['displayName', 'description', 'when', 'retries', 'timeout', 'onError'];
const PROPS = [...PLAIN, 'runAfter', 'params', 'workspaces', 'matrix', 'metadata'];

interface Props extends PipelineTaskSettings {
  readonly params?: Given;
  readonly matrix?: {
    readonly params?: Given;
    readonly include?: readonly { readonly name?: string; readonly params: Given }[];
  };
}

function matrixSpec({ params = {}, include }: NonNullable<Props['matrix']>): object {
  if ([params, ...(include ?? []).map((entry) => entry.params)].some(Array.isArray)) {
    refuse("The params of a matrix are a list, as in Tekton's YAML.", "Give them by name: { version: ['1', '2'] }.");
  }
  const varied = Object.entries(params).map(([name, values]) => [
    name,
    wholeOf(values) ? whole(values as object) : values,
  ]);
  return {
    params: paramsSpec(Object.fromEntries(varied)),
    include: include?.map(({ name, params: own }) => ({ name, params: paramsSpec(own) })),
  };
}

/** The function that adds a task to one of a Pipeline's lists. */
export function taskAdder(list: 'tasks' | 'finally', specs: object[]): unknown {
  return (name: string, task: TektonContract<'Task' | 'Pipeline'>, props: Props = {}) => {
    refuseMisspeltProps(props, PROPS);
    const { runAfter, matrix, metadata } = props;
    const written = matrix && matrixSpec(matrix);
    const varied = Object.assign({}, matrix?.params, ...(matrix?.include ?? []).map(({ params }) => params)) as Given;
    const invocation = invocationSpec(task, props, varied);
    if (metadata && !invocation.taskSpec) {
      refuse(`Task '${name}' is not inline, so it takes no metadata.`, "Give it under the run's taskRunSpecs.");
    }
    specs.push({
      name,
      runAfter: runAfter?.map((earlier) => earlier.name ?? earlier),
      ...spelledOut(pick(props, PLAIN)),
      ...invocation,
      ...(metadata && { taskSpec: { metadata, ...(invocation.taskSpec as object) } }),
      matrix: written,
    });
    const results = resultVariables(`${list}.${name}`, task, Object.keys(varied).length > 0);
    return { name, results, status: `$(tasks.${name}.status)`, reason: `$(tasks.${name}.reason)` };
  };
}
