// Which Secret reads an owner's Git repository. Flux sends it to whatever server the owner names.
import { fn, param, text, type Ref, type Reference, type TemplateContext } from '../../constructs';
import { givenOr } from '../../constructs/references/fn';

const optionalText = param.string().optional();

/** All that it takes where the repository is known to be the GitOps repository. */
export const GIT_SECRET_PARAMS = {
  source_credentials_secret: optionalText.describe('The Secret with which the repository is read.'),
  gitops_ssh_secret: optionalText.describe('Used on the GitOps server if source_credentials_secret is not set.'),
};

export const SOURCE_SECRET_PARAMS = {
  ...GIT_SECRET_PARAMS,
  source_anonymous: param.boolean(false).describe('Whether the repository is read with no Secret at all.'),
  source_submodules: param.boolean(false).describe('Whether Git submodules are fetched too.'),
  gitops_server_address: optionalText,
  gitops_repository: optionalText,
  gitops_repository_prefix: optionalText,
};

type Context = Pick<TemplateContext<{}, typeof SOURCE_SECRET_PARAMS>, 'deliverable' | 'params'>;

/** The first that is given, or ''. */
const either = (first: Reference<string>, ...others: Reference<string>[]): Ref<string> =>
  givenOr(
    others.reduce((given, other) => givenOr(given, other), first),
    '',
  );

/** The name of the Secret that reads the GitOps repository, or '' if it is public. */
export function gitSecretOf(params: TemplateContext<{}, typeof GIT_SECRET_PARAMS>['params']): Ref<string> {
  return either(params.source_credentials_secret, params.gitops_ssh_secret);
}

/** Whether two URLs have one scheme, host and port. Wherever parsers could disagree on a host, they do not. */
function shareOrigin(first: Reference<string>, second: Reference<string>): Ref<boolean> {
  // A URL has one @ at most before its host, so with two it matches no server.
  const spoilt = (url: Reference<string>): Reference<string> =>
    ['?', '#', '\\', '%'].reduce((rest, doubtful) => fn.replace(rest, doubtful, '@@'), url);
  const parts = fn.map([first, second], (url) => fn.split(text`${spoilt(url)}//`, '/'));
  const origins = fn.map(parts, (part) => {
    const host = fn.trimPrefix(part[2], text`${fn.split(part[2], '@')[0]}@`);
    const usualPort = fn.when(fn.eq(part[0], 'https:'), ':443', fn.when(fn.eq(part[0], 'ssh:'), ':22', ':80'));
    return text`${part[0]}//${fn.trimSuffix(host, usualPort)}`;
  });
  // One case alone would not do: the Turkish İ becomes i, and names another host.
  const distinct = fn.fromEntries(fn.map(origins, (origin) => [text`${fn.lower(origin)} ${fn.upper(origin)}`, true]));
  return fn.eq(fn.length(distinct), 1);
}

function mayUseGitopsSecret({ deliverable: owner, params }: Context): Ref<boolean> {
  const server = either(params.gitops_server_address, params.gitops_repository, params.gitops_repository_prefix);
  return fn.and(
    // Flux would send it to each server that .gitmodules names.
    fn.not(params.source_submodules),
    // Unless it is told otherwise, a Deliverable's source is the GitOps repository.
    fn.when(fn.eq(server, ''), fn.eq(owner.kind, 'Deliverable'), shareOrigin(owner.spec.source.git.url, server)),
  );
}

/** The name of the Secret that reads the owner's repository, or '' for none. The one that pushes stays on its server. */
export function sourceSecretOf(context: Context): Ref<string> {
  const { params } = context;
  const fallback = fn.when(mayUseGitopsSecret(context), either(params.gitops_ssh_secret), '');
  return fn.when(params.source_anonymous, '', givenOr(params.source_credentials_secret, fallback));
}
