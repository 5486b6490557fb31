// Where a Workload's configuration goes, worked out from the params that Tanzu's supply chains have.
import { GIT_HOSTS } from './orders';
import { isGiven } from './task-parts';
import { fn, param, text, type Reference, type TemplateContext } from '../../constructs';

/** Those that say whether it is Git, and which folder. */
export const PLACE_PARAMS = {
  gitops_server_address: param.string().optional().describe('Such as https://github.com. Needs the owner and name.'),
  gitops_repository_owner: param.string().optional().describe('On Azure DevOps, ORGANIZATION/PROJECT.'),
  gitops_repository_name: param.string().optional(),
  gitops_repository: param.string().optional().describe('A repository for this Workload alone.'),
  gitops_repository_prefix: param.string().optional().describe("The same, less the Workload's name and '.git'."),
  gitops_branch: param.string('main'),
  gitops_ssh_secret: param.string().optional().describe('The Secret for Git, whether for SSH or HTTPS.'),
  registry: param
    .object({ server: param.string(), repository: param.string() })
    .optional()
    .describe('Where the bundle goes if no Git repository is named.'),
};

export const DESTINATION_PARAMS = { ...PLACE_PARAMS, gitops_server_kind: param.enum(GIT_HOSTS, 'github') };

type Context = TemplateContext<{}, typeof PLACE_PARAMS>;

const GITOPS = ['gitops_server_address', 'gitops_repository_owner', 'gitops_repository_name'] as const;

/** Whether it goes to Git or to a bundle. */
export function goesToGit({ params }: Context): Reference<boolean> {
  const { gitops_server_address: address, gitops_repository: repository, gitops_repository_prefix: prefix } = params;
  return fn.or(isGiven(address), isGiven(repository), isGiven(prefix));
}

/** The value, or a failure if the params do not name a place in full. */
export function whenComplete(context: Context, value: Reference<string>): Reference<string> {
  const { params } = context;
  const [address, owner, name] = GITOPS.map((each) => isGiven(params[each]));
  const missing = fn.join(
    GITOPS.map((each) => fn.when(fn.not(isGiven(params[each])), each)),
    ' and ',
  );
  return fn.when(
    fn.and(fn.or(address, owner, name), fn.not(fn.and(address, owner, name))),
    fn.fail(text`Publishing to Git needs a server address, an owner and a repository name. Set ${missing}.`),
    fn.when(
      fn.or(goesToGit(context), fn.isSet(params.registry)),
      value,
      fn.fail(`The configuration has nowhere to go. Set the param registry, or ${GITOPS.join(', ')}.`),
    ),
  );
}

/** These addresses have no `_git` in their paths. */
function isAzureSsh(address: Reference<string>): Reference<boolean> {
  return fn.or(fn.contains(address, 'ssh.dev.azure.com'), fn.contains(address, 'vs-ssh.visualstudio.com'));
}

export function repositoryOf({ workload, params }: TemplateContext<{}, typeof DESTINATION_PARAMS>): Reference<string> {
  const [address, owner, name] = GITOPS.map((each) => params[each]);
  const base = text`${fn.trimSuffix(address, '/')}/${owner}`;
  const onAzure = fn.when(isAzureSsh(address), text`${base}/${name}`, text`${base}/_git/${name}`);
  const prefix = params.gitops_repository_prefix;
  // Azure DevOps would take it as a part of the name.
  const suffix = fn.when(fn.or(fn.contains(prefix, '/_git/'), isAzureSsh(prefix)), '', '.git');
  return fn.when(
    isGiven(address),
    fn.when(fn.eq(params.gitops_server_kind, 'azure'), onAzure, text`${base}/${fn.trimSuffix(name, '.git')}.git`),
    fn.when(
      isGiven(params.gitops_repository),
      params.gitops_repository,
      text`${prefix}${workload.metadata.name}${suffix}`,
    ),
  );
}

export function folderOf({ workload, params }: Context): Reference<string> {
  const { name, namespace } = workload.metadata;
  return fn.when(isGiven(params.gitops_server_address), text`config/${namespace}/${name}`, 'config');
}

export function bundleOf({ workload, params: { registry } }: Context): Reference<string> {
  const { name, namespace } = workload.metadata;
  return text`${fn.trimSuffix(registry.server, '/')}/${registry.repository}/${name}-${namespace}-bundle`;
}
