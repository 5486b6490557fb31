// How each host spells its API for pull requests, after its documentation.
import type { IncomingHttpHeaders } from 'node:http';
import type { Answer } from '../loopback';

export type HostKind = 'github' | 'gitlab' | 'azure' | 'gitea';

export interface Pull {
  readonly number: number;
  /** The path of its repository, such as `acme/gitops`. */
  readonly repository: string;
  readonly head: string;
  readonly base: string;
  readonly fromFork?: boolean;
  title: string;
  body: string;
  state: 'open' | 'closed' | 'merged';
}

export interface Dialect {
  /** Its groups are the repository's path, in one or two parts, and then the number. */
  readonly route: RegExp;
  readonly updateMethod: string;
  readonly titleLimit: number;
  readonly bodyLimit: number;
  readonly statuses: { exists: number; invalid: number; writeToMoved: number };
  readonly badToken: Answer;
  /** Its answer to a call that it refuses whatever the repository holds. */
  refusal?(url: URL): Answer | undefined;
  hasToken(headers: IncomingHttpHeaders, token: string): boolean;
  read(json: any): { title?: string; body?: string; head?: string; base?: string };
  show(pull: Pull, origin: string): object;
  /** `pulls` has the newest first. */
  list(pulls: Pull[], query: URLSearchParams, show: (pull: Pull) => object): object;
}

const fits = (wanted: string | null, value: string) => wanted === null || wanted === value;
const inState = (wanted: string, state: string) => wanted === 'all' || wanted === state;
const openOrClosed = ({ state }: Pull) => (state === 'open' ? 'open' : 'closed');

function page<T>(items: T[], query: URLSearchParams, size: number) {
  const start = (Number(query.get('page') ?? 1) - 1) * size;
  return items.slice(start, start + size);
}

const github: Dialect = {
  route: /^\/api\/v3\/repos\/([^/]+\/[^/]+)()\/pulls(?:\/(\d+))?$/,
  updateMethod: 'PATCH',
  titleLimit: 256,
  bodyLimit: 65536,
  statuses: { exists: 422, invalid: 422, writeToMoved: 307 },
  badToken: { status: 401, body: { message: 'Bad credentials' } },
  hasToken: ({ authorization }, token) => [`token ${token}`, `Bearer ${token}`].includes(authorization!),
  read: (json) => json,
  show: (pull, origin) => ({
    id: 9000 + pull.number,
    number: pull.number,
    state: openOrClosed(pull),
    merged_at: pull.state === 'merged' ? '2025-03-01T10:00:00Z' : null,
    title: pull.title,
    body: pull.body || null,
    head: { ref: pull.head, repo: { id: pull.fromFork ? 2 : 1 } },
    base: { ref: pull.base, repo: { id: 1 } },
    html_url: `${origin}/${pull.repository}/pull/${pull.number}`,
  }),
  list(pulls, query, show) {
    const owner = (pull: Pull) => (pull.fromFork ? 'outside' : pull.repository.split('/')[0]);
    const found = pulls
      .filter((pull) => inState(query.get('state') ?? 'open', openOrClosed(pull)))
      .filter((pull) => fits(query.get('head'), `${owner(pull)}:${pull.head}`) && fits(query.get('base'), pull.base));
    return page(found, query, Math.min(100, Number(query.get('per_page') ?? 30))).map(show);
  },
};

const gitea: Dialect = {
  ...github,
  route: /^\/api\/v1\/repos\/([^/]+\/[^/]+)()\/pulls(?:\/(\d+))?$/,
  titleLimit: 255,
  statuses: { exists: 409, invalid: 422, writeToMoved: 301 },
  show: (pull, origin) => ({
    ...github.show(pull, origin),
    merged: pull.state === 'merged',
    html_url: `${origin}/${pull.repository}/pulls/${pull.number}`,
  }),
  list(pulls, query, show) {
    const found = pulls.filter((pull) => inState(query.get('state') ?? 'open', openOrClosed(pull)));
    return page(found, query, Math.min(50, Number(query.get('limit') ?? 30))).map(show);
  },
};

const GITLAB_STATES = { open: 'opened', closed: 'closed', merged: 'merged' };

const gitlab: Dialect = {
  route: /^\/api\/v4\/projects\/([^/]+)()\/merge_requests(?:\/(\d+))?$/,
  updateMethod: 'PUT',
  titleLimit: 255,
  bodyLimit: 1048576,
  statuses: { exists: 409, invalid: 400, writeToMoved: 405 },
  badToken: { status: 401, body: { message: '401 Unauthorized' } },
  hasToken: (headers, token) => headers['private-token'] === token || headers.authorization === `Bearer ${token}`,
  read: (json) => ({ title: json.title, body: json.description, head: json.source_branch, base: json.target_branch }),
  show: (pull, origin) => ({
    id: 9000 + pull.number,
    iid: pull.number,
    state: GITLAB_STATES[pull.state],
    title: pull.title,
    description: pull.body,
    source_branch: pull.head,
    target_branch: pull.base,
    source_project_id: pull.fromFork ? 2 : 1,
    target_project_id: 1,
    web_url: `${origin}/${pull.repository}/-/merge_requests/${pull.number}`,
  }),
  list(pulls, query, show) {
    const found = pulls
      .filter((pull) => inState(query.get('state') ?? 'all', GITLAB_STATES[pull.state]))
      .filter((pull) => fits(query.get('source_branch'), pull.head) && fits(query.get('target_branch'), pull.base));
    return page(found, query, Math.min(100, Number(query.get('per_page') ?? 20))).map(show);
  },
};

const AZURE_STATES = { open: 'active', closed: 'abandoned', merged: 'completed' };
const branchOf = (ref?: string) => /^refs\/heads\/(.+)/.exec(ref ?? '')?.[1];

/** As Azure DevOps Server 2019, whose newest version of the API is 5.0. */
const azure: Dialect = {
  route: /^\/([^/]+\/[^/]+)\/_apis\/git\/repositories(\/[^/]+)\/pullrequests(?:\/(\d+))?$/,
  updateMethod: 'PATCH',
  titleLimit: 400,
  bodyLimit: 4000,
  statuses: { exists: 409, invalid: 400, writeToMoved: 404 },
  badToken: { status: 203, headers: { 'content-type': 'text/html' }, body: '<html><title>Sign In</title></html>' },
  refusal({ pathname, searchParams }) {
    const refuse = (message: string) => ({ status: 400, body: { message } });
    if (!(Number(searchParams.get('api-version') ?? NaN) <= 5)) return refuse('The api-version is missing or too new');
    return /^\/[^/]+\/_apis\//.test(pathname) ? refuse('A repository is named only within a project') : undefined;
  },
  hasToken: ({ authorization }, token) => authorization === `Basic ${Buffer.from(`:${token}`).toString('base64')}`,
  read: ({ title, description, sourceRefName, targetRefName }) => ({
    title,
    body: description,
    head: branchOf(sourceRefName),
    base: branchOf(targetRefName),
  }),
  show: (pull) => ({
    pullRequestId: pull.number,
    status: AZURE_STATES[pull.state],
    title: pull.title,
    description: pull.body,
    sourceRefName: `refs/heads/${pull.head}`,
    targetRefName: `refs/heads/${pull.base}`,
    forkSource: pull.fromFork ? { name: `refs/heads/${pull.head}` } : undefined,
  }),
  list(pulls, query, show) {
    const skip = Number(query.get('$skip') ?? 0);
    const value = pulls
      .filter((pull) => inState(query.get('searchCriteria.status') ?? 'active', AZURE_STATES[pull.state]))
      .filter((pull) => fits(query.get('searchCriteria.sourceRefName'), `refs/heads/${pull.head}`))
      .filter((pull) => fits(query.get('searchCriteria.targetRefName'), `refs/heads/${pull.base}`))
      .slice(skip, skip + Number(query.get('$top') ?? 101))
      .map((pull) => show({ ...pull, body: pull.body.slice(0, 400) }));
    return { value, count: value.length };
  },
};

export const DIALECTS: Record<HostKind, Dialect> = { github, gitlab, azure, gitea };
