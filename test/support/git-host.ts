import { spawn } from 'node:child_process';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { folderWith } from './folders';
import { DIALECTS, type HostKind, type Pull } from './git-host/dialects';
import { GIT_ENV, type MergeMethod, Repository } from './git-host/repository';
import { type Answer, type Certificate, type Request, serve } from './loopback';

export type { HostKind, MergeMethod, Pull, Repository };

/** A Git host on 127.0.0.1: real Git over HTTP, and one vendor's API for pull requests. Both need the token. */
export class GitHost {
  static async start(kind: HostKind = 'github', tls?: Certificate) {
    const host = new GitHost(kind);
    const server = await serve((request) => host.intercept(request, () => host.answer(request)), tls);
    return Object.assign(host, server);
  }

  readonly origin = '' as string;
  readonly requests: Request[] = [];
  readonly pulls: Pull[] = [];
  readonly token = 'tok-3n+$(x)/"se:cr3t';
  /** The path under which it is installed, such as `/gitlab`. */
  relativeRoot = '';
  private readonly renamed = new Map<string, string>();
  private readonly root = folderWith({});
  private readonly repositories = new Map<string, Repository>();

  private constructor(readonly kind: HostKind) {}

  /** Replace it to inject a fault. `proceed` gives the usual answer. */
  intercept = (_: Request, proceed: () => Promise<Answer>): Answer | Promise<Answer> => proceed();

  /** The repository at `OWNER/NAME`, or on Azure DevOps `ORGANIZATION/PROJECT/NAME`. It is made on first use. */
  repository(path: string) {
    if (!this.repositories.has(path)) this.repositories.set(path, new Repository(join(this.root, `${path}.git`)));
    return this.repositories.get(path)!;
  }

  urlOf(path: string) {
    return `${this.origin}${this.relativeRoot}/${this.kind === 'azure' ? path.replace(/[^/]+$/, '_git/$&') : `${path}.git`}`;
  }

  /** The Secret from which Tekton makes credentials for this host, once a service account lists it. */
  secret(name = 'git', password: string = this.token) {
    return {
      apiVersion: 'v1',
      kind: 'Secret',
      type: 'kubernetes.io/basic-auth',
      metadata: { name, annotations: { 'tekton.dev/git-0': this.origin } },
      stringData: { username: 'bot', password },
    };
  }

  /** Git still works at the old path, and the API redirects. */
  rename(from: string, to: string) {
    this.repositories.set(to, this.repository(from));
    this.repositories.delete(from);
    this.renamed.set(from, to);
  }

  merge(pull: Pull, how: MergeMethod = 'merge') {
    this.repository(pull.repository).merge(pull.head, pull.base, how);
    pull.state = 'merged';
  }

  private async answer({ url, ...rest }: Request): Promise<Answer> {
    if (!url.pathname.startsWith(`${this.relativeRoot}/`)) return { status: 404, body: '<html>Not found</html>' };
    const request = { ...rest, url: new URL(url.pathname.slice(this.relativeRoot.length) + url.search, url) };
    const git = /^\/(.+)\/(?:info\/refs|(git-[a-z]+-pack))$/.exec(request.url.pathname);
    return git ? this.answerGit(request, decodeURIComponent(git[1]), git[2]) : this.answerApi(request);
  }

  private redirect(status: number, url: URL, from: string): Answer {
    const spell = this.kind === 'gitlab' ? encodeURIComponent : String;
    const path = url.pathname.replace(spell(from), spell(this.renamed.get(from)!));
    return { status, headers: { location: this.origin + this.relativeRoot + path + url.search } };
  }

  /** Azure DevOps takes a `.git` as part of the name, and needs no project whose name is the repository's. */
  private pathInGitUrl(path: string) {
    if (this.kind !== 'azure') return path.replace(/\.git$/, '');
    return path.replace(/^([^/]+)\/_git\/(.+)/, '$1/$2/$2').replace('/_git/', '/');
  }

  private async answerGit({ headers, url, body }: Request, path: string, posted?: string): Promise<Answer> {
    if (headers.authorization !== `Basic ${Buffer.from(`bot:${this.token}`).toString('base64')}`) {
      return { status: 401, headers: { 'www-authenticate': 'Basic realm="git"' } };
    }
    const name = this.pathInGitUrl(path);
    const repository = this.repositories.get(this.renamed.get(name) ?? name);
    if (!repository) return { status: 404 };
    const service = posted ?? url.searchParams.get('service')!;
    const args = [service.slice(4), '--stateless-rpc', ...(posted ? [] : ['--advertise-refs']), repository.path];
    const child = spawn('git', args, { env: { ...GIT_ENV, GIT_PROTOCOL: String(headers['git-protocol'] ?? '') } });
    child.stdin.on('error', () => {}).end(headers['content-encoding'] === 'gzip' ? gunzipSync(body) : body);
    const greeting = `${(service.length + 15).toString(16).padStart(4, '0')}# service=${service}\n0000`;
    return {
      status: 200,
      headers: { 'content-type': `application/x-${service}-${posted ? 'result' : 'advertisement'}` },
      body: Buffer.concat([Buffer.from(posted ? '' : greeting), ...(await child.stdout.toArray())]),
    };
  }

  private answerApi({ method, url, headers, body }: Request): Answer {
    const dialect = DIALECTS[this.kind];
    const refuse = (status: number, message: string) => ({ status, body: { message } });
    const [, owner = '', name = '', number] = dialect.route.exec(url.pathname) ?? [];
    const path = decodeURIComponent(owner + name);
    if (!dialect.hasToken(headers, this.token)) return dialect.badToken;
    const refusal = dialect.refusal?.(url);
    if (refusal) return refusal;
    if (this.renamed.has(path)) return this.redirect(method === 'GET' ? 301 : dialect.statuses.writeToMoved, url, path);
    if (!this.repositories.has(path)) return refuse(404, 'Not found');
    const isEmpty = () => Object.keys(this.repository(path).tips()).length === 0;
    if (this.kind === 'gitea' && isEmpty()) return refuse(404, 'Not found');

    const show = (pull: Pull) => dialect.show(pull, this.origin + this.relativeRoot);
    const pulls = this.pulls.filter(({ repository }) => repository === path).reverse();
    const numbered = pulls.find((each) => each.number === Number(number));
    if (number && !numbered) return refuse(404, 'Not found');
    if (method === 'GET') {
      return { status: 200, body: numbered ? show(numbered) : dialect.list(pulls, url.searchParams, show) };
    }

    if (headers['content-type'] !== 'application/json') return refuse(415, 'Not JSON');
    const { title = '', body: text = '', head = '', base = '' } = dialect.read(JSON.parse(body.toString()));
    const lengthOf = (it: string) => (this.kind === 'azure' ? it : [...it]).length;
    if (!title || lengthOf(title) > dialect.titleLimit || lengthOf(text) > dialect.bodyLimit) {
      return refuse(dialect.statuses.invalid, 'The title or the text is not valid');
    }
    if (numbered) {
      if (method !== dialect.updateMethod) return refuse(404, 'Not found');
      return { status: 200, body: show(Object.assign(numbered, { title, body: text })) };
    }
    const tips = this.repository(path).tips();
    if (method !== 'POST' || !tips[head] || !tips[base]) return refuse(dialect.statuses.invalid, 'No such branch');
    if (pulls.some((pull) => pull.state === 'open' && !pull.fromFork && pull.head === head && pull.base === base)) {
      return refuse(dialect.statuses.exists, 'Validation failed');
    }
    this.pulls.push({ number: this.pulls.length + 1, repository: path, head, base, title, body: text, state: 'open' });
    return { status: 201, body: show(this.pulls.at(-1)!) };
  }
}
