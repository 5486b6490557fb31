// Whichever way a request is merged, the base gets the revision that it proposed.
import { FOLDER, gitOps, isApi, published, revision, withoutRevisions } from './harness';
import type { MergeMethod } from '../../support/git-host';

const APP = `${FOLDER}/app.yaml`;
const BRANCH = 'publish/cart';
const METHODS = ['merge', 'squash', 'rebase'] as const;
const RULES = {
  'may be forced': { force: true, deletion: true },
  'may only be deleted': { force: false, deletion: true },
  'is protected': { force: false, deletion: false },
};

async function start(rules = RULES['may be forced']) {
  const it = await gitOps();
  const { host, repository } = it;
  repository.allow(rules);
  repository.commit({ 'README.md': 'hello' });
  const merge = (how: MergeMethod) => host.merge(host.pulls.at(-1)!, how);
  /** What the base would hold after each way of merging. */
  const expectEachToShip = (files: object, methods: readonly MergeMethod[] = METHODS) => {
    const { main } = repository.tips();
    for (const how of methods) {
      repository.merge(BRANCH, 'main', how);
      expect({ how, files: withoutRevisions(repository.files()) }).toEqual({ how, files });
      expect(repository.files()[`${FOLDER}/.revision`]).toBe(repository.files(BRANCH)[`${FOLDER}/.revision`]);
      repository.git('update-ref', 'refs/heads/main', main);
    }
  };
  const mergeCommits = () => repository.git('rev-list', '--merges', `main..${BRANCH}`);
  return { ...it, merge, expectEachToShip, mergeCommits };
}

describe.each(Object.entries(RULES))('with a branch that %s', (_, rules) => {
  test('an open request is updated after the base has moved, with no merge commit and no force', async () => {
    const { repository, propose, expectEachToShip, mergeCommits } = await start(rules);
    await propose(revision(1));
    const first = repository.tips()[BRANCH];
    repository.commit({ 'README.md': 'later' });
    await propose(revision(2));

    expect(repository.git('rev-parse', `${BRANCH}^`).trim()).toBe(first);
    expect(mergeCommits()).toBe('');
    expectEachToShip({ 'README.md': 'later', [APP]: 'v2\n' });
  });

  test.each(METHODS)('after a %s that kept the branch, the next request ships', async (how) => {
    const { repository, propose, merge, expectEachToShip } = await start(rules);
    await propose({ files: { 'app.yaml': 'v1\n', 'gone.yaml': 'x' }, published: published(1) });
    merge(how);
    repository.commit({ 'README.md': 'later' });

    expect((await propose(revision(2))).outcome).toBe('proposed');
    expectEachToShip({ 'README.md': 'later', [APP]: 'v2\n' });
  });

  test('a revision that an earlier release put in a merge commit is proposed so that a rebase keeps it', async () => {
    const { repository, propose, write, expectEachToShip } = await start(rules);
    await propose(revision(1));
    repository.commit({ 'README.md': 'later' });
    await write({ ...revision(2), branch: 'scratch' });
    repository.edit(BRANCH, (git) => {
      git('merge', '--no-commit', 'origin/main');
      git('checkout', 'origin/scratch', '--', FOLDER);
      git('commit', '--message', 'Publish');
    });

    expect((await propose(revision(2))).outcome).toBe('proposed');
    expectEachToShip({ 'README.md': 'later', [APP]: 'v2\n' });
    const tips = repository.tips();
    await propose(revision(2));
    expect(repository.tips()).toEqual(tips);
  });

  test('an edit to the folder in the base is replaced, or else a rebase is refused', async () => {
    const { host, repository, write, propose, merge, expectEachToShip } = await start(rules);
    await write(revision(1));
    await propose(revision(2));
    repository.commit({ [APP]: 'hotfix\n', [`${FOLDER}/extra.yaml`]: 'x' });
    await propose(revision(3));

    expect(host.pulls).toHaveLength(1);
    expectEachToShip({ 'README.md': 'hello', [APP]: 'v3\n' }, rules.force ? METHODS : ['merge', 'squash']);
    if (!rules.force) expect(() => merge('rebase')).toThrow(/could not apply/);
  });
});

test.each(['may be forced', 'may only be deleted'] as const)(
  'a branch that %s serves request after request, however each is merged',
  async (rules) => {
    const { repository, propose, merge, mergeCommits } = await start(RULES[rules]);
    for (const [round, how] of (['squash', 'rebase', 'rebase', 'merge'] as const).entries()) {
      await propose(revision(2 * round + 1));
      await propose(revision(2 * round + 2));
      expect(mergeCommits()).toBe('');
      merge(how);
      expect(repository.files()[APP]).toBe(`v${2 * round + 2}\n`);
    }
  },
);

test("a branch that starts again keeps another Workload's proposal, and not what was merged and reverted", async () => {
  const { repository, propose, merge, expectEachToShip } = await start();
  const other = (name: string) => ({ ...revision(1, `shop/${name}`), folder: name });
  await propose(revision(1));
  await propose(other('reverted'));
  merge('rebase');
  repository.revert();
  await propose(other('waiting'));
  repository.commit({ [APP]: 'hotfix\n' });
  await propose(revision(2));

  expectEachToShip({ 'README.md': 'hello', [APP]: 'v2\n', 'waiting/app.yaml': 'v1\n' });
});

test("a person's commit is never taken off the branch", async () => {
  const { repository, propose, expectEachToShip } = await start();
  await propose(revision(1));
  repository.commit({ 'notes.md': 'mine' }, BRANCH);
  const theirs = repository.tips()[BRANCH];
  repository.commit({ [APP]: 'hotfix\n' });
  await propose(revision(2));

  expect(repository.git('rev-list', BRANCH)).toContain(theirs);
  expectEachToShip({ 'README.md': 'hello', 'notes.md': 'mine', [APP]: 'v2\n' }, ['merge', 'squash']);
});

test('nor is one that arrives as the branch is replaced', async () => {
  const { host, repository, propose, merge } = await start();
  await propose(revision(1));
  merge('squash');
  let theirs = '';
  host.intercept = (request, proceed) => {
    if (request.url.search.includes('receive-pack') && !theirs) {
      repository.commit({ 'notes.md': 'mine' }, BRANCH);
      theirs = repository.tips()[BRANCH];
    }
    return proceed();
  };

  expect((await propose(revision(2))).outcome).toBe('proposed');
  expect(repository.git('rev-list', BRANCH)).toContain(theirs);
});

test.each(METHODS)('a %s just before the push is followed by a new request', async (how) => {
  const { host, propose, merge, expectEachToShip } = await start();
  await propose(revision(1));
  host.intercept = (request, proceed) => {
    if (request.url.search.includes('receive-pack') && host.pulls[0].state === 'open') merge(how);
    return proceed();
  };

  expect((await propose(revision(2))).results.url).toMatch(/pull\/2$/);
  expectEachToShip({ 'README.md': 'hello', [APP]: 'v2\n' });
});

test('so is a merge that the host reports only when the request is updated', async () => {
  const { host, repository, propose, expectEachToShip } = await start();
  await propose(revision(1));
  repository.merge(BRANCH, 'main', 'squash');
  host.intercept = (request, proceed) => {
    if (isApi(request) && request.method === 'PATCH') host.pulls[0].state = 'merged';
    return proceed();
  };

  expect((await propose(revision(2))).results.url).toMatch(/pull\/2$/);
  expectEachToShip({ 'README.md': 'hello', [APP]: 'v2\n' });
});
