// The Tasks that write configuration. Each takes one param, which a function of `orders.ts` makes.
import { SCRIPTS_WORKSPACE, storedStep, type WriterTools } from './stored-scripts';
import { STEP_TEMPLATE, WRITER_IMAGES } from './task-parts';
import { param, tekton } from '../../constructs';
import { script } from '../scripts';

const PARAMS = { order: param.string().describe('What to write and where, as JSON.') };
const WORKSPACES = { ...SCRIPTS_WORKSPACE, secret: { optional: true, readOnly: true } } as const;
const BUNDLE_WORKSPACES = { ...SCRIPTS_WORKSPACE, bundle: {} } as const;

/** One word for what the run did, the digest of the files, and the address of the pull request or nothing. */
export const RESULTS = ['outcome', 'revision', 'url'] as const;
type Result = (typeof RESULTS)[number];

export type WriterTask = tekton.TektonContract<'Task', typeof PARAMS, typeof WORKSPACES, Result>;

/** The variables through which `finish` writes the results. */
export function resultsEnv({ results }: tekton.TaskVariables<{}, {}, Result>): { readonly [name: string]: string } {
  return { OUTCOME_RESULT: results.outcome.path, REVISION_RESULT: results.revision.path, URL_RESULT: results.url.path };
}

function writerTask(name: string, args: readonly string[], tools: WriterTools): WriterTask {
  return tekton.Task.inline({
    params: PARAMS,
    implicitTypes: true,
    workspaces: WORKSPACES,
    results: RESULTS,
    stepTemplate: STEP_TEMPLATE,
    steps: (variables) => {
      const env = { ORDER: variables.params.order, SECRET: variables.workspaces.secret.path, ...resultsEnv(variables) };
      return [storedStep(variables, tools, { name, args, env })];
    },
  });
}

/** Replaces a folder in Git. It ends `committed`, `proposed`, `unchanged`, `superseded` or `declined`. */
export function gitTask(tools: WriterTools): WriterTask {
  return writerTask('write', ['write.sh', 'git'], tools);
}

/** Posts the files to the address in the Secret. It ends `sent`. */
export function webhookTask(tools: WriterTools): WriterTask {
  return writerTask('send', ['write.sh', 'webhook'], tools);
}

/** Removes the folders that are not on a list. It ends `removed` or `unchanged`. */
export function sweepTask(tools: WriterTools): WriterTask {
  return writerTask('sweep', ['sweep.sh'], tools);
}

/** Pushes the files as an image, whose digest is its `revision`. It ends `pushed` or `superseded`. */
export function bundleTask(
  tools: WriterTools,
): tekton.TektonContract<'Task', typeof PARAMS, typeof BUNDLE_WORKSPACES, Result> {
  return tekton.Task.inline({
    params: PARAMS,
    implicitTypes: true,
    workspaces: BUNDLE_WORKSPACES,
    results: RESULTS,
    stepTemplate: STEP_TEMPLATE,
    steps: (variables) => {
      const env = { BUNDLE: variables.workspaces.bundle.path, ...resultsEnv(variables) };
      return [
        storedStep(variables, tools, {
          name: 'pack',
          args: ['pack-bundle.sh'],
          env: { ORDER: variables.params.order, ...env },
        }),
        // The image's shell is on its PATH, and not at /bin/sh.
        {
          name: 'push',
          image: tools.images?.crane ?? WRITER_IMAGES.crane,
          env,
          command: ['sh', '-c', script('writer/inline/push-bundle.sh')],
        },
      ];
    },
  });
}
