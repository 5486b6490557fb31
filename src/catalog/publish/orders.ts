// What a writer's Task is told to do. Every value may be a reference.
import { fn, type Conditional, type Reference, type Templated, type Text } from '../../constructs';

export const GIT_HOSTS = ['github', 'gitlab', 'azure', 'gitea'] as const;

export const DEFAULT_AUTHOR = { userName: 'supplychain', userEmail: 'supplychain@cluster.local' } as const;

export interface Content {
  /** A map from file name to text. */
  readonly files: Templated<{ readonly [name: string]: string }>;
  /** `NAMESPACE/WORKLOAD TIME NUMBER`: whose revision this is, and its place in their order. */
  readonly published: Text;
}

/** A Task that finds the files itself takes no content. What it needs goes in `source`, for its own piece to read. */
type Source = Content | { readonly source?: object };

interface Connection {
  /** A CA to trust, as PEM, beside the system's and the Secret's. */
  readonly ca?: Text | Conditional<string>;
}

/** A folder in a repository, and how to sign a change to it. */
export interface GitFolder extends Connection {
  readonly repository: Text;
  readonly branch: Text;
  readonly folder: Text;
  readonly message: Text;
  readonly userName?: Text;
  readonly userEmail?: Text;
}

export interface PullRequest {
  readonly host: (typeof GIT_HOSTS)[number];
  /** The branch that the change is proposed from. */
  readonly branch: string;
  readonly title: string;
  readonly body?: string;
  /** The host's HTTPS address, if it is not the root of the repository's own host. */
  readonly server?: string;
}

export interface GitWrite extends GitFolder {
  /** Without one, the change is committed to the branch. */
  readonly pullRequest?: Templated<PullRequest> | Conditional<PullRequest>;
  /** Refuses to make the folder if this many, whose paths start with the prefix, have been written. */
  readonly cap?: Templated<Cap> | Conditional<Cap>;
}

interface Cap {
  readonly prefix: string;
  readonly folders: number;
}

/** Tekton and the kubelet expand `$(…)` and `$$` inside any value, so the JSON spells a dollar sign as an escape. */
export function encoded(order: object): Reference<string> {
  return fn.replace(fn.toJson(order), '$', '\\u0024');
}

function signed(order: GitFolder): Reference<string> {
  const { userName = DEFAULT_AUTHOR.userName, userEmail = DEFAULT_AUTHOR.userEmail } = order;
  return encoded({ ...order, userName, userEmail });
}

/** The `order` of a `gitTask`. */
export function gitOrder(order: Source & GitWrite): Reference<string> {
  return signed(order);
}

/** The `order` of a `sweepTask`. `folder` holds the folders to look at, and `prefix` and `keep` are about their names. */
export function sweepOrder(
  order: GitFolder & { readonly prefix: Text; readonly keep: Templated<readonly string[]> },
): Reference<string> {
  return signed(order);
}

/** The `order` of a `webhookTask`. The `details` are passed on to the receiver. */
export function webhookOrder(
  order: Source & Connection & { readonly details?: Templated<{ readonly [name: string]: string }> },
): Reference<string> {
  return encoded(order);
}

/** The `order` of a `bundleTask`. The image has no tag. */
export function bundleOrder(order: Content & Connection & { readonly image: Text }): Reference<string> {
  return encoded(order);
}
