import type { TektonContract, TektonKind } from './contract';

/** A file in a Git repository, which is cloned from `url`, or read through the API of its host. */
export type GitResolver = {
  /** Tekton's name for the resolver, which decides what else to give. */
  readonly resolver: 'git';
  /** The path of the file. */
  readonly pathInRepo: string;
  /** A commit, tag or branch. Only a commit cannot change under you. */
  readonly revision?: string;
  /** Which of the resolver's configurations to use. */
  readonly configKey?: string;
} & (
  | {
      readonly url: string;
      /** The Secret that holds a token for cloning, and its key. */
      readonly gitToken?: string;
      readonly gitTokenKey?: string;
    }
  | {
      readonly repo: string;
      readonly org?: string;
      /** The Secret that holds a token for the API, and its key. */
      readonly token?: string;
      readonly tokenKey?: string;
      readonly serverURL?: string;
      /** Such as `github`, `gitlab` or `gitea`. */
      readonly scmType?: string;
    }
);

/** An entry of an OCI image. */
export interface BundlesResolver {
  readonly resolver: 'bundles';
  /** The image. Only a digest cannot change under you. */
  readonly bundle: string;
  readonly name: string;
  /** The Secret that pulls it. */
  readonly secret?: string;
  readonly serviceAccount?: string;
}

/** An entry of a catalog on Artifact Hub or a Tekton Hub. */
export interface HubResolver {
  readonly resolver: 'hub';
  readonly name: string;
  /** A version, or a range of them. */
  readonly version: string;
  readonly catalog?: string;
  readonly type?: 'artifact' | 'tekton';
  readonly url?: string;
}

/** An object in some namespace of the cluster. */
export interface ClusterResolver {
  readonly resolver: 'cluster';
  readonly name: string;
  readonly namespace?: string;
}

/** A file on a web server. */
export interface HttpResolver {
  readonly resolver: 'http';
  readonly url: string;
  /** What the file must hash to, such as `sha256:…`. */
  readonly digest?: string;
  readonly 'http-username'?: string;
  readonly 'http-password-secret'?: string;
  readonly 'http-password-secret-key'?: string;
}

/** Any resolver, with its params as they are. */
export interface OtherResolver {
  readonly resolver: string;
  readonly params: { readonly [name: string]: string };
}

/** Where Tekton fetches a definition when a run starts. */
export type Resolver =
  | ((GitResolver | BundlesResolver | HubResolver | ClusterResolver | HttpResolver) & {
      /** Whether the resolver keeps a copy. */
      readonly cache?: 'always' | 'never' | 'auto';
      /** @default - what it is declared as */
      readonly kind?: 'task' | 'pipeline' | 'stepaction';
    })
  | OtherResolver;

const NEED_KIND = ['bundles', 'hub', 'cluster'];

export function resolverRef(kind: TektonKind, { resolver, ...given }: Resolver): object {
  const implied = NEED_KIND.includes(resolver) && !('kind' in given) ? { kind: kind.toLowerCase() } : {};
  const values = Object.entries('params' in given ? given.params : { ...implied, ...given });
  return { resolver, params: values.flatMap(([name, value]) => (value === undefined ? [] : { name, value })) };
}

export function resolved(kind: TektonKind, resolver: Resolver): TektonContract<TektonKind>['target'] {
  return { name: 'name' in resolver ? resolver.name : resolver.resolver, ref: resolverRef(kind, resolver) };
}
