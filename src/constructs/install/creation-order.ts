import { TEMPLATE_KINDS } from '../../manifests/carto';
import { apiGroupOf, type Manifest } from '../../manifests/meta';

/**
 * The order in which objects reach a cluster, from a synth and from Pulumi alike. Cartographer never notices an account
 * that arrives after its owner, and a run whose Task is missing fails for good.
 */
export const STAGES = ['foundation', 'account', 'prerequisite', 'other', 'template', 'blueprint', 'owner'] as const;
export type Stage = (typeof STAGES)[number];

const KINDS: Partial<Record<Stage, Record<string, readonly string[]>>> = {
  foundation: { '': ['Namespace'], 'apiextensions.k8s.io': ['CustomResourceDefinition'] },
  account: { '': ['ServiceAccount'], 'rbac.authorization.k8s.io': ['Role', 'ClusterRole'] },
  prerequisite: {
    '': ['Secret', 'ConfigMap'],
    'rbac.authorization.k8s.io': ['RoleBinding', 'ClusterRoleBinding'],
    'tekton.dev': ['StepAction', 'Task', 'ClusterTask', 'Pipeline'],
  },
  template: { 'carto.run': [...TEMPLATE_KINDS, 'ClusterRunTemplate'] },
  blueprint: { 'carto.run': ['ClusterSupplyChain', 'ClusterDelivery'] },
  owner: { 'carto.run': ['Workload', 'Deliverable', 'Runnable'] },
};

/** What has a single try at finding its account and its Task. */
const RUNS = { '': ['Pod'], 'tekton.dev': ['TaskRun', 'PipelineRun'] };

/** What, beside an owner, acts with an account. */
const WORKERS = {
  ...RUNS,
  batch: ['Job'],
  'kpack.io': ['Image', 'Build'],
  'kappctrl.k14s.io': ['App'],
  'kustomize.toolkit.fluxcd.io': ['Kustomization'],
  'helm.toolkit.fluxcd.io': ['HelmRelease'],
};

function isAmong(kinds: Record<string, readonly string[]>, { apiVersion, kind }: Manifest): boolean {
  return kinds[apiGroupOf(apiVersion)]?.includes(kind) ?? false;
}

/** No kind is listed for two groups. */
const BY_KIND = new Map(
  STAGES.flatMap((stage) =>
    Object.entries(KINDS[stage] ?? {}).flatMap(([group, kinds]) => kinds.map((kind) => [kind, { group, stage }])),
  ),
);

export function stageOf({ apiVersion, kind }: Manifest): Stage {
  const listed = BY_KIND.get(kind);
  return listed?.group === apiGroupOf(apiVersion) ? listed.stage : 'other';
}

export const isRun = (manifest: Manifest): boolean => isAmong(RUNS, manifest);

export const isWorker = (manifest: Manifest): boolean => isAmong(WORKERS, manifest);

export const isNamespace = ({ apiVersion, kind }: Manifest): boolean => apiVersion === 'v1' && kind === 'Namespace';

export const isDefaultAccount = ({ apiVersion, kind, metadata }: Manifest): boolean =>
  apiVersion === 'v1' && kind === 'ServiceAccount' && metadata.name === 'default';

export const isTemplate = (manifest: Manifest): boolean => stageOf(manifest) === 'template';

export const isTektonDefinition = (manifest: Manifest): boolean =>
  stageOf(manifest) === 'prerequisite' && apiGroupOf(manifest.apiVersion) === 'tekton.dev';

/** What the program has said, with `addDependency`, must come before an object. */
export type Declared = (manifest: Manifest) => readonly Manifest[];

/** By stage, and otherwise as given. An object that depends on one of a later stage is held back until that one. */
export function inCreationOrder(manifests: readonly Manifest[], declared: Declared): Manifest[] {
  const given = new Set(manifests);
  const namespaces = new Map(manifests.filter(isNamespace).map((manifest) => [manifest.metadata.name, manifest]));
  const turns = new Map<Manifest, number>();
  const byTurn = STAGES.map((): Manifest[] => []);

  const place = (manifest: Manifest): number => {
    const known = turns.get(manifest);
    if (known !== undefined) return known;
    const own = STAGES.indexOf(stageOf(manifest));
    turns.set(manifest, own);
    const home = isNamespace(manifest) ? undefined : namespaces.get(manifest.metadata.namespace);
    const before = [home ?? [], declared(manifest)].flat().filter((other) => given.has(other));
    const turn = before.reduce((latest, other) => Math.max(latest, place(other)), own);
    turns.set(manifest, turn);
    byTurn[turn].push(manifest);
    return turn;
  };

  for (const stage of STAGES) manifests.filter((manifest) => stageOf(manifest) === stage).forEach(place);
  return byTurn.flat();
}
