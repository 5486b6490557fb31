import { carto } from '../support/platform';

const from = (name: string, resource: string) => ({ name, resource });
const when = (key: string, operator = 'Exists', values?: string[]) => ({ matchFields: [{ key, operator, values }] });

const STAMPS: Record<string, [kind: string, stamps: string]> = {
  git: ['Source', 'GitRepository'],
  oci: ['Source', 'OCIRepository'],
  'unit-test': ['Source', 'TaskRun'],
  'source-scan': ['Source', 'TaskRun'],
  kpack: ['Image', 'Image'],
  kaniko: ['Image', 'TaskRun'],
  'image-scan': ['Image', 'TaskRun'],
  cosign: ['Image', 'TaskRun'],
  conventions: ['Config', 'ConfigMap'],
  knative: ['Config', 'ConfigMap'],
  server: ['Config', 'ConfigMap'],
  bindings: ['Config', 'ConfigMap'],
  openapi: ['Config', 'ConfigMap'],
  sbom: ['', 'TaskRun'],
  'git-writer': ['', 'Runnable'],
  deliverable: ['', 'ConfigMap'],
};

const ref = (name: string) => ({ kind: `Cluster${STAMPS[name][0]}Template`, name });
const options = (...choices: any[]) => ({ kind: ref(choices[0].name).kind, options: choices });

const resources = [
  {
    name: 'fetch',
    templateRef: options(
      { name: 'git', selector: when('spec.source.git') },
      { name: 'oci', selector: when('spec.source.image') },
    ),
  },
  { name: 'policies', templateRef: ref('git') },
  {
    name: 'test',
    templateRef: options(
      { name: 'unit-test', selector: { matchLabels: { 'has-tests': 'true' } } },
      { passThrough: 'code', selector: { matchExpressions: [{ key: 'has-tests', operator: 'DoesNotExist' }] } },
    ),
    sources: [from('code', 'fetch')],
  },
  { name: 'scan-source', templateRef: ref('source-scan'), sources: [from('code', 'test'), from('policy', 'policies')] },
  {
    name: 'build',
    templateRef: options(
      { name: 'kpack', selector: when('spec.params[?(@.name=="dockerfile")]', 'DoesNotExist') },
      { name: 'kaniko', selector: when('spec.params[?(@.name=="dockerfile")]') },
    ),
    sources: [from('code', 'scan-source')],
  },
  {
    name: 'scan-image',
    templateRef: ref('image-scan'),
    images: [from('image', 'build')],
    sources: [from('policy', 'policies')],
  },
  { name: 'sbom', templateRef: ref('sbom'), images: [from('image', 'build')], sources: [from('code', 'fetch')] },
  { name: 'sign', templateRef: ref('cosign'), images: [from('image', 'scan-image')] },
  { name: 'pod', templateRef: ref('conventions'), images: [from('app', 'sign')] },
  {
    name: 'app-config',
    templateRef: options(
      { name: 'knative', selector: { matchLabels: { type: 'web' } } },
      {
        name: 'server',
        selector: { matchExpressions: [{ key: 'type', operator: 'In', values: ['server', 'worker'] }] },
      },
    ),
    configs: [from('pod', 'pod')],
  },
  { name: 'bindings', templateRef: ref('bindings'), configs: [from('app', 'app-config')] },
  { name: 'api-docs', templateRef: ref('openapi'), sources: [from('code', 'test')] },
  { name: 'write', templateRef: ref('git-writer'), configs: [from('app', 'bindings'), from('api', 'api-docs')] },
  { name: 'notify', templateRef: { kind: 'ClusterTemplate', name: 'chat' }, images: [from('image', 'sign')] },
  { name: 'deliverable', templateRef: ref('deliverable') },
];

/** A supply chain of 15 resources with options, side branches and long edges, with its templates and five owners. */
export const LONG_CHAIN: any[] = [
  ...Object.entries(STAMPS).map(([name, [, kind]]) =>
    carto(ref(name).kind, name, { template: { apiVersion: 'v1', kind, metadata: { name } } }),
  ),
  carto('ClusterSupplyChain', 'secure', { selector: { tier: 'secure' }, resources }),
  ...['cart', 'pay', 'search', 'stock', 'mail'].map((name) =>
    carto('Workload', name, {}, { namespace: 'shop', labels: { tier: 'secure' } }),
  ),
];
