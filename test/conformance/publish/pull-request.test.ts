import { AWKWARD, FOLDER, gitOps, isApi, published, revision, withoutRevisions } from './harness';

const APP = `${FOLDER}/app.yaml`;
const isPost = (request: { method: string; url: URL }) => isApi(request) && request.method === 'POST';

describe.each([
  ['github', 'acme/gitops/pull/1'],
  ['gitlab', 'acme/sub/gitops/-/merge_requests/1'],
  ['azure', 'acme/My%20Shop/_git/gitops/pullrequest/1'],
  ['gitea', 'acme/gitops/pulls/1'],
] as const)('on %s', (kind, page) => {
  test('one pull request is opened, left alone by a repeat, updated by a newer revision and then merged', async () => {
    const { host, repository, propose } = await gitOps(kind);
    repository.commit({ 'README.md': 'hello' });
    const { main } = repository.tips();

    const first = await propose(revision(1));
    expect(first.outcome).toBe('proposed');
    expect(first.results.url).toBe(`${host.origin}/${page}`);
    expect(host.pulls).toMatchObject([{ head: 'publish/cart', base: 'main', title: 'Publish cart', state: 'open' }]);

    const tips = repository.tips();
    host.requests.length = 0;
    expect((await propose(revision(1))).results).toEqual(first.results);
    expect(repository.tips()).toEqual(tips);
    expect(host.requests.filter((request) => isApi(request) && request.method !== 'GET')).toEqual([]);

    const third = await propose(revision(3), { title: `${AWKWARD}\nmore`, body: AWKWARD });
    expect((await propose(revision(2))).outcome).toBe('superseded');
    expect(host.pulls).toMatchObject([{ title: `${AWKWARD} more` }]);
    expect(host.pulls[0].body).toContain(`Revision: ${third.results.revision}\n\n${AWKWARD}`);
    expect(repository.tips().main).toBe(main);

    host.merge(host.pulls[0]);
    expect(withoutRevisions(repository.files())).toEqual({ 'README.md': 'hello', [APP]: 'v3\n' });
    expect((await propose(revision(3))).outcome).toBe('unchanged');
    expect(host.pulls).toHaveLength(1);
  });

  test('a request that was closed is not opened again, until there is a newer revision', async () => {
    const { host, repository, propose } = await gitOps(kind);
    await propose(revision(1), { body: '😀'.repeat(3000) });
    host.pulls[0].state = 'closed';
    repository.git('branch', '-D', 'publish/cart');

    expect((await propose(revision(1))).outcome).toBe('declined');
    expect(Object.keys(repository.tips())).toEqual(['main']);
    expect((await propose(revision(2))).outcome).toBe('proposed');
    expect(host.pulls.map(({ state }) => state)).toEqual(['closed', 'open']);
  });

  test("a request whose answer was lost is found among many, and a fork's is not taken for it", async () => {
    const { host, path, propose } = await gitOps(kind);
    const other = { repository: path, base: 'main', title: 'Other', body: '', state: 'open' } as const;
    host.pulls.push({ ...other, number: 1, head: 'publish/cart', fromFork: true });
    host.intercept = async (request, proceed) => {
      const answer = await proceed();
      if (!isPost(request) || answer.status !== 201) return answer;
      for (let number = 3; number < 120; number++) host.pulls.push({ ...other, number, head: `other/${number}` });
      return { status: 502 };
    };

    expect((await propose(revision(1))).log).toContain('Pull request 2 proposes');
    expect(host.pulls.filter(({ title }) => title === 'Publish cart')).toHaveLength(1);
  });

  test('a bad token fails at once, and nothing is pushed', async () => {
    const { host, repository, propose } = await gitOps(kind);
    const { log } = await propose(revision(1), {}, { objects: [host.secret('git', 'stale')], secretName: 'git' });

    expect(log).toContain('The host refused the token');
    expect(host.requests).toHaveLength(1);
    expect(repository.tips()).toEqual({});
  });
});

test('after a squash, with the branch kept, the next request merges without a conflict', async () => {
  const { host, repository, propose } = await gitOps();
  await propose({ files: { 'app.yaml': 'v1\n', 'gone.yaml': 'x' }, published: published(1) });
  host.merge(host.pulls[0], 'squash');
  repository.commit({ 'README.md': 'later' });

  expect((await propose(revision(2))).outcome).toBe('proposed');
  host.merge(host.pulls[1], 'squash');
  expect(withoutRevisions(repository.files())).toEqual({ 'README.md': 'later', [APP]: 'v2\n' });
});

test("a person's commit on the branch is kept, and a conflict in it is left to them", async () => {
  const { host, repository, propose } = await gitOps();
  await propose(revision(1));
  repository.commit({ 'notes.md': 'mine' }, 'publish/cart');
  repository.commit({ 'README.md': 'later' });
  await propose(revision(2));
  expect(repository.files('publish/cart')).toMatchObject({ 'notes.md': 'mine', 'README.md': 'later', [APP]: 'v2\n' });

  repository.commit({ 'notes.md': 'theirs' });
  await propose(revision(3));
  expect(repository.files('publish/cart')).toMatchObject({ 'notes.md': 'mine', [APP]: 'v3\n' });
  expect(() => host.merge(host.pulls[0])).toThrow();
});

test('Workloads that share a branch share one request, even when they start at once', async () => {
  const { host, repository, propose } = await gitOps();
  const all = () =>
    Promise.all(
      [1, 2, 3, 4].map((n) =>
        propose({ ...revision(n, `shop/app${n}`), folder: `app${n}` }, {}, { reallySleep: true }),
      ),
    );

  expect((await all()).map(({ outcome }) => outcome)).toEqual(Array(4).fill('proposed'));
  expect(host.pulls).toHaveLength(1);
  host.merge(host.pulls[0]);
  expect(Object.values(withoutRevisions(repository.files()))).toEqual(['v1\n', 'v2\n', 'v3\n', 'v4\n']);
});

test("declining one environment's request does not decline another's", async () => {
  const { host, propose } = await gitOps('gitea');
  await propose(revision(1));
  host.pulls[0].state = 'closed';

  expect((await propose({ ...revision(1), folder: 'config/prod/cart' }, { branch: 'prod' })).outcome).toBe('proposed');
});

test('nobody is asked to review files that the base has, and an older revision stays out all the same', async () => {
  const { host, write, propose } = await gitOps();
  await write(revision(1));

  expect((await propose({ ...revision(1), published: published(3) })).outcome).toBe('unchanged');
  expect((await propose(revision(2))).outcome).toBe('superseded');
  expect(host.pulls).toEqual([]);
});

test('a request that is merged during a run is followed by a new one', async () => {
  const { host, repository, propose } = await gitOps();
  await propose(revision(1));
  host.intercept = (request, proceed) => {
    if (request.url.search.includes('receive-pack') && host.pulls[0].state === 'open') host.merge(host.pulls[0]);
    return proceed();
  };

  expect((await propose(revision(2))).results.url).toMatch(/pull\/2$/);
  host.merge(host.pulls[1]);
  expect(repository.files()[APP]).toBe('v2\n');
});

test('a run killed between its push and its request is completed by the next', async () => {
  const { host, propose } = await gitOps();
  const pod = new AbortController();
  host.intercept = (request, proceed) => {
    if (!isPost(request) || pod.signal.aborted) return proceed();
    pod.abort();
    return { status: 0 };
  };

  expect((await propose(revision(1), {}, { signal: pod.signal })).succeeded).toBe(false);
  expect((await propose(revision(1))).outcome).toBe('proposed');
  expect(host.pulls).toHaveLength(1);
});

test("a line of the text is not one of GitLab's quick actions", async () => {
  const { host, propose } = await gitOps('gitlab');
  await propose(revision(1), { body: '/merge\n/approve' });

  expect(host.pulls[0].body).toMatch(/\n\\\/merge\n\\\/approve$/);
});

test('the base branch is refused as the branch of the request', async () => {
  const { propose } = await gitOps();

  expect((await propose(revision(1), { branch: 'main' })).outcome).toContain('needs two branches');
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
] as const)('on %s, the API of %s is found', async (kind, repository, server, address) => {
  const { host, propose } = await gitOps(kind);
  // Both stand-ins only refuse, so nothing leaves this machine.
  const programs = { curl: '#!/bin/sh\nprintf 404\n', git: '#!/bin/sh\n[ "$1" != init ] || mkdir "$GIT_DIR"\n' };
  const options = { programs, objects: [host.secret()], secretName: 'git' };

  expect((await propose({ ...revision(1), repository }, { server }, options)).log).toContain(
    `${address} gave HTTP 404`,
  );
});
