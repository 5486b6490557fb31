// Where and how a Workload's configuration is written, for each environment.
import type { Environment, Model } from './model';
import { DEFAULT_AUTHOR, GIT_HOSTS } from '../catalog/building-blocks';
import { fn, param, text, type TemplateContext } from '../constructs';
import { called, givenOr } from '../constructs/references/fn';

const optional = param.string().optional();

/** Tanzu's params. Each takes the place of what the promotion declares, but not of what an environment does. */
export const PLACE_PARAMS = {
  gitops_server_address: optional,
  gitops_server_kind: param.enum(GIT_HOSTS).optional(),
  gitops_repository_owner: optional,
  gitops_repository_name: optional,
  gitops_branch: optional,
  gitops_ssh_secret: optional,
  gitops_user_name: optional,
  gitops_user_email: optional,
  gitops_commit_message: optional,
  gitops_commit_branch: optional,
  gitops_pull_request_title: optional,
  gitops_pull_request_body: optional,
};

type PlaceParam = keyof typeof PLACE_PARAMS;

/** Works with text that a template has as references, and that a Deliverable in a chart has as it is. */
export interface Params {
  or(name: PlaceParam, otherwise: string): string;
  ifEqual(value: string, wanted: string, yes: string, no: string): string;
  ifContains(value: string, part: string, yes: string, no: string): string;
  ifStartsWith(value: string, prefix: string, yes: string, no: string): string;
  trimSuffix(value: string, suffix: string): string;
  /** Gives the value a name in the ytt. */
  called(name: string, value: string): string;
}

export function stampedParams(params: TemplateContext<{}, typeof PLACE_PARAMS>['params']): Params {
  return {
    or: (name, otherwise) => `${givenOr(params[name], otherwise)}`,
    ifEqual: (value, wanted, yes, no) => `${fn.when(fn.contains([wanted], value), yes, no)}`,
    ifStartsWith: (value, prefix, yes, no) => `${fn.when(fn.startsWith(value, prefix), yes, no)}`,
    ifContains: (value, part, yes, no) => `${fn.when(fn.contains(value, part), yes, no)}`,
    trimSuffix: (value, suffix) => `${fn.trimSuffix(value, suffix)}`,
    called: (name, value) => `${called(name, text`${value}`)}`,
  };
}

export function knownParams(params: { readonly [Name in PlaceParam]?: string }): Params {
  return {
    or: (name, otherwise) => params[name] || otherwise,
    ifEqual: (value, wanted, yes, no) => (value === wanted ? yes : no),
    ifStartsWith: (value, prefix, yes, no) => (value.startsWith(prefix) ? yes : no),
    ifContains: (value, part, yes, no) => (value.includes(part) ? yes : no),
    trimSuffix: (value, suffix) => (value.endsWith(suffix) ? value.slice(0, -suffix.length) : value),
    called: (_, value) => value,
  };
}

const required = param.string();

/** A `Destination`, as a Deliverable hands it to its delivery. */
export const DESTINATION = param.object({
  repository: required,
  branch: required,
  folder: required,
  secret: required,
  message: required,
  userName: required,
  userEmail: required,
  pullRequest: param
    .object({ host: param.enum(GIT_HOSTS), server: required, branch: required, title: required, body: required })
    .optional(),
});

/** The Secret is the empty text if there is none. */
export type Destination = (typeof DESTINATION)['~type'];

/** A declared Secret goes to the declared server alone. Whoever names another server must name its Secret too. */
function secretOf({ repository: shared }: Model, { repository: own = {} }: Environment, params: Params): string {
  const declared = own.secret ?? params.or('gitops_ssh_secret', shared.secret ?? '');
  if (own.server !== undefined || !(own.secret ?? shared.secret)) return declared;
  const [origin] = /^\w+:\/\/[^/]+/.exec(shared.server) ?? [shared.server];
  const server = `${params.or('gitops_server_address', origin)}/`;
  return params.ifStartsWith(server, `${origin}/`, declared, params.or('gitops_ssh_secret', ''));
}

export function destinationOf(model: Model, environment: Environment, workload: string, params: Params): Destination {
  const { name: stage, layout, strategy, pullRequest, repository: own = {} } = environment;
  const { repository: shared } = model;
  const host = own.host ?? params.or('gitops_server_kind', shared.host ?? '');
  const server = params.called(
    'server',
    params.trimSuffix(own.server ?? params.or('gitops_server_address', shared.server), '/'),
  );
  const base = params.called(
    'owner_url',
    `${server}/${own.owner ?? params.or('gitops_repository_owner', shared.owner)}`,
  );
  const stem = params.called(
    'stem',
    params.trimSuffix(own.name ?? params.or('gitops_repository_name', shared.name), '.git'),
  );
  const name = layout === 'repository' && own.name === undefined ? `${stem}-${stage}` : stem;
  const summary = `Promote ${workload} to ${stage}`;
  const proposal = {
    host: host as (typeof GIT_HOSTS)[number],
    server,
    branch: `${params.or('gitops_commit_branch', 'promote')}/${stage}/${workload}`,
    title: pullRequest?.title ?? params.or('gitops_pull_request_title', summary),
    body: pullRequest?.body ?? params.or('gitops_pull_request_body', ''),
  };
  // The SSH addresses of Azure DevOps start with v3, and have no _git.
  const onAzure = `${params.ifContains(base, '/v3/', '', '_git/')}${name}`;
  return {
    repository: `${base}/${params.ifEqual(host, 'azure', onAzure, `${name}.git`)}`,
    branch: own.branch ?? (layout === 'branch' ? stage : params.or('gitops_branch', shared.branch ?? 'main')),
    folder: `${environment.folder}/${workload}`,
    secret: secretOf(model, environment, params),
    message: params.or('gitops_commit_message', summary),
    userName: params.or('gitops_user_name', DEFAULT_AUTHOR.userName),
    userEmail: params.or('gitops_user_email', DEFAULT_AUTHOR.userEmail),
    ...(strategy === 'pull-request' && { pullRequest: proposal }),
  };
}
