import type { Environments } from './environments';
import type { GitOpsRepository, PromotionLayout } from './settings';
import { checkName, checkOneOf, checkRepository } from './values';
import type { ManagedKind } from '../../constructs';
import { refuseMisspeltProps } from '../../constructs/core/misspelt-props';
import type { Inferring } from '../../constructs/core/mistake';
import type { Settings } from '../model';

/** What holds for all of a promotion's environments. */
export interface PromotionSettings {
  /**
   * The start of its objects' names.
   * @default - the construct's id
   */
  readonly name?: string;
  /**
   * The namespaces of its Workloads, each of which gets an account for every target on the same cluster.
   * @default - the chart's namespace, or else 'default'
   */
  readonly namespaces?: readonly string[];
  /** @default 'folder' */
  readonly layout?: PromotionLayout;
  /**
   * What an environment with no `after` waits for: the one before it, or nothing.
   * @default 'gated'
   */
  readonly order?: 'gated' | 'fan-out';
  /**
   * A kapp-controller App or a Flux Kustomization.
   * @default 'kapp'
   */
  readonly deployer?: 'kapp' | 'flux';
  /**
   * Kinds in the promoted files, beside Deployments, Services, ConfigMaps, Knative Services and ServiceBindings.
   * @default - none
   */
  readonly manages?: readonly ManagedKind[];
  /**
   * The account that the apps' pods name, and the Secret that pulls their images. The account has no role, and is
   * made in each namespace that the promotion creates.
   * @default - 'cartographer', as in the catalog's chains, with no Secret
   */
  readonly appAccount?: { readonly name?: string; readonly registrySecret?: string };
  /**
   * How often Flux looks for a change to an environment.
   * @default '1m'
   */
  readonly pollInterval?: string;
  /**
   * How long an app may take to become healthy.
   * @default '5m'
   */
  readonly deployTimeout?: string;
  /**
   * The image in which its Tasks run. It needs what the catalog's writer does.
   * @default - the writer's
   */
  readonly image?: string;
}

/** What {@link Promotion} takes. The compiler infers every type argument. */
export interface PromotionProps<Repository = {}, Names extends string = string> extends PromotionSettings {
  /** Where the environments are kept. A gitops_* param takes the place of what is given here. */
  readonly repository: Inferring<Repository, GitOpsRepository>;
  /** Adds the environments and their overlays: `(environments) => environments.add('dev').add(...)`. */
  readonly environments: (environments: Environments<keyof Repository>) => {
    readonly '~types': { readonly names: Names };
  };
}

/** The same props once the compiler has done its work. */
export interface ErasedPromotionProps extends PromotionSettings {
  readonly repository: GitOpsRepository;
  readonly environments: (environments: never) => unknown;
}

const PROPS = [
  ...['name', 'repository', 'environments', 'namespaces', 'layout', 'order'],
  ...['deployer', 'manages', 'appAccount', 'pollInterval', 'deployTimeout', 'image'],
];

export function settingsOf(props: ErasedPromotionProps, id: string, namespace = 'default'): Settings {
  refuseMisspeltProps(props, PROPS);
  const { name = id, namespaces = [namespace], layout = 'folder', order = 'gated', deployer = 'kapp' } = props;
  const { repository, manages = [], appAccount, pollInterval, deployTimeout, image } = props;
  checkName('a promotion', name);
  for (const each of namespaces) checkName('a namespace', each);
  checkOneOf('layout', layout, ['folder', 'branch', 'repository']);
  checkOneOf('order', order, ['gated', 'fan-out']);
  checkOneOf('deployer', deployer, ['kapp', 'flux']);
  checkRepository(repository, ['server', 'owner', 'name']);
  return {
    name,
    repository,
    namespaces: [...new Set(namespaces)],
    layout,
    order,
    deployer,
    manages,
    appAccount: { ...appAccount, name: appAccount?.name ?? 'cartographer' },
    pollInterval,
    deployTimeout,
    images: { git: image },
  };
}
