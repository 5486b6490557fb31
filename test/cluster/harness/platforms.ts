import { execFileSync } from 'node:child_process';
import { existsSync, readdirSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { allowStamping, createNamespaces } from './accounts';
import type { Cluster } from './cluster';
import { namespacesOf } from './files';
import type { Manifest } from '../../../src/manifests/meta';
import { plan, type Plan, type ServiceAccountChoice, type Stamping } from '../../../src/plan';
import { readPaths } from '../../../src/reader';
import { REPO_ROOT, sharedData } from '../../support/paths';

export interface Platform {
  readonly name: string;
  /** The file or folder of its manifests. An example is synthesized into `scratch`. */
  write(scratch: string): string;
}

/** Each cdk8s app in `examples`, and one platform written as YAML. */
export function platforms(): Platform[] {
  const examples = readdirSync(join(REPO_ROOT, 'examples'))
    .map((folder) => `examples/${folder}`)
    .filter((name) => existsSync(join(REPO_ROOT, name, 'cdk8s.yaml')));
  return [
    ...examples.map((name) => ({ name, write: (scratch: string) => synthesize(name, scratch) })),
    { name: 'base.yaml', write: () => sharedData('mistakes', 'base.yaml') },
  ];
}

/** Without the example that is Tekton alone, which `test/stack` runs. */
export const platformsWithOwners = () => platforms().filter(({ name }) => name !== 'examples/tekton-ci');

/** Applies a platform to an empty cluster as a user would, and returns the plan made from its files alone. */
export async function install(cluster: Cluster, platform: Platform) {
  const path = platform.write(cluster.folder);
  const manifests = readPaths([path]).objects.map(({ manifest }) => manifest);
  const planned = plan(manifests);

  await cluster.clear();
  await createNamespaces(cluster.client, namespacesOf(manifests));
  await provideAccounts(cluster, planned);
  const { succeeded, stderr } = await cluster.kubectl('apply', '--validate=strict', '--recursive', '-f', path);
  if (!succeeded) throw new Error(`kubectl refused ${platform.name}:\n${stderr}`);
  return planned;
}

export interface Stamp {
  readonly stamped: Manifest;
  readonly observed?: Manifest;
  readonly account: ServiceAccountChoice;
}

/** Every object that the plan's owners and Runnables stamp. */
export function stampsOf({ owners, runnables }: Plan): Stamp[] {
  const stamps = (stampings: readonly Stamping[], account?: ServiceAccountChoice) =>
    stampings.flatMap(({ stamped, observed }) => (stamped && account ? [{ stamped, observed, account }] : []));
  return [
    ...owners.flatMap((owner) => stamps(owner.resources, owner.serviceAccount)),
    ...runnables.flatMap((runnable) => stamps([runnable], runnable.serviceAccount)),
  ];
}

/** An account that the platform binds to a role gets nothing more. Any other gets just the kinds that it stamps. */
async function provideAccounts({ client }: Cluster, planned: Plan) {
  const bound = new Set(
    planned.manifests
      .filter(({ kind }) => kind.endsWith('RoleBinding'))
      .flatMap(({ metadata, subjects }: any) =>
        subjects.map(({ name, namespace = metadata.namespace }: any) => `${namespace}/${name}`),
      ),
  );
  const needs = new Map<string, Stamp[]>();
  for (const stamp of stampsOf(planned)) {
    const account = `${stamp.account.namespace}/${stamp.account.name}`;
    const key = `${account} in ${stamp.stamped.metadata.namespace}`;
    if (!bound.has(account)) needs.set(key, [...(needs.get(key) ?? []), stamp]);
  }
  for (const stamps of needs.values()) {
    const [{ account, stamped }] = stamps;
    await createNamespaces(client, [account.namespace]);
    const kinds = stamps.map((stamp) => stamp.stamped);
    await allowStamping(client, account, { kinds, namespace: stamped.metadata.namespace });
  }
}

/** Runs the real `cdk8s synth` in an example's folder, and returns the folder that it wrote. */
export function synthesize(example: string, scratch: string, checkout = REPO_ROOT) {
  const output = join(scratch, example);
  const PATH = [join(REPO_ROOT, 'node_modules', '.bin'), process.env.PATH].join(delimiter);
  execFileSync('cdk8s', ['synth', '--no-check-upgrade', '--output', output], {
    cwd: join(checkout, example),
    env: { ...process.env, PATH },
    stdio: 'pipe',
  });
  return output;
}
