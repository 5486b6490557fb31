import type { Construct } from 'constructs';
import { AWAIT_PEERS, CONNECT, GIT_PIECES, TAKE_UPSTREAM } from './scripts';
import { partName, type Owner } from '../../catalog/owner';
import { encoded } from '../../catalog/publish/orders';
import { ADOPT_FILES, DIGEST, REVISIONS } from '../../catalog/publish/scripts/files';
import { BASICS, CONNECTION, script } from '../../catalog/publish/scripts/shell';
import { secretVolume, STEP_TEMPLATE, WRITER_IMAGES } from '../../catalog/publish/task-parts';
import { RESULTS, resultsEnv, STRATEGIES } from '../../catalog/publish/tasks';
import { GIT_SECRET_PARAMS, gitSecretOf } from '../../catalog/source/flux-sources';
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
const WORKSPACES = { upstream: SECRET, record: SECRET, secret: SECRET };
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

function writing({ strategy }: Environment): string[] {
  if (strategy === 'webhook') return [CONNECTION, ...STRATEGIES.webhook];
  const pieces = STRATEGIES[strategy === 'commit' ? 'commit' : 'pullRequest'];
  return ['connect', ...pieces.filter((piece) => !GIT_PIECES.includes(piece))];
}

function promoterTask(
  { images }: Model,
  deliverable: Owner,
  pieces: readonly string[],
): tekton.TektonContract<'Task', typeof TASK_PARAMS, typeof WORKSPACES> {
  const ofGate = (key: string): object => ({ configMapKeyRef: { name: `${partName(deliverable, 'gate')}`, key } });
  return tekton.Task.inline({
    params: TASK_PARAMS,
    workspaces: WORKSPACES,
    results: RESULTS,
    stepTemplate: STEP_TEMPLATE,
    steps: (variables) => [
      {
        name: 'promote',
        image: images.git ?? WRITER_IMAGES.git,
        env: {
          ORDER: variables.params.order,
          GATE_ARRIVAL: ofGate('deployed'),
          GATE_COMMIT: ofGate('commit'),
          UPSTREAM_SECRET: variables.workspaces.upstream.path,
          RECORD_SECRET: variables.workspaces.record.path,
          SECRET: variables.workspaces.secret.path,
          ...resultsEnv(variables),
        },
        script: script(BASICS, CONNECT, REVISIONS, DIGEST, ADOPT_FILES, TAKE_UPSTREAM, ...pieces),
      },
    ],
  });
}

/** Copies the folder that has passed the target's gate to the next environment, in one run for each arrival. */
export function promoterTemplate(scope: Construct, model: Model, target: Target, next: Environment): TemplateContract {
  const purpose = `promote-${next.name}`;
  const peers = peersOf(target, next);
  return new SourceTemplate(scope, purpose, {
    name: `${nameFor(model, target)}.${purpose}`,
    inputs: { arrival: 'source', gate: 'source' },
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
        task: promoterTask(model, deliverable, [...(peers.length > 0 ? [AWAIT_PEERS] : []), ...writing(next)]),
        params: { order: once(inputs.gate.revision, encoded(order), 'The revision has not passed the gate.') },
        workspaces: {
          upstream: secretVolume(gitSecretOf(params)),
          record: peers.length > 0 ? secretVolume(secret) : undefined,
          secret: secretVolume(next.webhook?.secret ?? secret),
        },
      });
    },
    ...OUTCOME,
  });
}
