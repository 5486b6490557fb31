import { readFileSync, readdirSync } from 'node:fs';
import Ajv from 'ajv';
import { parseAllDocuments } from 'yaml';
import { sharedData } from './paths';

/** The API server refuses an unknown field under strict validation, which JSON Schema has to be told. */
function closed(schema: any): any {
  if (typeof schema !== 'object' || schema === null || Array.isArray(schema)) return schema;
  const { properties, items, additionalProperties } = schema;
  return {
    ...schema,
    ...(items && { items: closed(items) }),
    ...(additionalProperties && { additionalProperties: closed(additionalProperties) }),
    ...(properties && {
      properties: Object.fromEntries(Object.entries(properties).map(([name, field]) => [name, closed(field)])),
      additionalProperties: schema['x-kubernetes-preserve-unknown-fields'] ?? false,
    }),
  };
}

/** The published schema of each carto.run kind. */
export const CARTO_SCHEMAS: Record<string, any> = Object.fromEntries(
  readdirSync(sharedData('schemas/cartographer'))
    .flatMap((file) => parseAllDocuments(readFileSync(sharedData('schemas/cartographer', file), 'utf8')))
    .flatMap((document) => document.toJS() ?? [])
    .map(({ spec }) => [spec.names.kind, closed(spec.versions[0].schema.openAPIV3Schema)]),
);

const ajv = new Ajv({ strict: false, validateFormats: false, allErrors: true });

/** What Ajv finds wrong with a carto.run object, judged by its published CRD. */
export function schemaErrors(object: any) {
  const validate = ajv.compile(CARTO_SCHEMAS[object.kind]);
  return validate(object)
    ? []
    : validate.errors!.map(({ instancePath, message }) => `${object.kind}${instancePath} ${message}`);
}
