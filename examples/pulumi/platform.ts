import { App, Chart } from 'cdk8s';
import { ApiResource, Namespace, Role, RoleBinding, Secret, ServiceAccount } from 'cdk8s-plus-27';
import { ImageTemplate, SupplyChain, Workload, fixed, param, text, type Deferrable } from 'cdk8s-cartographer';

export interface PlatformSettings {
  /** Plain text for `cdk8s synth`, or an Output for Pulumi. */
  readonly registry: Deferrable<string>;
  readonly repository: Deferrable<string>;
}

/** A namespace, an account, and a chain that builds one Workload's image with kpack. */
export function platform({ registry, repository }: PlatformSettings): App {
  const app = new App();
  const chart = new Chart(app, 'platform');

  const namespace = new Namespace(chart, 'namespace', { metadata: { name: 'shop' } }).name;
  // kpack pushes with the Secret 'registry', which you create in the namespace.
  const secrets = [Secret.fromSecretName(chart, 'registry', 'registry')];
  const account = new ServiceAccount(chart, 'account', { metadata: { name: 'builder', namespace }, secrets });
  const role = new Role(chart, 'role', { metadata: { name: 'builder', namespace } });
  role.allowReadWrite(ApiResource.custom({ apiGroup: 'kpack.io', resourceType: 'images' }));
  new RoleBinding(chart, 'binding', { metadata: { name: 'builder', namespace }, role }).addSubjects(account);

  const build = new ImageTemplate(chart, 'build-from-git', {
    params: { registry: param.string() },
    needs: ['source.git.ref.branch'],
    template: ({ workload, params }) => ({
      apiVersion: 'kpack.io/v1alpha2',
      kind: 'Image',
      metadata: { name: workload.metadata.name },
      spec: {
        tag: text`${params.registry}/${workload.metadata.name}`,
        serviceAccountName: account.name,
        builder: { kind: 'ClusterBuilder', name: 'base' },
        source: { git: { url: workload.spec.source.git.url, revision: workload.spec.source.git.ref.branch } },
      },
    }),
    imagePath: '.status.latestImage',
    healthRule: { singleConditionType: 'Ready' },
  });

  const images = new SupplyChain(chart, 'images', {
    selector: { matchLabels: { type: 'image' } },
    params: { registry: fixed(registry) },
    serviceAccountRef: account,
    resources: (chain) => chain.add('image', build),
  });

  new Workload(chart, 'cart', {
    supplyChain: images,
    namespace,
    source: { git: { url: repository, ref: { branch: 'main' } } },
  });

  return app;
}
