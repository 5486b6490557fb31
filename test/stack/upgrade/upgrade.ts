import { nameOf } from '../../cluster/harness/client';
import { manifestsInFolder } from '../../cluster/harness/files';
import { synthesize } from '../../cluster/harness/platforms';
import { folderWith } from '../../support/folders';
import { RELEASE } from '../../support/released';
import { EXAMPLES, prepare } from '../examples/examples';
import type { Stack } from '../harness/stack';
import { removeAll, untilAllReady, untilCalm } from '../harness/user';

const ACCESS = ['Namespace', 'ServiceAccount', 'Role', 'RoleBinding', 'NetworkPolicy'];

/** These come and go with each revision. */
const PASSING = ['Pod', 'ReplicaSet', 'TaskRun', 'PipelineRun'];

/** Installs the release as its users had to: what it left out by hand, and everything before the Workloads. */
async function installReleased(stack: Stack, name: string, released: string, current: string) {
  const objects: any[] = manifestsInFolder(released);
  const { mend, usesDefaultAccount: usesDefault } = EXAMPLES[name].released ?? {};
  if (mend) objects.forEach(mend);
  const names = new Set(objects.map(nameOf));
  const leftOut = manifestsInFolder(current).filter((each) => ACCESS.includes(each.kind) && !names.has(nameOf(each)));
  for (const { kind, subjects } of usesDefault ? (leftOut as any[]) : []) {
    if (kind === 'RoleBinding') subjects.push({ ...subjects[0], name: 'default' });
  }
  const rank = ({ kind }: any) => (kind === 'Namespace' ? 0 : kind === 'Workload' ? 2 : 1);
  const all = [...objects, ...leftOut, ...(await prepare(stack, name, current))].sort((a, b) => rank(a) - rank(b));
  const apply = (items: object[]) =>
    stack.apply(folderWith({ 'all.json': JSON.stringify({ apiVersion: 'v1', kind: 'List', items }) }));
  await apply(all.filter((each) => rank(each) < 2));
  if (usesDefault) {
    const [metadata, secrets] = [{ name: 'default', namespace: 'shop' }, [{ name: 'registry' }]];
    await stack.client.apply({
      apiVersion: 'v1',
      kind: 'ServiceAccount',
      metadata,
      secrets,
      imagePullSecrets: secrets,
    });
  }
  await apply(all.filter((each) => rank(each) === 2));
}

export function upgradeOf(stack: Stack, name: string, checkout: string) {
  const example = EXAMPLES[name];
  const released = synthesize(`examples/${name}`, folderWith({}), checkout);
  const current = synthesize(`examples/${name}`, folderWith({}));

  const identities = async () =>
    (await stack.objects())
      .filter(
        ({ kind, metadata }) => !PASSING.includes(kind) && !('kapp.k14s.io/is-app-change' in { ...metadata.labels }),
      )
      .map((object) => `${nameOf(object)} ${object.metadata.uid}`);
  const layout = () => (example.gitops ? Object.keys(stack.git.repository(example.gitops).files()) : []);

  test(`examples/${name} is applied over ${RELEASE}'s, and nothing is deleted, renamed or moved`, async () => {
    await installReleased(stack, name, released, current);
    await example.arrive?.(stack);
    if (!example.released?.isNeverReady) await untilAllReady(stack, example.owners);
    const [objectsBefore, layoutBefore] = [await identities(), layout()];

    await stack.apply(current);
    await untilCalm(stack);
    await untilAllReady(stack, example.owners);
    await untilCalm(stack);

    const objects = new Set(await identities());
    expect(objectsBefore.filter((each) => !objects.has(each))).toEqual([]);
    expect(layout()).toEqual(layoutBefore);
    // A tool that prunes would delete whatever the new files no longer hold.
    const names = new Set(manifestsInFolder(current).map(nameOf));
    expect(
      manifestsInFolder(released)
        .map(nameOf)
        .filter((each) => !names.has(each)),
    ).toEqual([]);
    expect(await removeAll(stack, current)).toEqual([]);
  });
}
