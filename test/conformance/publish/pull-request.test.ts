import { AWKWARD, FOLDER, gitOps, isApi, isPost, published, revision, withoutRevisions } from './harness';

const APP = `${FOLDER}/app.yaml`;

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

  test('a merged request is not taken as declined, if the base lacks its revision', async () => {
    const { host, repository, propose } = await gitOps(kind);
    await propose(revision(1));
    const merged = repository.tips()['publish/cart'];
    await propose(revision(2));
    repository.git('update-ref', 'refs/heads/main', merged);
    host.pulls[0].state = 'merged';

    expect((await propose(revision(2))).outcome).toBe('proposed');
    host.merge(host.pulls[1], 'rebase');
    expect(repository.files()[APP]).toBe('v2\n');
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

test("a person's commit on the branch is kept, and a conflict in it is left to them", async () => {
  const { host, repository, propose } = await gitOps();
  await propose(revision(1));
  repository.commit({ 'notes.md': 'mine' }, 'publish/cart');
  repository.commit({ 'README.md': 'later' });
  await propose(revision(2));
  expect(repository.files('publish/cart')).toMatchObject({ 'notes.md': 'mine', [APP]: 'v2\n' });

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

test('the base branch is refused as the branch of the request', async () => {
  const { propose } = await gitOps();

  expect((await propose(revision(1), { branch: 'main' })).outcome).toContain('needs two branches');
});
