// `toJson` of cdk8s's metadata offers each key to each resolver, which costs as much as rendering the rest of an owner.
// cdk8s has no other public way to read labels, so this reads its fields, and gives up on any that it does not expect.
import type { ApiObjectMetadataDefinition } from 'cdk8s';
import { isPlainObject } from './plain-data';
import type { JsonObject } from '../../manifests/json';

const WRITTEN = ['name', 'namespace', 'labels', 'annotations'];

const hasOnlyWritten = (fields: unknown): boolean =>
  isPlainObject(fields) && Object.keys(fields).every((key) => WRITTEN.includes(key));

/** Whether a field of the metadata adds nothing to a name, a namespace, labels and annotations. */
function addsNothing(key: string, value: unknown): boolean {
  if (WRITTEN.includes(key) || key === 'apiObject') return true;
  return key === '_additionalAttributes' ? hasOnlyWritten(value) : Array.isArray(value) && value.length === 0;
}

function isTextMap(map: unknown): map is Record<string, string> {
  return isPlainObject(map) && Object.keys(map).every((key) => typeof map[key] === 'string' && !(key in {}));
}

function sorted(map: Record<string, string>): JsonObject | undefined {
  let copy: Record<string, string> | undefined;
  for (const key of Object.keys(map).sort()) (copy ??= {})[key] = map[key];
  return copy;
}

/** What `toJson` gives with cdk8s's own resolvers, if that is only a name, a namespace, and maps of text. */
export function plainMetadata(metadata: ApiObjectMetadataDefinition): JsonObject | undefined {
  if (!Object.keys(metadata).every((key) => addsNothing(key, Reflect.get(metadata, key)))) return undefined;
  const { name, namespace } = metadata;
  const labels: unknown = Reflect.get(metadata, 'labels');
  const annotations: unknown = Reflect.get(metadata, 'annotations');
  const isNamed = typeof name === 'string' && (namespace === undefined || typeof namespace === 'string');
  if (!isNamed || !isTextMap(labels) || !isTextMap(annotations)) return undefined;
  return { name, namespace, labels: sorted(labels), annotations: sorted(annotations) };
}
