// What runs, pipeline tasks and steps share: naming a Task, Pipeline or StepAction, and giving it values.
import type { TektonContract, TektonKind, TektonParams } from './contract';
import { resolverRef } from './resolvers';
import { spelledOut, type Variable } from './variables';
import { refuse } from '../core/authoring-error';
import type { FirstOf, Inferring, Mistake, Unless } from '../core/mistake';
import { unlessEmpty } from '../core/plain-data';
import { callTyped } from '../core/views';
import {
  argumentProblems,
  isRequiredParam,
  type Arguments,
  type Missing,
  type MissingArguments,
  type Unknown,
} from '../params/arguments';
import { ConditionalValue } from '../references/conditional';
import type { Conditional, Frozen } from '../references/ref';

export type AnyContract = TektonContract<TektonKind>;

/** What is called, or a type that says what it is not given. */
export type Invoked<T extends AnyContract, Params, Bound, Problem extends string = never> = Unless<
  FirstOf<
    MissingArguments<'Param', T['params'], Params>,
    FirstOf<Missing<'Workspace', T['workspaces'], Bound, { readonly optional: true }>, Problem>
  >,
  T
>;

type IsChoice<T> = [T] extends [string] ? (string extends T ? false : true) : false;

/** Nobody knows the value of a variable, so it may stand for one of a param's listed values. */
type Values<P extends TektonParams, Passed, Checked = Arguments<'Param', P, Passed, 'body'>> = {
  [K in keyof Checked]: K extends keyof P
    ? IsChoice<P[K]['~type']> extends true
      ? Checked[K] | Variable
      : Checked[K]
    : Checked[K];
};

export interface WithParams<T extends AnyContract, Params> {
  /**
   * A value for each param that has no default.
   * @default - none
   */
  readonly params?: Inferring<Params, Values<T['params'], Params>>;
}

export interface Invocation<T extends AnyContract, Params, Bound, Binding, Volume = never> extends WithParams<
  T,
  Params
> {
  /**
   * Something for each workspace that is not optional.
   * @default - none
   */
  readonly workspaces?: Inferring<
    Bound,
    {
      readonly [K in (keyof T['workspaces'] | keyof Bound) & string]?: K extends keyof T['workspaces']
        ? Binding | (T['workspaces'][K] extends { readonly optional: true } ? Conditional<Frozen<Volume>> : never)
        : Mistake<Unknown<'Workspace', K, keyof T['workspaces']>>;
    }
  >;
}

const FIELDS = { Task: 'taskRef', Pipeline: 'pipelineRef', StepAction: 'ref' };

function targetSpec({ kind, target }: AnyContract): object {
  if ('spec' in target) return { [`${kind.toLowerCase()}Spec`]: target.spec };
  const { name, sharedFrom: namespace, ref } = target;
  const named = namespace === undefined ? { name } : resolverRef(kind, { resolver: 'cluster', name, namespace });
  return { [FIELDS[kind]]: ref ?? named };
}

export type Given = Readonly<Record<string, unknown>>;

/** Tekton lists named entries, so a value that is there only on a condition takes its whole entry with it. */
function namedEntries(values: Given, fieldsOf: (value: never) => object): readonly unknown[] | undefined {
  const entry = (name: string, value: unknown): unknown =>
    value instanceof ConditionalValue
      ? new ConditionalValue(value.when, entry(name, value.value))
      : { name, ...callTyped(fieldsOf, value) };
  return unlessEmpty(
    Object.entries(values).flatMap(([name, value]) => (value === undefined ? [] : [entry(name, value)])),
  );
}

export function paramsSpec(params: Given = {}): readonly unknown[] | undefined {
  return namedEntries(params, (value) => ({ value: spelledOut(value) }));
}

/** `varied` are the params that a matrix gives. */
export function invocationSpec(contract: AnyContract, props: object, varied: Given = {}): Record<string, unknown> {
  const { params = {}, workspaces = {} } = props as { readonly params?: Given; readonly workspaces?: Given };
  const problems = [
    ...argumentProblems('Param', contract.params, { ...params, ...varied }, isRequiredParam),
    ...argumentProblems('Workspace', contract.workspaces, workspaces, ({ optional }) => !optional),
  ];
  for (const { cause, fix } of problems) refuse(cause, fix);
  return {
    ...targetSpec(contract),
    params: paramsSpec(params),
    workspaces: namedEntries(workspaces, (binding: object) => binding),
  };
}
