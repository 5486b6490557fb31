import { Logs } from './logs';
import { promotionsOf } from './promotions';
import { Survey } from './survey';
import type { OwnerStatus, StatusReport } from './types';
import type { LocatedManifest } from '../../manifests/located';
import type { Manifest } from '../../manifests/meta';
import type { Api } from '../api/api';
import { Owners } from '../flow/owners';
import { gather, type Identity, nameOf, namespaceOf } from '../objects';
import { safe } from '../screen/redact';

/** A log takes requests of its own, so that many failed owners would take many. A named owner always gets its log. */
const MOST_LOGS = 10;

export interface StatusOptions {
  readonly name?: string;
  /** The app's objects. It is asked for only when there is a failure to place. */
  readonly app: () => readonly LocatedManifest[];
}

/** Reads the state of a cluster's owners, as often as it is asked. */
export class StatusReader {
  private readonly logs: Logs;

  constructor(
    readonly api: Api,
    private readonly options: StatusOptions,
  ) {
    this.logs = new Logs(api);
  }

  async read(): Promise<StatusReport> {
    const { api } = this;
    const owners = await Owners.read(api);
    const survey = new Survey(api, owners);
    const named = new Set(this.options.name === undefined ? owners.all : owners.called(this.options.name));
    const deliveries = (owner: Manifest): Manifest[] =>
      owner.kind === 'Workload' ? owners.stopsOf(owner).flatMap(({ deliverable }) => deliverable ?? []) : [];
    const shown = [...new Set([...named].flatMap((owner) => [owner, ...deliveries(owner)]))];
    const [statuses, promotions] = await Promise.all([
      gather(shown, async (owner) => ({
        ...(await survey.statusOf(owner)),
        ...(!named.has(owner) && { related: true as const }),
      })),
      promotionsOf(survey, shown),
    ]);
    const logged = new Set(statuses.filter(({ cause }) => cause?.log).slice(0, MOST_LOGS));
    const told = await gather(statuses, async (status) =>
      status.cause && logged.has(status) ? { ...status, cause: await this.logs.added(status.cause) } : status,
    );
    const isClusterWide = api.allNamespaces && !api.forbidden.some((deed) => /workloads\.carto.* across/.test(deed));
    return safe({
      server: api.server,
      time: new Date(api.connection.now()).toISOString(),
      namespace: isClusterWide ? undefined : api.namespace,
      owners: told.map((status) => this.placed(status)),
      promotions,
      forbidden: api.forbidden,
    });
  }

  private placed(status: OwnerStatus): OwnerStatus {
    const { cause, resources, stuckAt } = status;
    if (cause?.state !== 'failed') return status;
    const find = (wanted: Identity | undefined): LocatedManifest | undefined =>
      this.options
        .app()
        .find(
          ({ manifest }) =>
            manifest.kind === wanted?.kind &&
            nameOf(manifest) === wanted.name &&
            ['', wanted.namespace].includes(namespaceOf(manifest)),
        );
    // What is wrong with a run or a source comes from the owner more often than from a template that others share.
    const template = resources.find(({ name }) => name === stuckAt)?.template;
    const place = (find(cause.written) ?? find(status) ?? find(template))?.locate([]);
    return place ? { ...status, cause: { ...cause, place } } : status;
  }
}
