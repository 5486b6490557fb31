// The Flux objects that fetch an owner's source, for supply chains and deliveries alike.
import { GIT_SECRET_PARAMS, SOURCE_SECRET_PARAMS, gitSecretOf, sourceSecretOf } from './git-secret';
import {
  flux,
  fn,
  param,
  text,
  type Body,
  type GitRepositorySpec,
  type NamedMetadata,
  type Ref,
  type Reference,
  type TemplateContext,
  type TemplateContract,
  type Templated,
  type Text,
} from '../../constructs';
import { called, givenOr, lastPiece } from '../../constructs/references/fn';
import { ACCOUNT_PARAMS, accountOf, componentLabels, type Owner } from '../owner';

export { GIT_SECRET_PARAMS, gitSecretOf };

export const INTERVAL_PARAMS = {
  source_interval: param.string('1m').describe('How often to look for a new revision.'),
};
const TIMEOUT_PARAMS = {
  source_timeout: param.string().optional().describe('How long one fetch may take, in minutes or seconds.'),
};

/** What a source takes that follows a branch of the GitOps repository. */
export const GIT_PARAMS = { ...INTERVAL_PARAMS, ...GIT_SECRET_PARAMS };

export const PINNED_GIT_PARAMS = { ...TIMEOUT_PARAMS, ...SOURCE_SECRET_PARAMS };
export const GIT_SOURCE_PARAMS = { ...INTERVAL_PARAMS, ...PINNED_GIT_PARAMS };

export const PINNED_OCI_PARAMS = {
  ...TIMEOUT_PARAMS,
  ...ACCOUNT_PARAMS,
  source_ca_secret: param.string().optional().describe("A Secret whose ca.crt is the registry's private CA."),
};
export const OCI_PARAMS = { ...INTERVAL_PARAMS, ...PINNED_OCI_PARAMS };

/** The outputs and health of either kind of source. */
export const ARTIFACT = {
  urlPath: '.status.artifact.url',
  revisionPath: '.status.artifact.revision',
  healthRule: { singleConditionType: 'Ready' },
} as const;

/** Any pattern switches off Flux's own list, which drops pictures and archives that an app may need. */
const IGNORED = '/.git/';

/**
 * The interval of a source that cannot change. For a commit, Flux clones the whole history at every interval. It still
 * fetches when the spec changes, after a failure, and when it has restarted.
 */
const NEVER = '8760h';

/** In place of Flux's one minute, which is meant for a clone without history. */
const HISTORY_TIMEOUT = '10m';

type Context<P extends TemplateParams> = Pick<TemplateContext<{}, P>, 'deliverable' | 'params'>;
type TemplateParams = NonNullable<TemplateContract['params']>;
type Fetching = Exclude<Templated<Omit<GitRepositorySpec, 'url'>>, Reference<unknown, unknown>>;
type Stamp = Body<NamedMetadata, unknown>;

/** Left to itself, Flux would look for `master`. */
const DEFAULT_BRANCH = 'main';

function refOf({ spec }: Owner): Reference<NonNullable<GitRepositorySpec['ref']>> {
  return givenOr(spec.source.git.ref, { branch: DEFAULT_BRANCH });
}

/** Whether the owner's commits are on {@link branchOf}. Flux prefers a tag to a branch, and it need not be on that. */
export function isOnBranch({ spec }: Owner): Ref<boolean> {
  const { branch, tag, commit } = spec.source.git.ref;
  return fn.and(fn.not(fn.isSet(tag)), fn.or(fn.isSet(branch), fn.not(fn.isSet(commit))));
}

export function branchOf({ spec }: Owner): Ref<string> {
  return fn.fallback(spec.source.git.ref.branch, DEFAULT_BRANCH);
}

function repository(name: Text, owner: Owner, secret: Ref<string>, spec: Fetching): Stamp {
  return flux.gitRepository({
    metadata: { name, labels: componentLabels(owner, 'source') },
    spec: {
      url: owner.spec.source.git.url,
      ...spec,
      ignore: IGNORED,
      secretRef: fn.when(fn.ne(secret, ''), { name: secret }),
    },
  });
}

/** Follows a branch of the GitOps repository. */
export function gitRepository(name: Text, { deliverable: owner, params }: Context<typeof GIT_PARAMS>): Stamp {
  return repository(name, owner, gitSecretOf(params), { ref: refOf(owner), interval: params.source_interval });
}

/** Follows whatever the owner names. */
export function sourceRepository(name: Text, context: Context<typeof GIT_SOURCE_PARAMS>): Stamp {
  const { deliverable: owner, params } = context;
  const isPinned = fn.isSet(owner.spec.source.git.ref.commit);
  return repository(name, owner, sourceSecretOf(context), {
    ref: refOf(owner),
    interval: fn.when(isPinned, NEVER, params.source_interval),
    timeout: fn.when(fn.or(isPinned, fn.isSet(params.source_timeout)), timeoutOf(params)),
    recurseSubmodules: fn.when(params.source_submodules, true),
  });
}

function timeoutOf(params: Context<typeof TIMEOUT_PARAMS>['params']): Ref<string> {
  return fn.fallback(params.source_timeout, HISTORY_TIMEOUT);
}

/** Holds one commit of the owner's repository. */
export function commitRepository(name: Text, context: Context<typeof PINNED_GIT_PARAMS>, commit: Text): Stamp {
  const { deliverable: owner, params } = context;
  return repository(name, owner, sourceSecretOf(context), {
    // With no branch, Flux clones them all.
    ref: { branch: fn.when(isOnBranch(owner), branchOf(owner)), commit },
    interval: NEVER,
    timeout: timeoutOf(params),
    recurseSubmodules: fn.when(params.source_submodules, true),
  });
}

/** Flux wants `host:5000/path:tag@digest` in parts. What follows a colon is a tag unless it has a slash. */
function locationOf(image: Ref<string>): { url: Text; ref: Reference<{ tag?: string; digest?: string }> } {
  const pieces = called('pieces', fn.split(image, '@'));
  const path = called('path', pieces[0]);
  const last = called('ending', lastPiece(path, ':'));
  const tag = called('tag', fn.when(fn.and(fn.contains(path, ':'), fn.not(fn.contains(last, '/'))), last, 'latest'));
  return {
    url: text`oci://${fn.trimSuffix(path, text`:${tag}`)}`,
    ref: fn.when(fn.contains(image, '@'), { digest: pieces[1] }, { tag }),
  };
}

function artifactRepository(
  name: Text,
  { deliverable: owner, params }: Context<typeof PINNED_OCI_PARAMS>,
  spec: { readonly interval: Text; readonly ref?: { readonly digest: Text } },
): Stamp {
  return flux.ociRepository({
    metadata: { name, labels: componentLabels(owner, 'source') },
    spec: {
      ...locationOf(owner.spec.source.image),
      ...spec,
      timeout: fn.ifSet(params.source_timeout),
      ignore: IGNORED,
      serviceAccountName: accountOf(owner, params),
      certSecretRef: fn.when(fn.not(fn.contains([null, ''], params.source_ca_secret)), {
        name: params.source_ca_secret,
      }),
    },
  });
}

/** Follows the owner's source image. */
export function ociRepository(name: Text, context: Context<typeof OCI_PARAMS>): Stamp {
  return artifactRepository(name, context, { interval: context.params.source_interval });
}

/** Holds one digest of the owner's source image. */
export function digestRepository(name: Text, context: Context<typeof PINNED_OCI_PARAMS>, digest: Text): Stamp {
  return artifactRepository(name, context, { ref: { digest }, interval: NEVER });
}
