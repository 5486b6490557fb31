import { isNamespace, isRun, isTemplate, stageOf } from './creation-order';
import { isJsonObject, type Json } from '../../manifests/json';
import type { Manifest } from '../../manifests/meta';

/** A name as a value in YAML or ytt text. */
const VALUE_IN_TEXT = /(?<=: |["'])[a-z0-9][-a-z0-9]*(?=["']|$)/gm;

function addNames(value: Json | undefined, names: Set<string>): void {
  if (typeof value === 'string') for (const name of [value, ...(value.match(VALUE_IN_TEXT) ?? [])]) names.add(name);
  else if (Array.isArray(value)) for (const item of value) addNames(item, names);
  else if (isJsonObject(value)) for (const field of Object.values(value)) addNames(field, names);
}

/**
 * Whether a namespace may serve the owners of other namespaces, because a blueprint, a template or a run names it: for
 * an account, a Task or a place to deploy to. What has no namespace serves all.
 */
export function sharedNamespaces(manifests: readonly Manifest[]): (namespace: string | undefined) => boolean {
  const names = new Set<string>();
  for (const manifest of manifests) {
    if (isTemplate(manifest) || isRun(manifest) || stageOf(manifest) === 'blueprint') addNames(manifest.spec, names);
  }
  return (namespace) => !namespace || names.has(namespace);
}

/** How many objects are still to come, under each heading that some other object waits for. */
type Counts = Map<string, number>;

const SHARED = 'shared';

/** Follows one cluster's objects as `kubectl apply` creates them, and tells which would come too early. */
export class Arrivals {
  private readonly awaited: Counts = new Map();
  private readonly isShared: (namespace: string | undefined) => boolean;
  /** Of `owner` and `blueprint`, those that have come. Nothing is stamped until both have. */
  private readonly present = new Set<string>();

  constructor(all: readonly Manifest[], isShared = sharedNamespaces(all)) {
    this.isShared = isShared;
    for (const manifest of all) {
      // Several charts may each make one namespace, and the first is enough.
      const before = (heading: string): number => (isNamespace(manifest) ? 0 : (this.awaited.get(heading) ?? 0));
      for (const heading of this.headingsOf(manifest)) this.awaited.set(heading, before(heading) + 1);
    }
    if (!all.some((manifest) => stageOf(manifest) === 'blueprint')) this.present.add('blueprint');
  }

  /** How many of these objects could be created next, in this order. */
  readyOf(manifests: readonly Manifest[]): number {
    if (this.awaited.size === 0) return manifests.length;
    const come: Counts = new Map();
    const present = new Set(this.present);
    const isAwaited = (heading: string): boolean => (this.awaited.get(heading) ?? 0) > (come.get(heading) ?? 0);
    const early = manifests.findIndex((manifest) => {
      const stage = stageOf(manifest);
      const namespace = manifest.metadata.namespace ?? '';
      if (!isNamespace(manifest) && isAwaited(`namespace ${namespace}`)) return true;
      if (stage === 'owner' || stage === 'blueprint') present.add(stage);
      if ((isRun(manifest) || stage === 'owner') && isAwaited(`in ${namespace}`)) return true;
      if ((isRun(manifest) || (present.has(stage) && present.size === 2)) && isAwaited(SHARED)) return true;
      for (const heading of this.headingsOf(manifest)) come.set(heading, (come.get(heading) ?? 0) + 1);
      return false;
    });
    return early < 0 ? manifests.length : early;
  }

  add(manifests: readonly Manifest[]): void {
    for (const manifest of manifests) {
      const stage = stageOf(manifest);
      if (stage === 'owner' || stage === 'blueprint') this.present.add(stage);
      for (const heading of this.headingsOf(manifest)) this.awaited.set(heading, this.awaited.get(heading)! - 1);
    }
  }

  private headingsOf(manifest: Manifest): string[] {
    const { name, namespace } = manifest.metadata;
    if (isNamespace(manifest)) return [`namespace ${name}`];
    if (!['account', 'prerequisite'].includes(stageOf(manifest))) return [];
    return [`in ${namespace ?? ''}`, ...(this.isShared(namespace) ? [SHARED] : [])];
  }
}

/** True when one `kubectl apply` of these objects, in this order, installs them on an empty cluster. */
export function installs(manifests: readonly Manifest[], isShared = sharedNamespaces(manifests)): boolean {
  return new Arrivals(manifests, isShared).readyOf(manifests) === manifests.length;
}
