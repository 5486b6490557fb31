import { checkOverlayValues } from './overlay-checks';
import type { Overlay, OverlayNames, OverlaySource } from './overlay-types';
import { fn, type ManagedKind, type Text } from '../../constructs';
import { refuse } from '../../constructs/core/authoring-error';
import { refuseMisspeltProps } from '../../constructs/core/misspelt-props';
import { typedView } from '../../constructs/core/views';
import { callBack } from '../../constructs/trials/callbacks';
import { OVERLAY_KINDS } from '../../manifests/promotion';
import { checkOneOf } from '../declaration/values';

/** All the overlays of one target and app. */
export interface Merged {
  readonly env: readonly ({ readonly name: string } & ({ readonly value: Text } | { readonly valueFrom: object }))[];
  readonly replicas?: number;
  readonly resources: NonNullable<Overlay['resources']>;
  readonly kinds?: Overlay['kinds'];
  readonly objects: readonly unknown[];
}

/** What does not hang on the Workload can be read with any names. */
const ANY_NAMES: OverlayNames = typedView({ name: 'name', app: 'app' });

const layerOf = (source: OverlaySource, names: OverlayNames): Overlay =>
  typeof source === 'function' ? callBack(source, names) : source;

export function checkOverlay(source: OverlaySource): void {
  const overlay = layerOf(source, ANY_NAMES);
  if (typeof overlay !== 'object' || overlay === null) {
    refuse('An overlay must be an object, or a function that returns one.', 'Write it like { replicas: 3 }.');
  }
  refuseMisspeltProps(overlay, ['apps', 'env', 'replicas', 'resources', 'kinds', 'objects', 'shared']);
  const { env = {}, replicas = 0, resources = {}, kinds = [], objects = [], shared = [] } = overlay;
  refuseMisspeltProps(resources, ['requests', 'limits']);
  if (!Array.isArray(kinds)) refuse("'kinds' must be a list.", `Write it as kinds: ['${kinds}'].`);
  for (const kind of kinds) checkOneOf('kinds', kind, Object.keys(OVERLAY_KINDS));
  if (!Number.isInteger(replicas) || replicas < 0) {
    refuse(`'replicas' cannot be ${replicas}.`, 'Give a whole number that is not negative.');
  }
  for (const [name, value] of Object.entries(env)) {
    if (['number', 'boolean'].includes(typeof value) || value === null || value === undefined) {
      refuse(`Variable '${name}' must be a string.`, 'Put its value in quotes.');
    }
  }
  for (const { apiVersion, kind, metadata } of [...objects, ...shared]) {
    if (typeof apiVersion !== 'string' || typeof kind !== 'string' || !metadata?.name || metadata.namespace) {
      refuse(
        "An overlay's object needs an apiVersion, a kind and a name, and no namespace.",
        "It goes in its target's.",
      );
    }
    if (apiVersion === 'v1' && kind === 'Secret') {
      refuse(
        'An overlay cannot hold a Secret, because it is kept in plain text.',
        'Create the Secret in the namespace, and refer to it with secretKeyRef.',
      );
    }
  }
  checkOverlayValues(overlay);
}

function merge(layers: readonly Overlay[], { name, app }: OverlayNames): Merged {
  const env: NonNullable<Overlay['env']> = Object.assign({}, ...layers.map((layer) => layer.env));
  const amounts = (kind: 'requests' | 'limits'): object => {
    const all = Object.assign({}, ...layers.map(({ resources }) => resources?.[kind]));
    return Object.keys(all).length > 0 ? { [kind]: all } : {};
  };
  const kinds = [...new Set(layers.flatMap((layer) => layer.kinds ?? []))];
  return {
    env: Object.entries(env).map(([variable, value]) =>
      typeof value === 'object' ? { name: variable, valueFrom: value } : { name: variable, value: value as Text },
    ),
    replicas: layers.findLast(({ replicas }) => replicas !== undefined)?.replicas,
    resources: { ...amounts('requests'), ...amounts('limits') },
    ...(kinds.length > 0 && { kinds }),
    objects: layers.flatMap(({ objects = [], shared = [] }) => [
      ...objects,
      ...shared.map((object) => fn.when(fn.eq(name, app), object)),
    ]),
  };
}

/** What `use` makes of the overlays that are for the app, which is known only when a template is stamped. */
export function withOverlay<T extends object>(
  sources: readonly OverlaySource[],
  names: OverlayNames,
  use: (overlay: Merged) => T,
): T {
  const layers = sources.map((source) => layerOf(source, names));
  const valueFor = (app?: string): T =>
    use(
      merge(
        layers.filter(({ apps }) => !apps || apps.some((each) => each === app)),
        names,
      ),
    );
  const apps = [...new Set(layers.flatMap((layer) => layer.apps ?? []))];
  return apps.reduce(
    (others, app) => fn.when(fn.eq(names.app, app), valueFor(app) as object, others as object) as T,
    valueFor(),
  );
}

export function withoutEmptyFields(merged: Merged): Partial<Merged> {
  const isEmpty = (value: unknown): boolean =>
    value === undefined || (typeof value === 'object' && Object.keys(value!).length === 0);
  return Object.fromEntries(Object.entries(merged).filter(([, value]) => !isEmpty(value)));
}

export type OverlayPart = keyof Merged | 'apps';

/** The fields that are not empty for some app, with `apps` if they differ from app to app. */
export function partsUsed(sources: readonly OverlaySource[], names: OverlayNames): ReadonlySet<OverlayPart> {
  const layers = sources.map((source) => layerOf(source, names));
  const fields = Object.keys(withoutEmptyFields(merge(layers, names))) as OverlayPart[];
  return new Set(layers.some(({ apps }) => apps) ? [...fields, 'apps'] : fields);
}

/** The kinds that overlays add, which the target's account must manage. */
export function kindsIn(sources: readonly OverlaySource[]): ManagedKind[] {
  return sources
    .map((source) => layerOf(source, ANY_NAMES))
    .flatMap(({ objects = [], shared = [] }) => [...objects, ...shared])
    .map(({ apiVersion, kind }) => ({ apiVersion: `${apiVersion}`, kind: `${kind}` }));
}
