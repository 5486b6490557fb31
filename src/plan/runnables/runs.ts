import { isJsonObject, type Json, type JsonObject } from '../../manifests/json';
import type { Manifest } from '../../manifests/meta';
import { containsStandIn } from '../../manifests/stand-in';
import type { Cluster } from '../api-server/cluster';
import { type Live, stored } from '../api-server/live';
import { hasStatus, labelsOf, labelText, mapOf, metadataOf, nameOf, textOf } from '../object-fields';
import { objectHealth } from '../resources/health';

const DEFAULT_RUNS_KEPT = 10;

/** The runs of an immutable template or a Runnable. */
export interface Runs {
  /** The run in the input that was made from this very stamp. With none, the controller starts a new one. */
  readonly observed?: Manifest;
  readonly current: Live;
  /** The newest healthy run, from which the outputs come. */
  readonly healthy?: Live;
  readonly expired: readonly Manifest[];
}

export interface RunsRequest {
  readonly stamped: Manifest;
  /** The controller's labels. The first names the owner or Runnable. */
  readonly labels: JsonObject;
  readonly rule?: JsonObject;
  readonly retention?: Json;
}

/** The length of a Go duration, or NaN for other text. */
function secondsIn(text: string): number {
  const match = /^(?=.)(?:(\d+)h)?(?:(\d+)m)?(?:(\d+)s)?$/.exec(text);
  return match ? match.slice(1).reduce((total, part = '0') => total * 60 + Number(part), 0) : NaN;
}

/** Whether the cluster's copy says all that the stamp does. It may say more, because of defaults. */
function covers(held: Json | undefined, stamped: Json | undefined): boolean {
  if (stamped === null || stamped === undefined || (typeof stamped === 'string' && containsStandIn(stamped))) {
    return true;
  }
  if (Array.isArray(stamped)) {
    const items = held ?? [];
    return (
      Array.isArray(items) &&
      items.length === stamped.length &&
      stamped.every((item: Json, at) => covers(items[at], item))
    );
  }
  if (isJsonObject(stamped)) return Object.keys(stamped).every((key) => covers(mapOf(held)[key], stamped[key]));
  if (held === undefined) return !stamped;
  // Tekton rewrites what it is given: `true` as "true", and `1h` as "1h0m0s".
  const [heldText, stampedText] = [labelText(held), labelText(stamped)];
  return heldText === stampedText || secondsIn(heldText) === secondsIn(stampedText);
}

/** A run that is given with no more than its name and status is taken to be of this stamp. */
function isOfStamp(run: Manifest, stamped: Manifest): boolean {
  const content = Object.keys(stamped).filter((key) => !['apiVersion', 'metadata', 'status'].includes(key));
  return content.every((key) => run[key] === undefined || covers(run[key], stamped[key]));
}

/** The runs in the input, newest first. */
function earlierRuns({ stamped, labels }: RunsRequest, cluster: Cluster): Manifest[] {
  if (cluster.siblings(stamped, '').length === 0) return [];
  const wanted = Object.entries(labels);
  const prefix = textOf(metadataOf(stamped).generateName);
  const candidates = new Set([
    ...cluster.siblings(stamped, `${wanted[0][0]}=${wanted[0][1]}`),
    ...(prefix === '' ? [] : cluster.siblings(stamped, prefix)),
    ...(nameOf(stamped) === '' ? [] : [cluster.counterpart(stamped) ?? []].flat()),
  ]);
  const created = (run: Manifest): number => Date.parse(textOf(metadataOf(run).creationTimestamp)) || 0;
  const own = [...candidates].filter((run) =>
    wanted.every(([key, value]) => labelText(labelsOf(run)[key] ?? value) === value),
  );
  // Runs that have no time are taken to be listed oldest first.
  const undated = own.filter((run) => created(run) === 0).reverse();
  return [...undated, ...own.filter((run) => created(run) !== 0).sort((a, b) => created(b) - created(a))];
}

export function findRuns(request: RunsRequest, cluster: Cluster, assume: boolean): Runs {
  const { stamped, rule } = request;
  const earlier = earlierRuns(request, cluster).map((manifest) => ({
    manifest,
    live: { object: stored(manifest), assuming: assume && !hasStatus(manifest) },
  }));
  const same = earlier.find(({ manifest }) => isOfStamp(manifest, stamped));
  const current = same
    ? { ...same.live, object: stored({ ...stamped, ...same.manifest }) }
    : { object: stored(stamped), assuming: assume };
  const runs = [...(same ? [] : [{ manifest: undefined, live: current }]), ...earlier].map((run) => {
    const live = run === same ? current : run.live;
    return { manifest: run.manifest, live, health: objectHealth(rule, live).status };
  });

  const { maxSuccessfulRuns, maxFailedRuns } = mapOf(request.retention);
  const beyond = (health: string, limit: Json | undefined): Manifest[] =>
    runs
      .filter((run) => run.health === health)
      .slice(typeof limit === 'number' && limit > 0 ? limit : DEFAULT_RUNS_KEPT)
      .flatMap(({ manifest }) => manifest ?? []);
  return {
    observed: same?.manifest,
    current,
    healthy: runs.find(({ health }) => health === 'True')?.live,
    expired: earlier.length === 0 ? [] : [...beyond('True', maxSuccessfulRuns), ...beyond('False', maxFailedRuns)],
  };
}
