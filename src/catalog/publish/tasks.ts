// The Tasks that write configuration. Each takes one param, which a function of `orders.ts` makes.
import { PACK_BUNDLE, PUSH_BUNDLE } from './scripts/bundle';
import { DIGEST, FILES_FROM_PARAM, REVISIONS } from './scripts/files';
import { COMMIT, FOLDER_HISTORY, GIT_FOLDER, REPLACE_FOLDER } from './scripts/git-folder';
import { GIT_ACCESS, GIT_REMOTE } from './scripts/git-remote';
import { HOST_ACCESS, HOST_CALLS } from './scripts/hosts';
import { HTTP } from './scripts/http';
import { PULL_REQUEST } from './scripts/pull-request';
import { BASICS, CONNECTION, script } from './scripts/shell';
import { SWEEP } from './scripts/sweep';
import { WEBHOOK } from './scripts/webhook';
import { STEP_TEMPLATE, WRITER_IMAGES, type WriterImages } from './task-parts';
import { param, tekton } from '../../constructs';

const PARAMS = { order: param.string().describe('What to write and where, as JSON.') };
const SECRET = { secret: { optional: true, readOnly: true } } as const;

/** One word for what the run did, the digest of the files, and the address of the pull request or nothing. */
export const RESULTS = ['outcome', 'revision', 'url'] as const;
type Result = (typeof RESULTS)[number];

export type WriterTask = tekton.TektonContract<'Task', typeof PARAMS, typeof SECRET, Result>;

export interface TaskOptions {
  readonly images?: WriterImages;
}

const FROM_PARAM = [REVISIONS, DIGEST, FILES_FROM_PARAM];
const GIT = [GIT_ACCESS, GIT_REMOTE, GIT_FOLDER];
const PROPOSING = [HTTP, HOST_ACCESS, HOST_CALLS, PULL_REQUEST];
const EITHER = 'if jq -e .pullRequest "$work/order" >/dev/null; then propose; else commit_directly; fi';

/** What follows `BASICS`, `CONNECTION` and a piece that fills `$work/files` and sets `revision` and `published`. */
export const STRATEGIES = {
  commit: [...GIT, FOLDER_HISTORY, REPLACE_FOLDER, COMMIT, 'commit_directly'],
  pullRequest: [...GIT, FOLDER_HISTORY, REPLACE_FOLDER, ...PROPOSING, 'propose'],
  either: [...GIT, FOLDER_HISTORY, REPLACE_FOLDER, COMMIT, ...PROPOSING, EITHER],
  webhook: [HTTP, WEBHOOK],
};

/** The variables through which `finish` writes the results. */
export function resultsEnv({ results }: tekton.TaskVariables<{}, {}, Result>): { readonly [name: string]: string } {
  return { OUTCOME_RESULT: results.outcome.path, REVISION_RESULT: results.revision.path, URL_RESULT: results.url.path };
}

function writerTask(name: string, pieces: readonly string[], { images }: TaskOptions): WriterTask {
  return tekton.Task.inline({
    params: PARAMS,
    workspaces: SECRET,
    results: RESULTS,
    stepTemplate: STEP_TEMPLATE,
    steps: (variables) => [
      {
        name,
        image: images?.git ?? WRITER_IMAGES.git,
        env: { ORDER: variables.params.order, SECRET: variables.workspaces.secret.path, ...resultsEnv(variables) },
        script: script(BASICS, CONNECTION, ...pieces),
      },
    ],
  });
}

/** Replaces a folder in Git. It ends `committed`, `proposed`, `unchanged`, `superseded` or `declined`. */
export function gitTask(options: TaskOptions & { readonly strategy: 'commit' | 'pullRequest' | 'either' }): WriterTask {
  return writerTask('write', [...FROM_PARAM, ...STRATEGIES[options.strategy]], options);
}

/** Posts the files to the address in the Secret. It ends `sent`. */
export function webhookTask(options: TaskOptions = {}): WriterTask {
  return writerTask('send', [...FROM_PARAM, ...STRATEGIES.webhook], options);
}

/** Removes the folders that are not on a list. It ends `removed` or `unchanged`. */
export function sweepTask(options: TaskOptions = {}): WriterTask {
  return writerTask('sweep', [...GIT, SWEEP], options);
}

/** Pushes the files as an image, whose digest is its `revision`. It ends `pushed` or `superseded`. */
export function bundleTask({ images }: TaskOptions = {}): tekton.TektonContract<
  'Task',
  typeof PARAMS,
  { bundle: {} },
  Result
> {
  return tekton.Task.inline({
    params: PARAMS,
    workspaces: { bundle: {} },
    results: RESULTS,
    stepTemplate: STEP_TEMPLATE,
    steps: (variables) => {
      const env = { BUNDLE: variables.workspaces.bundle.path, ...resultsEnv(variables) };
      return [
        {
          name: 'pack',
          image: images?.git ?? WRITER_IMAGES.git,
          env: { ORDER: variables.params.order, ...env },
          script: script(BASICS, ...FROM_PARAM, PACK_BUNDLE),
        },
        // The image's shell is on its PATH, and not at /bin/sh.
        { name: 'push', image: images?.crane ?? WRITER_IMAGES.crane, env, command: ['sh', '-c', script(PUSH_BUNDLE)] },
      ];
    },
  });
}
