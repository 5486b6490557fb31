import type { Construct } from 'constructs';
import { STAMPED_SECRET_PARAMS } from './known-deliverables';
import {
  encoded,
  GIT_SECRET_PARAMS,
  gitSecretOf,
  type Owner,
  partName,
  RESULTS,
  resultsEnv,
  SCRIPTS_INPUT,
  SCRIPTS_WORKSPACE,
  scriptsVolume,
  secretVolume,
  STEP_TEMPLATE,
  storedStep,
} from '../../catalog/building-blocks';
import { fn, param, SourceTemplate, tekton, type Reference, type TemplateContract } from '../../constructs';
import { OUTCOME } from '../chain/writers';
import { DESTINATION } from '../destinations';
import { deliveryName } from '../labels';
import { isStampedByChain, peersOf, type Environment, type Model, type Target } from '../model';
import { deliveryRun } from '../runs';

/** The branch on which targets record what they have passed. A deployed branch may take pull requests only. */
const RECORDS_BRANCH = 'promotion-records';

const SECRET = { optional: true, readOnly: true } as const;
const LONE_WORKSPACES = { ...SCRIPTS_WORKSPACE, upstream: SECRET, secret: SECRET };
const WORKSPACES = { ...LONE_WORKSPACES, record: SECRET };
const TASK_PARAMS = { order: param.string().describe('What to promote and where, as JSON.') };

const PARAMS = {
  ...GIT_SECRET_PARAMS,
  promote_to: param.map(DESTINATION).describe('For each environment that comes next, where and how it is written.'),
};
const STAMPED_PARAMS: object = { ...STAMPED_SECRET_PARAMS, promote_to: param.map(DESTINATION) };

/** The order's pull request decides how it is written. A Deliverable that others apply may be of an earlier strategy. */
function strategyOf(target: Target, { name, strategy }: Environment, pullRequest: Reference<unknown>): object {
  if (isStampedByChain(target)) return {};
  if (strategy === 'commit') return { pullRequest: null };
  const stale = `Environment '${name}' takes pull requests, and this Deliverable is older than that. Apply it again.`;
  return { pullRequest: fn.fallback(pullRequest, fn.fail(stale)) };
}

function promoterTask(
  model: Model,
  deliverable: Owner,
  { webhook }: Environment,
  hasPeers: boolean,
): tekton.TektonContract<'Task', typeof TASK_PARAMS, typeof WORKSPACES> {
  return tekton.Task.inline({
    params: TASK_PARAMS,
    implicitTypes: true,
    workspaces: hasPeers ? WORKSPACES : (LONE_WORKSPACES as typeof WORKSPACES),
    results: RESULTS,
    stepTemplate: STEP_TEMPLATE,
    steps: (variables) => [
      storedStep(variables, model, {
        name: 'promote',
        args: ['promote.sh', webhook ? 'webhook' : 'git'],
        envFrom: [{ prefix: 'GATE_', configMapRef: { name: `${partName(deliverable, 'gate')}` } }],
        env: {
          ORDER: variables.params.order,
          UPSTREAM_SECRET: variables.workspaces.upstream.path,
          ...(hasPeers && { RECORD_SECRET: variables.workspaces.record.path }),
          SECRET: variables.workspaces.secret.path,
          ...resultsEnv(variables),
        },
      }),
    ],
  });
}

/** Copies the folder that has passed the target's gate to the next environment, in one run for each arrival. */
export function promoterTemplate(scope: Construct, model: Model, target: Target, next: Environment): TemplateContract {
  const purpose = `promote-${next.name}`;
  const peers = peersOf(target, next);
  const hasPeers = peers.length > 0;
  return new SourceTemplate(scope, purpose, {
    name: `${deliveryName(model, target)}.${purpose}`,
    inputs: { arrival: 'source', gate: 'source', ...SCRIPTS_INPUT },
    params: isStampedByChain(target) ? (STAMPED_PARAMS as typeof PARAMS) : PARAMS,
    needs: ['source.git.ref.branch', 'source.subPath'],
    template: ({ deliverable, params, inputs }) => {
      const { git, subPath } = deliverable.spec.source;
      const destination = params.promote_to[next.name];
      const { repository, branch, folder, secret, userName, userEmail } = destination;
      const message = `${folder} has passed ${target.id}`;
      const record = { repository, branch: RECORDS_BRANCH, folder, userName, userEmail, message };
      const source = {
        arrival: inputs.arrival,
        upstream: { repository: git.url, branch: git.ref.branch, folder: subPath },
        record: hasPeers ? { ...record, self: target.id, peers } : undefined,
      };
      const order = next.webhook
        ? { source, details: { environment: next.name, repository, branch, folder } }
        : fn.merge(destination, { source, ...strategyOf(target, next, destination.pullRequest) });
      return tekton.taskRun({
        ...deliveryRun(model, target, { deliverable, purpose, awaited: inputs.gate }),
        task: promoterTask(model, deliverable, next, hasPeers),
        params: { order: encoded(order) },
        workspaces: {
          scripts: scriptsVolume({ inputs }),
          upstream: secretVolume(isStampedByChain(target) ? params.gitops_ssh_secret : gitSecretOf(params)),
          ...(hasPeers && { record: secretVolume(secret) }),
          secret: secretVolume(next.webhook?.secret ?? secret),
        },
      });
    },
    ...OUTCOME,
  });
}
