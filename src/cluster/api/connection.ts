import { setMaxListeners } from 'node:events';
import { type Agent, type IncomingMessage, request as plainRequest } from 'node:http';
import { request as tlsRequest, type RequestOptions } from 'node:https';
import { setTimeout as sleep } from 'node:timers/promises';
import { gunzipSync } from 'node:zlib';
import { ClusterError, Refusal, Unreachable } from './errors';
import type { Login } from './kubeconfig';
import type { JsonObject } from '../../manifests/json';
import { textAt } from '../objects';

/** How long the server may be silent: before it has ever answered, and after. A watch is silent for longer. */
const FIRST_PATIENCE_MS = 8000;
const PATIENCE_MS = 60_000;
export const WATCH_SECONDS = 45;

const MOST_SOCKETS = 32;
const MOST_TRIES = 6;
const LONGEST_PAUSE_MS = 10_000;

export interface Request {
  readonly path: string;
  readonly query?: Readonly<Record<string, string | undefined>>;
  readonly method?: 'POST' | 'PATCH';
  readonly contentType?: string;
  readonly body?: JsonObject;
}

async function textIn(response: IncomingMessage): Promise<string> {
  const chunks: Buffer[] = [];
  for await (const chunk of response) chunks.push(chunk);
  const body = Buffer.concat(chunks);
  return (response.headers['content-encoding'] === 'gzip' ? gunzipSync(body) : body).toString();
}

function messageIn(text: string): string {
  try {
    return textAt(JSON.parse(text), 'message');
  } catch {
    return text.slice(0, 200).trim();
  }
}

/** Requests to one API server, with the retries and the errors that all of them share. */
export class Connection {
  private credentials?: Promise<RequestOptions>;
  private readonly agents: Agent[] = [];
  private readonly closing = new AbortController();
  private hasAnswered = false;
  private skew = 0;

  constructor(readonly login: Login) {
    setMaxListeners(0, this.closing.signal);
  }

  /** The server's time, since ages are worked out from its timestamps. */
  now(): number {
    return Date.now() + this.skew;
  }

  get isClosed(): boolean {
    return this.closing.signal.aborted;
  }

  close(): void {
    this.closing.abort();
    for (const agent of this.agents) agent.destroy();
  }

  /** A pause that does not keep a finished command alive. */
  async pause(milliseconds: number): Promise<void> {
    await sleep(milliseconds, undefined, { signal: this.closing.signal }).catch(() => undefined);
  }

  async text(request: Request): Promise<string> {
    return textIn(await this.open(request)).catch((error) => Promise.reject(this.unreachable(error)));
  }

  async json(request: Request): Promise<JsonObject> {
    const text = await this.text(request);
    try {
      return JSON.parse(text);
    } catch {
      throw new ClusterError(`${this.login.server} does not answer as a Kubernetes API server.\nCheck the kubeconfig.`);
    }
  }

  /** The response, once it is a success. */
  async open(request: Request): Promise<IncomingMessage> {
    for (let tries = 1; ; tries++) {
      const used = (this.credentials ??= this.logIn());
      const response = await this.send(request, await used).catch((error: NodeJS.ErrnoException) => {
        // The server may close a kept connection just as it is used again.
        if (this.hasAnswered && error.code === 'ECONNRESET' && tries < 3) return undefined;
        throw this.unreachable(error);
      });
      if (response === undefined) continue;
      const code = response.statusCode ?? 0;
      if (code < 300) return response;
      const message = messageIn(await textIn(response).catch(() => ''));
      if (code === 401 && tries === 1) {
        if (this.credentials === used) this.credentials = undefined;
      } else if (code === 401) {
        throw new ClusterError(
          `${this.login.server} does not accept the login of context '${this.login.context}', which may have expired.\nLog in again.`,
        );
      } else if (code === 429 && tries < MOST_TRIES) {
        const asked = Number(response.headers['retry-after']) * 1000;
        await this.pause(Math.min(asked || 250 * 2 ** tries, LONGEST_PAUSE_MS));
      } else {
        throw new Refusal(code, message || `status ${code}`);
      }
    }
  }

  private async logIn(): Promise<RequestOptions> {
    const options = await this.login.options();
    this.agents.push(Object.assign(options.agent as Agent, { keepAlive: true, maxSockets: MOST_SOCKETS }));
    return options;
  }

  private send(
    { path, query = {}, method, contentType, body }: Request,
    options: RequestOptions,
  ): Promise<IncomingMessage> {
    const url = new URL(this.login.server.replace(/\/$/, '') + path);
    for (const [key, value] of Object.entries(query)) if (value) url.searchParams.set(key, value);
    const headers = {
      ...options.headers,
      accept: 'application/json, */*',
      'user-agent': 'cdk8s-cartographer',
      ...(!query.watch && { 'accept-encoding': 'gzip' }),
      ...(body && { 'content-type': contentType ?? 'application/json' }),
    };
    const timeout = this.hasAnswered ? PATIENCE_MS : FIRST_PATIENCE_MS;
    return new Promise((resolve, reject) => {
      if (this.isClosed) throw new Error('closed');
      const start = url.protocol === 'https:' ? tlsRequest : plainRequest;
      const sent = start(url, { ...options, method, headers, timeout }, (response) => {
        const skew = Date.parse(response.headers.date ?? '') - Date.now();
        if (!this.hasAnswered && Math.abs(skew) > 5000) this.skew = skew;
        this.hasAnswered = true;
        resolve(response);
      });
      sent.on('timeout', () => sent.destroy(new Error(`no answer in ${timeout / 1000} s`)));
      sent.on('error', reject).end(body && JSON.stringify(body));
    });
  }

  private unreachable({ message, code }: NodeJS.ErrnoException): Unreachable {
    const { server, context } = this.login;
    const fix = /certificate/i.test(message)
      ? `Check the certificates of context '${context}'.`
      : `Check that the cluster is up, and that '${context}' is the context you mean.`;
    return new Unreachable(`${server} cannot be reached: ${message || code}.\n${fix}`);
  }
}
