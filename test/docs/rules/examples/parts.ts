// What the examples are made of. In a line, `<<wrong||right>>` is the mistake and its fix, and either may be empty.

export const NAME = '$(workload.metadata.name)$';

/** Loses the indentation of a template string, and takes another. */
function indented(text: string, spaces: number) {
  const lines = text.replace(/^\n|\n *$/g, '').split('\n');
  const margin = Math.min(...lines.filter(Boolean).map((line) => line.search(/\S/)));
  return lines.map((line) => line && ' '.repeat(spaces) + line.slice(margin)).join('\n');
}

export const plain = (text: string) => indented(text, 0);
export const under = (key: string, ...parts: string[]) =>
  [`${key}:`, ...parts.filter(Boolean).map((part) => indented(part, 2))].join('\n');

/** Lines that only the fixed example has. */
export const added = (text: string) => plain(text).replace(/^.+$/gm, '<<||$&>>');
/** Lines that only the wrong example has. */
export const removed = (text: string) => plain(text).replace(/^.+$/gm, '<<$&||>>');

export const object = (apiVersion: string, kind: string, metadata: string, ...rest: string[]) =>
  [`apiVersion: ${apiVersion}`, `kind: ${kind}`, `metadata: { ${metadata} }`, ...rest.map(plain)].join('\n');

export const file = (...objects: string[]) => objects.join('\n---\n');

export const carto = (kind: string, name: string, ...spec: string[]) =>
  object('carto.run/v1alpha1', kind, `name: ${name}`, under('spec', ...spec));

export const tekton = (kind: string, name: string, ...spec: string[]) =>
  object('tekton.dev/v1', kind, `name: ${name}`, under('spec', ...spec));

/** A template's body, named for its Workload. */
export const body = (apiVersion: string, kind: string, ...rest: string[]) =>
  under('template', object(apiVersion, kind, `name: ${NAME}`, ...rest));

export const configMap = (data: string) => body('v1', 'ConfigMap', `data: { ${data} }`);
export const settings = (data: string, ...spec: string[]) =>
  carto('ClusterTemplate', 'settings', ...spec, configMap(data));

export const FLUX = 'source.toolkit.fluxcd.io/v1';
export const GIT_URL = '$(workload.spec.source.git.url)$';
export const GIT_PATHS = 'urlPath: .status.artifact.url\nrevisionPath: .status.artifact.revision';

export const git = (paths = GIT_PATHS, more = '') =>
  carto(
    'ClusterSourceTemplate',
    'git',
    paths,
    body(FLUX, 'GitRepository', `spec: { interval: 1m, url: ${GIT_URL}${more} }`),
  );

export const deployment = (replicas: string, image: string, app = NAME) =>
  body(
    'apps/v1',
    'Deployment',
    `spec:
  replicas: ${replicas}
  selector: { matchLabels: { app: ${app} } }
  template:
    metadata: { labels: { app: ${app} } }
    spec: { containers: [{ name: app, image: ${image} }] }`,
  );

export const taskRun = (spec: string, metadata = 'generateName: test-') =>
  under('template', object('tekton.dev/v1', 'TaskRun', metadata, under('spec', spec)));

export const resource = (name: string, kind: string, template: string, ...rest: string[]) =>
  [`- name: ${name}`, `  templateRef: { kind: Cluster${kind}Template, name: ${template} }`]
    .concat(rest.map((part) => indented(part, 2)))
    .join('\n');

export const FETCH = resource('fetch', 'Source', 'git');
export const SETTINGS = resource('settings', '', 'settings');

export const chainWith = (spec: string, ...resources: string[]) =>
  carto('ClusterSupplyChain', 'web', spec, under('resources', ...resources));
export const chain = (...resources: string[]) => chainWith('selector: { type: web }', ...resources);

export const workload = (spec = '', name = 'cart', labels = ', labels: { type: web }') =>
  object(
    'carto.run/v1alpha1',
    'Workload',
    `name: ${name}, namespace: shop${labels}`,
    spec ? under('spec', spec) : 'spec: {}',
  );

export const source = (url = 'https://git.example.com/cart.git') =>
  `source: { git: { url: "${url}", ref: { branch: main } } }`;
