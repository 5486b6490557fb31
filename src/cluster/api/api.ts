import { Connection, type Request } from './connection';
import { ClusterError, ignoring, Refusal } from './errors';
import { type ConfigChoice, loadLogin } from './kubeconfig';
import { Listing } from './listing';
import type { JsonObject } from '../../manifests/json';
import { apiGroupOf, type Manifest } from '../../manifests/meta';
import { at, type Kind, mapsAt, remembered, textAt } from '../objects';

export interface Target extends ConfigChoice {
  readonly namespace?: string;
  readonly allNamespaces?: boolean;
}

export interface ServedKind extends Kind {
  readonly plural: string;
  readonly namespaced: boolean;
}

/** As RBAC and kubectl name it: `images.kpack.io`. */
export function resourceName({ apiVersion, plural }: ServedKind): string {
  return [plural, apiGroupOf(apiVersion)].filter(Boolean).join('.');
}

const rootOf = (apiVersion: string): string =>
  `/${apiVersion.includes('/') ? 'apis' : 'api'}/${apiVersion.split('/').map(encodeURIComponent).join('/')}`;

export function pathOf(kind: ServedKind, namespace: string, name?: string): string {
  const steps = [...(kind.namespaced && namespace ? ['namespaces', namespace] : []), kind.plural, name ?? []].flat();
  return `${rootOf(kind.apiVersion)}/${steps.map(encodeURIComponent).join('/')}`;
}

/** A cluster, read through its API. Its only requests that are not reads are dry runs and access reviews. */
export class Api {
  static async connect(target: Target): Promise<Api> {
    const connection = new Connection(await loadLogin(target));
    return new Api(connection, target.namespace ?? connection.login.namespace, target.allNamespaces ?? false);
  }

  /** Set it to keep every listing up to date from then on, and to hear of each change. */
  onChange?: () => void;
  private readonly refused = new Map<string, Set<string>>();
  private readonly discovered = new Map<string, Promise<ServedKind[]>>();
  private readonly listings = new Map<string, Promise<Listing | undefined>>();
  private readonly followed: Listing[] = [];

  private constructor(
    readonly connection: Connection,
    readonly namespace: string,
    public allNamespaces: boolean,
  ) {}

  get server(): string {
    return this.connection.login.server;
  }

  /** What could not be done for lack of rights, as in "list pods, secrets in namespace shop". */
  get forbidden(): string[] {
    return [...this.refused].map(([deed, what]) => deed.replace('*', [...what].sort().join(', '))).sort();
  }

  /** Why what is followed may be out of date. */
  get outage(): Error | undefined {
    return this.followed.find(({ outage }) => outage)?.outage;
  }

  noteForbidden(verb: string, resource: string, namespace: string): void {
    const deed = `${verb} * ${namespace ? `in namespace ${namespace}` : 'across the cluster'}`;
    remembered(this.refused, deed, () => new Set()).add(resource);
  }

  async served({ apiVersion, kind }: Kind): Promise<ServedKind | undefined> {
    const kinds = await remembered(this.discovered, apiVersion, async () => {
      const answer = await this.connection.json({ path: rootOf(apiVersion) }).catch(ignoring(404));
      return mapsAt(answer, 'resources')
        .map((each) => ({
          apiVersion,
          kind: textAt(each, 'kind'),
          plural: textAt(each, 'name'),
          namespaced: each.namespaced === true,
        }))
        .filter(({ plural }) => !plural.includes('/'));
    });
    return kinds.find((each) => each.kind === kind);
  }

  /** The versions of a group in which the cluster serves a kind, the preferred one first. */
  async versionsOf(group: string, kind: string): Promise<ServedKind[]> {
    const answer = group && (await this.connection.json({ path: rootOf(`${group}/`) }).catch(ignoring(404)));
    const found = mapsAt(answer, 'versions').map((each) =>
      this.served({ apiVersion: textAt(each, 'groupVersion'), kind }),
    );
    return (await Promise.all(found)).flatMap((each) => each ?? []);
  }

  async requireCartographer(): Promise<void> {
    if (await this.served({ apiVersion: 'carto.run/v1alpha1', kind: 'Workload' })) return;
    throw new ClusterError(
      `${this.server} does not serve Cartographer's kinds (carto.run/v1alpha1).\nInstall Cartographer, or choose another cluster with '--context'.`,
    );
  }

  /**
   * The objects of a kind, listed once. With no namespace they are those of the whole cluster. It is `undefined` if
   * that is forbidden, and empty if the kind is not served.
   */
  async list(kind: Kind, namespace: string, query: Request['query'] = {}): Promise<Listing | undefined> {
    const served = await this.served(kind);
    if (served === undefined) return new Listing(this.connection, kind, { path: '' });
    const path = pathOf(served, namespace);
    return remembered(this.listings, `${path} ${JSON.stringify(query)}`, async () => {
      const listing = new Listing(this.connection, kind, { path, query });
      const loaded = await this.allowed('list', served, namespace, listing.load());
      if (loaded && this.onChange) {
        this.followed.push(loaded);
        void loaded.follow(this.onChange);
      }
      return loaded;
    });
  }

  /** A listing that holds a namespace's objects. Under `-A` one listing serves for all namespaces. */
  async around(kind: Kind, namespace: string, query?: Request['query']): Promise<Listing | undefined> {
    return (this.allNamespaces ? await this.list(kind, '', query) : undefined) ?? this.list(kind, namespace, query);
  }

  /** One object, which is `null` if it is not there, and `undefined` if that cannot be known. */
  async get(kind: Kind, namespace: string, name: string): Promise<Manifest | null | undefined> {
    const served = await this.served(kind);
    if (served === undefined || name === '') return null;
    const answer = this.connection.json({ path: pathOf(served, namespace, name) }).catch(ignoring(404));
    return this.allowed(
      'get',
      served,
      namespace,
      answer.then((object) => (object as Manifest) ?? null),
    );
  }

  async log(namespace: string, pod: string, container: string, lines: number): Promise<string | undefined> {
    const pods = { apiVersion: 'v1', kind: 'Pod', plural: 'pods', namespaced: true };
    const query = { container, tailLines: String(lines), limitBytes: String(2 ** 20) };
    const answer = this.connection.text({ path: `${pathOf(pods, namespace, pod)}/log`, query });
    // Its node may be gone, or the container may never have started.
    return this.allowed('get', { ...pods, plural: 'pods/log' }, namespace, answer).catch(ignoring(400, 404, 500, 503));
  }

  /** What the server would store. It throws the server's refusal. */
  async dryRun(request: Request): Promise<Manifest> {
    return (await this.connection.json({ ...request, query: { ...request.query, dryRun: 'All' } })) as Manifest;
  }

  /** Whether a service account may do something in a namespace. It is `undefined` if asking is forbidden. */
  async review(account: JsonObject, verb: string, kind: ServedKind, namespace: string): Promise<boolean | undefined> {
    const [apiVersion, plural] = ['authorization.k8s.io/v1', 'localsubjectaccessreviews'];
    const reviews = { apiVersion, kind: 'LocalSubjectAccessReview', plural, namespaced: true };
    const spec = {
      user: `system:serviceaccount:${account.namespace}:${account.name}`,
      groups: ['system:authenticated', 'system:serviceaccounts', `system:serviceaccounts:${account.namespace}`],
      resourceAttributes: { namespace, verb, group: apiGroupOf(kind.apiVersion), resource: kind.plural },
    };
    const body = { apiVersion, kind: reviews.kind, metadata: { namespace }, spec };
    const answer = this.connection.json({ method: 'POST', path: pathOf(reviews, namespace), body });
    return this.allowed(
      'create',
      reviews,
      namespace,
      answer.then((done) => at(done, 'status.allowed') === true),
    );
  }

  private async allowed<Answer>(
    verb: string,
    kind: ServedKind,
    namespace: string,
    answer: Promise<Answer>,
  ): Promise<Answer | undefined> {
    try {
      return await answer;
    } catch (error) {
      if (!(error instanceof Refusal) || error.code !== 403) throw error;
      this.noteForbidden(verb, resourceName(kind), kind.namespaced ? namespace : '');
      return undefined;
    }
  }
}
