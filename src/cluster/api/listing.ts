import { createInterface } from 'node:readline';
import { type Connection, type Request, WATCH_SECONDS } from './connection';
import { Refusal } from './errors';
import type { JsonObject } from '../../manifests/json';
import type { Manifest } from '../../manifests/meta';
import { mapOf } from '../../manifests/unvalidated';
import { type Kind, mapsAt, nameOf, namespaceOf, remembered, textAt } from '../objects';

const PAGE = '500';
const RESUME_MS = 500;
/** How often it is listed again where watching is forbidden, or tried again while the server is away. */
const POLL_MS = 3000;

const keyOf = (object: JsonObject): string => `${namespaceOf(object)}/${nameOf(object)}`;

/** The objects that one list request selects, in all its pages. */
export class Listing {
  /** Why it is not being kept up to date. */
  outage?: Error;
  private objects = new Map<string, Manifest>();
  private version = '';
  private readonly indexes = new Map<string, Map<string, Manifest[]>>();

  constructor(
    private readonly connection: Connection,
    private readonly kind: Kind,
    private readonly request: Request,
  ) {}

  get all(): Manifest[] {
    return [...this.objects.values()];
  }

  named(namespace: string, name: string): Manifest | undefined {
    return this.objects.get(`${namespace}/${name}`) ?? this.objects.get(`/${name}`);
  }

  ownedBy(owner: Manifest): readonly Manifest[] {
    const uidsOf = (object: Manifest): string[] =>
      mapsAt(object, 'metadata.ownerReferences').map((each) => textAt(each, 'uid'));
    return this.having('owner', uidsOf, owner.metadata.uid ?? '');
  }

  labelled(namespace: string, label: string, value: string): readonly Manifest[] {
    const valuesOf = (object: Manifest): string[] => [`${namespaceOf(object)}/${object.metadata.labels?.[label]}`];
    return this.having(`label ${label}`, valuesOf, `${namespace}/${value}`);
  }

  /** The objects that have a key in an index, which is built when it is first asked. */
  having(index: string, keysOf: (object: Manifest) => string[], key: string): readonly Manifest[] {
    const built = remembered(this.indexes, index, () => {
      const byKey = new Map<string, Manifest[]>();
      for (const object of this.objects.values()) {
        for (const each of keysOf(object)) remembered(byKey, each, () => []).push(object);
      }
      return byKey;
    });
    return built.get(key) ?? [];
  }

  async load(limit = PAGE): Promise<this> {
    const objects = new Map<string, Manifest>();
    let page: JsonObject | undefined;
    try {
      do {
        const query = { ...this.request.query, limit, continue: textAt(page, 'metadata.continue') };
        page = await this.connection.json({ path: this.request.path, query });
        for (const item of mapsAt(page, 'items')) objects.set(keyOf(item), this.whole(item));
      } while (textAt(page, 'metadata.continue'));
    } catch (error) {
      // The server has forgotten the earlier pages. A list with no pages cannot expire.
      if (page && error instanceof Refusal && error.code === 410) return this.load('');
      throw error;
    }
    this.objects = objects;
    this.version = textAt(page, 'metadata.resourceVersion');
    this.indexes.clear();
    return this;
  }

  /** Keeps up to date until the connection is closed. A broken watch resumes from the last version that it saw. */
  async follow(onChange: () => void): Promise<void> {
    while (!this.connection.isClosed) {
      try {
        if (this.version === '') await this.load().then(onChange);
        await this.watch(onChange);
        await this.connection.pause(RESUME_MS);
      } catch (error) {
        const code = error instanceof Refusal ? error.code : 0;
        if (code === 403 || code === 410) this.version = '';
        else this.outage = error as Error;
        await this.connection.pause(code === 410 ? RESUME_MS : POLL_MS);
      }
    }
  }

  private async watch(onChange: () => void): Promise<void> {
    const query = {
      ...this.request.query,
      watch: 'true',
      allowWatchBookmarks: 'true',
      resourceVersion: this.version,
      timeoutSeconds: String(WATCH_SECONDS),
    };
    const input = await this.connection.open({ path: this.request.path, query });
    this.outage = undefined;
    try {
      for await (const line of createInterface({ input })) {
        const { type, object } = JSON.parse(line) as { type: string; object: JsonObject };
        if (type === 'ERROR') throw new Refusal(Number(object.code), textAt(object, 'message'));
        this.version = textAt(object, 'metadata.resourceVersion');
        if (type === 'BOOKMARK') continue;
        if (type === 'DELETED') this.objects.delete(keyOf(object));
        else this.objects.set(keyOf(object), this.whole(object));
        this.indexes.clear();
        onChange();
      }
    } catch (error) {
      // A stream that breaks off is no outage, unless the next cannot be opened.
      if (error instanceof Refusal) throw error;
    } finally {
      input.destroy();
    }
  }

  /** The items of a built-in kind's list do not say their kind. */
  private whole(item: JsonObject): Manifest {
    const { managedFields: _, ...metadata } = mapOf(item.metadata);
    return { ...item, apiVersion: this.kind.apiVersion, kind: this.kind.kind, metadata } as Manifest;
  }
}
