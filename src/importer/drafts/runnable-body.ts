// `Runnable.body` ties a template to its run template, but its type is far stricter than a plain body's.
import { isWholeTag, METADATA } from './body';
import { fits, type References } from './references';
import { valueCode } from './values';
import type { Shape } from '../../constructs/params/shape';
import { CARTO_API_VERSION } from '../../manifests/carto';
import { isJsonObject, type Json, type JsonObject } from '../../manifests/json';
import { builtInType, childSchema, type Schema } from '../../manifests/schemas';
import { mapOf } from '../../manifests/unvalidated';
import { compileTemplate, parsePath } from '../../templating';
import { type Code, entriesOf, map, method, named } from '../code/tree';
import type { Declared } from '../model/params';

const RUNNABLE = builtInType(`{
  apiVersion kind metadata!:${METADATA.replace('name generateName', 'name!').replace(' * ', ' ')}
  spec!:{
    runTemplateRef!:{ name! kind:(ClusterRunTemplate) } serviceAccountName inputs:<any>
    selector:{ resource!:{ apiVersion kind } matchingLabels!:<string> }
    retentionPolicy:{ maxFailedRuns!:number maxSuccessfulRuns!:number }
  }
}`);

function schemaOf(shape: Shape): Schema {
  if (shape.kind === 'list') return { type: 'list', items: schemaOf(shape.of) };
  if (shape.kind === 'map') return { type: 'map', values: schemaOf(shape.of) };
  if (shape.kind !== 'object') return { type: shape.kind };
  const fields = Object.entries(shape.fields);
  const required = fields.filter(([, { unset }]) => unset === undefined).map(([name]) => name);
  return {
    type: 'object',
    open: false,
    required,
    fields: new Map(fields.map(([name, field]) => [name, schemaOf(field.shape)])),
  };
}

function compiles(value: Json | undefined, schema: Schema | undefined, references: References): boolean {
  if (schema === undefined || schema.type === 'any') return schema !== undefined;
  if (isWholeTag(value)) {
    const isChoice = schema.type === 'string' && schema.oneOf !== undefined;
    return !isChoice && fits(references.find(parsePath(value.slice(2, -2)))?.shape ?? { kind: 'any' }, schema);
  }
  if (schema.type === 'string') return typeof value === 'string' && (schema.oneOf?.includes(value) ?? true);
  if (schema.type === 'list') {
    return Array.isArray(value) && value.every((item) => compiles(item, schema.items, references));
  }
  if (schema.type !== 'map' && schema.type !== 'object') return typeof value === schema.type;
  if (!isJsonObject(value) || (schema.type === 'object' && schema.required.some((key) => !(key in value)))) {
    return false;
  }
  return Object.keys(value).every((key) => compiles(value[key], childSchema(schema, key), references));
}

/** The owner's lists and maps have interfaces for types, which the compiler does not take for JSON. */
function isJsonToCompiler(value: Json, references: References): boolean {
  return compileTemplate(value).tags.every(({ path, whole }) => {
    const kind = whole && !path.text.startsWith('params.') ? references.find(path)?.shape.kind : undefined;
    return kind !== 'object' && kind !== 'list';
  });
}

/** Nothing unless the body is sure to compile that way. */
export function runnableBody(
  body: JsonObject,
  runTemplate: { readonly variable: string; readonly inputs: readonly Declared[] },
  references: References,
): Code | undefined {
  if (body.apiVersion !== CARTO_API_VERSION || !compiles(body, RUNNABLE, references)) return undefined;
  const { runTemplateRef, ...spec } = mapOf(body.spec);
  const given = mapOf(spec.inputs);
  const suits = ({ name, shape }: Declared): boolean =>
    given[name] !== undefined &&
    compiles(given[name], schemaOf(shape), references) &&
    isJsonToCompiler(given[name], references);
  const { length } = runTemplate.inputs;
  const agrees = spec.inputs === undefined ? length === 0 : length > 0 && Object.keys(given).length === length;
  if (!agrees || !runTemplate.inputs.every(suits)) return undefined;

  const code = (value: Json | undefined): Code | undefined =>
    value === undefined ? undefined : valueCode(value, { tag: references.code });
  const props = {
    metadata: code(body.metadata),
    runTemplate: named(runTemplate.variable),
    runTemplateKind: code(mapOf(runTemplateRef).kind),
    ...Object.fromEntries(Object.entries(spec).map(([key, value]) => [key, code(value)])),
  };
  return method('Runnable', 'body', { ...map(entriesOf(props)), isTall: true });
}
