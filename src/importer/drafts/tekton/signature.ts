// What a Task, a Pipeline or a StepAction declares, or what its callers show that it must.
import { Field } from '../../../checks/admission/field';
import { declaredType, isMatrixed, matrixListsOf, typeOfValue } from '../../../checks/tekton/values';
import { type Shape, STRING } from '../../../constructs/params/shape';
import type { Json, JsonObject } from '../../../manifests/json';
import { asText, isSet, listOf, mapOf, mapsOf, textOf } from '../../../manifests/unvalidated';
import { type Code, type Fields, list, literal, map, mapUnlessEmpty, method } from '../../code/tree';
import { canBeKey } from '../../model/conform';
import { omit } from '../typable';
import { valueCode } from '../values';

export interface Typed {
  readonly name: string;
  readonly shape: Shape;
  readonly defaultValue?: Json;
  readonly description?: string;
  /** Its `type` is not written. */
  readonly isImplicit?: boolean;
}

export interface Signature {
  readonly params: readonly Typed[];
  readonly results: readonly Typed[];
  readonly workspaces: readonly JsonObject[];
}

export const LIST: Shape = { kind: 'list', of: STRING };

function shapeOf(type: string, keys: readonly string[]): Shape {
  if (type === 'array') return LIST;
  return type === 'object'
    ? { kind: 'object', fields: Object.fromEntries(keys.map((key) => [key, { shape: STRING }])) }
    : STRING;
}

/** The nearest value that has the shape. */
export function fitted(value: Json | undefined, shape: Shape): Json {
  if (shape.kind === 'list') return listOf(value).map((item) => asText(item ?? ''));
  if (shape.kind === 'object') {
    return Object.fromEntries(Object.keys(shape.fields).map((key) => [key, asText(mapOf(value)[key] ?? '')]));
  }
  const text = asText(value ?? '');
  return shape.kind === 'string' && shape.values?.includes(text) === false ? shape.values[0] : text;
}

function typedOf(declaration: JsonObject): Typed {
  const { name, type, description, properties, enum: choices, default: value } = declaration;
  const values = listOf(choices).map(asText);
  const shape: Shape =
    values.length > 0
      ? { kind: 'string', values }
      : shapeOf(declaredType(new Field(declaration)), Object.keys(mapOf(properties)));
  const defaultValue = isSet(value) ? fitted(value, shape) : undefined;
  return {
    name: asText(name),
    shape,
    defaultValue,
    description: description as string | undefined,
    isImplicit: !isSet(type),
  };
}

/** A Pipeline's results have the types of their values. */
function resultOfPipeline({ name, type, value }: JsonObject): Typed {
  const isWhole = typeof value === 'string' && (type === 'object' || !value.endsWith('[*])'));
  return {
    name: asText(name),
    shape: typeof value === 'string' ? (isWhole ? STRING : LIST) : shapeOf(typeOfValue({ value }), []),
  };
}

const named = (declarations: Json | undefined): JsonObject[] =>
  mapsOf(declarations).filter(({ name }) => textOf(name) !== undefined && canBeKey(asText(name)));

export function signatureOf(spec: JsonObject): Signature {
  return {
    params: named(spec.params).map(typedOf),
    results: named(spec.results).map(isSet(spec.tasks) ? resultOfPipeline : typedOf),
    workspaces: named(spec.workspaces),
  };
}

/** One use of a Task, Pipeline or StepAction, and the text in which its results may be read. */
export interface Usage {
  readonly node: JsonObject;
  readonly context: string;
}

function shapeOfUse(value: Field): Shape {
  const type = /^\$\([^$]*\[\*\]\)$/.test(value.text) ? 'array' : typeOfValue(value);
  return shapeOf(
    type,
    value.members.map(({ key }) => key),
  );
}

/** What must be declared for all of the uses to compile. What some of them leave out has a default. */
export function signatureFrom(usages: readonly Usage[]): Signature {
  const [params, results, workspaces] = [
    new Map<string, Shape[]>(),
    new Map<string, Shape>(),
    new Map<string, number>(),
  ];
  for (const { node, context } of usages) {
    const call = new Field(node);
    const given = new Map(
      call.get('params').items.map((each) => [each.get('name').text, shapeOfUse(each.get('value'))]),
    );
    for (const name of matrixListsOf(call).flatMap((each) => each.each('name'))) given.set(name.text, STRING);
    for (const [name, shape] of given) params.set(name, [...(params.get(name) ?? []), shape]);
    for (const { text } of call.get('workspaces').each('name')) workspaces.set(text, (workspaces.get(text) ?? 0) + 1);
    for (const [, holder, name, index] of context.matchAll(
      /\$\((?:tasks|finally|steps)\.([\w-]+)\.results\.([\w-]+)(\[[\d*]+\])?\)/g,
    )) {
      if (holder === node.name) results.set(name, index && !isMatrixed(call) ? LIST : STRING);
    }
  }
  const isName = ([name]: [string, unknown]): boolean => name !== '' && canBeKey(name) && !name.includes('$(');
  return {
    params: [...params].filter(isName).map(([name, [shape, ...others]]) => ({
      name,
      shape,
      defaultValue: others.length + 1 < usages.length ? fitted(undefined, shape) : undefined,
    })),
    results: [...results].filter(isName).map(([name, shape]) => ({ name, shape, isImplicit: true })),
    workspaces: [...workspaces]
      .filter(isName)
      .map(([name, count]) => (count < usages.length ? { name, optional: true } : { name })),
  };
}

function typeCode({ name, shape, defaultValue, description }: Typed): Code {
  const text = method('param', 'string');
  const value = defaultValue === undefined ? undefined : valueCode(defaultValue, { label: name });
  let code = method('param', 'string', value);
  if (shape.kind === 'list') code = method('param', 'list', text, value);
  if (shape.kind === 'object') {
    code = method('param', 'object', map(Object.keys(shape.fields).map((key) => ({ key, value: text }))), value);
  }
  if (shape.kind === 'string' && shape.values) code = method('param', 'enum', list(shape.values.map(literal)), value);
  return description === undefined ? code : method(code, 'describe', valueCode(description, { label: name }));
}

const areNames = (results: readonly Typed[]): boolean =>
  results.every(
    ({ shape, description, isImplicit }) => shape.kind === 'string' && description === undefined && isImplicit,
  );

export function signatureCode({ params, results, workspaces }: Signature): Fields {
  const declared = (all: readonly Typed[]): Code | undefined =>
    mapUnlessEmpty(all.map((each) => ({ key: each.name, value: typeCode(each) })));
  return {
    params: declared(params),
    workspaces: mapUnlessEmpty(
      workspaces.map((each) => ({ key: asText(each.name), value: valueCode(omit(each, 'name')) })),
    ),
    results:
      results.length > 0 && areNames(results) ? list(results.map(({ name }) => literal(name))) : declared(results),
  };
}

/** The props that keep the declarations as they were written. */
export function spellingCode({ params, results }: Signature): Fields {
  const typed = [...params, ...(areNames(results) ? [] : results)];
  const implicit = [...new Set(typed.filter(({ isImplicit }) => isImplicit).map(({ name }) => name))];
  const some = typed.every(({ isImplicit }) => isImplicit) ? literal(true) : list(implicit.map(literal));
  return {
    implicitTypes: implicit.length === 0 ? undefined : some,
    enforceEnums: params.some(({ shape }) => shape.kind === 'string' && shape.values) ? literal(true) : undefined,
  };
}
