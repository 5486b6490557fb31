import { ApiObject, type Chart } from 'cdk8s';
import { Arrivals, installs } from './arrivals';
import { destinationsOf } from './clusters';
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

/** What each cluster gets of these pieces, in their order. */
export function streamsOf(pieces: readonly Piece[]): Map<unknown, Manifest[]> {
  const clusters = new Set(pieces.flatMap(({ chart }) => destinationsOf(chart)));
  const streamOf = (cluster: unknown): Manifest[] =>
    pieces.flatMap(({ chart, manifests }) => (destinationsOf(chart).includes(cluster) ? manifests : []));
  return new Map([...clusters].map((cluster) => [cluster, streamOf(cluster)]));
}

/** The charts in an order that installs on each cluster. One is cut only where charts need each other's objects. */
export function acrossCharts(charts: readonly Piece[]): Piece[] {
  const clusters = new Map([...streamsOf(charts)].map(([cluster, all]) => [cluster, new Arrivals(all)]));
  const arrivalsOf = ({ chart }: Piece): Arrivals[] => destinationsOf(chart).map((cluster) => clusters.get(cluster)!);
  const readyOf = (piece: Piece): number => Math.min(...arrivalsOf(piece).map((each) => each.readyOf(piece.manifests)));
  const ordered: Piece[] = [];
  let waiting = charts.map(sorted);
  while (waiting.length > 0) {
    const whole = waiting.find((piece) => readyOf(piece) === piece.manifests.length);
    // Only declared dependencies can leave nothing ready, and then the program has the last word.
    const next = whole ?? waiting.find((piece) => readyOf(piece) > 0) ?? waiting[0];
    const count = readyOf(next) || next.manifests.length;
    const [now, later] = [next.manifests.slice(0, count), next.manifests.slice(count)];
    ordered.push({ ...next, manifests: now });
    for (const arrivals of arrivalsOf(next)) arrivals.add(now);
    waiting = waiting.flatMap((piece) =>
      piece !== next ? piece : later.length > 0 ? { ...next, manifests: later } : [],
    );
  }
  return ordered;
}
