import fc from 'fast-check';
import { platform } from './platform';
import { PlannedCluster } from './world/planned-cluster';
import { copyName } from '../../src/promotion/branches';
import { plan } from 'cdk8s-cartographer';

const url = 'https://source.example.com/cart.git';

function versioned() {
  const made = platform((list) =>
    list
      .add('dev', { refs: { main: ['1.x.x'], copies: ['feature/*'], maxCopies: 2 } })
      .add('qa', { after: [], refs: { main: ['refs/tags/1.*'], copies: ['1.*.x'] } })
      .add('prod', { refs: { main: ['refs/tags/*'] } }),
  );
  const branches = (environment: string, ...refs: string[]) =>
    made.promotion.branches(environment, { app: 'cart', url, refs });
  return { ...made, branches };
}

test("a copy's name is stable, because it is users' data", () => {
  expect(copyName('cart', 'feature/Gift_Cards')).toMatchInlineSnapshot(`"cart--feature-gift-cards-46430a0f"`);
  expect(copyName('cart', 'feature/a-very-long-name-that-goes-on-and-on')).toMatchInlineSnapshot(
    `"cart--feature-a-very-long-name-26b69424"`,
  );
});

test('copies have valid names that differ, even for refs that differ in case, punctuation or a long tail', () => {
  const tail = fc.string({ unit: fc.constantFrom('a', 'A', '-', '_', '/', '.', 'é', '1'), maxLength: 4 });
  const app = fc.integer({ min: 1, max: 30 }).map((length) => 'c'.repeat(length));
  fc.assert(
    fc.property(
      app,
      fc.constantFrom('', 'feature/', 'x'.repeat(80)),
      fc.uniqueArray(tail, { minLength: 2 }),
      (name, head, tails) => {
        const names = tails.map((each) => copyName(name, head + each));
        expect(new Set(names).size).toBe(tails.length);
        for (const each of names) expect(each).toMatch(/^(?=.{1,40}$)c+--[a-z0-9]+(-[a-z0-9]+)*$/);
      },
    ),
    { seed: 6 },
  );
});

test.each([
  ['dev', '1.x.x', ['cart.dev']],
  ['dev', 'feature/a', [`${copyName('cart', 'feature/a')}.dev`]],
  ['qa', '1.3.x', [`${copyName('cart', '1.3.x')}.qa`]],
  ['qa', 'refs/tags/1.3.2', ['cart.qa', 'cart.prod']],
])('in %s, %s has the Deliverables %j', (environment, ref, deliverables) => {
  const { branches, workload, manifests } = versioned();
  const [props] = branches(environment, ref);
  workload(props.name, props);
  const [chain, ...owners] = plan(manifests()).owners;
  const runsOf = (kind: string) =>
    [chain, ...owners].flatMap(({ resources }) =>
      resources.filter(({ name, stamped }) => stamped && name.includes(kind)).map(({ name }) => name),
    );
  expect(owners.map(({ name }) => name)).toEqual(deliverables);
  expect(runsOf('write-')).toEqual([`publish-write-${environment}`]);
  expect(runsOf('promote-')).toEqual(deliverables.length > 1 ? ['promote-prod'] : []);
});

test('the main Workload sweeps all but the listed copies, without waiting for its build', async () => {
  const { branches, workload, manifests } = versioned();
  for (const props of branches('dev', '1.x.x', 'feature/a', 'feature/a')) workload(props.name, props);
  const cluster = new PlannedCluster();
  await cluster.apply(...manifests());
  await cluster.reconcile();
  const runs = (await cluster.objects()).filter(({ kind }) => kind === 'TaskRun');
  expect(runs.map(({ spec }) => JSON.parse(spec.params[0].value))).toMatchObject([
    { folder: 'config/dev', prefix: 'cart--', keep: [copyName('cart', 'feature/a')] },
  ]);
});

test("a copy's writer is told the cap, for Workloads that were made elsewhere", async () => {
  const { branches, workload, manifests } = versioned();
  const [props] = branches('dev', 'feature/a');
  workload(props.name, props);
  const cluster = new PlannedCluster();
  await cluster.apply(...manifests());
  await cluster.reconcile();
  const statuses = { GitRepository: { artifact: { url, revision: '1' } }, Image: { latestImage: 'cart' } };
  for (const [kind, status] of Object.entries(statuses)) {
    await cluster.writeStatus(
      (await cluster.objects()).find((each) => each.kind === kind),
      status,
    );
    await cluster.reconcile();
  }
  const [run] = (await cluster.objects()).filter(({ kind }) => kind === 'TaskRun');
  expect(JSON.parse(run.spec.params[0].value).cap).toEqual({ prefix: 'config/dev/cart--', folders: 2 });
});

test.each([
  [
    ['dev', 'release/1'],
    "Environment 'dev' does not accept refs/heads/release/1.\n  It accepts 1.x.x as the app itself, and feature/* as copies.",
  ],
  [['dev', 'refs/tags/feature/a'], 'does not accept refs/tags/feature/a.'],
  [['qa', '1.x'], 'does not accept refs/heads/1.x.'],
  [['qa', 'refs/tags/1.0.0', 'refs/tags/1.0.1'], 'runs one ref at a time'],
  [['dev', 'feature/a', 'feature/b', 'feature/c'], "takes at most 2 copies of 'cart', and is given 3."],
  [['prod', 'refs/tags/1.0.0'], "gets its revisions from 'qa'"],
  [['dev', 'feature/a b'], 'not a valid name for a branch or a tag'],
])('%j is refused', ([environment, ...refs], message) => {
  expect(() => versioned().branches(environment, ...refs)).toThrow(message);
});

const going = (...environments: string[]) =>
  Object.fromEntries(environments.map((name) => [`environment.cdk8s-cartographer/${name}`, 'true']));

test.each([
  [going('dev'), { branch: 'main' }, "Environment 'dev' does not accept refs/heads/main as the app itself."],
  [{ ...going('qa'), 'cdk8s-cartographer/app': 'other' }, { branch: '1.x' }, 'does not accept refs/heads/1.x'],
  [going('qa', 'prod'), { branch: '1.3.x' }, "Environment 'qa' does not accept refs/heads/1.3.x"],
  [going('qa', 'prod'), { tag: '1.0.0', commit: 'abc' }, 'does not accept a source with no branch or tag'],
  [
    { ...going('qa'), 'cdk8s-cartographer/app': 'other' },
    { tag: '1.0.0' },
    'does not accept refs/tags/1.0.0 as a copy.',
  ],
  [going('prod'), { tag: '1.0.0' }, "Environment 'prod' waits for 'qa', and this Workload does not go there."],
  [{}, { branch: '1.x.x' }, 'This Workload goes to no environment.'],
])('the template refuses a Workload that is written by hand with %j and %j', (labels, ref, message) => {
  const { workload, manifests } = versioned();
  workload('cart', { labels, source: { git: { url, ref } } });
  expect(manifests).toThrow(message);
});
