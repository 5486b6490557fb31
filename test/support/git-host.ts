import { spawn } from 'node:child_process';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { folderWith } from './folders';
import { DIALECTS, type HostKind, type Pull } from './git-host/dialects';
import { GIT_ENV, Repository } from './git-host/repository';
import { type Answer, type Certificate, type Request, serve } from './loopback';

export type { HostKind, Pull, Repository };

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
    return `${this.origin}/${this.kind === 'azure' ? path.replace(/[^/]+$/, '_git/$&') : `${path}.git`}`;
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

  merge(pull: Pull, how: 'merge' | 'squash' = 'merge') {
    this.repository(pull.repository).merge(pull.head, pull.base, how);
    pull.state = 'merged';
  }

  private async answer(request: Request): Promise<Answer> {
    const git = /^\/(.+)\/(?:info\/refs|(git-[a-z]+-pack))$/.exec(request.url.pathname);
    return git ? this.answerGit(request, decodeURIComponent(git[1]), git[2]) : this.answerApi(request);
  }

  private async answerGit({ headers, url, body }: Request, path: string, posted?: string): Promise<Answer> {
    if (headers.authorization !== `Basic ${Buffer.from(`bot:${this.token}`).toString('base64')}`) {
      return { status: 401, headers: { 'www-authenticate': 'Basic realm="git"' } };
    }
    const repository = this.repositories.get(path.replace('/_git/', '/').replace(/\.git$/, ''));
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
    if (!dialect.hasToken(headers, this.token)) return refuse(dialect.statuses.badToken, 'Bad credentials');
    if (!this.repositories.has(path)) return refuse(404, 'Not found');
    if (this.kind === 'azure' && !url.searchParams.has('api-version')) return refuse(400, 'No api-version');

    const show = (pull: Pull) => dialect.show(pull, this.origin);
    const pulls = this.pulls.filter(({ repository }) => repository === path).reverse();
    if (method === 'GET') return { status: 200, body: dialect.list(pulls, url.searchParams, show) };

    if (headers['content-type'] !== 'application/json') return refuse(415, 'Not JSON');
    const { title = '', body: text = '', head = '', base = '' } = dialect.read(JSON.parse(body.toString()));
    if (!title || title.length > 255 || text.length > dialect.bodyLimit) {
      return refuse(dialect.statuses.invalid, 'The title or the text is not valid');
    }
    if (number) {
      const pull = pulls.find((each) => each.number === Number(number));
      if (!pull || method !== dialect.updateMethod) return refuse(404, 'Not found');
      return { status: 200, body: show(Object.assign(pull, { title, body: text })) };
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
