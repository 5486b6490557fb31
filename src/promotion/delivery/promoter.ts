import type { Construct } from 'constructs';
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
import { param, SourceTemplate, tekton, type TemplateContract } from '../../constructs';
import { OUTCOME } from '../chain/writers';
import { DESTINATION } from '../destinations';
import { nameFor } from '../labels';
import type { Environment, Model, Target } from '../model';
import { once } from '../once';
import { runFor } from '../runs';

/** The branch on which targets record what they have passed. A deployed branch may take pull requests only. */
const RECORDS_BRANCH = 'promotion-records';

const SECRET = { optional: true, readOnly: true } as const;
const WORKSPACES = { ...SCRIPTS_WORKSPACE, upstream: SECRET, record: SECRET, secret: SECRET };
const TASK_PARAMS = { order: param.string().describe('What to promote and where, as JSON.') };

const PARAMS = {
  ...GIT_SECRET_PARAMS,
  promote_to: param.map(DESTINATION).describe('For each environment that comes next, where and how it is written.'),
};

/** The other targets that must pass a revision too, before it goes on from this one. */
function peersOf(target: Target, { after, waitFor }: Environment): string[] {
  const awaited = waitFor === 'all' ? after : [target.environment];
  return awaited.flatMap(({ targets }) => targets.filter((other) => other !== target).map(({ id }) => id));
}

function promoterTask(
  { images }: Model,
  deliverable: Owner,
  { webhook }: Environment,
): tekton.TektonContract<'Task', typeof TASK_PARAMS, typeof WORKSPACES> {
  const ofGate = (key: string): object => ({ configMapKeyRef: { name: `${partName(deliverable, 'gate')}`, key } });
  return tekton.Task.inline({
    params: TASK_PARAMS,
    workspaces: WORKSPACES,
    results: RESULTS,
    stepTemplate: STEP_TEMPLATE,
    steps: (variables) => [
      storedStep(variables, {
        name: 'promote',
        args: ['promote.sh', webhook ? 'webhook' : 'git'],
        images,
        env: {
          ORDER: variables.params.order,
          GATE_ARRIVAL: ofGate('deployed'),
          GATE_COMMIT: ofGate('commit'),
          UPSTREAM_SECRET: variables.workspaces.upstream.path,
          RECORD_SECRET: variables.workspaces.record.path,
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
  return new SourceTemplate(scope, purpose, {
    name: `${nameFor(model, target)}.${purpose}`,
    inputs: { arrival: 'source', gate: 'source', ...SCRIPTS_INPUT },
    params: PARAMS,
    needs: ['source.git.ref.branch', 'source.subPath'],
    template: ({ deliverable, params, inputs }) => {
      const { git, subPath } = deliverable.spec.source;
      const { repository, branch, folder, secret, message, userName, userEmail, pullRequest } =
        params.promote_to[next.name];
      const author = { userName, userEmail };
      const record = {
        repository,
        branch: RECORDS_BRANCH,
        folder,
        ...author,
        message: `${folder} has passed ${target.id}`,
      };
      const source = {
        arrival: `${inputs.arrival.url}/${inputs.arrival.revision}`,
        upstream: { repository: git.url, branch: git.ref.branch, folder: subPath, ...author },
        record: peers.length > 0 ? { ...record, self: target.id, peers } : undefined,
      };
      const order = next.webhook
        ? { source, details: { environment: next.name, repository, branch, folder } }
        : {
            source,
            repository,
            branch,
            folder,
            message,
            ...author,
            ...(next.strategy === 'pull-request' && { pullRequest }),
          };
      return tekton.taskRun({
        ...runFor(deliverable, purpose, nameFor(model, target)),
        task: promoterTask(model, deliverable, next),
        params: { order: once(inputs.gate.revision, encoded(order), 'The revision has not passed the gate.') },
        workspaces: {
          scripts: scriptsVolume({ inputs }),
          upstream: secretVolume(gitSecretOf(params)),
          record: peers.length > 0 ? secretVolume(secret) : undefined,
          secret: secretVolume(next.webhook?.secret ?? secret),
        },
      });
    },
    ...OUTCOME,
  });
}
