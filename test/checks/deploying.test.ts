import { NAME, object, type Shop, testCases } from './shop';
import { carto } from '../support/platform';

const appOf = ({ kapp }: Shop) => kapp.spec.template.spec;

function bind({ chain, all }: Shop, apiVersion: string, kind: string) {
  const spec = {
    service: { apiVersion: 'v1', kind: 'Secret', name: 'db' },
    workload: { apiVersion, kind, name: NAME },
  };
  const template = { apiVersion: 'servicebinding.io/v1', kind: 'ServiceBinding', metadata: { name: NAME }, spec };
  all.push(carto('ClusterTemplate', 'binding', { template }));
  chain.spec.resources.push({ name: 'bind', templateRef: { kind: 'ClusterTemplate', name: 'binding' } });
}

const role = (labels: object) => ({
  apiVersion: 'rbac.authorization.k8s.io/v1',
  kind: 'ClusterRole',
  metadata: { name: 'bind-knative', labels },
  rules: [{ apiGroups: ['serving.knative.dev'], resources: ['services'], verbs: ['get', 'update'] }],
});

testCases(
  [
    [
      'a duration that Go spells otherwise',
      (shop) => (appOf(shop).syncPeriod = '90s'),
      'warning stamp-rewritten',
      "'1m30s'",
      'syncPeriod',
    ],
    ['a flag that is false', (shop) => (appOf(shop).paused = false), 'warning stamp-rewritten', 'spec.paused'],
    [
      'an empty list',
      (shop) => (appOf(shop).template[0].ytt = { inline: { pathsFrom: [] } }),
      'warning stamp-rewritten',
      'pathsFrom',
    ],
    [
      'a binding to a Knative Service',
      (shop) => bind(shop, 'serving.knative.dev/v1', 'Service'),
      'warning binding-forbidden',
      'KnativeBindingAccess',
    ],
    [
      'a role for that binding which lacks its label',
      (shop) => [bind(shop, 'serving.knative.dev/v1', 'Service'), shop.all.push(role({}))],
      'warning binding-forbidden',
      'serving.knative.dev',
    ],
  ],
  [
    ["a duration in Go's spelling", (shop) => (appOf(shop).syncPeriod = '1h0m0s')],
    [
      'any spelling in an App that nothing stamps',
      (shop) => {
        const spec = { ...appOf(shop), syncPeriod: '5m', fetch: [{ http: { url: 'https://example.com/a.tgz' } }] };
        shop.all.push(object('kappctrl.k14s.io/v1alpha1', 'App', 'own', { spec }));
      },
    ],
    ['a binding to a Deployment', (shop) => bind(shop, 'apps/v1', 'Deployment')],
    [
      'a binding to a Knative Service, with its role',
      (shop) => [
        bind(shop, 'serving.knative.dev/v1', 'Service'),
        shop.all.push(role({ 'servicebinding.io/controller': 'true' })),
      ],
    ],
  ],
);
