import { ApiObject, type Chart } from 'cdk8s';
import { Arrivals, installs } from './arrivals';
import { inCreationOrder, isTektonDefinition, isTemplate, stageOf, type Declared } from './creation-order';
import { withDefaultAccountsLate } from './default-account';
import type { Manifest } from '../../manifests/meta';

/** Some or all of a chart's objects. */
export interface Piece {
  readonly chart: Chart;
  readonly manifests: readonly Manifest[];
}

const keyOf = ({ kind, metadata }: Manifest): string => `${kind}/${metadata.namespace ?? ''}/${metadata.name}`;

/** A chart may override `toJson`, so its manifests are matched to its objects by name and not by position. */
export function declaredIn(pieces: readonly Piece[]): Declared {
  const declared = new Map<Manifest | undefined, Manifest[]>();
  for (const { chart, manifests } of pieces) {
    const isHere = (construct: unknown): construct is ApiObject =>
      ApiObject.isApiObject(construct) && (construct as ApiObject).chart === chart;
    const byKey = new Map(manifests.map((manifest) => [keyOf(manifest), manifest]));
    const found = new Map<ApiObject, Manifest | undefined>();
    const manifestOf = (object: ApiObject): Manifest | undefined => {
      if (!found.has(object)) found.set(object, byKey.get(keyOf(object.toJson())));
      return found.get(object);
    };
    for (const object of chart.node.findAll().filter(isHere)) {
      const before = object.node.dependencies.filter(isHere).flatMap((other) => manifestOf(other) ?? []);
      if (before.length > 0) declared.set(manifestOf(object), before);
    }
  }
  return (manifest) => declared.get(manifest) ?? [];
}

/** On a cluster that is at work, a changed template starts a run at once, and a changed owner is stamped at once. */
function updatesCleanly(manifests: readonly Manifest[]): boolean {
  const turns = manifests.flatMap((manifest) => {
    if (isTektonDefinition(manifest)) return 0;
    const stage = stageOf(manifest);
    return stage === 'owner' ? 2 : stage === 'blueprint' || isTemplate(manifest) ? 1 : [];
  });
  return turns.every((turn, index) => index === 0 || turns[index - 1] <= turn);
}

export function sorted<P extends Piece>(piece: P): P {
  const declared = declaredIn([piece]);
  return { ...piece, manifests: withDefaultAccountsLate(inCreationOrder(piece.manifests, declared), () => declared) };
}

/** A chart's objects as it gave them if that order works, and otherwise in creation order. */
export function withinChart(piece: Piece): readonly Manifest[] {
  const { manifests } = piece;
  if (!updatesCleanly(manifests) || !installs(manifests)) return sorted(piece).manifests;
  return withDefaultAccountsLate(manifests, () => declaredIn([piece]));
}

/** The charts of one cluster in an order that installs. A chart is cut only where charts need each other's objects. */
export function acrossCharts(charts: readonly Piece[]): Piece[] {
  const arrivals = new Arrivals(charts.flatMap(({ manifests }) => manifests));
  const ordered: Piece[] = [];
  let waiting = charts.map(sorted);
  while (waiting.length > 0) {
    const whole = waiting.find(({ manifests }) => arrivals.readyOf(manifests) === manifests.length);
    // Only declared dependencies can leave nothing ready, and then the program has the last word.
    const next = whole ?? waiting.find(({ manifests }) => arrivals.readyOf(manifests) > 0) ?? waiting[0];
    const count = arrivals.readyOf(next.manifests) || next.manifests.length;
    const [now, later] = [next.manifests.slice(0, count), next.manifests.slice(count)];
    ordered.push({ ...next, manifests: now });
    arrivals.add(now);
    waiting = waiting.flatMap((piece) =>
      piece !== next ? piece : later.length > 0 ? { ...next, manifests: later } : [],
    );
  }
  return ordered;
}
