// Tekton's variables, as the functions of a definition see them.
import { inspect } from 'node:util';
import type { TektonContract, TektonKind, TektonParams, TypeOf } from './contract';
import { NO_ARRAY } from './messages';
import { didYouMean } from '../../manifests/near-miss';
import { refuse } from '../core/authoring-error';
import { unknownArgument } from '../core/messages';
import type { Mistake } from '../core/mistake';
import { isPlainObject, MAX_DEPTH } from '../core/plain-data';
import { type Shape, STRING } from '../params/shape';
import { ConditionalValue } from '../references/conditional';

/** Text that Tekton replaces when the run starts. JavaScript never sees its value, so test it with `when`. */
export type Variable = `$(${string})` & Unread;

/** These would work on the name of a variable, and not on its value. */
type Unread = { readonly [K in Reading]: never };
type Reading =
  | 'at'
  | 'charAt'
  | 'endsWith'
  | 'includes'
  | 'indexOf'
  | 'match'
  | 'padEnd'
  | 'padStart'
  | 'replace'
  | 'replaceAll'
  | 'slice'
  | 'split'
  | 'startsWith'
  | 'substr'
  | 'substring'
  | 'toLowerCase'
  | 'toUpperCase';

export type Fields<Name extends string> = { readonly [K in Name]: Variable };

type NoArray = (
  this: Mistake<typeof NO_ARRAY>,
  ...args: (((item: string) => unknown) | {} | null | undefined)[]
) => never;
type ArrayMethods = { readonly [K in Exclude<keyof (readonly string[]), number | symbol | Kept>]: NoArray };
/** No type can take `length`, `every` and `flat` from an array, so those are refused at synth. */
type Kept = 'length' | 'every' | 'flat' | 'concat' | 'toString';

/** An array of Tekton's. Spread it into a list, hand it on whole, or take one item with `[0]`. */
export interface ListVariable
  extends ArrayMethods, Pick<readonly string[], Kept | (keyof (readonly string[]) & symbol)> {
  readonly [index: number]: Variable;
}

/** The variable for a value of some type. An object has one for each key. */
export type VariableOf<T> = [T] extends [string]
  ? Variable
  : [T] extends [readonly unknown[]]
    ? ListVariable
    : { readonly [K in keyof T]: Variable };

/** Tekton's variable for each param. */
export type ParamVariables<P extends TektonParams> = { readonly [K in keyof P]: VariableOf<P[K]['~type']> };

export type ResultVariables<Result extends string, Types> = { readonly [K in Result]: VariableOf<TypeOf<Types, K>> };

/** What a variable that is no string stands for. */
export interface Whole {
  readonly text: string;
  readonly shape: Shape;
}

const wholes = new WeakMap<object, Whole>();

export function wholeOf(value: unknown): Whole | undefined {
  return typeof value === 'object' && value !== null ? wholes.get(value) : undefined;
}

/**
 * A list or an object, written as the one variable `$(params.NAME[*])`. It means the same to Tekton as the variable
 * itself, which is written item by item or key by key.
 */
export function whole<T extends object>(variable: T): T {
  const found = wholeOf(variable) ?? refuse('This is no list or object of Tekton.', 'Give it a param or a result.');
  const marked = Object.create({ constructor: whole }) as T;
  wholes.set(marked, found);
  return marked;
}

/** Refuses a name that is not declared, which would otherwise put 'undefined' into a script. */
export function variables<T>(
  what: string,
  names: readonly string[],
  variableFor: (name: string) => T,
): Record<string, T> {
  return new Proxy(Object.fromEntries(names.map((name) => [name, variableFor(name)])), {
    get: (target, name) =>
      typeof name === 'symbol' || name in target
        ? Reflect.get(target, name)
        : refuse(unknownArgument(what, name), didYouMean(name, names) ?? `Add it under '${what.toLowerCase()}s'.`),
  });
}

/** Refuses to be text, which would put '[object Object]' into a script. */
export function group<T extends object>(spelling: string, fields: T, fix?: string): T {
  const value = (): never =>
    refuse(
      `'${spelling}' is no text.`,
      fix ?? `Use one of its fields, such as '${spelling}.${Object.keys(fields)[0]}'.`,
    );
  return Object.defineProperties(fields, { [Symbol.toPrimitive]: { value }, toString: { value } });
}

/** A variable for each of some fields, such as `path`. */
export function fieldsOf<Name extends string>(path: string, fields: readonly Name[]): Fields<Name> {
  return group(path, Object.fromEntries(fields.map((field) => [field, `$(${path}.${field})`])) as Fields<Name>);
}

/** It is no array, or `concat` and `flat` would take its first item for all of it. */
function listVariable(path: string): object {
  const all = `$(${path}[*])`;
  const target = {
    [Symbol.iterator]: () => [all].values(),
    [Symbol.toPrimitive]: () => all,
    [inspect.custom]: () => all,
    toString: () => all,
    concat: (...more: string[]) => [all].concat(...more),
  };
  return new Proxy(target, {
    get(_, key) {
      if (typeof key === 'symbol' || Object.hasOwn(target, key)) return Reflect.get(target, key);
      if (/^\d+$/.test(key)) return `$(${path}[${key}])`;
      return key in Array.prototype && key !== 'constructor'
        ? refuse(`'${path}' has no '${key}'.`, NO_ARRAY)
        : undefined;
    },
  });
}

function variableOf(holder: string, name: string, shape: Shape): unknown {
  const path = name.includes('.') ? `${holder}['${name}']` : `${holder}.${name}`;
  if (shape.kind !== 'list' && shape.kind !== 'object') return `$(${path})`;
  const variable = shape.kind === 'object' ? fieldsOf(path, Object.keys(shape.fields)) : listVariable(path);
  wholes.set(variable, { text: `$(${path}[*])`, shape });
  return variable;
}

export function paramVariables(params: TektonParams = {}): object {
  return variables('Param', Object.keys(params), (name) => variableOf('params', name, params[name].shape));
}

/** `holder` is such as `tasks.build`. A matrix gathers each result into a list. */
export function resultVariables(
  holder: string,
  { results, resultTypes }: Pick<TektonContract<TektonKind>, 'results' | 'resultTypes'>,
  isGathered = false,
): Record<string, unknown> {
  return variables('Result', results, (name) =>
    variableOf(
      `${holder}.results`,
      name,
      isGathered ? { kind: 'list', of: STRING } : (resultTypes?.[name].shape ?? STRING),
    ),
  );
}

/** The files to which a step writes. `holder` is `results` or `step.results`. */
export function resultFiles(holder: string, results: readonly string[]): Record<string, object> {
  return variables('Result', results, (name) =>
    name.includes('.')
      ? group(name, { path: `$(${holder}['${name}'].path)` })
      : fieldsOf(`${holder}.${name}`, ['path']),
  );
}

/** A copy in which each list variable is the data that stands for it. */
export function spelledOut<T>(value: T, depth = 0): T {
  const found = wholeOf(value);
  const inner = (part: unknown): unknown => (depth > MAX_DEPTH ? part : spelledOut(part, depth + 1));
  if (found && !isPlainObject(value)) return found.text as T;
  if (found?.shape.kind === 'list') return [found.text] as T;
  if (value instanceof ConditionalValue) return new ConditionalValue(value.when, inner(value.value)) as T;
  if (Array.isArray(value)) return value.map((item) => wholeOf(item)?.text ?? inner(item)) as T;
  if (!isPlainObject(value)) return value;
  return Object.fromEntries(Object.entries(value).map(([key, field]) => [key, inner(field)])) as T;
}
