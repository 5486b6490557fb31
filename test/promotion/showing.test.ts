import fc from 'fast-check';
import { planned, SMOKE_TEST } from './platform';
import { diagramsOf } from '../../src/graph';
import { formatPlan, planToJson } from '../../src/plan';
import { awkwardJson } from '../support/arbitraries';
import { carto } from '../support/platform';
import { plan } from 'cdk8s-cartographer';

const whole = planned((list, cluster) =>
  list
    .add('dev')
    .add('load', { after: [], verify: SMOKE_TEST, soak: '1h' })
    .add('prod', {
      after: ['dev', 'load'],
      waitFor: 'any',
      strategy: 'pull-request',
      targets: { eu: { cluster: cluster('europe') } },
    })
    .overlay('prod/eu', { replicas: 7 }),
);

test('the plan says what is written where, and what is deployed there', () => {
  const text = formatPlan(whole);
  expect(text).toContain(`
  Environment prod, after dev or load
     proposes deployment.yaml, service.yaml
              to config/prod/cart on branch main of https://git.example.com/shop/gitops.git
     deploys  eu: namespace shop-prod-eu of cluster europe
              │ apiVersion: apps/v1
`);
  expect(text).toContain('passes   once healthy, verified, soaked for 1h');
  expect(text.match(/│ +replicas: 7/g)).toHaveLength(1);
  expect(text).toMatch(/promote\.sh: \(\d+ lines, which --format yaml shows\)/);
});

test('the graph starts with the path', () => {
  expect(diagramsOf(whole)[0]).toMatchObject({
    title: 'Promotion shop',
    boxes: [
      { title: 'supply chain' },
      { title: 'dev' },
      { title: 'load' },
      {
        title: 'prod',
        lines: [
          { text: 'namespace shop-prod-eu of cluster europe' },
          { text: 'waits for any one' },
          { text: 'passes once healthy' },
        ],
      },
    ],
    arrows: [
      { from: 0, to: 1, label: 'commit' },
      { from: 0, to: 2, label: 'commit' },
      { from: 1, to: 3, label: 'pull request' },
      { from: 2, to: 3, label: 'pull request' },
    ],
  });
});

/** Plain manifests that carry the annotation. */
function annotated(environments: unknown, data: object) {
  const annotations = {
    'cdk8s-cartographer/environments': typeof environments === 'string' ? environments : JSON.stringify(environments),
  };
  const metadata = { name: 'cart', annotations };
  const template = carto('ClusterTemplate', 'path', {
    template: { apiVersion: 'v1', kind: 'ConfigMap', metadata, data },
  });
  const resources = [{ name: 'path', templateRef: { kind: 'ClusterTemplate', name: 'path' } }];
  return plan([
    { ...template, metadata: { name: 'path', annotations } },
    carto('ClusterSupplyChain', 'chain', { selector: { a: 'b' }, resources }),
    { ...carto('Workload', 'cart', {}), metadata: { name: 'cart', labels: { a: 'b' } } },
  ]);
}

test('the plan says when an overlay finds no app, hides Secrets, and names a file that it cannot read', () => {
  const environments = [{ name: 'dev', targets: [{ overlay: { replicas: 2 } }] }];
  const text = formatPlan(
    annotated(environments, { 'a.yaml': '{apiVersion: v1, kind: Secret, stringData: {key: hunter2}}' }),
  );
  const section = text.slice(text.indexOf('Environment dev'));
  expect(section).toContain('The overlay finds no Deployment, StatefulSet or Knative Service called cart');
  expect(section).not.toContain('hunter2');
  expect(formatPlan(annotated(environments, { 'a.yaml': '&a [*a]', 'b.yaml': '{' }))).toMatch(
    /a.yaml is not known yet, or is not YAML.\n +b.yaml/,
  );
});

test('no annotation makes the plan or the graph throw', () => {
  const overlay = fc.record({ env: awkwardJson, resources: awkwardJson, replicas: awkwardJson, objects: awkwardJson });
  const environment = fc.record({
    name: awkwardJson,
    after: awkwardJson,
    strategy: awkwardJson,
    targets: fc.array(fc.record({ overlay }), { maxLength: 2 }),
  });
  const app = (spec: unknown) =>
    JSON.stringify({ apiVersion: 'apps/v1', kind: 'Deployment', metadata: { name: 'cart' }, spec });
  fc.assert(
    fc.property(fc.oneof(awkwardJson, fc.array(environment, { maxLength: 2 })), awkwardJson, (environments, spec) => {
      const odd = annotated(environments, { 'app.yaml': app(spec) });
      expect(formatPlan(odd)).toContain('Workload default/cart');
      expect(planToJson(odd).owners).toHaveLength(1);
      expect(diagramsOf(odd).at(-1)?.title).toBe('Supply chain chain');
    }),
    { seed: 6 },
  );
});
