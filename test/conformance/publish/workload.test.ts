import { AWKWARD, gitOps, run, withoutRevisions } from './harness';
import { planned } from '../../catalog/publish/platform';

/** What the API server adds to the ConfigMap that numbers the revisions. */
const NUMBERED = {
  apiVersion: 'v1',
  kind: 'ConfigMap',
  metadata: {
    name: 'cart.publish-revision',
    namespace: 'shop',
    creationTimestamp: '2025-03-01T10:00:00Z',
    resourceVersion: '41',
  },
};

const STORED = planned({}).resource('publish-scripts').stamped!;

const writerOf = (params: object) => planned(params, {}, NUMBERED).resource('publish-writer').stamped!;

test("a Workload with Tanzu's params gets a commit in config/NAMESPACE/WORKLOAD", async () => {
  const { host, repository } = await gitOps();
  const writer = writerOf({
    files: { 'app.yaml': AWKWARD },
    gitops_server_address: `${host.origin}/`,
    gitops_repository_owner: 'acme',
    gitops_repository_name: 'gitops',
    gitops_branch: 'live',
    gitops_user_name: 'Robot',
    gitops_user_email: 'robot@example.com',
    gitops_commit_message: AWKWARD,
    gitops_ssh_secret: 'git',
  });

  expect((await run(writer, { objects: [host.secret(), STORED] })).outcome).toBe('committed');
  expect(withoutRevisions(repository.files('live'))).toEqual({ 'config/shop/cart/app.yaml': AWKWARD });
  expect(repository.files('live')['config/shop/cart/.revision']).toContain('shop/cart 2025-03-01T10:00:00Z 41\n');
  expect(repository.git('log', '--format=%an <%ae> %s', 'live')).toBe(`Robot <robot@example.com> ${AWKWARD}\n`);
});

test('with the older params and a pull request, it gets one for config', async () => {
  const { host, place, objects, repository } = await gitOps('gitlab');
  const writer = writerOf({
    gitops_repository: place.repository,
    gitops_server_kind: 'gitlab',
    gitops_commit_strategy: 'pull_request',
    gitops_commit_branch: '',
    gitops_pull_request_title: 'Ready',
    gitops_pull_request_body: 'Please look.',
  });

  expect((await run(writer, { objects: [...objects, STORED] })).outcome).toBe('proposed');
  expect(host.pulls).toMatchObject([
    { head: 'publish/shop/cart', base: 'main', title: 'Ready', body: expect.stringContaining('Please look.') },
  ]);
  expect(Object.keys(repository.files('publish/shop/cart'))).toEqual(['config/.revision', 'config/app.yaml']);
});
