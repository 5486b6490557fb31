import type { OwnerKind } from '../../manifests/carto';
import { isJsonObject, type Json, type JsonObject } from '../../manifests/json';
import type { Manifest } from '../../manifests/meta';

import { type GoField, type GoType, zeroValue } from '../../templating';
import { eventualName, withServerMetadata } from '../api-server/live';
import { canonicalQuantity } from '../api-server/quantity';
import { labelText, mapOf, metadataOf, namespaceOf } from '../object-fields';
import { OBJECT_TYPES } from '../resources/go-types';

const DEFAULT_RETENTION = { maxFailedRuns: 10, maxSuccessfulRuns: 10 };

/** A field as JSON has it. All are of one shape, which keeps the loop over them quick. */
type JsonField = Pick<GoField, 'type' | 'always'> & { readonly key: string };

const jsonFields = new WeakMap<GoType, readonly JsonField[]>();

function isEmpty(value: Json, type: GoType): boolean {
  if (type.kind === 'list' || type.kind === 'map') {
    return typeof value === 'object' && Object.keys(value ?? {}).length === 0;
  }
  return type.kind !== 'pointer' && (value === '' || value === 0);
}

/** A value after Go has read it into a type and written it again. One that does not fit the type is left alone. */
function throughGo(value: Json, type: GoType): Json {
  switch (type.kind) {
    case 'pointer':
      return throughGo(value, type.of);
    case 'string':
      return value === null || typeof value !== 'object' ? labelText(value) : value;
    case 'quantity':
      return typeof value === 'object' ? value : canonicalQuantity(String(value));
    case 'list':
      return Array.isArray(value) ? value.map((item: Json) => throughGo(item, type.of)) : value;
    case 'map': {
      if (!isJsonObject(value)) return value;
      const copy = { ...value };
      for (const key of Object.keys(copy)) {
        const member = copy[key] ?? null;
        // The API server prunes a null from a Runnable's inputs, and reads a null label as an empty one.
        if (member === null && type.of.kind !== 'string') delete copy[key];
        else copy[key] = throughGo(member, type.of);
      }
      return copy;
    }
    case 'struct': {
      if (!isJsonObject(value)) return value;
      let fields = jsonFields.get(type);
      if (fields === undefined) {
        fields = [...type.fields].flatMap(([key, field]) =>
          field.aliasOf ? [] : { key, type: field.type, always: field.always },
        );
        jsonFields.set(type, fields);
      }
      const written: Record<string, Json> = {};
      for (const field of fields) {
        const member = value[field.key] ?? null;
        if (member !== null && (field.always || !isEmpty(member, field.type))) {
          written[field.key] = throughGo(member, field.type);
        } else if (field.always) {
          written[field.key] = zeroValue(field.type);
        } else if (typeof member === 'object' && member !== null) {
          // An empty list or map is left out of the JSON, but a path that names it gets it, and not null.
          Object.defineProperty(written, field.key, { value: member, enumerable: false });
        }
      }
      return written;
    }
    default:
      return value;
  }
}

/** An owner or a Runnable as its templates and selectors see it: stored by the API server, then read by Go. */
export function viewOf(manifest: Manifest, kind: OwnerKind | 'Runnable'): JsonObject {
  const view = mapOf(throughGo(manifest, OBJECT_TYPES[kind])) as Record<string, Json>;
  const given = metadataOf(view);
  view.metadata = withServerMetadata(given, {
    name: eventualName(manifest),
    namespace: namespaceOf(manifest),
    generation: given.generation ?? 1,
  });

  if (kind === 'Runnable' && isJsonObject(view.spec)) {
    Object.assign(view.spec, {
      runTemplateRef: { ...mapOf(view.spec.runTemplateRef), kind: 'ClusterRunTemplate' },
      retentionPolicy: mapOf(manifest.spec).retentionPolicy ?? DEFAULT_RETENTION,
    });
  }
  return view;
}
