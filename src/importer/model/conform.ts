// The compiler is not at hand, so a spec is first cut down to what the props' types allow. A patch restores the rest.
import { CARTO_API_VERSION } from '../../manifests/carto';
import { isJsonObject, type Json, type JsonObject } from '../../manifests/json';
import type { Manifest } from '../../manifests/meta';
import { childSchema, type ObjectSchema, type Schema, schemaAt, Schemas } from '../../manifests/schemas';
import { asText, mapsOf } from '../../manifests/unvalidated';

/** The lists that become maps by name. */
const KEYED_LISTS = ['params', 'sources', 'images', 'configs'];

const OWNER_FIELD =
  /^(spec\.(source(\.(image|subPath|git(\.(url|ref(\.(branch|tag|commit))?))?))?|serviceAccountName)$|(spec\.params|metadata)($|[.[]))/;
const WORKLOAD_FIELD = /^spec\.((image|build)$|(build\.env|env|resources|serviceClaims)($|[.[]))/;

/** False for a name that every object has already, and for one that JavaScript would move to the front. */
export const canBeKey = (name: string): boolean => !(name in Object.prototype) && !/^\d*$/.test(name);

/** Where the props are stricter than the CRDs. */
function refine(value: JsonObject, field: string, { fields }: ObjectSchema, kind: string): JsonObject | undefined {
  if (fields.has('operator')) {
    const key = asText(value.key);
    const testsOwner = /[mM]atchFields$/.test(field) && !fields.has('messagePath');
    if (testsOwner && !OWNER_FIELD.test(key) && !(kind === 'ClusterSupplyChain' && WORKLOAD_FIELD.test(key))) {
      return undefined;
    }
    const { values, ...test } = value;
    return !asText(value.operator).endsWith('In') ? test : values === undefined ? undefined : value;
  }
  if (fields.has('value') && fields.has('default')) return 'value' in value === 'default' in value ? undefined : value;
  if (field === 'matchConditions') return /^(True|False|Unknown)$/.test(asText(value.status)) ? value : undefined;
  if (field === 'healthRule') return Object.keys(value).length === 1 ? value : undefined;
  return field === 'alwaysHealthy' ? {} : value;
}

/** Of two entries with one name, Cartographer takes the later. */
function lastOfEachName(items: readonly Json[]): Json[] {
  const names = mapsOf(items).map(({ name }) => asText(name));
  return items.filter((_, index) => canBeKey(names[index]) && names.lastIndexOf(names[index]) === index);
}

function conform(value: Json | undefined, schema: Schema | undefined, field: string, kind: string): Json | undefined {
  switch (schema?.type) {
    case undefined:
      return undefined;
    case 'any':
      return value;
    case 'string':
      return typeof value === 'string' && (schema.oneOf?.includes(value) ?? true) ? value : undefined;
    case 'boolean':
      return typeof value === 'boolean' ? value : undefined;
    case 'integer':
    case 'number':
      return typeof value === 'number' ? value : undefined;
    case 'int-or-string':
    case 'quantity':
      return typeof value === 'number' || typeof value === 'string' ? value : undefined;
    case 'list': {
      if (!Array.isArray(value)) return undefined;
      const items = value.map((item) => conform(item, schema.items, field, kind)).filter((item) => item !== undefined);
      return KEYED_LISTS.includes(field) ? lastOfEachName(items) : items;
    }
    case 'map':
    case 'object': {
      if (!isJsonObject(value)) return undefined;
      const fields = Object.keys(value).map((key) => [key, conform(value[key], childSchema(schema, key), key, kind)]);
      const kept: JsonObject = Object.fromEntries(fields.filter(([, held]) => held !== undefined));
      if (schema.type === 'map') return kept;
      return schema.required.every((key) => key in kept) ? refine(kept, field, schema, kind) : undefined;
    }
  }
}

/** The part of a Cartographer object's spec that a construct can take. Nothing for any other object. */
export function typedSpecOf({ apiVersion, kind, metadata, spec }: Manifest): JsonObject | undefined {
  if (apiVersion !== CARTO_API_VERSION || typeof metadata.name !== 'string') return undefined;
  const schema = schemaAt(new Schemas().find(apiVersion, kind)?.schema, ['spec']);
  return conform(spec, schema, 'spec', kind) as JsonObject | undefined;
}
