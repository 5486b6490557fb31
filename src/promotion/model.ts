// A declaration with its defaults filled in, from which everything is made.
import type { Chart } from 'cdk8s';
import type { WriterImages } from '../catalog';
import { storedScripts, type StoredScripts, type WriterJob } from '../catalog/building-blocks';
import type { ManagedKind } from '../constructs';
import type { Declared } from './declaration/environment-list';
import type {
  ErasedEnvironmentProps,
  GitOpsRepository,
  PromotionLayout,
  PromotionStrategy,
} from './declaration/settings';
import type { OverlaySource } from './overlays/overlay-types';
import type { CallSite } from '../constructs/core/call-site';

export interface Target {
  readonly environment: Environment;
  /** Absent for the only target of an environment that declares none. */
  readonly name?: string;
  /** `ENVIRONMENT` or `ENVIRONMENT.TARGET`. Neither name can hold a dot, so no two targets have one id. */
  readonly id: string;
  readonly namespace: string;
  readonly ownsNamespace: boolean;
  readonly cluster?: Chart;
  readonly overlays: readonly OverlaySource[];
  /** Set on the copy of a target that serves those of its Deliverables which the app has written by hand. */
  readonly isManual?: true;
}

/** Whether the supply chain stamps the target's Deliverables, as it does on its own cluster. */
export function isStampedByChain({ cluster, isManual }: Target): boolean {
  return cluster === undefined && !isManual;
}

export interface Environment extends Pick<
  ErasedEnvironmentProps,
  'repository' | 'pullRequest' | 'webhook' | 'verify' | 'soak' | 'protect' | 'refs'
> {
  readonly name: string;
  readonly site: CallSite;
  readonly after: readonly Environment[];
  readonly waitFor: 'all' | 'any';
  readonly layout: PromotionLayout;
  readonly folder: string;
  readonly strategy: PromotionStrategy;
  readonly targets: readonly Target[];
}

export interface Settings {
  readonly name: string;
  readonly repository: GitOpsRepository;
  readonly namespaces: readonly string[];
  readonly layout: PromotionLayout;
  readonly order: 'gated' | 'fan-out';
  readonly deployer: 'kapp' | 'flux';
  readonly manages: readonly ManagedKind[];
  readonly appAccount: { readonly name: string; readonly registrySecret?: string };
  readonly pollInterval?: string;
  readonly deployTimeout?: string;
  readonly images: WriterImages;
}

export interface Model extends Settings {
  readonly environments: readonly Environment[];
  /** Whether a Workload goes only to the environments that its labels name. */
  readonly isSelective: boolean;
  readonly scripts: StoredScripts;
}

/** The other targets that must pass a revision too, before it goes on from this one. */
export function peersOf(target: Target, { after, waitFor }: Environment): string[] {
  const awaited = waitFor === 'all' ? after : [target.environment];
  return awaited.flatMap(({ targets }) => targets.map(({ id }) => id).filter((id) => id !== target.id));
}

/** How an environment is written, by whom, and whether its old copies are removed. */
function jobsFor(environment: Environment): WriterJob[] {
  const { strategy, after, refs } = environment;
  if (after.length === 0) return refs?.copies?.length ? [strategy, 'write', 'sweep'] : [strategy, 'write'];
  const hasPeers = after.some(({ targets }) => targets.some((target) => peersOf(target, environment).length > 0));
  return hasPeers ? [strategy, 'promote', 'await-peers'] : [strategy, 'promote'];
}

function targetsOf(environment: Environment, { props, overlays }: Declared, promotion: string): Target[] {
  const declared = props.targets ? Object.entries(props.targets) : [[undefined, {}] as const];
  const overlaysFor = (name?: string): OverlaySource[] =>
    overlays.filter(({ target }) => target === name).map(({ overlay }) => overlay);
  return declared.map(([name, own]): Target => {
    const { namespace = props.namespace, cluster = props.cluster } = own as Partial<Target>;
    const id = name ? `${environment.name}.${name}` : environment.name;
    return {
      environment,
      name,
      id,
      namespace: namespace ?? `${promotion}-${id.replace('.', '-')}`,
      ownsNamespace: namespace === undefined,
      cluster,
      overlays: [...overlaysFor(), ...(name ? overlaysFor(name) : [])],
    };
  });
}

export function modelOf(settings: Settings, declarations: readonly Declared[]): Model {
  const environments: Environment[] = [];
  for (const declared of declarations) {
    const { name, props, site } = declared;
    const usual = settings.order === 'gated' ? environments.slice(-1) : [];
    const targets: Target[] = [];
    const environment: Environment = {
      ...props,
      name,
      site,
      after: props.after ? environments.filter((earlier) => props.after?.includes(earlier.name)) : usual,
      waitFor: props.waitFor ?? 'all',
      layout: props.layout ?? settings.layout,
      folder: props.folder ?? `config/${name}`,
      strategy: props.strategy ?? 'commit',
      targets,
    };
    targets.push(...targetsOf(environment, declared, settings.name));
    environments.push(environment);
  }
  return {
    ...settings,
    environments,
    isSelective: environments.some(({ refs }) => refs),
    scripts: storedScripts(environments.flatMap(jobsFor)),
  };
}

/** The environments that wait for this one. */
export function downstreamOf({ environments }: Model, environment: Environment): Environment[] {
  return environments.filter(({ after }) => after.includes(environment));
}

/** The environments, with no upstream, from which a revision comes to this one. */
export function startsOf(environment: Environment): Environment[] {
  return environment.after.length === 0 ? [environment] : [...new Set(environment.after.flatMap(startsOf))];
}

export function allTargets({ environments }: Model): Target[] {
  return environments.flatMap(({ targets }) => targets);
}
