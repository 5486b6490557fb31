import { chmodSync, readFileSync, writeFileSync } from 'node:fs';
import { delimiter, dirname, join } from 'node:path';
import { fileWith, kubeconfigOf, mockServer, tls, TOKEN, workload } from './mock-server';
import { REPO_ROOT } from '../../support/paths';
import { cli, cliAsync } from '../program';

const refusal = (pattern: RegExp | string) => ({ status: 2, stdout: '', stderr: expect.stringMatching(pattern) });
const isWorkloadWatch = ({ url }: { url: URL }) => url.pathname.endsWith('/workloads') && url.searchParams.has('watch');

describe('what cannot be read ends with 2, and names the server', () => {
  test('a server that drops every connection', async () => {
    const { flags, origin } = await mockServer([], () => ({ status: 0 }));
    expect(await cliAsync(['status', ...flags])).toEqual(
      refusal(`^cdk8s-cartographer: ${origin} cannot be reached: .*\nCheck .*\n$`),
    );
  });

  test('a login that has expired', async () => {
    const { origin } = await mockServer([]);
    const kubeconfig = fileWith(kubeconfigOf(origin, { token: 'an-old-token' }));
    expect(await cliAsync(['trace', 'cart', '--kubeconfig', kubeconfig])).toEqual(
      refusal(`${origin} does not accept the login.*\nLog in again.\n$`),
    );
  });

  test('a cluster without Cartographer', async () => {
    const { flags, origin } = await mockServer([], () => ({ status: 404, body: {} }));
    expect(await cliAsync(['status', ...flags])).toEqual(refusal(`${origin} does not serve Cartographer's kinds`));
  });

  test('a kubeconfig that is not YAML, whose text is not quoted', async () => {
    const result = await cliAsync(['status', '--kubeconfig', fileWith(`users:\n- token: ${TOKEN}\n  x: [\n`)]);
    expect(result).toEqual(refusal(/cannot be read: it is not YAML at line/));
    expect(result.stderr).not.toContain(TOKEN);
  });
});

test('in a KUBECONFIG list the first file wins, a missing one is passed over, and a plugin is run from beside its file', async () => {
  const { origin } = await mockServer([workload('cart')]);
  const exec = { apiVersion: 'client.authentication.k8s.io/v1', command: './login' };
  const first = fileWith(kubeconfigOf(origin, { exec }));
  const plugin = join(dirname(first), 'login');
  writeFileSync(plugin, `#!/bin/sh\n[ -n "$KUBERNETES_EXEC_INFO" ] && echo '{"status":{"token":"${TOKEN}"}}'\n`);
  chmodSync(plugin, 0o755);
  const KUBECONFIG = [`${first}.absent`, first, fileWith(kubeconfigOf(origin, { token: 'another' }))].join(delimiter);
  expect(await cliAsync(['status'], { env: { KUBECONFIG } })).toMatchObject({
    status: 0,
    stdout: expect.stringContaining('Workload shop/cart  ready'),
  });
});

test('a client certificate and a token in files beside the kubeconfig log in', async () => {
  const { origin } = await mockServer([], undefined, { ca: tls.cert, requestCert: true });
  const user = { 'client-certificate': 'cert', 'client-key': 'key', tokenFile: 'token' };
  const [whole, without] = [user, { token: TOKEN }].map((each) => fileWith(kubeconfigOf(origin, each)));
  for (const [name, text] of Object.entries({ ...tls, token: `${TOKEN}\n` })) {
    writeFileSync(join(dirname(whole), name), text);
  }
  expect(await cliAsync(['status', '--kubeconfig', whole])).toMatchObject({ status: 0 });
  expect(await cliAsync(['status', '--kubeconfig', without])).toEqual(refusal('cannot be reached'));
});

test('an auth provider logs in', async () => {
  const { origin } = await mockServer([]);
  const user = { 'auth-provider': { name: 'gcp', config: { 'access-token': TOKEN } } };
  expect(await cliAsync(['status', '--kubeconfig', fileWith(kubeconfigOf(origin, user))])).toMatchObject({ status: 0 });
});

test("in an app's folder, a failure names the line that declares the owner", async () => {
  const cwd = join(REPO_ROOT, 'examples', 'promotion');
  const line =
    readFileSync(join(cwd, 'platform.ts'), 'utf8')
      .split('\n')
      .findIndex((text) => text.includes('new Workload(')) + 1;
  const { flags } = await mockServer([workload('cart', 'False')]);
  expect((await cliAsync(['status', ...flags], { cwd })).stdout).toContain(`Declared at platform.ts:${line}\n`);
});

test('a list is paged and a 429 is retried, with no request for any one owner', async () => {
  let isBusy = true;
  const workloads = Array.from({ length: 1200 }, (_, index) => workload(`app-${index}`));
  const { flags, requests } = await mockServer(workloads, ({ url }) =>
    url.searchParams.has('continue') && isBusy
      ? ((isBusy = false), { status: 429, headers: { 'retry-after': '1' } })
      : undefined,
  );
  expect((await cliAsync(['status', '-A', ...flags])).stdout).toContain('1200 owners on the cluster: 1200 ready.');
  // Discovery, Deliverables, three pages, and one of them again.
  expect(requests).toHaveLength(6);
});

test('a watch resumes from the last version after a break, and lists again once that is too old', async () => {
  const workloads = [workload('cart', 'Unknown')];
  const event = (type: string, object: object) => ({ status: 200, body: `${JSON.stringify({ type, object })}\n` });
  const answers = [
    () => event('ADDED', workload('till', 'True', '', '7')),
    () => ({ status: 0 }),
    () => ((workloads[0] = workload('cart')), event('ERROR', { code: 410 })),
  ];
  const { flags, requests } = await mockServer(workloads, (request) =>
    isWorkloadWatch(request) ? answers.shift()?.() : undefined,
  );
  const { status, stdout } = await cliAsync(['status', '--watch', '--wait', ...flags]);
  expect(status).toBe(0);
  expect(
    requests
      .filter(isWorkloadWatch)
      .slice(0, 3)
      .map(({ url }) => url.searchParams.get('resourceVersion')),
  ).toEqual(['1', '7', '7']);
  expect(stdout).toMatch(/^\d\d:\d\d:\d\d {2}Workload shop\/cart {2}working.*\n[^]*Workload shop\/cart {2}ready\n/);
});

test('Ready for an earlier generation does not end a wait', async () => {
  const stale = workload('cart');
  stale.metadata.generation = 2;
  const { flags } = await mockServer([stale]);
  expect(await cliAsync(['status', 'cart', '--wait', '--timeout', '0s', ...flags])).toMatchObject({
    status: 1,
    stdout: expect.stringMatching(/has yet to be seen by Cartographer[^]*cart is not Ready after 0s/),
  });
});

test('text from the cluster loses its escape codes and credentials', async () => {
  const message = '\x1b[2J\x9b1mclone of https://bot:hunter22@git.example.com \u202efailed';
  const { flags } = await mockServer([workload('cart', 'False', message)]);
  const { stdout } = await cliAsync(['status', ...flags]);
  expect(stdout).toContain('clone of https://«secret»@git.example.com \\u202efailed');
  expect(stdout).not.toMatch(/[\x1b\x9b]|hunter22/);
});

test.each([
  [['status', '--timeout', '1m'], /Add '--wait' or '--watch'/],
  [['status', '--wait', '--timeout', '10'], /'10' is not a duration/],
  [['status', '-n', '../secrets'], /is not a namespace's name/],
  [['trace'], /takes at least 1 argument/],
  [['diff', 'old', 'new'], /Add '--cluster'/],
])('%j is refused before any request', async (args, pattern) => {
  const { flags, requests } = await mockServer([]);
  expect(await cliAsync([...args, ...flags])).toEqual(refusal(pattern));
  expect(requests).toEqual([]);
});

test('the other commands load nothing that reads a cluster', () => {
  const spy = fileWith("process.on('exit', () => console.error(Object.keys(require.cache).join('\\n')))");
  const manifest = fileWith({ apiVersion: 'v1', kind: 'ConfigMap', metadata: { name: 'one' } });
  const { stderr } = cli(['diff', manifest, manifest], { nodeFlags: ['-r', spy] });
  expect(stderr).toMatch(/lib\/diff\//);
  expect(stderr).not.toMatch(/lib\/cluster\/|client-node/);
});

test.each(['status', 'trace cart'])('%s gives JSON for all namespaces', async (command) => {
  const { flags } = await mockServer([workload('cart')]);
  const { stdout } = await cliAsync([...command.split(' '), '-A', '--format', 'json', ...flags]);
  expect(JSON.parse(stdout)).not.toHaveProperty('namespace');
});
