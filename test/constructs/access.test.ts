import { Testing } from 'cdk8s';
import { byLabel, newChart } from './helpers';
import {
  BlueprintRole,
  CleanupRole,
  DeveloperNamespace,
  RunTemplate,
  Runnable,
  SupplyChain,
  Template,
  Workload,
  core,
  fn,
  tekton,
  ytt,
} from 'cdk8s-cartographer';

const MANAGE = ['get', 'list', 'watch', 'create', 'update', 'patch', 'delete'];

function platform(serviceAccountRef?: { name: string; namespace?: string }) {
  const chart = newChart({ namespace: 'platform' });
  const runTemplate = new RunTemplate(chart, 'test', {
    template: () =>
      tekton.pipelineRun({ metadata: { generateName: 'test-' }, pipeline: tekton.Pipeline.fromName('test') }),
  });
  const selector = { resource: { apiVersion: 'tekton.dev/v1', kind: 'Pipeline' }, matchingLabels: { role: 'test' } };
  const tests = new Template(chart, 'tests', {
    template: ({ workload }) =>
      Runnable.body({
        metadata: { name: workload.metadata.name },
        runTemplate,
        selector,
        serviceAccountName: 'stamper',
      }),
  });
  const note = new Template(chart, 'note', {
    template: ({ workload }) => core.configMap({ metadata: { name: fn.lower(workload.metadata.name) } }),
  });
  const policy = Template.fromName('policy', {
    manages: [{ apiVersion: 'networking.k8s.io/v1', kind: 'NetworkPolicy' }],
  });
  const web = new SupplyChain(chart, 'web', {
    selector: byLabel('web'),
    serviceAccountRef,
    resources: (list) => list.add('tests', tests).add('note', note).add('policy', policy),
  });
  const objects = () =>
    Object.fromEntries(Testing.synth(chart).map((object) => [`${object.kind}/${object.metadata.name}`, object]));
  return { chart, web, objects };
}

test('a role allows what the templates stamp, what their Runnables run and select, and nothing else', () => {
  const { chart, web, objects } = platform();
  new BlueprintRole(chart, 'stamping', { blueprints: [web.contract], accounts: [{ name: 'stamper' }] });
  expect(
    objects()['Role/stamping'].rules.map(({ apiGroups, resources, verbs }: any) => [...apiGroups, ...resources, verbs]),
  ).toEqual([
    ['', 'configmaps', MANAGE],
    ['carto.run', 'runnables', MANAGE],
    ['networking.k8s.io', 'networkpolicies', MANAGE],
    ['tekton.dev', 'pipelineruns', MANAGE],
    ['tekton.dev', 'pipelines', ['get', 'list', 'watch']],
  ]);
});

test("a developer namespace has the chain's account, its binding and references to Secrets", () => {
  const { chart, web, objects } = platform({ name: 'stamper' });
  const shop = new DeveloperNamespace(chart, 'shop', {
    blueprints: [web],
    gitSecret: 'git',
    registrySecret: 'registry',
  });
  new Workload(chart, 'cart', { supplyChain: web, namespace: shop.name });
  const written = objects();
  expect(written['Namespace/shop'].metadata).toEqual({ name: 'shop' });
  expect(written['ServiceAccount/stamper']).toMatchObject({
    metadata: { namespace: 'shop' },
    secrets: [{ name: 'git' }, { name: 'registry' }],
    imagePullSecrets: [{ name: 'registry' }],
  });
  expect(written['RoleBinding/cartographer']).toMatchObject({
    metadata: { namespace: 'shop' },
    roleRef: { kind: 'Role', name: 'cartographer' },
    subjects: [{ kind: 'ServiceAccount', name: 'stamper', namespace: 'shop' }],
  });
  expect(Object.keys(written).filter((key) => key.startsWith('Secret/'))).toEqual([]);
});

test("a blueprint's central account is bound in the namespace too", () => {
  const { chart, web, objects } = platform({ name: 'central', namespace: 'platform' });
  new DeveloperNamespace(chart, 'shop', { blueprints: [web], serviceAccountName: 'stamper' });
  expect(
    objects()['RoleBinding/cartographer'].subjects.map(({ namespace, name }: any) => `${namespace}/${name}`),
  ).toEqual(['shop/stamper', 'platform/central']);
});

test('a template whose kind is not known is named, rather than left out of the role', () => {
  const chart = newChart();
  const raw = new Template(chart, 'raw', { template: ytt('kind: Thing') });
  const web = new SupplyChain(chart, 'web', { selector: byLabel('web'), resources: (list) => list.add('raw', raw) });
  expect(() => new DeveloperNamespace(chart, 'shop', { blueprints: [web] })).toThrow(
    "it is not known what 'ClusterTemplate raw' stamps",
  );
});

test('the cleanup role has a part for each kind that a template stamps, made before it or after', () => {
  const { chart, objects } = platform();
  new CleanupRole(chart, 'cleanup');
  const manages = [{ apiVersion: 'example.com/v1', kind: 'Goose', resource: 'geese' }];
  new Template(chart, 'raw', {
    template: ytt(
      '#@ load("@ytt:data", "data")\n---\napiVersion: example.com/v1\nkind: Goose\nmetadata:\n  name: #@ data.values.workload.metadata.name',
    ),
    manages,
  });
  new Template(chart, 'deploys', {
    template: ({ workload }) => core.configMap({ metadata: { name: workload.metadata.name } }),
    manages: [{ apiVersion: 'v1', kind: 'Secret' }],
  });
  const written = objects();
  const [{ matchLabels }] = written['ClusterRole/cleanup'].aggregationRule.clusterRoleSelectors;
  const parts = Object.values(written).filter(({ kind, rules }) => kind === 'ClusterRole' && rules);
  expect(parts.map(({ metadata, rules }) => [metadata.name, metadata.labels, rules])).toEqual(
    [
      ['cleanup.runnables.carto.run', 'carto.run', 'runnables'],
      ['cleanup.configmaps.core', '', 'configmaps'],
      ['cleanup.geese.example.com', 'example.com', 'geese'],
    ].map(([name, group, plural]) => [
      name,
      matchLabels,
      [{ apiGroups: [group], resources: [plural], verbs: ['delete'] }],
    ]),
  );
  expect(written['ClusterRoleBinding/cleanup']).toMatchObject({
    roleRef: { kind: 'ClusterRole', name: 'cleanup' },
    subjects: [{ kind: 'ServiceAccount', name: 'cartographer-controller', namespace: 'cartographer-system' }],
  });
});
