import { alone, carto, chain, fetch, pair, sink, step, thing, workload } from './fixtures';
import { clusterObjects, focusPlan, formatPlan, plan, planToJson } from '../../src/plan';

const text = (manifests: any[]) => formatPlan(plan(manifests));
const names = (objects: any[]) => objects.map(({ kind, metadata }) => `${kind} ${metadata.name}`);

describe('text', () => {
  test('shows who won, and each resource with its inputs, params, object and outputs', () => {
    const consumer = sink(
      { url: '$(source.url)$', size: '$(params.size)$' },
      { params: [{ name: 'size', default: 1 }] },
    );
    const [source, , web] = pair();
    web.spec.params = [{ name: 'size', value: 2 }];
    const owner = workload({
      params: [
        { name: 'size', value: 3 },
        { name: 'spare', value: 'x' },
      ],
    });
    expect(text([source, consumer, web, chain([], { selector: { type: 'job' } }, 'job'), owner]))
      .toBe(`Workload default/cart: Ready if all goes as assumed
  chain    web wins with a score of 1: type=web
           job does not match (unmet: type=job)
  account  default/default
  unread   spare = "x"  set by the Workload

  1. fetch (ClusterSourceTemplate fetch)
     stamps   Thing fetch
              │ apiVersion: example.com/v1
              │ kind: Thing
              │ metadata:
              │   name: fetch
              │ spec: {}
     outputs  url = «fetch.url»            to be read at .status.url
              revision = «fetch.revision»  to be read at .status.revision
     healthy  True (OutputsAvailable)

  2. sink (ClusterTemplate sink)
     inputs   sources.in.url = «fetch.url»            from fetch
              sources.in.revision = «fetch.revision»  from fetch
     params   size = 2       fixed by the supply chain
                overrides 1  default of the template
                ignores 3    set by the Workload
     stamps   Thing sink
              │ apiVersion: example.com/v1
              │ kind: Thing
              │ metadata:
              │   name: sink
              │ spec:
              │   url: «fetch.url»
              │   size: 2
     healthy  True (AlwaysHealthy)

A «resource.output» stands in for a value that another controller has yet to write.
What rests on one is assumed, and --no-assume stops there as Cartographer does.
`);
  });

  test('explains why an owner in a dump is not Ready', () => {
    const conditions = [{ type: 'Ready', status: 'False', reason: 'AuthFailed', message: 'no access' }];
    const shown = text([...pair(), thing('fetch', {}, { status: { uri: 'u', conditions } })]);
    expect(shown).toContain(
      "why      fetch: Thing fetch has nothing at .status.url: status has no 'url', only uri, conditions. Did you mean 'uri'?",
    );
    expect(shown).toContain('Thing fetch reports Ready=False (AuthFailed: no access)');
    expect(shown).toContain('2. sink (ClusterTemplate sink): held up by fetch');
  });

  test('explains an input that cannot arrive', () => {
    const [source, consumer, web, owner] = pair();
    web.spec.resources.reverse();
    const shown = text([source, consumer, web, owner]);
    expect(shown).toContain(
      "$(source.url)$ in spec.url fails: 'source' exists only while exactly one source input arrives.",
    );
    expect(shown).toContain('sources.in  does not arrive from fetch, which does not come earlier');
  });

  test('passes on what only the cluster can know', () => {
    const status = {
      conditions: [{ type: 'Ready', status: 'False', reason: 'ServiceAccountError', message: 'not found' }],
    };
    const shown = text([...pair(), { ...workload(), status }]);
    expect(shown).toContain('Workload default/cart: not Ready on the cluster');
    expect(shown).toContain('reports Ready=False (ServiceAccountError: not found)');
  });

  test('does not let a manifest steer the terminal', () => {
    expect(text([workload({}, {}, 'a\x1b[2Jb')])).toContain('default/a\\x1b[2Jb');
  });
});

test("the cluster's objects are the input with statuses, then each stamped object once", () => {
  const status = { url: 'u', revision: 'r' };
  const objects = clusterObjects(plan([thing('fetch', {}, { status }), ...pair()]));
  expect(names(objects)).toEqual([
    'ClusterSourceTemplate fetch',
    'ClusterTemplate sink',
    'ClusterSupplyChain web',
    'Workload cart',
    'Thing fetch',
    'Thing sink',
  ]);
  expect(objects.slice(2, 5)).toMatchObject([
    { status: { conditions: [{ type: 'TemplatesReady' }, { type: 'Ready', status: 'True' }] } },
    { status: { supplyChainRef: { name: 'web' }, observedGeneration: 1 } },
    { metadata: { labels: { 'carto.run/resource-name': 'fetch' } }, status },
  ]);
});

test('a field that the template no longer has leaves the observed object', () => {
  const objects = clusterObjects(
    plan([...alone(sink({ kept: 1 })), thing('sink', { kept: 0, gone: 1 }, { status: {} })]),
  );
  expect(objects.at(-1)?.spec).toEqual({ kept: 1 });
});

test('JSON has the same facts as plain data', () => {
  const [owner] = JSON.parse(JSON.stringify(planToJson(plan(pair(), { assume: false })))).owners;
  expect(owner).toMatchObject({
    kind: 'Workload',
    name: 'cart',
    state: 'waiting',
    blueprint: 'web',
    candidates: [{ name: 'web', score: 1 }],
  });
  expect(owner.resources.map(({ problem }: any) => problem)).toMatchObject([
    { kind: 'output-missing', path: '.status.url' },
    { kind: 'tags', follows: 'fetch', tags: [{ field: 'spec.url', path: 'source.url' }] },
  ]);
});

test('a focus keeps one owner and what it stamps', () => {
  const planned = plan([...alone(sink({})), workload({}, { type: 'web' }, 'till')]);
  expect(names(clusterObjects(focusPlan(planned, 'default/till')))).toEqual(['Workload till', 'Thing sink']);
  expect(() => focusPlan(planned, 'tll')).toThrow("Did you mean 'till'?");
});

describe("a Secret's data", () => {
  const secret = (name: string, more: object) => ({
    apiVersion: 'v1',
    kind: 'Secret',
    metadata: { name, labels: { a: 'b' } },
    ...more,
  });
  const lastApplied = { 'kubectl.kubernetes.io/last-applied-configuration': '{"data":{"key":"HUSH"},"kind":"Secret"}' };
  const selector = { resource: { apiVersion: 'v1', kind: 'Secret' }, matchingLabels: { a: 'b' } };
  const readsSecret = fetch({
    urlPath: '.data.key',
    revisionPath: '.data',
    template: secret('made', { stringData: { key: 'HUSH' } }),
  });

  test.each([
    [
      'in the input',
      [...pair(), secret('a', { data: { key: 'HUSH' }, metadata: { name: 'a', annotations: lastApplied } })],
    ],
    ['stamped, and read as an output', pair(readsSecret)],
    [
      'inside a param',
      alone(sink('$(params.p)$'), { params: [{ name: 'p', value: secret('a', { data: { key: 'HUSH' } }) }] }),
    ],
    [
      'selected by a Runnable',
      [
        secret('a', { data: { key: 'HUSH' } }),
        carto('ClusterRunTemplate', 'run', { template: thing('run', '$(selected.data.key)$') }),
        carto('Runnable', 'job', { runTemplateRef: { name: 'run' }, selector }),
      ],
    ],
  ])('is never printed when %s', (_, manifests) => {
    const planned = plan(manifests);
    const printed = formatPlan(planned) + JSON.stringify([planToJson(planned), clusterObjects(planned)]);
    expect(printed).not.toContain('HUSH');
    expect(printed).toContain('«secret»');
  });

  test('is not shown as the param that it comes from', () => {
    const template = sink({}, { template: secret('made', { stringData: { key: 'is $(params.token)$' } }) });
    const planned = plan([template, chain([step(template)]), workload({ params: [{ name: 'token', value: 'HUSH' }] })]);
    expect(formatPlan(planned) + JSON.stringify(planToJson(planned))).not.toContain('HUSH');
    expect(planned.owner('cart').stamped[0].stringData).toEqual({ key: 'is HUSH' });
  });
});
