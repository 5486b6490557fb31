// What a revision goes through on a target once it is deployed. Each resource outputs the arrival that it is about.
import type { Construct } from 'constructs';
import { namesOf } from './deploying';
import { labelsFor } from './known-deliverables';
import { partName, STEP_TEMPLATE, WRITER_IMAGES } from '../../catalog/building-blocks';
import {
  core,
  DeploymentTemplate,
  SourceTemplate,
  tekton,
  type Body,
  type GeneratedMetadata,
  type TemplateContext,
  type TemplateContract,
} from '../../constructs';
import { secondsOf } from '../declaration/values';
import { deliveryName } from '../labels';
import type { Model, Target } from '../model';
import { deliveryRun } from '../runs';

/**
 * Counts each change of the folder as an arrival: its digest, and the version of a ConfigMap that holds only that. A
 * revision that comes back after another is a new arrival, so what it passed before does not count.
 */
export function arrivalTemplate(scope: Construct, model: Model, target: Target): TemplateContract {
  return new SourceTemplate(scope, 'arrival', {
    name: `${deliveryName(model, target)}.arrival`,
    inputs: { artifact: 'config' },
    template: ({ deliverable, config: artifact }) =>
      core.configMap({
        metadata: { name: partName(deliverable, 'arrival') },
        data: { digest: artifact.digest },
      }),
    urlPath: '.data.digest',
    revisionPath: '.metadata.resourceVersion',
  });
}

const TRIAL_INPUTS = { arrival: 'source', deployed: 'source' } as const;

type Trial = (
  context: TemplateContext<typeof TRIAL_INPUTS>,
  run: tekton.RunSettings,
) => Body<GeneratedMetadata, unknown>;

/** One run for each arrival, started once that is healthy. It goes on outputting the last arrival that passed. */
function trialTemplate(
  scope: Construct,
  model: Model,
  target: Target,
  purpose: string,
  trial: Trial,
): TemplateContract {
  return new SourceTemplate(scope, purpose, {
    name: `${deliveryName(model, target)}.${purpose}`,
    inputs: TRIAL_INPUTS,
    lifecycle: 'tekton',
    template: (context) => {
      const { arrival, deployed } = context.inputs;
      const env = [
        { name: 'PROMOTION_DIGEST', value: arrival.url },
        { name: 'PROMOTION_ARRIVAL', value: arrival.revision },
      ];
      // A verification may well ask the cluster about the app.
      const automountServiceAccountToken = purpose === 'verify';
      return trial(context, {
        ...deliveryRun(model, target, { deliverable: context.deliverable, purpose, awaited: deployed }),
        podTemplate: { automountServiceAccountToken, env },
      });
    },
    urlPath: '.spec.podTemplate.env[0].value',
    revisionPath: '.spec.podTemplate.env[1].value',
  });
}

export function verifyTemplate(
  scope: Construct,
  model: Model,
  target: Target,
  task: tekton.TektonContract<'Task'>,
): TemplateContract {
  return trialTemplate(scope, model, target, 'verify', ({ deliverable, inputs }, run) => {
    const offered = {
      workload: namesOf(deliverable).name,
      environment: target.environment.name,
      target: target.name ?? '',
      namespace: target.namespace,
      revision: inputs.arrival.url,
    };
    const params = Object.fromEntries(Object.entries(offered).filter(([name]) => Object.hasOwn(task.params, name)));
    // A verification that has failed is a verdict, and is not tried until it passes.
    return tekton.taskRun({
      ...run,
      retries: undefined,
      task: task as tekton.TektonContract<'Task', {}, {}>,
      params: params as {},
    });
  });
}

/** The time limit also counts the wait for a pod. */
const SCHEDULING_SECONDS = 3600;

export function soakTemplate(scope: Construct, model: Model, target: Target, soak: string): TemplateContract {
  const seconds = secondsOf(soak);
  const task = tekton.Task.inline({
    stepTemplate: { securityContext: STEP_TEMPLATE.securityContext },
    steps: () => [{ name: 'soak', image: model.images.git ?? WRITER_IMAGES.git, command: ['sleep', String(seconds)] }],
  });
  return trialTemplate(scope, model, target, 'soak', (_, run) =>
    tekton.taskRun({ ...run, task, timeout: `${seconds + SCHEDULING_SECONDS}s` }),
  );
}

/** It has an output only while the deployment is healthy, and its arrival is the very one that passed the trials. */
export function gateTemplate(scope: Construct, model: Model, target: Target): TemplateContract {
  return new DeploymentTemplate(scope, 'gate', {
    name: `${deliveryName(model, target)}.gate`,
    inputs: { arrival: 'source', passed: 'source' },
    template: ({ deliverable, deployment, inputs: { arrival, passed } }) =>
      core.configMap({
        metadata: { name: partName(deliverable, 'gate'), labels: labelsFor(target, deliverable, 'promotion') },
        data: {
          commit: deployment.revision,
          deployed: `${arrival.url}/${arrival.revision}`,
          passed: `${passed.url}/${passed.revision}`,
        },
      }),
    observedMatches: [{ input: '.data.deployed', output: '.data.passed' }],
  });
}
