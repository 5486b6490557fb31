import { useStack } from './harness/stack';
import { conditionOf } from '../cluster/harness/client';

const stack = useStack();

async function run(name: string, step: object, more = {}) {
  const steps = [{ name: 'only', image: 'busybox', ...step }];
  const [created] = await stack.client.apply({
    apiVersion: 'tekton.dev/v1',
    kind: 'TaskRun',
    metadata: { name },
    spec: { taskSpec: { results: [{ name: 'said' }], steps }, ...more },
  });
  const ended = await stack.until(`${name} to end`, async () => {
    const object = await stack.client.get(created);
    return object?.status?.completionTime && object;
  });
  return {
    ...conditionOf(ended, 'Succeeded'),
    said: ended.status.results?.[0].value,
    log: stack.kubelet.logsOf(ended),
  };
}

test("a step runs under Tekton's entrypoint, as its user and with BusyBox alone", async () => {
  const script = 'printf "%s %s" "$(id -u)" "$(readlink /bin/sed)" >$(results.said.path); ! command -v git';
  expect(await run('who', { script, securityContext: { runAsUser: 1234 } })).toMatchObject({
    status: 'True',
    said: '1234 /usr/bin/busybox',
  });
});

test('a step that fails fails its run, and its log is kept', async () => {
  const outcome = await run('fails', { script: 'touch /etc/mine', securityContext: { runAsUser: 1234 } });
  expect(outcome).toMatchObject({ status: 'False', log: expect.stringContaining('Permission denied') });
});

test('a run that takes too long is ended', async () => {
  expect(await run('slow', { script: 'sleep 500' }, { timeout: '5s' })).toMatchObject({ reason: 'TaskRunTimeout' });
});

test('Flux needs the token for a repository that is not open, and a pod cannot reach what it fetched', async () => {
  const url = 'https://git.example.com/team/private.git';
  stack.git.repository(url).commit({ file: 'text' });
  const source = (name: string, secretRef?: { name: string }) => ({
    apiVersion: 'source.toolkit.fluxcd.io/v1',
    kind: 'GitRepository',
    metadata: { name, namespace: 'default' },
    spec: { url, interval: '1m', ref: { branch: 'main' }, secretRef },
  });
  await stack.client.apply(
    stack.git.secret('git.example.com', 'default'),
    source('with', { name: 'git' }),
    source('without'),
  );

  const { status } = await stack.untilReady(source('with'));
  await stack.client.waitUntil(source('without'), (object) => conditionOf(object, 'Ready')?.status === 'False');
  expect((await fetch(status.artifact.url)).status).toBe(200);
  expect(await run('shut-out', { script: `wget ${status.artifact.url}` })).toMatchObject({ status: 'False' });
});

test('the registry needs its login', async () => {
  const image = await stack.registry.pushFiles('registry.example.com/team/app', { version: '1' });
  expect(await stack.registry.fileIn(image, 'version')).toBe('1');
  await expect(stack.registry.crane(['manifest', image], '{}')).rejects.toThrow('UNAUTHORIZED');
});
