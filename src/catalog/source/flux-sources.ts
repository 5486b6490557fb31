// The Flux objects that fetch an owner's source, for supply chains and deliveries alike.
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
  type Templated,
  type Text,
} from '../../constructs';
import { ACCOUNT_PARAMS, accountOf, componentLabels, type Owner } from '../owner';

const POLLING_PARAMS = { source_interval: param.string('1m').describe('How often to look for a new revision.') };

export const GIT_SECRET_PARAMS = {
  source_credentials_secret: param.string().optional().describe('The Secret with which the repository is read.'),
  gitops_ssh_secret: param.string().optional().describe('Used if source_credentials_secret is not set.'),
};

export const GIT_PARAMS = { ...POLLING_PARAMS, ...GIT_SECRET_PARAMS };
export const OCI_PARAMS = { ...POLLING_PARAMS, ...ACCOUNT_PARAMS };

/** The outputs and health of either kind of source. */
export const ARTIFACT = {
  urlPath: '.status.artifact.url',
  revisionPath: '.status.artifact.revision',
  healthRule: { singleConditionType: 'Ready' },
} as const;

/** Any pattern switches off Flux's own list, which drops pictures and archives that an app may need. */
const IGNORED = '/.git/';

type GitRef = NonNullable<GitRepositorySpec['ref']>;

/** The name of the Secret that reads the repository, or '' if it is public. */
export function gitSecretOf(params: TemplateContext<{}, typeof GIT_SECRET_PARAMS>['params']): Ref<string> {
  const own = fn.fallback(params.source_credentials_secret, '');
  return fn.when(fn.ne(own, ''), own, fn.fallback(params.gitops_ssh_secret, ''));
}

/** Left to itself, Flux would look for `master`. */
function refOf({ spec }: Owner): Reference<GitRef> {
  return fn.when(fn.gt(fn.length(spec.source.git.ref), 0), spec.source.git.ref, { branch: 'main' });
}

export function gitRepository(
  name: Text,
  { deliverable: owner, params }: Pick<TemplateContext<{}, typeof GIT_PARAMS>, 'deliverable' | 'params'>,
  ref: Templated<GitRef> = refOf(owner),
): Body<NamedMetadata, unknown> {
  const secret = gitSecretOf(params);
  return flux.gitRepository({
    metadata: { name, labels: componentLabels(owner, 'source') },
    spec: {
      url: owner.spec.source.git.url,
      ref,
      interval: params.source_interval,
      ignore: IGNORED,
      secretRef: fn.when(fn.ne(secret, ''), { name: secret }),
    },
  });
}

/** Flux wants `host:5000/path:tag@digest` in parts. What follows a colon is a tag unless it has a slash. */
function locationOf(image: Ref<string>): { url: Text; ref: Reference<{ tag?: string; digest?: string }> } {
  const pieces = fn.split(image, '@');
  const tags = fn.map(fn.split(pieces[0], ':'), (piece) =>
    fn.when(fn.and(fn.endsWith(pieces[0], text`:${piece}`), fn.not(fn.contains(piece, '/'))), piece),
  );
  const tag = fn.concat(tags, ['latest'])[0];
  return {
    url: text`oci://${fn.trimSuffix(pieces[0], text`:${tag}`)}`,
    ref: fn.when(fn.contains(image, '@'), { digest: pieces[1] }, { tag }),
  };
}

export function ociRepository(
  name: Text,
  { deliverable: owner, params }: TemplateContext<{}, typeof OCI_PARAMS>,
): Body<NamedMetadata, unknown> {
  return flux.ociRepository({
    metadata: { name, labels: componentLabels(owner, 'source') },
    spec: {
      ...locationOf(owner.spec.source.image),
      interval: params.source_interval,
      ignore: IGNORED,
      serviceAccountName: accountOf(owner, params),
    },
  });
}
