import { symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { AWKWARD, FOLDER, gitOps, isPush, published, revision, withoutRevisions } from './harness';

const APP = `${FOLDER}/app.yaml`;

test('it starts an empty repository, and running it again changes nothing', async () => {
  const { repository, write } = await gitOps();
  const first = await write({ ...revision(1), userName: 'Robot', userEmail: 'robot@example.com' });
  const tips = repository.tips();

  // From `echo v1 >app.yaml; sha256sum app.yaml | sha256sum`.
  const digest = 'sha256:e72c84203b9bfa7f13b1602c266faca836f99632bfba7bf4019861b9df757ab2';
  expect(first.outcome).toBe('committed');
  expect(first.results).toEqual({ outcome: 'committed', revision: digest, url: '' });
  expect(repository.files()).toEqual({
    [APP]: 'v1\n',
    [`${FOLDER}/.revision`]: `revision: ${digest}\npublished: shop/cart 2025-03-01T10:00:00Z 1\n`,
  });
  expect(repository.git('log', '--format=%an <%ae> %s')).toBe('Robot <robot@example.com> Publish\n');
  expect((await write(revision(1))).results).toEqual({ ...first.results, outcome: 'unchanged' });
  expect(repository.tips()).toEqual(tips);
});

test('it starts a missing branch with its folder alone', async () => {
  const { repository, write } = await gitOps();
  repository.commit({ 'README.md': 'hello' });
  const { main } = repository.tips();

  expect((await write({ ...revision(1), branch: 'env/dev' })).outcome).toBe('committed');
  expect(withoutRevisions(repository.files('env/dev'))).toEqual({ [APP]: 'v1\n' });
  expect(repository.tips().main).toBe(main);
});

test('it removes the files that are no longer produced, and nothing outside its folder', async () => {
  const { repository, write } = await gitOps();
  const others = { 'README.md': 'a', [`${FOLDER}-api/app.yaml`]: 'b', [`${FOLDER}/inner/app.yaml`]: 'c', 'é\t"x': 'd' };
  repository.commit({ ...others, [`${FOLDER}/by tanzu é\t.yml`]: 'old' });

  await write({ files: { 'app.yaml': 'one', 'service.yaml': 'two' }, published: published(1) });
  await write(revision(2));

  expect(withoutRevisions(repository.files())).toEqual({ ...others, [APP]: 'v2\n' });
});

describe('order', () => {
  test('an older revision does not overwrite a newer one', async () => {
    const { repository, write } = await gitOps();
    await write(revision(10));

    expect((await write(revision(9))).outcome).toBe('superseded');
    expect(repository.files()[APP]).toBe('v10\n');
  });

  test('nor does one that was overtaken between its fetch and its push', async () => {
    const { host, repository, write } = await gitOps();
    await write(revision(1));
    host.intercept = async (request, proceed) => {
      if (isPush(request)) {
        host.intercept = (_, next) => next();
        await write(revision(3));
      }
      return proceed();
    };

    expect((await write(revision(2))).outcome).toBe('superseded');
    expect(repository.files()[APP]).toBe('v3\n');
  });

  test('a return to earlier files is a newer revision, even if it arrives before the one that it undoes', async () => {
    const { repository, write } = await gitOps();
    await write(revision(1));

    expect((await write({ ...revision(1), published: published(3) })).outcome).toBe('committed');
    expect((await write(revision(2))).outcome).toBe('superseded');
    expect(repository.files()[APP]).toBe('v1\n');
  });

  test('a revert in the repository stands until something newer is published', async () => {
    const { repository, write } = await gitOps();
    await write(revision(1));
    await write(revision(3));
    repository.revert();

    expect((await write(revision(3))).outcome).toBe('unchanged');
    expect((await write(revision(2))).outcome).toBe('superseded');
    expect(repository.files()[APP]).toBe('v1\n');
    expect((await write(revision(4))).outcome).toBe('committed');
  });

  test('a Workload on a rebuilt cluster is newer, although its numbers start again', async () => {
    const { write } = await gitOps();
    await write(revision(900));

    expect((await write({ ...revision(1), published: 'shop/cart 2025-04-01T00:00:00Z 1' })).outcome).toBe('committed');
  });

  test("another Workload's folder is refused", async () => {
    const { repository, write } = await gitOps();
    await write(revision(1));

    expect((await write(revision(2, 'other/cart'))).outcome).toContain('belongs to Workload shop/cart');
    expect(repository.files()[APP]).toBe('v1\n');
  });
});

describe('twenty writers at once', () => {
  const numbers = Array.from({ length: 20 }, (_, index) => ((index * 7) % 20) + 1);

  test('lose nothing in twenty folders', async () => {
    const { host, repository, write } = await gitOps();
    const runs = await Promise.all(
      numbers.map((n) => write({ ...revision(n, `shop/app${n}`), folder: `config/app${n}` }, { reallySleep: true })),
    );

    expect(runs.map(({ outcome }) => outcome)).toEqual(numbers.map(() => 'committed'));
    expect(withoutRevisions(repository.files())).toEqual(
      Object.fromEntries(numbers.map((n) => [`config/app${n}/app.yaml`, `v${n}\n`])),
    );
    expect(repository.git('rev-list', '--count', 'main')).toBe('20\n');
    // They did collide.
    expect(host.requests.filter(({ url }) => url.search.includes('receive-pack')).length).toBeGreaterThan(40);
  }, 400_000);

  test('only ever move one folder forward', async () => {
    const { repository, write } = await gitOps();
    const runs = await Promise.all(numbers.map((n) => write(revision(n), { reallySleep: true })));
    const commits = repository.git('rev-list', '--reverse', 'main').trim().split('\n');
    const history = commits.map((commit) => Number(repository.files(commit)[APP].slice(1)));

    expect(runs.filter(({ succeeded }) => !succeeded)).toEqual([]);
    expect(history).toEqual([...history].sort((a, b) => a - b));
    expect(history.at(-1)).toBe(20);
  }, 400_000);
});

test.each([
  ['before its push arrives', () => Buffer.alloc(0), 'v1\n'],
  ['half way through its push', (body: Buffer) => body.subarray(0, -60), 'v1\n'],
  ['before the answer to its push', (body: Buffer) => body, 'v2\n'],
])('a run killed %s leaves the repository whole, and the next completes it', async (_, arrived, expected) => {
  const { host, repository, write } = await gitOps();
  const both = (n: number) => ({ files: { 'app.yaml': `v${n}\n`, 'b.yaml': `v${n}\n` }, published: published(n) });
  await write(both(1));
  const pod = new AbortController();
  host.intercept = async (request, proceed) => {
    if (!isPush(request) || pod.signal.aborted) return proceed();
    Object.assign(request, { body: arrived(request.body) });
    await proceed();
    pod.abort();
    return { status: 0 };
  };

  expect((await write(both(2), { signal: pod.signal })).outcome).toContain('exited with code 137');
  expect(repository.git('fsck', '--strict')).toBe('');
  expect(withoutRevisions(repository.files())).toEqual({ [APP]: expected, [`${FOLDER}/b.yaml`]: expected });
  expect((await write(both(2))).succeeded).toBe(true);
  expect(repository.git('rev-list', '--count', 'main')).toBe('2\n');
});

describe('text', () => {
  test('stays text in files, messages and names', async () => {
    const { repository, write } = await gitOps();
    const files = { '-a.yaml': `${AWKWARD}\r\n\n\n`, 'empty.yaml': '', 'nul.txt': 'a\0b' };
    const message = `${AWKWARD}\n\n# not a comment\n--amend`;
    const branch = 'a\'"$(id)`x`';

    expect((await write({ files, published: published(1), message, branch, userName: `${AWKWARD}\nx` })).outcome).toBe(
      'committed',
    );
    expect(withoutRevisions(repository.files(branch))).toEqual(
      Object.fromEntries(Object.entries(files).map(([name, text]) => [`${FOLDER}/${name}`, text])),
    );
    expect(repository.git('log', '--format=%B', branch)).toContain(`${message}\n\nRevision: sha256:`);
    expect(repository.git('log', '--format=%an', branch)).toBe(`${AWKWARD}x\n`);
  });

  test.each([
    ...['../x.yaml', 'a/b.yaml', '.revision', '..', 'a\nb', 'a\n', '$(id)', "it's", ''].map((name) => [
      { files: { [name]: 'x' } },
      'The file name',
    ]),
    ...['../x', 'a/../../x', '/etc', '.git', '.github/workflows', '.', '', 'a/', 'a\nb', '$(id)', '*'].map((folder) => [
      { folder },
      'The folder',
    ]),
    ...['../x', 'a:refs/heads/main', 'a\nb', '*', ''].map((branch) => [{ branch }, 'not a valid name for a branch']),
    [{ files: {} }, 'has no files'],
    [{ files: 'kind: Pod' }, 'has no files'],
    [{ files: { 'a.yaml': { kind: 'Pod' } } }, 'is not text'],
    [{ published: `${published(1)}\n${published(2)}` }, 'no place in an order'],
    [{ published: 'shop/cart soon 1' }, 'no place in an order'],
    [{ repository: '--upload-pack=id' }, 'address is not valid'],
    [{ repository: 'ext::id' }, 'address is not valid'],
  ] as [object, string][])('%j is refused before the host is called', async (order, message) => {
    const { host, write } = await gitOps();

    expect((await write({ ...revision(1), ...order })).outcome).toContain(message);
    expect(host.requests).toEqual([]);
  });

  test('a link in the place of the folder is not followed', async () => {
    const { repository, write } = await gitOps();
    repository.edit('main', (git, folder) => {
      symlinkSync('elsewhere', join(folder, 'config'));
      git('add', '--all');
      git('commit', '--message', 'Link');
    });

    expect((await write(revision(1))).outcome).toContain('is in the way of');
    expect(repository.files()).toEqual({ config: 'elsewhere' });
  });

  test('configuration of 120,000 bytes fits in a param, and more than 128 KiB fails whole', async () => {
    const { repository, write } = await gitOps();
    const sized = (bytes: number) => ({ files: { 'app.yaml': 'x'.repeat(bytes) }, published: published(bytes) });

    expect((await write(sized(120_000))).outcome).toBe('committed');
    expect((await write(sized(132_000))).outcome).toContain('argument list too long');
    expect(repository.files()[APP]).toHaveLength(120_000);
  });
});

describe('trouble', () => {
  test.each([500, 503, 429, 0])('HTTP %d is tried again, on a fetch and on a push', async (status) => {
    const { host, repository, write } = await gitOps();
    const left = { fetch: 2, push: 2 };
    host.intercept = (request, proceed) => (left[isPush(request) ? 'push' : 'fetch']-- > 0 ? { status } : proceed());
    const { outcome, sleeps } = await write(revision(1));

    expect(outcome).toBe('committed');
    expect(sleeps.length).toBeGreaterThanOrEqual(2);
    expect(repository.git('rev-list', '--count', 'main')).toBe('1\n');
  });

  test('it gives up after five tries', async () => {
    const { host, write } = await gitOps();
    host.intercept = (request, proceed) => (isPush(request) ? { status: 502 } : proceed());

    expect((await write(revision(1))).outcome).toMatch(/Could not push branch main to .* in 5 tries/);
    expect(host.requests.filter(isPush)).toHaveLength(5);
  });

  test('a push whose answer is lost is not made twice', async () => {
    const { host, write } = await gitOps();
    host.intercept = async (request, proceed) => ({ ...(await proceed()), ...(isPush(request) && { status: 502 }) });

    expect((await write(revision(1))).outcome).toBe('committed');
    expect(host.requests.filter(isPush)).toHaveLength(1);
  });

  test('a protected branch and a missing repository fail at once', async () => {
    const { host, repository, write } = await gitOps();
    repository.onPush('exit 1');

    expect(await write(revision(1))).toMatchObject({ log: expect.stringContaining('use pull requests'), sleeps: [] });
    expect(await write({ ...revision(1), repository: host.urlOf('acme/typo') })).toMatchObject({
      log: expect.stringContaining('does not exist'),
      sleeps: [],
    });
  });
});
