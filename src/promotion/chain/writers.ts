// The runs with which the supply chain itself changes an environment.
import type { Construct } from 'constructs';
import { placeIn, PLACES_INPUT } from './places-input';
import {
  ACCOUNT_PARAMS,
  accountOf,
  contentOf,
  gitOrder,
  gitTask,
  SCRIPTS_INPUT,
  scriptsVolume,
  secretVolume,
  sweepOrder,
  sweepTask,
  webhookOrder,
  webhookTask,
  WRITER_INPUTS,
} from '../../catalog/building-blocks';
import { fn, SourceTemplate, tekton, text, type TemplateContract } from '../../constructs';
import { COPY_MARK } from '../branches';
import { destinationOf, PLACE_PARAMS, stampedParams } from '../destinations';
import { appOf, COPIES_ANNOTATION } from '../labels';
import type { Environment, Model } from '../model';
import { chainRun } from '../runs';

export const CHAIN_PARAMS = { ...PLACE_PARAMS, ...ACCOUNT_PARAMS };

/** What a run did, and to which revision. */
export const OUTCOME = {
  lifecycle: 'tekton',
  urlPath: '.status.results[?(@.name=="outcome")].value',
  revisionPath: '.status.results[?(@.name=="revision")].value',
} as const;

export function writerTemplate(scope: Construct, model: Model, environment: Environment): TemplateContract {
  const { name, webhook, refs } = environment;
  return new SourceTemplate(scope, `write-${name}`, {
    name: `${model.name}.write-${name}`,
    inputs: { ...WRITER_INPUTS, ...PLACES_INPUT },
    params: ACCOUNT_PARAMS,
    template: (context) => {
      const { workload, params } = context;
      const run = chainRun(workload, `write-${name}`, accountOf(workload, params));
      const { secret, ...destination } = placeIn(context.inputs.places, environment);
      if (webhook) {
        const { repository, branch, folder } = destination;
        const order = webhookOrder({
          ...contentOf(context),
          details: { environment: name, repository, branch, folder },
        });
        const workspaces = { scripts: scriptsVolume(context), secret: secretVolume(webhook.secret) };
        return tekton.taskRun({ ...run, task: webhookTask(model), params: { order }, workspaces });
      }
      const app = appOf(workload);
      const cap =
        refs?.maxCopies === undefined
          ? undefined
          : fn.when(fn.ne(workload.metadata.name, app), {
              prefix: text`${environment.folder}/${app}${COPY_MARK}`,
              folders: refs.maxCopies,
            });
      return tekton.taskRun({
        ...run,
        task: gitTask(model),
        params: { order: gitOrder({ ...contentOf(context), ...destination, cap }) },
        workspaces: { scripts: scriptsVolume(context), secret: secretVolume(secret) },
      });
    },
    ...OUTCOME,
  });
}

/** Removes the folders of the copies that the app's main Workload no longer lists. It does not wait for a build. */
export function sweeperTemplate(scope: Construct, model: Model, environment: Environment): TemplateContract {
  return new SourceTemplate(scope, `sweep-${environment.name}`, {
    name: `${model.name}.sweep-${environment.name}`,
    inputs: SCRIPTS_INPUT,
    params: CHAIN_PARAMS,
    template: (context) => {
      const { workload, params } = context;
      const { name, annotations } = workload.metadata;
      const { secret, ...destination } = destinationOf(model, environment, `${name}`, stampedParams(params));
      const order = sweepOrder({
        ...destination,
        folder: environment.folder,
        message: text`Remove old copies of ${name} from ${environment.name}`,
        prefix: text`${name}${COPY_MARK}`,
        keep: fn.split(annotations[COPIES_ANNOTATION], ' '),
      });
      return tekton.taskRun({
        ...chainRun(workload, `sweep-${environment.name}`, accountOf(workload, params)),
        task: sweepTask(model),
        params: { order },
        workspaces: { scripts: scriptsVolume(context), secret: secretVolume(text`${secret}`) },
      });
    },
    ...OUTCOME,
  });
}
