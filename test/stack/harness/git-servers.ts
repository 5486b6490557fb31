import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { type IncomingMessage, request, type ServerResponse } from 'node:http';
import { createServer } from 'node:https';
import type { Network } from './network';
import { GitHost, type HostKind } from '../../support/git-host';

const ADDRESS = '127.0.0.2';

/** Git hosts under the names that the examples use, behind one TLS port. */
export class GitServers {
  static async start(network: Network) {
    const servers = new GitServers(network);
    await once(servers.front.listen(443, ADDRESS), 'listening');
    await servers.add('git.example.com', 'gitea');
    await servers.add('github.example.com', 'github');
    await servers.add('gitlab.example.com', 'gitlab');
    return servers;
  }

  /** Each request as it arrived, before a public repository's was given a login. */
  readonly requests: { host: string; method: string; path: string; authorization?: string }[] = [];
  private readonly hosts = new Map<string, GitHost>();
  private readonly publicUrls = new Set<string>();
  private readonly front;

  private constructor(private readonly network: Network) {
    const tls = { cert: network.certificate, key: readFileSync(network.keyFile) };
    this.front = createServer(tls, (incoming, outgoing) => this.forward(incoming, outgoing));
  }

  /** Another host, under `example.com`, `example.org` or `example.com.example.org`. */
  async add(name: string, kind: HostKind = 'gitea') {
    this.hosts.set(name, await GitHost.start(kind));
    this.network.name(name, ADDRESS);
    return this.host(name);
  }

  host(name: string) {
    const host = this.hosts.get(name);
    if (!host) throw new Error(`No Git host is called ${name}. Add it first.`);
    return host;
  }

  /** The repository at a URL, which is made on first use. It needs the host's token unless it was once `open`. */
  repository(url: string, { open = false } = {}) {
    const { hostname, pathname } = new URL(url);
    const path = pathname.slice(1).replace(/\.git$/, '');
    if (open) this.publicUrls.add(`${hostname}/${path}`);
    return this.host(hostname).repository(path);
  }

  /** The Secret with a host's token, in the form that both Flux and Tekton read. */
  secret(host: string, namespace: string, name = 'git') {
    const metadata = { name, namespace, annotations: { 'tekton.dev/git-0': `https://${host}` } };
    return { ...this.host(host).secret(name), metadata };
  }

  async stop() {
    this.front.close().closeAllConnections();
  }

  private forward(incoming: IncomingMessage, outgoing: ServerResponse) {
    const { method = '', url: path = '', headers } = incoming;
    const name = headers.host ?? '';
    this.requests.push({ host: name, method, path, authorization: headers.authorization });
    const host = this.hosts.get(name);
    if (!host) return void outgoing.writeHead(404).end();
    const fetched = /^(.*?)(?:\.git)?\/(?:info\/refs\?service=)?git-upload-pack$/.exec(path)?.[1];
    const login = `Basic ${Buffer.from(`bot:${host.token}`).toString('base64')}`;
    const sent = this.publicUrls.has(name + fetched) ? { ...headers, authorization: login } : headers;
    const forwarded = request(host.origin + path, { method, headers: sent }, (answer) =>
      answer.pipe(outgoing.writeHead(answer.statusCode ?? 502, answer.headers)),
    );
    incoming.pipe(forwarded.on('error', () => outgoing.destroy()));
  }
}
