import { mkdtempSync } from 'node:fs';
import { join } from 'node:path';
import { App, Chart } from 'cdk8s';
import { useStack } from './harness/stack';
import { carto, untilAllReady } from './harness/user';
import { diff } from '../../src/diff';
import { readPaths } from '../../src/reader';
import { OUTPUT_TYPES, shuffledApp } from '../support/shuffled-app';
import { CleanupRole, DeveloperNamespace, SupplyChain, Template, Workload } from 'cdk8s-cartographer';

const stack = useStack();

test('one apply installs an app in any order of its constructs and charts, and in each type of output', async () => {
  const cases = OUTPUT_TYPES.flatMap((type, index) => [1, 2].map((each) => ({ type, seed: 2 * index + each })));
  for (const { type, seed } of cases) {
    const app = shuffledApp(seed, type, mkdtempSync(join(stack.folder, 'dist-')), `-${seed}`);
    app.synth();
    await stack.mustRun('apply', '-f', app.outdir, ...(type.startsWith('FOLDER') ? ['-R'] : []));
  }
  await untilAllReady(stack, 2 * cases.length, 120_000);
});

test('so it does when Kubernetes makes the default account at the same time', async () => {
  for (let round = 0; round < 3; round++) {
    await stack.apply(stack.synthesize((app) => platform(app, `race-${round}`, [KINDS.note], false)));
    await stack.untilReady(carto('Workload', `race-${round}`, 'cart'), 'Ready', 60_000);
  }
});

const KINDS = {
  note: { apiVersion: 'v1', kind: 'ConfigMap' },
  policy: { apiVersion: 'networking.k8s.io/v1', kind: 'NetworkPolicy', spec: { podSelector: {} } },
};

function platform(app: App, name: string, bodies: readonly (typeof KINDS.note)[], cleans: boolean) {
  const chart = new Chart(app, 'platform');
  if (cleans) new CleanupRole(chart, name);
  const templates = bodies.map(
    (body, index) =>
      new Template(chart, `${name}-${index}`, {
        template: ({ workload }) => ({ ...body, metadata: { name: workload.metadata.name } }),
      }),
  );
  const supplyChain = new SupplyChain(chart, `${name}-chain`, {
    selector: { matchLabels: { type: name } },
    resources: (chain) => templates.reduce((list: any, each) => list.add(each.name, each), chain),
  });
  new Workload(chart, 'cart', { supplyChain, namespace: name });
  new DeveloperNamespace(chart, 'namespace', { name, blueprints: [supplyChain] });
}

// The stock role comes first, because a cleanup role holds in every namespace.
test.each([
  { name: 'stock', cleans: false, told: 'abandoned' },
  { name: 'cleaned', cleans: true, told: 'deleted' },
])('$name: the last object of a kind that is no longer stamped is $told, as diff says', async (each) => {
  const { name, cleans, told } = each;
  const [before, after] = [[KINDS.note, KINDS.policy], [KINDS.note]].map((bodies) =>
    stack.synthesize((app) => platform(app, name, bodies, cleans)),
  );
  const workload = carto('Workload', name, 'cart');
  const policy = { ...KINDS.policy, metadata: workload.metadata };
  await stack.apply(before);
  await stack.untilReady(workload, 'Ready', 60_000);
  expect(await stack.client.get(policy)).toBeDefined();

  await stack.apply(after);

  // The controller deletes in the pass that forgets the resource, so by a later pass it has tried.
  await stack.until(
    'the resource to go',
    async () => (await stack.client.get(workload))?.status.resources.length === 1,
  );
  await stack.mustRun('patch', 'workload', 'cart', '-n', name, '--type=merge', '-p', '{"spec":{"image":"a"}}');
  await stack.untilReady(workload, 'Ready', 60_000);
  expect((await stack.client.get(policy)) === undefined).toBe(cleans);
  const [old, next] = [before, after].map((folder) => readPaths([folder]).objects.map(({ manifest }) => manifest));
  expect(diff(old, next).groups[0].owners[0].changes).toMatchObject([{ type: told, object: { kind: policy.kind } }]);
});
