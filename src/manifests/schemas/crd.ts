import { builtInType, pluralOf } from './built-in';
import { ANY, type Format, type KindSchema, type ObjectSchema, type Schema, STRING } from './schema';
import { isJsonObject, type Json, type JsonObject } from '../json';
import type { Manifest } from '../meta';
import { asText, listOf, mapOf, textOf } from '../unvalidated';

export function isCrd(manifest: Manifest): boolean {
  return manifest.kind === 'CustomResourceDefinition' && manifest.apiVersion === 'apiextensions.k8s.io/v1';
}

/** The kinds that a CustomResourceDefinition serves. What is malformed in it is taken to allow anything. */
export function kindsOfCrd(crd: Manifest): KindSchema[] {
  const spec = mapOf(crd.spec);
  const group = textOf(spec.group);
  const kind = textOf(mapOf(spec.names).kind);
  if (group === undefined || kind === undefined) return [];
  return listOf(spec.versions)
    .map(mapOf)
    .filter((version) => version.served !== false)
    .map((version) => {
      let schema: ObjectSchema | undefined;
      return {
        apiVersion: `${group}/${textOf(version.name)}`,
        group,
        kind,
        plural: textOf(mapOf(spec.names).plural) ?? pluralOf(kind),
        namespaced: spec.scope !== 'Cluster',
        get schema(): ObjectSchema {
          return (schema ??= asResource(fromOpenApi(mapOf(version.schema).openAPIV3Schema)));
        },
      };
    });
}

function asResource(schema: Schema): ObjectSchema {
  const own = schema.type === 'object' ? schema : { fields: [], required: [], open: true };
  const fields = new Map([...own.fields, ['apiVersion', STRING], ['kind', STRING]]);
  return { ...own, type: 'object', fields: fields.set('metadata', builtInType('meta.ObjectMeta')) };
}

function fromOpenApi(node: Json | undefined): Schema {
  if (!isJsonObject(node)) return ANY;
  if (node['x-kubernetes-int-or-string'] === true) return { type: 'int-or-string' };
  const bound = (name: string): number | undefined => (typeof node[name] === 'number' ? node[name] : undefined);
  switch (node.type) {
    case 'string':
      return {
        type: 'string',
        oneOf: Array.isArray(node.enum) ? node.enum.map(asText) : undefined,
        minLength: bound('minLength'),
        maxLength: bound('maxLength'),
        format: formatOf(textOf(node.pattern)),
      };
    case 'integer':
    case 'number':
      return { type: node.type, minimum: bound('minimum'), maximum: bound('maximum') };
    case 'boolean':
      return { type: 'boolean' };
    case 'array':
      return { type: 'list', items: fromOpenApi(node.items), minItems: bound('minItems') };
    case 'object':
      return node['x-kubernetes-embedded-resource'] === true ? asResource(objectOf(node)) : objectOf(node);
    default:
      return ANY;
  }
}

function objectOf(node: JsonObject): Schema {
  if (isJsonObject(node.additionalProperties)) return { type: 'map', values: fromOpenApi(node.additionalProperties) };
  const properties = mapOf(node.properties);
  // The API server fills in a default before it looks for required fields, and keeps a nullable field's null.
  const mustBeGiven = (name: string): boolean =>
    mapOf(properties[name]).default === undefined && mapOf(properties[name]).nullable !== true;
  return {
    type: 'object',
    fields: new Map(Object.entries(properties).map(([name, property]) => [name, fromOpenApi(property)])),
    required: listOf(node.required).map(asText).filter(mustBeGiven),
    open: node['x-kubernetes-preserve-unknown-fields'] === true || node.additionalProperties === true,
  };
}

/** Patterns are Go's. One that JavaScript reads differently, or could take exponential time over, is not enforced. */
function formatOf(pattern: string | undefined): Format | undefined {
  if (pattern === undefined || /\[:\w+:\]|\\[pPAzQ]|\)[*+{]/.test(pattern)) return undefined;
  try {
    return { pattern: new RegExp(pattern), description: `text that matches ${pattern}` };
  } catch {
    return undefined;
  }
}
