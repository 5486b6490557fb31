import { type Endpoint, ignoring, send } from './http';
import { waitFor } from './wait';
import type { Condition, Manifest, ObjectMeta } from '../../../src/manifests/meta';

export interface Kind {
  readonly apiVersion: string;
  readonly kind: string;
}

/** Enough to find one object. Any manifest with a name will do. */
export interface Identity extends Kind {
  readonly metadata: Pick<ObjectMeta, 'name' | 'namespace'>;
}

/** An object as the API server holds it. */
export type LiveObject = Manifest & {
  readonly metadata: { readonly name: string; readonly uid: string; readonly resourceVersion: string };
  readonly spec?: any;
  readonly status?: any;
};

/** How the API server serves a kind. */
export interface ServedKind extends Kind {
  readonly plural: string;
  readonly namespaced: boolean;
  readonly verbs: readonly string[];
}

const STRICT = '?fieldValidation=Strict';

export function conditionOf(object: LiveObject, type: string): Condition | undefined {
  return object.status?.conditions?.find((condition: Condition) => condition.type === type);
}

/** `Workload shop/cart` */
export function nameOf({ kind, metadata }: Identity) {
  return `${kind} ${[metadata.namespace, metadata.name].filter(Boolean).join('/')}`;
}

/** A Kubernetes client. Every write asks for strict field validation, so an unknown field is refused. */
export class Client {
  private readonly served = new Map<string, ServedKind[]>();

  constructor(readonly endpoint: Endpoint) {}

  /** Creates each object in turn, or replaces the one that has its name. */
  async apply(...manifests: readonly Manifest[]) {
    const applied: LiveObject[] = [];
    for (const manifest of manifests) {
      const collection = await this.collectionPath(manifest, manifest.metadata.namespace ?? 'default');
      const created = await send(this.endpoint, 'POST', collection + STRICT, manifest).catch(ignoring(409));
      applied.push(created ?? (await this.replace(manifest)));
    }
    return applied;
  }

  /** Sends an object through validation and admission, but does not store it. With a version, it is an update. */
  async dryRun(manifest: Manifest): Promise<LiveObject> {
    const [method, path] =
      'resourceVersion' in manifest.metadata
        ? ['PUT', await this.objectPath(manifest)]
        : ['POST', await this.collectionPath(manifest, manifest.metadata.namespace ?? 'default')];
    return send(this.endpoint, method, `${path}${STRICT}&dryRun=All`, manifest);
  }

  async get(identity: Identity): Promise<LiveObject | undefined> {
    return send(this.endpoint, 'GET', await this.objectPath(identity)).catch(ignoring(404));
  }

  /** Every object of a kind, in one namespace or in all. */
  async list(kind: Kind, namespace?: string): Promise<LiveObject[]> {
    const { items } = await send(this.endpoint, 'GET', await this.collectionPath(kind, namespace));
    return items.map((item: object) => ({ apiVersion: kind.apiVersion, kind: kind.kind, ...item }));
  }

  async delete(identity: Identity, propagation: 'Background' | 'Foreground' = 'Background') {
    const path = `${await this.objectPath(identity)}?propagationPolicy=${propagation}`;
    await send(this.endpoint, 'DELETE', path).catch(ignoring(404));
  }

  /** Creates an object as controllers do, so that an unknown field is dropped. */
  async create(manifest: Manifest): Promise<LiveObject> {
    const collection = await this.collectionPath(manifest, manifest.metadata.namespace ?? 'default');
    return send(this.endpoint, 'POST', collection, manifest);
  }

  /** Replaces an object as controllers do. The API server refuses if its `resourceVersion` is not the newest. */
  async update(manifest: Manifest, subresource = ''): Promise<LiveObject> {
    return send(this.endpoint, 'PUT', (await this.objectPath(manifest)) + subresource, manifest);
  }

  /** Merges fields into an object. A null removes a field. */
  async patch(identity: Identity, fields: object): Promise<LiveObject> {
    return send(this.endpoint, 'PATCH', await this.objectPath(identity), fields);
  }

  /** Merges fields into an object's status, as its controller would. A null removes a field. */
  async writeStatus(identity: Identity, status: object): Promise<LiveObject> {
    return send(this.endpoint, 'PATCH', `${await this.objectPath(identity)}/status${STRICT}`, { status });
  }

  /** Waits until the object exists and passes the test. */
  waitUntil(identity: Identity, test: (object: LiveObject) => unknown = () => true) {
    return waitFor(`${nameOf(identity)} to pass ${test}`, async () => {
      const object = await this.get(identity);
      return object && test(object) ? object : undefined;
    });
  }

  /** An endpoint that acts as a service account. */
  async endpointFor(namespace: string, name: string): Promise<Endpoint> {
    const path = await this.objectPath({ apiVersion: 'v1', kind: 'ServiceAccount', metadata: { namespace, name } });
    const { status } = await send(this.endpoint, 'POST', `${path}/token`, { spec: { expirationSeconds: 86_400 } });
    return { ...this.endpoint, token: status.token };
  }

  /** Every kind that is served, each in its group's preferred version. */
  async kinds() {
    const { groups } = await send(this.endpoint, 'GET', '/apis');
    const versions: string[] = ['v1', ...groups.map((group: any) => group.preferredVersion.groupVersion)];
    return (await Promise.all(versions.map((apiVersion) => this.discover(apiVersion)))).flat();
  }

  /** How a kind is served, if it is. */
  async find({ apiVersion, kind }: Kind) {
    const among = (kinds: ServedKind[] = []) => kinds.find((served) => served.kind === kind);
    return among(this.served.get(apiVersion)) ?? among(await this.discover(apiVersion));
  }

  async mustFind(kind: Kind) {
    const served = await this.find(kind);
    if (!served) throw new Error(`The cluster does not serve ${kind.kind} in ${kind.apiVersion}. Install its CRD.`);
    return served;
  }

  private replace(manifest: Manifest): Promise<LiveObject> {
    return waitFor(`${nameOf(manifest)} to be replaced`, async () => {
      const resourceVersion = (await this.get(manifest))?.metadata.resourceVersion;
      const next = { ...manifest, metadata: { ...manifest.metadata, resourceVersion } };
      return send(this.endpoint, 'PUT', (await this.objectPath(manifest)) + STRICT, next).catch(ignoring(409));
    });
  }

  private async discover(apiVersion: string) {
    const found = await send(this.endpoint, 'GET', rootOf(apiVersion)).catch(ignoring(404));
    const kinds: ServedKind[] = (found?.resources ?? [])
      .filter(({ name }: any) => !name.includes('/'))
      .map(({ kind, name, namespaced, verbs }: any) => ({ apiVersion, kind, plural: name, namespaced, verbs }));
    this.served.set(apiVersion, kinds);
    return kinds;
  }

  async collectionPath(kind: Kind, namespace?: string) {
    const served = await this.mustFind(kind);
    const scope = served.namespaced && namespace ? `/namespaces/${namespace}` : '';
    return `${rootOf(kind.apiVersion)}${scope}/${served.plural}`;
  }

  async objectPath(identity: Identity) {
    const { name, namespace = 'default' } = identity.metadata;
    if (!name) throw new Error(`This ${identity.kind} has no name to find it by.`);
    return `${await this.collectionPath(identity, namespace)}/${encodeURIComponent(name)}`;
  }
}

function rootOf(apiVersion: string) {
  return apiVersion.includes('/') ? `/apis/${apiVersion}` : `/api/${apiVersion}`;
}
