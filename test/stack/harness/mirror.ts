import { appendFileSync } from 'node:fs';
import type { IncomingMessage } from 'node:http';
import { get } from 'node:https';
import { createInterface } from 'node:readline';
import { setTimeout as sleep } from 'node:timers/promises';
import { type Client, type Identity, type Kind, type LiveObject, nameOf } from '../../cluster/harness/client';
import { send } from '../../cluster/harness/http';

type Listener = (object: LiveObject) => void;

const kindKey = ({ apiVersion, kind }: Kind) => `${apiVersion} ${kind}`;

/** The cluster's objects of some kinds, kept up to date by watches, as a controller's cache is. */
export class Mirror {
  private readonly ending = new AbortController();
  private readonly held = new Map<string, Map<string, LiveObject>>();
  private readonly listed = new Map<string, Promise<void>>();
  private readonly deleted = new Set<string>();
  private readonly listeners: Listener[] = [];

  constructor(
    readonly client: Client,
    private readonly logFile: string,
  ) {}

  get signal(): AbortSignal {
    return this.ending.signal;
  }

  /** Resolves once every object of these kinds is held. */
  async follow(...kinds: readonly Kind[]) {
    for (const { apiVersion, kind } of kinds) {
      const key = kindKey({ apiVersion, kind });
      if (!this.listed.has(key)) {
        await this.client.mustFind({ apiVersion, kind });
        this.listed.set(key, new Promise((resolve) => void this.watch({ apiVersion, kind }, resolve)));
      }
      await this.listed.get(key);
    }
  }

  all(kind: Kind, namespace?: string) {
    const objects = [...this.shelf(kind).values()];
    return namespace === undefined ? objects : objects.filter(({ metadata }) => metadata.namespace === namespace);
  }

  get(identity: Identity) {
    return this.shelf(identity).get(nameOf(identity));
  }

  /** Takes the answer to a write, which the watch may bring later. */
  remember(object: LiveObject) {
    const version = (each?: LiveObject) => Number(each?.metadata.resourceVersion ?? 0);
    if (!this.deleted.has(object.metadata.uid) && version(object) > version(this.get(object))) {
      this.shelf(object).set(nameOf(object), object);
      this.listeners.forEach((listener) => listener(object));
    }
    return object;
  }

  /** The listener also hears of an object that has gone. */
  onChange(listener: Listener) {
    this.listeners.push(listener);
  }

  log(message: string) {
    if (!this.signal.aborted) appendFileSync(this.logFile, `${new Date().toISOString()} ${message}\n`);
  }

  /** Ends early when the mirror stops. */
  async pause(milliseconds: number) {
    await sleep(milliseconds, undefined, { ref: false });
    this.signal.throwIfAborted();
  }

  async stop() {
    this.ending.abort();
  }

  private shelf(kind: Kind) {
    if (!this.held.has(kindKey(kind))) this.held.set(kindKey(kind), new Map());
    return this.held.get(kindKey(kind))!;
  }

  private forget(object: LiveObject) {
    this.deleted.add(object.metadata.uid);
    if (this.get(object)?.metadata.uid === object.metadata.uid) this.shelf(object).delete(nameOf(object));
    this.listeners.forEach((listener) => listener(object));
  }

  private async watch(kind: Kind, onListed: () => void) {
    const { url, certificate: ca, token } = this.client.endpoint;
    const path = await this.client.collectionPath(kind);
    while (!this.signal.aborted) {
      try {
        const before = this.all(kind);
        const { items, metadata } = await send(this.client.endpoint, 'GET', path);
        const uids = new Set(items.map((item: LiveObject) => this.remember({ ...kind, ...item }).metadata.uid));
        before.filter((object) => !uids.has(object.metadata.uid)).forEach((object) => this.forget(object));
        onListed();
        const options = { ca, headers: { authorization: `Bearer ${token}` } };
        const input = await new Promise<IncomingMessage>((resolve, reject) =>
          get(`${url}${path}?watch=true&resourceVersion=${metadata.resourceVersion}`, options, resolve).on(
            'error',
            reject,
          ),
        );
        for await (const line of createInterface({ input })) {
          const { type, object } = JSON.parse(line);
          if (type === 'DELETED') this.forget(object);
          else if (type === 'ADDED' || type === 'MODIFIED') this.remember(object);
        }
      } catch (error) {
        this.log(`The watch of ${kind.kind} broke: ${error}`);
      }
      await sleep(200, undefined, { ref: false });
    }
  }
}
