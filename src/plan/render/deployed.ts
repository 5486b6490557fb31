// The objects that a target ends up with: the promoted files, with its overlay.
import { parseAllDocuments } from 'yaml';
import { isJsonObject, type Json, type JsonObject } from '../../manifests/json';
import { MIN_SCALE, placeholderName } from '../../manifests/promotion';
import { listOf, mapOf, mapsOf } from '../../manifests/unvalidated';

export interface Deployed {
  readonly objects: readonly JsonObject[];
  /** The files that are not known yet, or are not YAML. */
  readonly unread: readonly string[];
  /** The overlay changes the app, and no object is the app. */
  readonly missesApp: boolean;
}

const KNATIVE = 'serving.knative.dev/v1 Service';
const APP_TYPES = ['apps/v1 Deployment', 'apps/v1 StatefulSet', KNATIVE];

const typeOf = ({ apiVersion, kind }: JsonObject): string =>
  [apiVersion, kind].map((part) => JSON.stringify(part)?.slice(1, -1)).join(' ');

function objectsIn(text: Json | undefined): JsonObject[] | undefined {
  if (typeof text !== 'string') return undefined;
  try {
    const documents = parseAllDocuments(text, { version: '1.1' });
    if (documents.some(({ errors }) => errors.length > 0)) return undefined;
    const values = documents.map((document) => JSON.parse(JSON.stringify(document))).filter((value) => value !== null);
    return values.every(isJsonObject) ? values : undefined;
  } catch {
    // Aliases that expand too far, or that refer to themselves.
    return undefined;
  }
}

function setIn(object: JsonObject, [key, ...rest]: readonly string[], value: Json): JsonObject {
  return { ...object, [key]: rest.length === 0 ? value : setIn(mapOf(object[key]), rest, value) };
}

function overlaidContainer(container: JsonObject, overlay: JsonObject): JsonObject {
  const [own, given] = [mapsOf(container.env), mapsOf(overlay.env)];
  const env = [
    ...own.map((variable) => given.find(({ name }) => name === variable.name) ?? variable),
    ...given.filter((variable) => !own.some(({ name }) => name === variable.name)),
  ];
  let overlaid = given.length > 0 ? { ...container, env } : container;
  for (const [kind, amounts] of Object.entries(mapOf(overlay.resources))) {
    overlaid = setIn(overlaid, ['resources', kind], { ...mapOf(mapOf(container.resources)[kind]), ...mapOf(amounts) });
  }
  return overlaid;
}

function overlaidApp(app: JsonObject, overlay: JsonObject): JsonObject {
  const [first, ...others] = mapsOf(mapOf(mapOf(mapOf(app.spec).template).spec).containers);
  const path = ['spec', 'template', 'spec', 'containers'];
  const changed = first ? setIn(app, path, [overlaidContainer(first, overlay), ...others]) : app;
  const { replicas } = overlay;
  if (typeof replicas !== 'number') return changed;
  return typeOf(app) === KNATIVE
    ? setIn(changed, ['spec', 'template', 'metadata', 'annotations', MIN_SCALE], String(replicas))
    : setIn(changed, ['spec', 'replicas'], replicas);
}

/** What the overlays for ytt and for Flux both do. The conformance tests hold the three together. */
export function deployedWith(files: JsonObject, overlay: JsonObject, workload: string): Deployed {
  const read = Object.keys(files)
    .filter((name) => /\.ya?ml$/.test(name))
    .sort()
    .map((name) => ({ name, objects: objectsIn(files[name]) }));
  const nameOf = (object: JsonObject): Json | undefined => mapOf(object.metadata).name;
  const isApp = (object: JsonObject): boolean => nameOf(object) === workload && APP_TYPES.includes(typeOf(object));
  const promoted = read
    .flatMap(({ objects = [] }) => objects)
    .filter((each) => nameOf(each) !== placeholderName(workload));
  const unread = read.filter(({ objects }) => !objects).map(({ name }) => name);
  const changesApp =
    overlay.replicas !== undefined || listOf(overlay.env).length + Object.keys(mapOf(overlay.resources)).length > 0;
  return {
    objects: [...promoted.map((each) => (isApp(each) ? overlaidApp(each, overlay) : each)), ...mapsOf(overlay.objects)],
    unread,
    missesApp: changesApp && promoted.length > 0 && unread.length === 0 && !promoted.some(isApp),
  };
}
