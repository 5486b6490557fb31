import { ApiObject, App, Chart, YamlOutputType } from 'cdk8s';
import { Dice } from './dice';
import { RawObject } from 'cdk8s-cartographer';

const CARTO = 'carto.run/v1alpha1';
const RBAC = 'rbac.authorization.k8s.io/v1';

export const OUTPUT_TYPES = [
  'FILE_PER_CHART',
  'FILE_PER_APP',
  'FILE_PER_RESOURCE',
  'FOLDER_PER_CHART_FILE_PER_RESOURCE',
] as const;

const object = (apiVersion: string, kind: string, path: string, more = {}) => {
  const [name, namespace] = path.split('/').reverse();
  return { apiVersion, kind, metadata: { name, namespace }, ...more };
};

/** Two teams, and a chain that stamps with an account of a third namespace. Each name ends in the suffix. */
export function objectsOfPlatform(suffix = '') {
  const [central, ...teams] = ['central', 'red', 'blue'].map((name) => name + suffix);
  const stamper = { name: 'stamper', namespace: central };
  const body = { apiVersion: 'v1', kind: 'ConfigMap', metadata: { name: '$(workload.metadata.name)$' } };
  return [
    object('v1', 'Namespace', central),
    object('v1', 'ServiceAccount', `${central}/stamper`),
    object(CARTO, 'ClusterTemplate', `note${suffix}`, { spec: { template: body } }),
    object(CARTO, 'ClusterSupplyChain', `web${suffix}`, {
      spec: {
        selector: { type: `web${suffix}` },
        serviceAccountRef: stamper,
        resources: [{ name: 'note', templateRef: { kind: 'ClusterTemplate', name: `note${suffix}` } }],
      },
    }),
    ...teams.flatMap((team) => [
      object('v1', 'Namespace', team),
      object('v1', 'ServiceAccount', `${team}/builder`),
      object(RBAC, 'Role', `${team}/stamper`, {
        rules: [{ apiGroups: [''], resources: ['configmaps'], verbs: ['*'] }],
      }),
      object(RBAC, 'RoleBinding', `${team}/stamper`, {
        roleRef: { apiGroup: 'rbac.authorization.k8s.io', kind: 'Role', name: 'stamper' },
        subjects: [{ kind: 'ServiceAccount', ...stamper }],
      }),
      object('tekton.dev/v1', 'Task', `${team}/test`, { spec: { steps: [{ name: 'test', image: 'busybox' }] } }),
      {
        ...object(CARTO, 'Workload', `${team}/cart`, { spec: {} }),
        metadata: { name: 'cart', namespace: team, labels: { type: `web${suffix}` } },
      },
    ]),
  ];
}

/** That platform in any order, over charts that may hold or depend on each other. */
export function shuffledApp(seed: number, type: (typeof OUTPUT_TYPES)[number], outdir: string, suffix = '') {
  const dice = new Dice(seed);
  const shuffled = <T>(items: T[]) => [...items].map(() => items.splice(dice.below(items.length), 1)[0]);
  const app = new App({ outdir, yamlOutputType: YamlOutputType[type] });
  const charts: Chart[] = [];
  for (const id of shuffled(['apps', 'apps-2', 'platform', 'teams']).slice(dice.below(4))) {
    const earlier = charts.length > 0 && dice.chance(0.3) ? charts[0] : undefined;
    const nested = earlier && dice.chance(0.5);
    charts.push(new Chart(nested ? earlier : app, id));
    if (earlier && !nested) charts.at(-1)!.addDependency(earlier);
  }
  shuffled(objectsOfPlatform(suffix)).forEach((manifest, index) => {
    new (manifest.kind === 'ServiceAccount' ? ApiObject : RawObject)(dice.pick(charts), `object-${index}`, manifest);
  });
  return app;
}
