// The objects that a target ends up with: the promoted files, with its overlay.
import { isJsonObject, type Json, type JsonObject } from '../../manifests/json';
import { MIN_SCALE, OVERLAY_KINDS, placeholderName } from '../../manifests/promotion';
import { listOf, mapOf, mapsOf } from '../../manifests/unvalidated';
import { yamlPackage } from '../../manifests/yaml-package';

export interface Promoted {
  readonly objects: readonly JsonObject[];
  /** The files that are not known yet, or are not YAML. */
  readonly unread: readonly string[];
}

export interface Deployed extends Promoted {
  /** The overlay changes the app, and no object is the app. */
  readonly missesApp: boolean;
}

const KNATIVE = 'serving.knative.dev/v1 Service';
const APP_TYPES = ['apps/v1 Deployment', 'apps/v1 StatefulSet', KNATIVE];

const typeOf = ({ apiVersion, kind }: JsonObject): string =>
  [apiVersion, kind].map((part) => JSON.stringify(part)?.slice(1, -1)).join(' ');

const nameOf = (object: JsonObject): Json | undefined => mapOf(object.metadata).name;
const isScaled = (object: JsonObject): boolean => APP_TYPES.includes(typeOf(object));

/** Where an object has its pod template, if the overlay is for its kind. */
function podPathOf(object: JsonObject, overlay: JsonObject): readonly string[] | undefined {
  if (isScaled(object)) return ['spec', 'template'];
  return Object.entries(OVERLAY_KINDS).find(
    ([kind, { apiVersion }]) => listOf(overlay.kinds).includes(kind) && typeOf(object) === `${apiVersion} ${kind}`,
  )?.[1].pod;
}

function objectsIn(text: Json | undefined): JsonObject[] | undefined {
  if (typeof text !== 'string') return undefined;
  try {
    const documents = yamlPackage().parseAllDocuments(text, { version: '1.1' });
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
  const pod = podPathOf(app, overlay);
  if (pod === undefined) return app;
  const path = [...pod, 'spec', 'containers'];
  const [first, ...others] = mapsOf(path.reduce<Json | undefined>((inner, key) => mapOf(inner)[key], app));
  const changed = first ? setIn(app, path, [overlaidContainer(first, overlay), ...others]) : app;
  const { replicas } = overlay;
  if (typeof replicas !== 'number' || !isScaled(app)) return changed;
  return typeOf(app) === KNATIVE
    ? setIn(changed, ['spec', 'template', 'metadata', 'annotations', MIN_SCALE], String(replicas))
    : setIn(changed, ['spec', 'replicas'], replicas);
}

/** The objects in the promoted files. `decode` spares the parser a text whose value is known. */
export function promotedIn(files: JsonObject, workload: string, decode?: (text: string) => Json | undefined): Promoted {
  const read = Object.keys(files)
    .filter((name) => /\.ya?ml$/.test(name))
    .sort()
    .map((name) => {
      const text = files[name];
      const known = typeof text === 'string' ? decode?.(text) : undefined;
      return { name, objects: isJsonObject(known) ? [known] : objectsIn(text) };
    });
  return {
    objects: read.flatMap(({ objects = [] }) => objects).filter((each) => nameOf(each) !== placeholderName(workload)),
    unread: read.filter(({ objects }) => !objects).map(({ name }) => name),
  };
}

/** The fields of an overlay that find no object to change. */
export function missedFields({ objects, unread }: Promoted, overlay: JsonObject, workload: string): string[] {
  if (objects.length === 0 || unread.length > 0) return [];
  const named = objects.filter((each) => nameOf(each) === workload);
  const hasContainer = named.some((each) => podPathOf(each, overlay));
  return [
    ...(!hasContainer && listOf(overlay.env).length > 0 ? ['env'] : []),
    ...(!hasContainer && Object.keys(mapOf(overlay.resources)).length > 0 ? ['resources'] : []),
    ...(!named.some(isScaled) && overlay.replicas !== undefined ? ['replicas'] : []),
  ];
}

/** What the overlays for ytt and for Flux both do. The conformance tests hold the three together. */
export function deployedWith(files: JsonObject, overlay: JsonObject, workload: string): Deployed {
  const promoted = promotedIn(files, workload);
  const overlaid = promoted.objects.map((each) => (nameOf(each) === workload ? overlaidApp(each, overlay) : each));
  return {
    objects: [...overlaid, ...mapsOf(overlay.objects)],
    unread: promoted.unread,
    missesApp: missedFields(promoted, overlay, workload).length > 0,
  };
}
