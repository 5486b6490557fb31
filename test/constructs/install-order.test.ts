import { readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { App, Chart, Testing, YamlOutputType } from 'cdk8s';
import { parseAllDocuments } from 'yaml';
import { Platform } from '../../examples/promotion/platform';
import { platform as promoting } from '../promotion/platform';
import { folderWith } from '../support/folders';
import { OUTPUT_TYPES, objectsOfPlatform, shuffledApp } from '../support/shuffled-app';
import { DeveloperNamespace, RawObject, Workload, onCluster } from 'cdk8s-cartographer';

beforeEach(() => jest.spyOn(console, 'warn').mockImplementation());

const nameOf = ({ kind, metadata }: any) => [kind, metadata.namespace, metadata.name].filter(Boolean).join('/');
const namesIn = (yaml: string) => parseAllDocuments(yaml).map((document) => nameOf(document.toJS()));

/** In the order in which `kubectl apply -R` reads them. */
const filesIn = (folder: string): string[] =>
  readdirSync(folder)
    .sort()
    .flatMap((name) =>
      statSync(join(folder, name)).isDirectory() ? filesIn(join(folder, name)).map((file) => `${name}/${file}`) : name,
    );

function applied(app: App) {
  app.synth();
  return filesIn(app.outdir).flatMap((file) => namesIn(readFileSync(join(app.outdir, file), 'utf8')));
}

/** What comes too late for something that needs it. */
function lateIn(names: string[]) {
  const at = (name: string) => names.indexOf(name);
  return names.flatMap((name) => {
    const [kind, namespace, inNamespace] = name.split('/');
    const needs = inNamespace ? [`Namespace/${namespace}`] : [];
    if (kind !== 'Workload') return needs.filter((need) => at(need) > at(name));
    needs.push(...names.filter((other) => other.split('/')[1] === namespace && !other.startsWith('Workload')));
    const stampedAt = Math.max(at(name), at('ClusterSupplyChain/web'));
    return [
      ...needs.filter((need) => at(need) > at(name)),
      ...['ServiceAccount/central/stamper'].filter((need) => at(need) > stampedAt),
    ];
  });
}

const ALL = objectsOfPlatform().map(nameOf).sort();

test.each(OUTPUT_TYPES)('%s holds each object once, after what it needs, in any order of constructs', (type) => {
  for (let seed = 0; seed < 40; seed++) {
    const names = applied(shuffledApp(seed, type, folderWith({})));
    expect({ seed, names: [...names].sort(), late: lateIn(names) }).toEqual({ seed, names: ALL, late: [] });
  }
});

test('so does synthYaml', () => {
  for (let seed = 0; seed < 40; seed++) {
    const names = namesIn(shuffledApp(seed, 'FILE_PER_CHART', 'unused').synthYaml());
    expect({ seed, names: [...names].sort(), late: lateIn(names) }).toEqual({ seed, names: ALL, late: [] });
  }
});

/** Each chart has the objects whose names match its pattern and no earlier one. */
function appOf(patterns: Record<string, RegExp>, props = {}, context = {}) {
  const app = new App({ outdir: folderWith({}), ...props });
  for (const [key, value] of Object.entries(context)) app.node.setContext(key, value);
  const charts = Object.entries(patterns).map(([id, pattern]) => ({ chart: new Chart(app, id), pattern }));
  for (const manifest of objectsOfPlatform()) {
    const { chart } = charts.find(({ pattern }) => pattern.test(nameOf(manifest))) ?? {};
    if (chart) new RawObject(chart, nameOf(manifest), manifest);
  }
  return app;
}

function filesOf(app: App) {
  app.synth();
  return filesIn(app.outdir).map((file) => file.replace('.k8s.yaml', ''));
}

test.each<[string, Record<string, RegExp>, string[]]>([
  ['teams that each have their namespace', { a: /red/, z: /blue/, platform: /./ }, ['a', 'platform', 'z']],
  ['Workloads after the platform', { workloads: /^Workload/, platform: /./ }, ['platform', 'workloads']],
  ['Workloads before their namespaces', { apps: /^Workload/, platform: /./ }, ['0000-platform', 'apps']],
  ['namespaces last of all', { a: /^Cluster/, z: /^Namespace/, b: /./ }, ['0000-z', 'a', 'b']],
  ['charts that need each other', { a: /Namespace.red|Workload.blue/, b: /./ }, ['0000-a', '0001-b', '0002-a']],
])('only the files that must move are renamed: %s', (_, patterns, files) => {
  expect(filesOf(appOf(patterns))).toEqual(files);
});

test('an order that works is written as it is', () => {
  const app = appOf({ platform: /^(?!Task).*(central|red|Cluster)/ });
  expect(applied(app)).toEqual(
    objectsOfPlatform()
      .slice(0, 10)
      .map(nameOf)
      .filter((name) => !name.startsWith('Task')),
  );
});

test('a file for each resource has a number only where it needs one', () => {
  const props = { yamlOutputType: YamlOutputType.FILE_PER_RESOURCE };
  expect(filesOf(appOf({ all: /(Namespace|Account|Task).red/ }, props))).toEqual([
    'Namespace.red',
    'ServiceAccount.builder',
    'Task.test',
  ]);
  expect(filesOf(appOf({ all: /(Namespace|Account).(red|blue)/ }, props))).toEqual([
    'Namespace.blue',
    'Namespace.red',
    'ServiceAccount.builder.blue',
    'ServiceAccount.builder.red',
  ]);
});

test('the files that an earlier synth numbered are removed, and no others', () => {
  const outdir = folderWith({ '0007-apps.k8s.yaml': '', 'platform.k8s.yaml': '', '0001-mine.k8s.yaml': '' });
  expect(filesOf(appOf({ apps: /^Workload/, platform: /./ }, { outdir }))).toEqual([
    '0000-platform',
    '0001-mine',
    'apps',
  ]);
});

test('names can be kept whatever the order', () => {
  const app = appOf({ apps: /^Workload/, platform: /./ }, {}, { 'cdk8s-cartographer:keepFileNames': true });
  expect(filesOf(app)).toEqual(['apps', 'platform']);
});

test('a declared dependency holds an object back, and brings no owner forward', () => {
  const chart = Testing.chart();
  const objects = objectsOfPlatform()
    .reverse()
    .map((manifest) => new RawObject(chart, nameOf(manifest), manifest));
  const note = { apiVersion: 'v1', kind: 'ConfigMap', metadata: { name: 'note', namespace: 'other' } };
  new RawObject(chart, 'note', note).addDependency(objects[0]);
  const names = Testing.synth(chart).map(nameOf);
  expect(lateIn(names)).toEqual([]);
  expect(names.indexOf('ConfigMap/other/note')).toBeGreaterThan(names.indexOf('Workload/blue/cart'));
});

test("a promotion's accounts come after their namespace and before its Workload", () => {
  const app = new App({ outdir: folderWith({}) });
  new Platform(app, 'platform');
  const names = applied(app);
  expect(names).toContain('ServiceAccount/shop/shop.dev');
  expect(lateIn(names)).toEqual([]);
  expect(filesIn(app.outdir)).toEqual(['platform.k8s.yaml']);
});

test('the chart of another cluster keeps its name and its objects', () => {
  const { app, promotion, workload } = promoting((list, cluster) =>
    list.add('dev').add('prod', { targets: { eu: { cluster: cluster('eu') }, us: { cluster: cluster('us') } } }),
  );
  promotion.addDeliverables(workload('cart'));
  expect(filesOf(app)).toEqual(['eu', 'platform', 'us']);
});

test("a new namespace's default account waits until an owner needs it", () => {
  const chart = Testing.chart();
  new DeveloperNamespace(chart, 'shop', { blueprints: [] });
  new Workload(chart, 'cart', { namespace: 'shop', labels: { type: 'web' } });
  expect(Testing.synth(chart).map(({ kind }) => kind)).toEqual([
    'Namespace',
    'Role',
    'RoleBinding',
    'ServiceAccount',
    'Workload',
  ]);
});

test('a chart that goes to two clusters comes after what it needs on each', () => {
  const app = Testing.app();
  const [eu, shared, us] = ['eu', 'shared', 'us'].map((id) => new Chart(app, id));
  onCluster('eu', eu, shared);
  onCluster('us', us, shared);
  for (const chart of [eu, us]) {
    new RawObject(chart, 'shop', { apiVersion: 'v1', kind: 'Namespace', metadata: { name: 'shop' } });
  }
  new Workload(shared, 'cart', { namespace: 'shop', labels: { type: 'web' } });
  expect(filesOf(app)).toEqual(['0000-us', 'eu', 'shared']);
});
