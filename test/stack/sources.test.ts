// How the catalog fetches source and runs Tasks, with the real Flux and Tekton as the judges.
import { execFileSync } from 'node:child_process';
import { symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { Chart, Testing } from 'cdk8s';
import { useStack } from './harness/stack';
import { clusterBuilder, secret } from './harness/user';
import { Platform as Monorepo } from '../../examples/monorepo/platform';
import { paramsOf, REGISTRY, withGate } from '../catalog/platform';
import { conditionOf } from '../cluster/harness/client';
import { GitHost } from '../support/git-host';
import { privateCertificate } from '../support/loopback';
import { DeveloperNamespace, Workload, fixed } from 'cdk8s-cartographer';
import { FluxArtifactAccess, basicChain, testingChain, workloadType } from 'cdk8s-cartographer/catalog';

const stack = useStack();

const [HOME, ELSEWHERE] = ['git.example.com', 'git.example.com.example.org'];
const urlOf = (name: string, host = HOME) => `https://${host}/shop/${name}.git`;
const repository = (name: string) => stack.git.repository(urlOf(name));
const TEXT = '$(context.taskRun.name) $(steps.download.results.a) $$ \\0044';

const source = (name: string) => ({
  apiVersion: 'source.toolkit.fluxcd.io/v1',
  kind: 'GitRepository',
  metadata: { name, namespace: 'shop' },
});
const pause = (seconds: number) => new Promise((resolve) => setTimeout(resolve, seconds * 1000));

function untilFetched(name: string, commit = '') {
  return stack.until(`${name} to fetch ${commit}`, async () => {
    const artifact = (await stack.client.get(source(name)))?.status?.artifact;
    return artifact?.revision.endsWith(commit) && artifact;
  });
}

/** The first TaskRun with such a name that has passed. */
function untilPassed(prefix: string, also = (_: any) => true) {
  return stack.until(`${prefix} to pass`, async () =>
    (await stack.client.list({ apiVersion: 'tekton.dev/v1', kind: 'TaskRun' }, 'shop')).find(
      (run) => run.metadata.name.startsWith(prefix) && conditionOf(run, 'Succeeded')?.status === 'True' && also(run),
    ),
  ) as Promise<any>;
}

function platform(chart: Chart) {
  const props = {
    registry: REGISTRY,
    handOver: true,
    params: {
      gitops_server_address: fixed(`https://${HOME}`),
      gitops_repository_owner: fixed('shop'),
      gitops_repository_name: fixed('config'),
      gitops_ssh_secret: fixed('git'),
      source_credentials_secret: fixed(''),
      source_interval: fixed('2s'),
    },
  };
  const tested = testingChain(chart, 'tested', props);
  const modules: any = basicChain(chart, 'modules', { ...props, resources: withGate(chart) });
  new DeveloperNamespace(chart, 'shop', { blueprints: [tested, modules], registrySecret: 'registry' });
  new FluxArtifactAccess(chart, 'allow', { namespaces: ['shop'] });

  const workload = (name: string, supplyChain: any, url: string, params = {}, subPath?: string) => {
    const spec = { source: { git: { url, ref: { branch: 'main' } }, subPath }, params };
    new Workload(chart, name, { supplyChain, namespace: 'shop', labels: workloadType('worker'), ...spec } as never);
  };
  const test_command = `printf '%s\\n' '${TEXT}'; sh test.sh`;
  workload('cart', tested, urlOf('cart'), { test_image: 'busybox', test_command, clusterBuilder: 'late' });
  workload('till', tested, urlOf('till'), { test_timeout: '3h', dockerfile: 'Dockerfile' });
  for (const name of ['one', 'two']) workload(name, modules, urlOf('mono'), {}, name);
  workload('away', modules, urlOf('away', ELSEWHERE));
  workload('nested', modules, urlOf('nested'), { source_submodules: true });
}

beforeAll(async () => {
  await stack.git.add(ELSEWHERE);
  repository('config').commit({ 'README.md': '' });
  repository('cart').commit({ version: 'good', 'test.sh': 'true' });
  repository('till').commit({ Dockerfile: 'FROM scratch' });
  repository('mono').commit({ 'one/version': '1', 'two/version': '1' });
  const away = stack.git.repository(urlOf('away', ELSEWHERE), { open: true });
  away.commit({ version: '1' });
  const nested = stack.git.repository(urlOf('nested'), { open: true });
  nested.commit({ '.gitmodules': `[submodule "lib"]\n\tpath = lib\n\turl = ${urlOf('away', ELSEWHERE)}\n` });
  nested.edit('main', (git, folder) => {
    symlinkSync('lib/version', join(folder, 'link'));
    git('add', 'link');
    git('update-index', '--add', '--cacheinfo', `160000,${away.tips().main},lib`);
    git('commit', '--message', 'Add a submodule and a link');
  });

  const pipeline = Testing.synth(new Monorepo(Testing.app(), 'example')).find(({ kind }) => kind === 'Pipeline');
  const dist = stack.synthesize((app) => platform(new Chart(app, 'platform')));
  await stack.apply(dist, pipeline, stack.git.secret(HOME, 'shop'), stack.registry.secret('shop'));
});

test('the token that pushes reads its own server, and no other that a Workload or its submodules name', async () => {
  await Promise.all(['cart', 'nested', 'away.module'].map((name) => untilFetched(name)));

  const seen = stack.git.requests.filter(({ host }) => host === ELSEWHERE);
  expect(new Set(seen.map(({ authorization }) => authorization))).toEqual(new Set([undefined]));
});

describe('as the catalog and the rules assume,', () => {
  async function readiness(name: string, spec: object, stringData: Record<string, string>) {
    const own = { ...source(name), spec: { interval: '1h', ref: { branch: 'main' }, secretRef: { name }, ...spec } };
    await stack.client.apply(secret('shop', name, stringData), own);
    return stack.until(`a verdict on ${name}`, async () => {
      const ready = conditionOf((await stack.client.get(own))!, 'Ready');
      return ready?.status === 'Unknown' ? undefined : ready;
    });
  }

  test("Flux sends a Secret to a submodule's server", async () => {
    await readiness('leaky', { url: urlOf('nested'), recurseSubmodules: true }, { username: 'a', password: 'b' });
    const seen = { host: ELSEWHERE, authorization: `Basic ${btoa('a:b')}` };
    expect(stack.git.requests).toContainEqual(expect.objectContaining(seen));
  });

  test.each([
    ['password', urlOf('cart'), "'password' requires 'username'"],
    ['ssh-privatekey', `ssh://git@${HOME}/shop/cart.git`, "'identity' is required"],
  ])('Flux refuses a Secret with only a %s', async (key, url, message) => {
    expect((await readiness(key, { url }, { [key]: 'a' }))?.message).toContain(message);
  });

  test("Flux trusts a private CA once it is the Secret's ca.crt", async () => {
    const certificate = privateCertificate();
    const host = await GitHost.start('github', certificate);
    host.repository('shop/private').commit({ version: '1' });
    const [spec, login] = [{ url: host.urlOf('shop/private') }, { username: 'bot', password: host.token }];
    expect((await readiness('doubting', spec, login))?.message).toContain('unknown authority');
    expect((await readiness('trusting', spec, { ...login, 'ca.crt': certificate.cert }))?.status).toBe('True');
  });
});

test('an artifact has the submodules, and no symbolic link', async () => {
  const input = Buffer.from(await (await fetch((await untilFetched('nested')).url)).arrayBuffer());
  const files = execFileSync('tar', ['-tz'], { input, encoding: 'utf8' }).split('\n');
  expect(files).toContain('lib/version');
  expect(files).not.toContain('link');
});

test('a test command stays text on its way through Tekton, the kubelet and BusyBox', async () => {
  expect(stack.kubelet.logsOf(await untilPassed('cart-test-'))).toContain(TEXT);
});

test('a commit that has passed is built, however many fail while its build waits', async () => {
  const { url } = paramsOf(await untilPassed('cart-test-'));
  for (let count = 0; (await fetch(url)).ok; count++) {
    repository('cart').commit({ version: `bad ${count}`, 'test.sh': 'false' });
    await untilFetched('cart', repository('cart').tips().main);
    await pause(3);
  }

  await stack.client.apply(clusterBuilder('late'));

  const build = await stack.until('a build', async () => stack.kpack.builds.find(({ image }) => image === 'cart'));
  expect(build?.error).toBeUndefined();
  const image = await stack.untilReady({ ...source('cart'), apiVersion: 'kpack.io/v1alpha2', kind: 'Image' });
  expect(await stack.registry.fileIn(image!.status.latestImage, 'version')).toBe('good');
});

test("Flux clones a monorepo's history once for each module that changes, and never in between", async () => {
  const requests = () => stack.git.host(HOME).requests.filter(({ url }) => url.pathname.startsWith('/shop/mono'));
  // Git itself speaks version 2 of the protocol, and Flux does not.
  const fullClones = () =>
    requests().filter(
      ({ method, headers, body }) => method === 'POST' && !headers['git-protocol'] && !body.includes('deepen'),
    ).length;
  await Promise.all(['one.module', 'two.module'].map((name) => untilFetched(name)));
  const before = requests().length;
  await stack.until('ten more polls', async () => requests().length >= before + 10);
  expect(fullClones()).toBe(2);

  repository('mono').commit({ 'one/version': '2' });
  const { main } = repository('mono').tips();
  await untilFetched('one.module', main);
  await untilPassed('two-change-', (run) => paramsOf(run).revision.endsWith(main));
  expect(fullClones()).toBe(3);
});

test("a Pipeline's task gets the whole test_timeout", async () => {
  expect((await untilPassed('till-test-')).spec.timeout).toBe('3h0m0s');
});

test('a Dockerfile build leaves a tag beside latest', async () => {
  const { metadata } = await untilPassed('till-build-');
  const tags = await stack.registry.crane(['ls', 'registry.example.com/apps/till-shop']);
  expect(tags.split('\n').sort()).toEqual([expect.stringContaining(metadata.name), 'latest']);
});

test("the restricted level admits every step but BuildKit's", async () => {
  await untilPassed('cart-tested-publish-writer-');
  const labels = { 'pod-security.kubernetes.io/enforce': 'restricted' };
  await stack.client.apply({ apiVersion: 'v1', kind: 'Namespace', metadata: { name: 'strict', labels } });
  await stack.client.waitUntil({
    apiVersion: 'v1',
    kind: 'ServiceAccount',
    metadata: { name: 'default', namespace: 'strict' },
  });
  const pods = await stack.client.list({ apiVersion: 'v1', kind: 'Pod' }, 'shop');
  const kinds = new Map(pods.map((pod) => [pod.spec.containers.map(({ name }: any) => name).join(), pod.spec]));

  const refused = [];
  for (const [steps, { containers, volumes, securityContext }] of kinds) {
    // Tekton's own containers depend on a flag of its installation.
    const overrides = JSON.stringify({ spec: { containers, volumes, securityContext } });
    const args = ['run', 'pod', '-n', 'strict', '--image=none', '--dry-run=server', `--overrides=${overrides}`];
    const { succeeded, stderr } = await stack.kubectl(...args);
    if (!succeeded) refused.push([steps, stderr]);
  }

  expect(kinds.size).toBeGreaterThanOrEqual(5);
  expect(refused).toEqual([['step-download,step-build', expect.stringContaining('violates PodSecurity')]]);
});
