// Pulumi's Node.js language host is not served as a Go module. Build sdk/nodejs/cmd/pulumi-language-nodejs from a
// checkout of Pulumi, and give its path in TEST_PULUMI_LANGUAGE_NODEJS. The test also needs an npm registry.
import { execFile } from 'node:child_process';
import { mkdirSync, readdirSync, symlinkSync } from 'node:fs';
import { delimiter, dirname, join } from 'node:path';
import { promisify } from 'node:util';
import { nameOf } from '../cluster/harness/client';
import { useCluster } from '../cluster/harness/cluster';
import { NAMESPACE, releaseNamespaces } from '../cluster/harness/namespaces';
import { meanwhile } from '../cluster/harness/wait';
import { NPM_INSTALL, run } from '../install/shell';
import { PULUMI_TIMEOUT, pulumiEnvironment } from '../pulumi-up/stack';
import { REPO_ROOT } from '../support/paths';
import { givenProgram } from '../support/programs';

const host = givenProgram('pulumi-language-nodejs');
if (!host) throw new Error("Set TEST_PULUMI_LANGUAGE_NODEJS to the path of Pulumi's Node.js language host.");

jest.setTimeout(2 * PULUMI_TIMEOUT);
const cluster = useCluster();
const project = () => join(cluster.folder, 'platform');

beforeAll(async () => {
  // Installing Flux makes this.
  await cluster.client.apply({ ...NAMESPACE, metadata: { name: 'flux-system' } });
  const packed = join(cluster.folder, 'packed');
  mkdirSync(packed);
  run(REPO_ROOT, ['npm', 'pack', '--pack-destination', packed]);
  const tarball = join(packed, readdirSync(packed)[0]);
  run(cluster.folder, ['npx', '--yes', `--package=${tarball}`, 'cdk8s-cartographer', 'init', '--pulumi', project()]);
});

test.each([
  { sdks: 'that init asks for', packages: [] },
  { sdks: 'at the bottom of the peer range', packages: ['@pulumi/pulumi@3.150.0', '@pulumi/kubernetes@4.18.0'] },
])('the commands that init prints deploy the starter, with the SDKs $sdks', async ({ packages }) => {
  // The provider's package would download a provider, and the pinned one is on the PATH.
  run(project(), [...NPM_INSTALL, '--ignore-scripts', ...packages]);
  const folder = join(cluster.folder, `pulumi-${packages.length}`);
  const env = pulumiEnvironment(cluster, folder);
  symlinkSync(host, join(env.PATH, 'pulumi-language-nodejs'));
  const options = {
    cwd: project(),
    env: { ...env, PATH: [env.PATH, dirname(process.execPath), '/bin'].join(delimiter) },
  };
  const pulumi = (...args: string[]) =>
    promisify(execFile)('pulumi', [...args, '--non-interactive'], options).catch((error) => {
      throw new Error(`${error.message}\n${error.stdout}`);
    });

  await pulumi('stack', 'init', `dev-${packages.length}`);
  await pulumi('config', 'set', 'registry', 'registry.example.com/shop');
  await pulumi('up', '--yes');

  expect((await cluster.objects()).map(nameOf)).toEqual(
    expect.arrayContaining([
      'ClusterSupplyChain web',
      'Workload shop/cart',
      'NetworkPolicy flux-system/allow-artifacts',
    ]),
  );
  await pulumi('preview', '--expect-no-changes');
  await meanwhile(pulumi('destroy', '--yes', '--skip-preview'), () => releaseNamespaces(cluster));
  expect(await cluster.objects()).toEqual([]);
});
