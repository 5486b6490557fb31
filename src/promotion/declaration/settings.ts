import type { Chart } from 'cdk8s';
import type { tekton } from '../../constructs';

/** The Git hosts on which a pull request can be opened. */
export type GitHost = 'github' | 'gitlab' | 'azure' | 'gitea';

/** A repository that holds the configuration of environments. */
export interface GitOpsRepository {
  /** Such as `https://github.com` or `ssh://git@github.com`. */
  readonly server: string;
  /** The organization or group. On Azure DevOps, `ORGANIZATION/PROJECT`. */
  readonly owner: string;
  /** The repository's own name. */
  readonly name: string;
  /**
   * The kind of server. Pull requests and Azure DevOps need it.
   * @default - any Git server
   */
  readonly host?: GitHost;
  /**
   * The branch that is deployed.
   * @default 'main'
   */
  readonly branch?: string;
  /**
   * The name of the Secret that reads and writes the repository, in the namespace of each Workload and Deliverable.
   * @default - none
   */
  readonly secret?: string;
}

/** What an environment has to itself: a folder, a branch with its name, or the repository `NAME-ENVIRONMENT`. */
export type PromotionLayout = 'folder' | 'branch' | 'repository';

/** How a revision gets into an environment. */
export type PromotionStrategy = 'commit' | 'pull-request' | 'webhook';

/** One place to which an environment is deployed, such as a cluster, a region or a tenant. */
export interface EnvironmentTarget {
  /**
   * The namespace to deploy to. One that is named here must exist, and the default one is created.
   * @default - `PROMOTION-ENVIRONMENT`, and then `-TARGET` if the environment has targets
   */
  readonly namespace?: string;
  /**
   * The chart of a separate cluster. It gets the delivery, its templates and its account.
   * @default - the cluster of the supply chain
   */
  readonly cluster?: Chart;
}

/** The refs of an app's source that an environment accepts. A pattern may have one `*`. A tag is `refs/tags/NAME`. */
export interface AcceptedRefs {
  /**
   * Refs that run under the app's own name, one at a time, and that are promoted.
   * @default - none
   */
  readonly main?: readonly string[];
  /**
   * Refs that each get a copy of the app, with a suffix. A copy is never promoted.
   * @default - none
   */
  readonly copies?: readonly string[];
  /**
   * How many copies of one app there may be.
   * @default - no limit
   */
  readonly maxCopies?: number;
}

/** The text of an environment's pull requests. */
export interface PullRequestText {
  /** @default 'Promote WORKLOAD to ENVIRONMENT' */
  readonly title?: string;
  /** @default - only the revision */
  readonly body?: string;
}

/** The system to which a promotion is handed. */
export interface PromotionWebhook {
  /** The name of a Secret with its `address`, and perhaps a `token`, `headers`, a `proxy` and a `ca.crt`. */
  readonly secret: string;
}

/** What an environment takes, apart from the props that the compiler checks against the rest of the promotion. */
export interface EnvironmentSettings extends EnvironmentTarget {
  /**
   * Whether a revision must pass all the environments in `after`, or any one of them.
   * @default 'all'
   */
  readonly waitFor?: 'all' | 'any';
  /**
   * How long a revision must have run here, after its verification, before it moves on: `90s`, `30m` or `1h30m`.
   * @default - it moves on at once
   */
  readonly soak?: string;
  /**
   * Whether what runs here stays when its Workload or Deliverable is deleted.
   * @default false
   */
  readonly protect?: boolean;
  /** @default - the promotion's */
  readonly layout?: PromotionLayout;
  /**
   * The folder that holds a folder for each Workload.
   * @default 'config/ENVIRONMENT'
   */
  readonly folder?: string;
  /**
   * For the strategy `pull-request`.
   * @default - a title that names the Workload and the environment
   */
  readonly pullRequest?: PullRequestText;
  /**
   * The refs that it accepts. Once one environment has this, Workloads come from `Promotion.branches`.
   * @default - any ref, as the app itself
   */
  readonly refs?: AcceptedRefs;
}

/** An environment's props once the compiler has done its work. */
export interface ErasedEnvironmentProps extends EnvironmentSettings {
  readonly after?: readonly string[];
  readonly strategy?: PromotionStrategy;
  readonly repository?: Partial<GitOpsRepository>;
  readonly webhook?: PromotionWebhook;
  readonly verify?: tekton.TektonContract<'Task'>;
  readonly targets?: { readonly [name: string]: EnvironmentTarget };
}
