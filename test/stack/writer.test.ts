// What only the real Tekton and Flux can show of a writer's run.
import { useStack } from './harness/stack';
import { secret } from './harness/user';
import { gitOrder } from '../../src/catalog/publish/orders';
import { gitTask } from '../../src/catalog/publish/tasks';
import { conditionOf } from '../cluster/harness/client';
import { AWKWARD, FOLDER, published, SCRIPTS, stamped, TOOLS } from '../conformance/publish/harness';

const stack = useStack();
const HOST = 'github.example.com';
const REPOSITORY = `https://${HOST}/acme/gitops.git`;

test("a run waits for its scripts, and a user's text stays text through Tekton", async () => {
  const repository = stack.git.repository(REPOSITORY);
  const order = gitOrder({
    ...{ repository: REPOSITORY, branch: 'main', folder: FOLDER, published: published(1) },
    files: { 'app.yaml': AWKWARD },
    message: AWKWARD,
    pullRequest: { host: 'github', branch: 'publish', title: AWKWARD, body: AWKWARD },
  });
  const { apiVersion, kind, spec } = stamped(gitTask(TOOLS), order, 'git');
  const run = { apiVersion, kind, metadata: { name: 'write', namespace: 'default' }, spec } as any;
  await stack.client.apply(stack.git.secret(HOST, 'default'), run);
  await stack.client.waitUntil(run, ({ status }) => Boolean(status?.podName));
  await stack.client.apply({ ...SCRIPTS, metadata: { name: SCRIPTS.metadata.name, namespace: 'default' } });
  const ended = await stack.client.waitUntil(run, ({ status }) => Boolean(status?.completionTime));

  expect(stack.kubelet.logsOf(ended)).toContain('Pull request 1 proposes');
  expect(repository.files('publish')[`${FOLDER}/app.yaml`]).toBe(AWKWARD);
  expect(repository.git('log', '-1', '--format=%s', 'publish')).toBe(`${AWKWARD}\n`);
  expect(stack.git.host(HOST).pulls).toMatchObject([{ title: AWKWARD, body: expect.stringContaining(AWKWARD) }]);
});

test.each([
  ['username', REPOSITORY, { password: 'token' }],
  ['identity', `ssh://git@${HOST}/acme/gitops.git`, { 'ssh-privatekey': 'key', known_hosts: 'hosts' }],
  ['known_hosts', `ssh://git@${HOST}/acme/gitops.git`, { identity: 'key' }],
])("Flux refuses a Secret with no '%s', as the writer warns", async (key, url, data) => {
  const name = `no-${key.replace('_', '-')}`;
  const source = {
    apiVersion: 'source.toolkit.fluxcd.io/v1',
    kind: 'GitRepository',
    metadata: { name, namespace: 'default' },
    spec: { url, interval: '1h', ref: { branch: 'main' }, secretRef: { name } },
  };
  await stack.client.apply(secret('default', name, data), source);
  const refused = await stack.client.waitUntil(source, (object) => conditionOf(object, 'Ready')?.status === 'False');

  expect(conditionOf(refused, 'Ready')?.message).toContain(`'${key}'`);
});
