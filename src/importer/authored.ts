import type { Note } from './note';
import { Inventory } from '../checks/model/inventory';
import { CARTO_GROUP } from '../manifests/carto';
import { type FieldPath, isJsonObject, type Json, type JsonObject } from '../manifests/json';
import type { LocatedManifest } from '../manifests/located';
import { apiGroupOf, type Manifest } from '../manifests/meta';
import { asText, isSet, mapOf, mapsOf, textOf } from '../manifests/unvalidated';
import { isSecret } from '../plan/api-server/secrets';

const SET_BY_SERVER = [
  'creationTimestamp',
  'deletionGracePeriodSeconds',
  'deletionTimestamp',
  'generation',
  'managedFields',
  'resourceVersion',
  'selfLink',
  'uid',
];

/** On an object from a cluster, these belong to its controllers. */
const SET_BY_CONTROLLERS = ['finalizers', 'ownerReferences'];

/** What kubectl, kapp and the built-in controllers keep about an object. Some are a whole copy of it. */
const BOOKKEEPING =
  /^(kubectl\.kubernetes\.io\/last-applied-configuration|kapp\.k14s\.io\/(identity|original.*)|deployment\.kubernetes\.io\/revision)$/;

export function titleOf({ kind, metadata }: Manifest): string {
  const name = asText(metadata.name ?? `${metadata.generateName ?? ''}*`);
  return `${kind} ${textOf(metadata.namespace) === undefined ? '' : `${metadata.namespace}/`}${name}`;
}

export function noteOn(object: LocatedManifest, kind: Note['kind'], message: string, at: FieldPath = []): Note {
  const { file, line } = object.locate(at);
  return { kind, message: `${titleOf(object.manifest)}: ${message}`, file, line };
}

const isEmpty = (value: Json | undefined): boolean =>
  !isSet(value) || value === '' || (isJsonObject(value) && Object.keys(value).length === 0);

function withoutServerFields({ status: _status, ...manifest }: Manifest): Manifest {
  const metadata: JsonObject = mapOf(manifest.metadata);
  const dropped = isSet(metadata.uid) ? [...SET_BY_SERVER, ...SET_BY_CONTROLLERS] : SET_BY_SERVER;
  const annotations = Object.entries(mapOf(metadata.annotations)).filter(([key]) => !BOOKKEEPING.test(key));
  const fields = Object.entries({ ...metadata, annotations: Object.fromEntries(annotations) });
  const kept = fields.filter(([key, value]) => !dropped.includes(key) && !isEmpty(value));
  return { ...manifest, metadata: Object.fromEntries(kept) } as Manifest;
}

/** A Cartographer object that another tool owns is still what somebody wants to adopt. */
function makerOf({ apiVersion, metadata }: Manifest): JsonObject | undefined {
  const isCarto = (version: unknown): boolean => apiGroupOf(asText(version)) === CARTO_GROUP;
  return mapsOf(mapOf(metadata).ownerReferences).find(
    (owner) => owner.controller === true && isSet(owner.uid) && (isCarto(owner.apiVersion) || !isCarto(apiVersion)),
  );
}

function reasonToLeaveOut(
  manifest: Manifest,
  { replaced }: Inventory,
  where: (later: Manifest) => string,
): string | undefined {
  const later = replaced.get(manifest);
  if (later !== undefined) return `it is defined again at ${where(later)}, and the later one wins.`;
  const maker = makerOf(manifest);
  if (maker !== undefined) return `it is made for ${asText(maker.kind)} ${asText(maker.name)} by a controller.`;
  // With its data taken out, applying it would empty the Secret on the cluster.
  const holdsData = isSecret(manifest) && !(isEmpty(manifest.data) && isEmpty(manifest.stringData));
  return holdsData ? 'its data does not belong in code. Go on creating it some other way.' : undefined;
}

/** The objects as their authors would write them, and a note for each that the app must not write. */
export function authored(input: readonly LocatedManifest[]): { objects: LocatedManifest[]; notes: Note[] } {
  const inventory = new Inventory(input, []);
  const where = (manifest: Manifest): string => inventory.where({ manifest, path: [] });
  const objects: LocatedManifest[] = [];
  const notes: Note[] = [];
  for (const object of input) {
    const reason = reasonToLeaveOut(object.manifest, inventory, where);
    if (reason !== undefined) notes.push(noteOn(object, 'left-out', reason));
    else objects.push({ manifest: withoutServerFields(object.manifest), locate: (path) => object.locate(path) });
  }
  return { objects, notes };
}
