export const carto = (kind: string, name: string, spec: object, metadata: object = {}): any => ({
  apiVersion: 'carto.run/v1alpha1',
  kind,
  metadata: { name, ...metadata },
  spec,
});

const NAME = '$(workload.metadata.name)$';

/** A small valid platform, made afresh so that a test may edit it: fetch, test and build, for these Workloads. */
export function platform(...workloads: string[]) {
  const git = carto('ClusterSourceTemplate', 'git', {
    urlPath: '.status.artifact.url',
    revisionPath: '.status.artifact.revision',
    template: {
      apiVersion: 'source.toolkit.fluxcd.io/v1',
      kind: 'GitRepository',
      metadata: { name: NAME },
      spec: { interval: '1m', url: '$(workload.spec.source.git.url)$' },
    },
  });
  const tester = carto('ClusterTemplate', 'tester', {
    lifecycle: 'tekton',
    template: {
      apiVersion: 'tekton.dev/v1',
      kind: 'TaskRun',
      metadata: { generateName: `${NAME}-` },
      spec: {
        taskSpec: { steps: [{ name: 'test', image: 'tester:1', env: [{ name: 'URL', value: '$(source.url)$' }] }] },
      },
    },
  });
  const kpack = carto('ClusterImageTemplate', 'kpack', {
    imagePath: '.status.latestImage',
    template: {
      apiVersion: 'kpack.io/v1alpha2',
      kind: 'Image',
      metadata: { name: NAME },
      spec: {
        tag: `one.example.com/${NAME}`,
        builder: { kind: 'ClusterBuilder', name: 'base' },
        source: { blob: { url: '$(source.url)$' } },
      },
    },
  });
  const code = () => [{ name: 'code', resource: 'fetch' }];
  const chain = carto('ClusterSupplyChain', 'web', {
    selector: { type: 'web' },
    resources: [
      { name: 'fetch', templateRef: { kind: git.kind, name: 'git' } },
      { name: 'test', templateRef: { kind: tester.kind, name: 'tester' }, sources: code() },
      { name: 'build', templateRef: { kind: kpack.kind, name: 'kpack' }, sources: code() },
    ],
  });
  const owners = workloads.map((name) =>
    carto(
      'Workload',
      name,
      { source: { git: { url: `https://git.example.com/${name}`, ref: { branch: 'main' } } } },
      { namespace: 'shop', labels: { type: 'web' } },
    ),
  );
  return { git, tester, kpack, chain, owners, all: [git, tester, kpack, chain, ...owners] };
}
