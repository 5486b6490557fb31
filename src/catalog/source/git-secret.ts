// Which Secret reads an owner's Git repository. Flux sends it to whatever server the owner names.
import { fn, param, text, type Ref, type Reference, type TemplateContext } from '../../constructs';
import { called, givenOr } from '../../constructs/references/fn';

const optionalText = param.string().optional();

/** All that it takes where the repository is known to be the GitOps repository. */
export const GIT_SECRET_PARAMS = {
  source_credentials_secret: optionalText.describe('The Secret that reads the repository.'),
  gitops_ssh_secret: optionalText.describe('Used on the GitOps server if source_credentials_secret is not set.'),
};

export const SOURCE_SECRET_PARAMS = {
  ...GIT_SECRET_PARAMS,
  source_anonymous: param.boolean(false).describe('Whether to read with no Secret at all.'),
  source_submodules: param.boolean(false).describe('Whether to fetch submodules.'),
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
  const urls = fn.map([first, second], (url) => fn.split(text`${spoilt(url)}//`, '/'));
  const origins = fn.map(called('split_urls', urls), (part) => {
    const host = fn.trimPrefix(part[2], text`${fn.split(part[2], '@')[0]}@`);
    const usualPort = fn.when(fn.eq(part[0], 'https:'), ':443', fn.when(fn.eq(part[0], 'ssh:'), ':22', ':80'));
    const origin = called('origin', text`${part[0]}//${fn.trimSuffix(host, called('usual_port', usualPort))}`);
    // One case alone would not do: the Turkish İ becomes i, and names another host.
    return [fn.lower(origin), fn.upper(origin)];
  });
  const both = called('origins', origins);
  return fn.eq(both[0], both[1]);
}

function mayUseGitopsSecret({ deliverable: owner, params }: Context): Ref<boolean> {
  const address = either(params.gitops_server_address, params.gitops_repository, params.gitops_repository_prefix);
  const server = called('server', address);
  // Unless it is told otherwise, a Deliverable's source is the GitOps repository.
  const isOnServer = fn.when(
    fn.eq(server, ''),
    fn.eq(owner.kind, 'Deliverable'),
    shareOrigin(owner.spec.source.git.url, server),
  );
  // Flux would send it to each server that .gitmodules names.
  return fn.and(fn.not(params.source_submodules), called('is_on_server', isOnServer));
}

/** The name of the Secret that reads the owner's repository, or '' for none. The one that pushes stays on its server. */
export function sourceSecretOf(context: Context): Ref<string> {
  const { params } = context;
  const fallback = fn.when(mayUseGitopsSecret(context), either(params.gitops_ssh_secret), '');
  const secret = givenOr(params.source_credentials_secret, called('gitops_secret', fallback));
  return called('secret', fn.when(params.source_anonymous, '', secret));
}
