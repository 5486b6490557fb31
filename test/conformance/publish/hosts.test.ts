// Where the hosts differ, and what their documentation asks of a client.
import { gitOps, isApi, isPost, revision } from './harness';
import { serve } from '../../support/loopback';

describe('on Azure DevOps', () => {
  test('every Workload on a branch keeps its mark, though a list has only the start of the text', async () => {
    const { host, propose } = await gitOps('azure');
    const app = (n: number) => ({
      ...revision(n, `shop/a-service-with-a-long-name-${n}`),
      folder: `config/shop/a-service-with-a-long-name-${n}`,
    });
    for (const n of [1, 2, 3, 4, 5, 6]) await propose(app(n));
    expect(host.pulls[0].body.match(/<!--/g)).toHaveLength(6);

    host.pulls[0].state = 'closed';
    expect((await propose(app(1))).outcome).toBe('declined');
  });

  test("an address may leave out a project that has the repository's name, and name the organization as its user", async () => {
    const { host, propose } = await gitOps('azure');
    host.repository('acme/ops/ops');
    const { results } = await propose({
      ...revision(1),
      repository: `${host.origin.replace('//', '//acme@')}/acme/_git/ops`,
    });

    expect(results).toMatchObject({ outcome: 'proposed', url: `${host.origin}/acme/ops/_git/ops/pullrequest/1` });
  });

  test.each(['acme/shop/_git/ops', 'acme/_git/ops'])('a server under /tfs has %s', async (path) => {
    const { host, propose } = await gitOps('azure');
    host.relativeRoot = '/tfs';
    for (const project of ['shop', 'ops']) host.repository(`acme/${project}/ops`);

    expect((await propose({ ...revision(1), repository: `${host.origin}/tfs/${path}` })).outcome).toBe('proposed');
    expect(host.pulls[0].repository).toBe(path.includes('shop') ? 'acme/shop/ops' : 'acme/ops/ops');
  });
});

test.each([
  ['gitlab', '/tools/lab', undefined],
  ['gitlab', '/lab', ''],
  ['gitlab', '/lab', '/lab/acme'],
  ['gitea', '/tea', undefined],
] as const)('%s under %s is found, with the server at %j', async (kind, root, server) => {
  const { host, path, propose } = await gitOps(kind);
  host.relativeRoot = root;
  const settings = server === undefined ? {} : { server: host.origin + server };

  expect((await propose({ ...revision(1), repository: host.urlOf(path) }, settings)).outcome).toBe('proposed');
});

test.each(['github', 'gitlab', 'gitea'] as const)('on %s, a repository that was renamed is followed', async (kind) => {
  const { host, path, propose } = await gitOps(kind);
  host.rename(path, `${path}-2`);

  expect((await propose(revision(1))).outcome).toBe('proposed');
  expect((await propose(revision(2))).outcome).toBe('proposed');
  expect(host.pulls).toMatchObject([{ repository: `${path}-2` }]);
});

test('the token follows no redirect to another server', async () => {
  const { host, propose } = await gitOps();
  const other = await serve(() => ({ status: 200, body: [] }));
  host.intercept = ({ url }) => ({ status: 301, headers: { location: other.origin + url.pathname } });

  expect((await propose(revision(1))).outcome).toContain('has moved');
  expect(other.requests).toEqual([]);
});

test.each(['github', 'gitlab', 'azure'] as const)(
  'on %s, an old request that was opened again is found',
  async (kind) => {
    const { host, propose } = await gitOps(kind);
    await propose(revision(1));
    for (let number = 2; number < 120; number++) {
      host.pulls.push({ ...host.pulls[0], number, body: '', state: 'merged' });
    }

    expect((await propose(revision(2))).log).toContain('Pull request 1 proposes');
  },
);

test.each(['github', 'gitlab', 'azure', 'gitea'] as const)(
  '%s takes a title and a text of any length',
  async (kind) => {
    const { propose } = await gitOps(kind);

    expect((await propose(revision(1), { title: '😀'.repeat(300), body: 'a'.repeat(70_000) })).outcome).toBe(
      'proposed',
    );
  },
);

test("GitHub's rate limit is waited out until its reset, by the host's clock", async () => {
  const { host, propose } = await gitOps();
  const limit = (remaining: number) => ({
    date: 'Sat, 01 Mar 2025 10:00:00 GMT',
    'x-ratelimit-remaining': String(remaining),
    'x-ratelimit-reset': String(Date.parse('2025-03-01T10:20:00Z') / 1000),
  });
  const faults = [
    { status: 403, headers: limit(0) },
    { status: 502, headers: limit(10) },
  ];
  host.intercept = (request, proceed) => (isApi(request) && faults.shift()) || proceed();

  expect(await propose(revision(1))).toMatchObject({ outcome: 'proposed', sleeps: [1201, 4] });
});

test("a line of the text is not one of GitLab's quick actions", async () => {
  const { host, propose } = await gitOps('gitlab');
  await propose(revision(1), { body: '/merge\n/approve' });

  expect(host.pulls[0].body).toMatch(/\n\\\/merge\n\\\/approve$/);
});

test('server errors and rate limits are waited out', async () => {
  const { host, propose } = await gitOps();
  const faults = [
    { status: 503 },
    { status: 429, headers: { 'Retry-After': '7' } },
    { status: 403, headers: { 'x-ratelimit-remaining': '0' } },
    { status: 403, headers: { 'retry-after': '86400' } },
  ];
  host.intercept = (request, proceed) => (isPost(request) && (faults.shift() as any)) || proceed();

  expect(await propose(revision(1))).toMatchObject({ outcome: 'proposed', sleeps: [2, 7, 60, 300] });
});

test.each([
  [{ status: 500 }, 'after 5 tries. The last gave HTTP 500', 5],
  [{ status: 0 }, 'after 5 tries. The last gave HTTP 000', 5],
  [{ status: 404 }, 'Check the address and the kind of host', 1],
  [{ status: 301 }, 'has moved', 1],
  [{ status: 200, body: '<html>' }, "did not answer as a host of kind 'github' does", 1],
])('a host that always answers %j fails clearly', async (answer, message, tries) => {
  const { host, propose } = await gitOps();
  host.intercept = () => answer;

  expect((await propose(revision(1))).outcome).toContain(message);
  expect(host.requests).toHaveLength(tries);
});

test("the host's reason for a refusal is shown, less the token", async () => {
  const { host, propose } = await gitOps();
  const refusal = { status: 422, body: { message: `Not for ${host.token}` } };
  host.intercept = (request, proceed) => (isPost(request) ? refusal : proceed());

  expect((await propose(revision(1))).outcome).toContain('HTTP 422. ["Not for ***"]');
});

test.each([
  ['github', 'https://github.com/acme/ops.git', '', 'https://api.github.com/repos/acme/ops/pulls'],
  ['github', 'git@github.com:acme/ops.git', '', 'https://api.github.com/repos/acme/ops/pulls'],
  ['github', 'https://acme.ghe.com/acme/ops', '', 'https://api.acme.ghe.com/repos/acme/ops/pulls'],
  ['github', 'ssh://git@git.example:22/acme/ops.git', '', 'https://git.example/api/v3/repos/acme/ops/pulls'],
  [
    'gitlab',
    'https://git.example/lab/a/b/ops.git',
    'https://git.example/lab/',
    'https://git.example/lab/api/v4/projects/a%2Fb%2Fops/merge_requests',
  ],
  ['gitea', 'https://git.example/tea/acme/ops.git', '', 'https://git.example/tea/api/v1/repos/acme/ops/pulls'],
  [
    'azure',
    'git@ssh.dev.azure.com:v3/acme/shop/ops',
    '',
    'https://dev.azure.com/acme/shop/_apis/git/repositories/ops/pullrequests',
  ],
  [
    'azure',
    'acme@vs-ssh.visualstudio.com:v3/acme/shop/ops',
    '',
    'https://dev.azure.com/acme/shop/_apis/git/repositories/ops/pullrequests',
  ],
  [
    'azure',
    'https://dev.azure.com/acme/_git/ops',
    '',
    'https://dev.azure.com/acme/ops/_apis/git/repositories/ops/pullrequests',
  ],
  [
    'azure',
    'https://acme.visualstudio.com/_git/ops',
    '',
    'https://acme.visualstudio.com/ops/_apis/git/repositories/ops/pullrequests',
  ],
  [
    'azure',
    'https://acme.visualstudio.com/shop/_git/ops',
    '',
    'https://acme.visualstudio.com/shop/_apis/git/repositories/ops/pullrequests',
  ],
  [
    'azure',
    'ssh://git.example:22/tfs/acme/shop/_git/ops',
    'https://git.example:8443/tfs',
    'https://git.example:8443/tfs/acme/shop/_apis/git/repositories/ops/pullrequests',
  ],
  [
    'gitlab',
    'ssh://git@altssh.gitlab.com:443/a/ops.git',
    '',
    'https://gitlab.com/api/v4/projects/a%2Fops/merge_requests',
  ],
  [
    'gitlab',
    'git@git.example:a/ops.git',
    'https://git.example/lab',
    'https://git.example/lab/api/v4/projects/a%2Fops/merge_requests',
  ],
] as const)('on %s, the API of %s is found', async (kind, repository, server, address) => {
  const { host, propose } = await gitOps(kind);
  // Neither stand-in connects, so nothing leaves this machine.
  const git = '#!/bin/sh\ncase $1 in init) mkdir "$GIT_DIR" ;; rev-parse) echo 1234567 ;; esac\n';
  const programs = { curl: '#!/bin/sh\nprintf 404\n', git };
  const options = { programs, objects: [host.secret()], secretName: 'git' };

  expect((await propose({ ...revision(1), repository }, { server }, options)).log).toContain(
    `${address} gave HTTP 404`,
  );
});
