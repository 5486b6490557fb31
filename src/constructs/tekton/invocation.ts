// What a TaskRun, a PipelineRun and a task of a Pipeline share: naming a Task or Pipeline, and giving it values.
import type { TektonContract } from './contract';
import { refuse } from '../core/authoring-error';
import type { FirstOf, Inferring, Mistake, Unless } from '../core/mistake';
import { unlessEmpty } from '../core/plain-data';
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

export type AnyContract = TektonContract<'Task' | 'Pipeline'>;

/** The Task or Pipeline, or a type that says what it is not given. */
export type Invoked<T extends AnyContract, Params, Bound> = Unless<
  FirstOf<
    MissingArguments<'Param', T['params'], Params>,
    Missing<'Workspace', T['workspaces'], Bound, { readonly optional: true }>
  >,
  T
>;

export interface Invocation<T extends AnyContract, Params, Bound, Binding, Volume = never> {
  /**
   * A value for each param that has no default.
   * @default - none
   */
  readonly params?: Inferring<Params, Arguments<'Param', T['params'], Params, 'body'>>;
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

function targetSpec({ kind, target }: AnyContract): object {
  const field = kind.toLowerCase();
  if ('spec' in target) return { [`${field}Spec`]: target.spec };
  if (target.sharedFrom === undefined) return { [`${field}Ref`]: { name: target.name } };
  const params = Object.entries({ kind: field, name: target.name, namespace: target.sharedFrom }).map(
    ([name, value]) => ({ name, value }),
  );
  return { [`${field}Ref`]: { resolver: 'cluster', params } };
}

type Values = Readonly<Record<string, unknown>>;

/** Tekton lists named entries, so a value that is there only on a condition takes its whole entry with it. */
function namedEntries(values: Values, fieldsOf: (value: never) => object): readonly unknown[] | undefined {
  const entry = (name: string, value: unknown): unknown =>
    value instanceof ConditionalValue
      ? new ConditionalValue(value.when, entry(name, value.value))
      : { name, ...fieldsOf(value as never) };
  return unlessEmpty(
    Object.entries(values).flatMap(([name, value]) => (value === undefined ? [] : [entry(name, value)])),
  );
}

export function invocationSpec(
  contract: AnyContract,
  { params = {}, workspaces = {} }: { readonly params?: Values; readonly workspaces?: Values },
): object {
  const problems = [
    ...argumentProblems('Param', contract.params, params, isRequiredParam),
    ...argumentProblems('Workspace', contract.workspaces, workspaces, ({ optional }) => !optional),
  ];
  for (const { cause, fix } of problems) refuse(cause, fix);
  return {
    ...targetSpec(contract),
    params: namedEntries(params, (value) => ({ value })),
    workspaces: namedEntries(workspaces, (binding: object) => binding),
  };
}
