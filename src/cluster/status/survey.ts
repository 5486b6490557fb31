import { NOT_PUBLISHED, working } from './causes';
import { unseenCause } from './kinds';
import { inputsOf, refusalCause, resourceStatus } from './resource';
import { blueprintOf, selectionCause } from './selection';
import type { Cause, OwnerStatus, ResourceStatus } from './types';
import { parseDuration } from '../../manifests/duration';
import type { Manifest } from '../../manifests/meta';
import type { Api } from '../api/api';
import { deployedBy } from '../flow/deployed';
import type { Owners, Supplier } from '../flow/owners';
import { resourcesOf, stampedBy } from '../flow/runs';
import { conditionOf, createdAt, gather, nameOf, namespaceOf, remembered, textAt } from '../objects';

/** What fetching and deploying may take, beyond the interval at which Flux polls. */
const FETCH_SLACK_MS = 60_000;

const titleOf = (owner: Manifest): string => `${owner.kind} ${nameOf(owner)}`;

/** The names of the resources that a resource takes its inputs from, however far back. */
function ancestorsOf(owner: Manifest, name: string): Set<string> {
  const inputs = new Map(resourcesOf(owner).map((each) => [textAt(each, 'name'), inputsOf(each)]));
  const found = new Set(inputs.get(name));
  for (const each of found) for (const earlier of inputs.get(each) ?? []) found.add(earlier);
  return found;
}

/** The first failure that no newer input is on its way to replace, or else the first resource that is not ready. */
function stuckAmong(owner: Manifest, resources: readonly ResourceStatus[]): ResourceStatus | undefined {
  const unready = resources.filter(({ cause }) => cause && cause.code !== 'input-awaited');
  const isFirst = ({ name }: ResourceStatus): boolean =>
    !unready.some((each) => ancestorsOf(owner, name).has(each.name));
  return unready.find((each) => each.state === 'failed' && isFirst(each)) ?? unready[0];
}

/** The state of the owners at one moment. */
export class Survey {
  private readonly own = new Map<Manifest, Promise<OwnerStatus>>();

  constructor(
    readonly api: Api,
    readonly owners: Owners,
  ) {}

  /** A Deliverable whose files are not in Git is judged by whatever is to write them. */
  async statusOf(owner: Manifest, visited: readonly Manifest[] = []): Promise<OwnerStatus> {
    const status = await remembered(this.own, owner, () => this.read(owner));
    if (status.cause?.code !== NOT_PUBLISHED || owner.kind !== 'Deliverable' || visited.includes(owner)) return status;
    const cause = await this.awaitedBy(owner, [...visited, owner]);
    if (cause === undefined) return status;
    const { state } = cause;
    const resources = status.resources.map((each) => (each.name === status.stuckAt ? { ...each, state, cause } : each));
    return { ...status, state, cause, resources };
  }

  /** What a Deliverable's next revision waits for. Nothing, if all that was written for it has reached it. */
  async awaitedBy(deliverable: Manifest, visited: readonly Manifest[] = []): Promise<Cause | undefined> {
    const suppliers = this.owners.suppliersOf(deliverable);
    const causes = await gather(suppliers, (supplier) => this.supply(supplier, deliverable, visited));
    // Where any one upstream is enough, a failed one does not settle it.
    return causes.find((cause) => cause && cause.state !== 'failed') ?? causes.find(Boolean);
  }

  private async supply(
    { owner, resource }: Supplier,
    to: Manifest,
    visited: readonly Manifest[],
  ): Promise<Cause | undefined> {
    const status = await this.statusOf(owner, visited);
    const name = textAt(resource, 'name');
    const relevant = status.resources.filter(
      (each) => !name || each.name === name || ancestorsOf(owner, name).has(each.name),
    );
    // A Workload may count the health of the Deliverable that it stamps.
    const before = relevant.filter(({ object }) => object?.kind !== 'Deliverable');
    const stuck = status.stuckAt === undefined ? undefined : stuckAmong(owner, before);
    const cause = status.stuckAt === undefined ? status.cause : stuck?.cause;
    if (cause?.code === 'upstream-failed' || cause?.state === 'waiting' || cause?.state === 'held') return cause;
    const where = `${stuck ? `'${stuck.name}' of ` : ''}${titleOf(owner)}`;
    if (cause?.state === 'failed') {
      return {
        state: 'failed',
        code: 'upstream-failed',
        summary: `It waits for ${where}, which has failed. ${cause.summary}`,
      };
    }
    if (cause) return { state: 'waiting', code: 'upstream', summary: `It waits for ${where}. ${cause.summary}` };

    const writer =
      before.findLast(({ name: each, outputs }) => (name ? each === name : outputs.outcome)) ?? before.at(-1);
    // A resource's own time starts anew whenever its inputs are away for a moment, and its run's does not.
    const written = Date.parse(writer?.completed ?? writer?.since ?? '');
    const source = await stampedBy(this.api, to, resourcesOf(to)[0] ?? {});
    const fetched = Date.parse(textAt(source, 'status.artifact.lastUpdateTime'));
    const { outcome, pullRequest: url } = writer?.outputs ?? {};
    if (outcome === 'proposed' || outcome === 'declined') {
      if (await this.hasArrived(owner, status, to, fetched >= written)) return undefined;
      return outcome === 'proposed'
        ? { state: 'held', code: 'pull-request', summary: 'It waits for a pull request to be merged.', url }
        : {
            state: 'held',
            code: 'pull-request-closed',
            summary: 'The pull request for its next revision was closed.',
            url,
          };
    }
    const interval = Number((parseDuration(textAt(source, 'spec.interval')) ?? 0n) / 1_000_000n);
    const isRecent = this.api.connection.now() - written < interval + FETCH_SLACK_MS;
    const isUnpublished = (await remembered(this.own, to, () => this.read(to))).cause?.code === NOT_PUBLISHED;
    const isUnfetched =
      outcome === 'committed' && fetched < written && !(await this.hasArrived(owner, status, to, true));
    return isRecent && (isUnpublished || isUnfetched)
      ? working(`${titleOf(owner)} has written its files, and Flux has yet to fetch them.`)
      : undefined;
  }

  /** The cluster does not hear of a merge. It shows in the Deliverable's fetching anew, and running the same images. */
  private async hasArrived(
    from: Manifest,
    status: OwnerStatus,
    to: Manifest,
    hasFetchedSince: boolean,
  ): Promise<boolean> {
    if (!hasFetchedSince || (await remembered(this.own, to, () => this.read(to))).cause?.code === NOT_PUBLISHED) {
      return false;
    }
    const built = status.resources.flatMap(({ outputs }) => outputs.image ?? []).slice(-1);
    const sent = from.kind === 'Workload' ? built : (await deployedBy(this.api, from)).images;
    const { images } = await deployedBy(this.api, to);
    return images.length === 0 || sent.every((image) => images.includes(image));
  }

  private async read(owner: Manifest): Promise<OwnerStatus> {
    const ready = conditionOf(owner, 'Ready');
    const unseen = unseenCause(this.api, owner);
    const unselected = unseen ? undefined : await selectionCause(this.api, owner);
    // With no usable blueprint or account, the controller leaves the resources of an earlier pass in the status.
    const resources = unselected
      ? []
      : await gather(resourcesOf(owner), (each) => resourceStatus(this.api, owner, each));
    const stuck = unseen ? undefined : stuckAmong(owner, resources);
    const otherwise =
      ready.status === 'False'
        ? refusalCause(ready.reason, ready.message, namespaceOf(owner))
        : working('It is not Ready yet.', { detail: ready.message });
    const cause = unseen ?? unselected ?? stuck?.cause ?? (ready.status === 'True' ? undefined : otherwise);
    return {
      kind: owner.kind,
      namespace: namespaceOf(owner),
      name: nameOf(owner),
      blueprint: blueprintOf(owner),
      state: cause?.state ?? 'ready',
      since: stuck?.since ?? (ready.since || createdAt(owner)),
      stuckAt: stuck?.name,
      cause,
      resources,
    };
  }
}
