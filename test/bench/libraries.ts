// What is written by hand, against the library that could take its place.
import { ok } from 'node:assert';
import Ajv from 'ajv';
import { parse, stringify } from 'yaml';
import { printRatio } from './measure';
import { type Schema, Schemas, violationsOf } from '../../src/manifests/schemas';
import { toYaml } from '../../src/manifests/yaml-text';
import { parseSimpleYaml } from '../../src/reader/simple-yaml';

const DEPLOYMENTS = Array.from({ length: 10_000 }, (_, index) => {
  const labels = { app: `app-${index}` };
  const container = { name: 'app', image: `example.com/app:${index}`, ports: [{ containerPort: 8080 }] };
  const template = { metadata: { labels }, spec: { containers: [container] } };
  const spec = { replicas: 2, selector: { matchLabels: labels }, template };
  return { apiVersion: 'apps/v1', kind: 'Deployment', metadata: { name: labels.app, labels }, spec };
});

/** The same demands as a JSON Schema, in which each type is defined once. */
function jsonSchemaOf(root: Schema) {
  const ids = new Map<Schema, string>();
  const definitions: Record<string, object> = {};
  const convert = (schema: Schema): object => {
    switch (schema.type) {
      case 'any':
        return {};
      case 'int-or-string':
      case 'quantity':
        return { type: ['number', 'string'] };
      case 'string':
        return {
          type: 'string',
          enum: schema.oneOf,
          maxLength: schema.maxLength,
          pattern: schema.format?.pattern.source,
        };
      case 'list':
        return { type: 'array', items: convert(schema.items) };
      case 'map':
        return {
          type: 'object',
          additionalProperties: convert(schema.values),
          propertyNames: schema.keys && convert(schema.keys),
        };
      case 'object':
        if (!ids.has(schema)) {
          const id = `type${ids.size}`;
          ids.set(schema, id);
          const properties = Object.fromEntries([...schema.fields].map(([name, field]) => [name, convert(field)]));
          definitions[id] = {
            type: 'object',
            properties,
            required: schema.required,
            additionalProperties: schema.open,
          };
        }
        return { $ref: `#/definitions/${ids.get(schema)}` };
      default:
        return schema;
    }
  };
  return JSON.parse(JSON.stringify({ ...convert(root), definitions }));
}

function timed<Result>(work: () => Result): [milliseconds: number, result: Result] {
  const start = process.cpuUsage();
  const result = work();
  const { user, system } = process.cpuUsage(start);
  return [(user + system) / 1000, result];
}

function compare<Input>(what: string, inputs: Input[], ...contenders: ((input: Input) => unknown)[]) {
  const times = contenders.map((work) => timed(() => inputs.forEach((input) => ok(work(input))))[0]);
  printRatio(what, times, 'ms', '');
}

export function libraries() {
  const [ours, schema] = timed(() => new Schemas().find('apps/v1', 'Deployment')!.schema);
  const jsonSchema = jsonSchemaOf(schema);
  const options = { strict: false, allErrors: true, unicodeRegExp: false, validateSchema: false };
  const [theirs, validate] = timed(() => new Ajv(options).compile(jsonSchema));
  printRatio("ajv over ours: preparing a Deployment's schema", [theirs, ours], 'ms', '');
  compare(
    'ajv over ours: validating 10,000',
    DEPLOYMENTS,
    (each) => validate(each),
    (each) => violationsOf(each, schema).length === 0,
  );
  compare(
    'yaml over ours: writing 10,000',
    DEPLOYMENTS,
    (each) => stringify(each, { version: '1.1', lineWidth: 0, aliasDuplicateObjects: false }),
    toYaml,
  );
  compare(
    'yaml over ours: reading 10,000',
    DEPLOYMENTS.map(toYaml),
    (text) => parse(text, { version: '1.1' }),
    (text) => parseSimpleYaml({ text, line: 1 }),
  );
}
