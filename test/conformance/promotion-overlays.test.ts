// Real ytt, real kustomize and the plan must make the same objects of the same files and overlay.
import { Testing } from 'cdk8s';
import fc from 'fast-check';
import { planToJson } from '../../src/plan';
import { REPOSITORY } from '../promotion/platform';
import { appliedByFlux, appliedByKapp } from '../promotion/world/deployers';
import { ConfigTemplate, Promotion, SupplyChain, Workload, overridable, plan, type Overlay } from 'cdk8s-cartographer';

const SIDECAR = { name: 'proxy', image: 'proxy', env: [{ name: 'A', value: 'own' }] };
const FULL = {
  name: 'app',
  image: 'cart',
  env: [
    { name: 'A', value: '1' },
    { name: 'B', valueFrom: { secretKeyRef: { name: 's', key: 'k' } } },
    { name: 'KEPT', value: 'yes' },
  ],
  resources: { limits: { cpu: '1', memory: '1Gi' } },
};

const app = (apiVersion: string, kind: string, containers: object[], name = 'cart') => ({
  apiVersion,
  kind,
  metadata: { name },
  spec:
    kind === 'Service'
      ? { template: { spec: { containers } } }
      : { selector: { matchLabels: { name } }, template: { metadata: { labels: { name } }, spec: { containers } } },
});
const APPS = [
  app('apps/v1', 'Deployment', [FULL, SIDECAR]),
  app('apps/v1', 'StatefulSet', [{ name: 'app', image: 'cart' }]),
  app('serving.knative.dev/v1', 'Service', [FULL, SIDECAR]),
  app('serving.knative.dev/v1', 'Service', [{ image: 'cart' }]),
];
const JOB = { template: { spec: { restartPolicy: 'Never', containers: [FULL, SIDECAR] } } };
const batch = (kind: string, spec: object) => ({ apiVersion: 'batch/v1', kind, metadata: { name: 'cart' }, spec });
const OTHER_APPS = {
  CronJob: batch('CronJob', { schedule: '@daily', jobTemplate: { spec: JOB } }),
  DaemonSet: app('apps/v1', 'DaemonSet', [FULL, SIDECAR]),
  Job: batch('Job', JOB),
};
const BYSTANDERS = [
  app('apps/v1', 'Deployment', [SIDECAR], 'cart-cache'),
  { apiVersion: 'v1', kind: 'Service', metadata: { name: 'cart' }, spec: { ports: [{ port: 80 }] } },
];

function deployments(deployer: 'kapp' | 'flux', main: object, overlay: Overlay, ofAnotherApp?: Overlay) {
  const chart = Testing.chart();
  const files = Object.fromEntries(
    [main, ...BYSTANDERS].map((object, index) => [`${index}.yaml`, JSON.stringify(object)]),
  );
  const config = new ConfigTemplate(chart, 'config', {
    template: ({ workload }) => ({
      apiVersion: 'v1',
      kind: 'ConfigMap',
      metadata: { name: workload.metadata.name },
      data: files,
    }),
    configPath: '.data',
  });
  const { fragment } = new Promotion(chart, 'shop', {
    repository: REPOSITORY,
    deployer,
    environments: (list) => {
      const dev = list.add('dev').overlay('dev', overlay);
      return ofAnotherApp ? dev.overlay('dev', { ...ofAnotherApp, apps: ['orders'] }) : dev;
    },
  });
  const supplyChain = new SupplyChain(chart, 'chain', {
    selector: { matchLabels: { type: 'any' } },
    params: { serviceAccount: overridable('default') },
    resources: (chain) => chain.add('config', config).include('promote', fragment, { inputs: { config: 'config' } }),
  });
  new Workload(chart, 'cart', { supplyChain });

  const planned = plan(Testing.synth(chart));
  const promoted = planned.owner('cart').resource('promote-path').stamped!.data as Record<string, string>;
  const stamped = (resource: string): any => planned.owner('cart.dev').resource(resource).stamped;
  const real =
    deployer === 'flux'
      ? appliedByFlux(stamped('deploy'), promoted)
      : appliedByKapp(stamped('deploy'), promoted, () => stamped('release').data);
  const shown = (planToJson(planned) as any).owners[0].environments[0].targets[0].deployed;
  return {
    real: inOrder(real),
    shown: inOrder(shown.map((each: any) => ({ ...each, metadata: { ...each.metadata, namespace: 'shop-dev' } }))),
  };
}

/** Kustomize has its own order for objects, and puts an overlay's variables first. */
function inOrder(objects: any[]) {
  const title = (each: any) => each.name ?? `${each.apiVersion} ${each.kind} ${each.metadata.name}`;
  const sorted = (list: any[]) => list.toSorted((one, other) => title(one).localeCompare(title(other)));
  return JSON.parse(JSON.stringify(sorted(objects)), (key, value) => (key === 'env' ? sorted(value) : value));
}

const TEXTS = [
  '',
  'true',
  'no',
  '010',
  '1e3',
  'null',
  '~',
  '#@ load("x")',
  '(@= 1 @)',
  '$(A) ${B} $(x)$',
  'a: b',
  '"\'\\',
  'two\nlines\n',
  ' é😀 ',
];
const variable = fc.oneof(fc.constantFrom(...TEXTS), fc.constant({ configMapKeyRef: { name: 'c', key: 'k' } }));
const amounts = (...values: string[]) =>
  fc.dictionary(fc.constantFrom('cpu', 'memory'), fc.constantFrom(...values), {
    noNullPrototype: true,
  });
const extra = (text: string, index: number) => ({
  apiVersion: 'v1',
  kind: 'ConfigMap',
  metadata: { name: `extra-${index}` },
  data: { text },
});
const overlays = fc.record(
  {
    env: fc.dictionary(fc.constantFrom('A', 'B', 'NEW'), variable, { noNullPrototype: true }),
    replicas: fc.nat(3),
    resources: fc.record(
      { requests: amounts('1', '500m'), limits: amounts('2', '1500m') },
      { requiredKeys: [], noNullPrototype: true },
    ),
    objects: fc.array(fc.constantFrom(...TEXTS), { maxLength: 2 }).map((texts) => texts.map(extra)),
  },
  { requiredKeys: [], noNullPrototype: true },
);

describe.each(['kapp', 'flux'] as const)('with %s', (deployer) => {
  test('what is deployed is what the plan shows', () => {
    fc.assert(
      fc.property(
        fc.constantFrom(...APPS),
        overlays,
        fc.option(overlays, { freq: 2, nil: undefined }),
        (main, ...given) => {
          const { real, shown } = deployments(deployer, main, ...given);
          expect(real).toEqual(shown);
        },
      ),
      { seed: 6, numRuns: 60, endOnFailure: true },
    );
  });

  test.each(['CronJob', 'DaemonSet', 'Job'] as const)('a %s changes only if the overlay names its kind', (kind) => {
    // Each of these overlays has a field that finds nothing.
    jest.spyOn(console, 'warn').mockImplementation();
    const main = OTHER_APPS[kind];
    const overlay = { env: { B: 'plain', NEW: 'no' }, resources: { limits: { cpu: '2' } }, replicas: 2 };
    const named = deployments(deployer, main, { ...overlay, kinds: ['CronJob', 'DaemonSet', 'Job'] });
    expect(named.real).toEqual(named.shown);
    expect(JSON.stringify(named.real)).toContain('{"name":"NEW","value":"no"}');
    const { real } = deployments(deployer, main, { ...overlay, kinds: [kind === 'Job' ? 'CronJob' : 'Job'] });
    expect(real.find((each: any) => each.kind === kind).spec).toEqual(inOrder([main])[0].spec);
  });

  test('a Deployment changes under an overlay that names other kinds too', () => {
    const { real, shown } = deployments(deployer, APPS[0], { env: { NEW: 'no' }, kinds: ['CronJob'] });
    expect(real).toEqual(shown);
    expect(JSON.stringify(real)).toContain('{"name":"NEW","value":"no"}');
  });

  test.each([APPS[0], APPS[2]])('texts stay text in a $kind, and only its first container changes', (main) => {
    const env = Object.fromEntries(TEXTS.map((text, index) => [`V${String(index).padStart(2, '0')}`, text]));
    const { real } = deployments(deployer, main, { env: { ...env, B: 'plain' }, resources: { limits: { cpu: '2' } } });
    const [first, second] = real.find(
      (each: any) => each.apiVersion === main.apiVersion && each.metadata.name === 'cart',
    ).spec.template.spec.containers;
    expect(first).toEqual({
      ...FULL,
      env: Object.entries({ A: '1', B: 'plain', KEPT: 'yes', ...env }).map(([name, value]) => ({ name, value })),
      resources: { limits: { cpu: '2', memory: '1Gi' } },
    });
    expect(second).toEqual(SIDECAR);
  });
});
