import { ApiObject, Chart, Testing } from 'cdk8s';
import * as cartographer from 'cdk8s-cartographer';
import { basicChain, workloadType } from 'cdk8s-cartographer/catalog';

const { DeveloperNamespace, Promotion, Workload, param, tekton } = cartographer;

export const REPOSITORY = {
  server: 'https://git.example.com',
  owner: 'shop',
  name: 'gitops',
  host: 'github',
  secret: 'git',
} as const;

export const SMOKE_TEST = tekton.Task.inline({
  params: { workload: param.string(), namespace: param.string() },
  steps: ({ params }) => [
    {
      name: 'get',
      image: 'curl',
      env: { URL: `http://${params.workload}.${params.namespace}` },
      script: 'curl "$URL"',
    },
  ],
});

/** The catalog's chain with a promotion, which Workloads in the namespace `shop` can use. */
export function platform(
  environments: (list: cartographer.Environments<'host' | 'secret'>, cluster: (id: string) => Chart) => any,
  props: Partial<cartographer.PromotionProps<any>> = {},
  params: object = {},
) {
  const app = Testing.app();
  const chart = new Chart(app, 'platform');
  const promotion = new Promotion(chart, 'shop', {
    repository: REPOSITORY,
    namespaces: ['shop'],
    ...(props as {}),
    environments: (list) => environments(list, (id) => new Chart(app, id)) as cartographer.Environments<never, string>,
  });
  const chain = basicChain(chart, 'build', {
    registry: { server: 'registry.example.com', repository: 'apps' },
    params: params as {},
    resources: (steps) => steps.replace('publish', promotion.fragment, { inputs: { config: 'config' } }),
  });
  new DeveloperNamespace(chart, 'namespace', { name: 'shop', blueprints: [chain] });
  const workload = (name: string, more: any = {}) =>
    new Workload(chart, `workload-${more.namespace ?? 'shop'}-${name}`, {
      name,
      supplyChain: chain,
      namespace: 'shop',
      source: { git: { url: 'https://source.example.com/cart.git', ref: { branch: 'main' } } },
      ...(more as {}),
      labels: { ...workloadType('server'), ...more.labels },
    });
  const manifests = (): any[] => {
    app.synthYaml();
    return app.node
      .findAll()
      .filter(ApiObject.isApiObject)
      .map((object) => object.toJson());
  };
  return { app, chart, promotion, workload, manifests };
}

/** The same with the Workload `cart`, synthesized and planned. */
export function planned(...args: Parameters<typeof platform>) {
  const { workload, manifests } = platform(...args);
  workload('cart');
  return cartographer.plan(manifests());
}

/** What a writer's run, or a promoter's, is told. Stand-ins must be known, so it is for a cluster's objects. */
export const orderOf = (run: any) => JSON.parse(run.spec.params[0].value);
