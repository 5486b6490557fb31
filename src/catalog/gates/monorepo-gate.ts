// Flux deletes an old revision's artifact, so passing its URL on again would not do. One resource finds the last
// commit that touched the module, which needs no state, and a second one fetches that commit.
import type { Construct } from 'constructs';
import { SourceTemplate, fn, fragment, param, tekton, text } from '../../constructs';
import { imageFor, type CatalogImages, type TaskImageProps } from '../images';
import { having } from '../options';
import { ACCOUNT_PARAMS, accountOf, partName } from '../owner';
import { HOME, NOBODY, given, runOf, unprivileged, verbatim } from '../runs';
import { script } from '../scripts';
import { SOURCE_FOLDER } from '../source/download-step';
import { ARTIFACT, PINNED_GIT_PARAMS, branchOf, commitRepository, isOnBranch } from '../source/flux-sources';
import { SOURCE_SECRET_PARAMS, sourceSecretOf } from '../source/git-secret';
import { outputting } from '../source/provenance';

const PARAMS = {
  ...ACCOUNT_PARAMS,
  ...SOURCE_SECRET_PARAMS,
  module_paths: param.list(param.string(), []).describe('Git pathspecs of what the module needs beside its subPath.'),
  module_command: param.string('').describe('A shell command that prints more such paths, one to a line.'),
  module_image: param.string().optional().describe('The image in which that command runs. It needs sh.'),
  module_timeout: param.string('15m').describe('How long the search for the last change may take.'),
};

const COMMIT_PARAMS = {
  ...PINNED_GIT_PARAMS,
  source_interval: param.string().optional().describe('Has no effect here, because a commit is fetched once.'),
};

const SECRET_FOLDER = '/var/run/source-secret';

function lastChange(
  scope: Construct,
  id: string,
  images?: CatalogImages,
): SourceTemplate<{ readonly source: 'source' }, typeof PARAMS, 'source.git'> {
  const git = imageFor('fetch', images);
  const task = tekton.Task.inline({
    params: {
      url: param.string(),
      branch: param.string(),
      revision: param.string(),
      paths: param.string(),
      command: param.string(),
      image: param.string(),
    },
    results: ['commit'],
    stepTemplate: { env: { HOME, SOURCE: SOURCE_FOLDER }, securityContext: unprivileged(NOBODY) },
    steps: ({ params, results }) => [
      {
        name: 'clone',
        image: git,
        env: {
          URL: params.url,
          BRANCH: params.branch,
          REVISION: params.revision,
          COMMAND: params.command,
          SECRET: SECRET_FOLDER,
        },
        // A workspace would be mounted in the step that runs the repository's code too.
        volumeMounts: [{ name: 'source-secret', mountPath: SECRET_FOLDER, readOnly: true }],
        script: script('gates/module-clone.sh'),
      },
      {
        name: 'list',
        image: params.image,
        env: { PATHS: params.paths, COMMAND: params.command },
        script: script('gates/module-list.sh'),
      },
      { name: 'search', image: git, env: { RESULT: results.commit.path }, script: script('gates/module-search.sh') },
    ],
  });
  return new SourceTemplate(scope, id, {
    inputs: { source: 'source' },
    params: PARAMS,
    needs: ['source.git'],
    lifecycle: 'tekton',
    template: (context) => {
      const { workload, inputs, params } = context;
      const { git: repository, subPath } = workload.spec.source;
      const run = runOf(workload, 'change', accountOf(workload, params), params.module_timeout);
      const secretName = sourceSecretOf(context);
      const volume = fn.when(
        fn.ne(secretName, ''),
        { name: 'source-secret', secret: { secretName } },
        { name: 'source-secret', emptyDir: {} },
      );
      const paths = fn.concat([fn.when(fn.isSet(subPath), text`./${subPath}`)], params.module_paths);
      return tekton.taskRun({
        ...run,
        podTemplate: { ...run.podTemplate, volumes: [volume] },
        task,
        params: {
          url: repository.url,
          branch: verbatim(fn.when(isOnBranch(context.deliverable), branchOf(context.deliverable), '')),
          revision: inputs.source.revision,
          paths: verbatim(fn.join(paths, '\n')),
          command: verbatim(params.module_command),
          image: fn.fallback(params.module_image, git),
        },
      });
    },
    urlPath: (run) => given(run, 'url'),
    revisionPath: (run) => tekton.result(run, 'commit'),
  });
}

function commitSource(
  scope: Construct,
  id: string,
): SourceTemplate<{ readonly change: 'source' }, typeof COMMIT_PARAMS, 'source.git', 'mutable', unknown> {
  return new SourceTemplate(scope, id, {
    inputs: { change: 'source' },
    params: COMMIT_PARAMS,
    needs: ['source.git'],
    template: (context) =>
      commitRepository(partName(context.workload, 'module'), context, context.inputs.change.revision),
    ...ARTIFACT,
  });
}

/**
 * A fragment that outputs the last commit that touched the Workload's module, so that other commits start no test or
 * build. A source that is not in Git passes through. It makes `ID-change` and `ID-commit`. Wire the input `source`.
 */
// eslint-disable-next-line @typescript-eslint/explicit-function-return-type -- The type lists every param.
export function monorepoGate(scope: Construct, id: string, { images }: TaskImageProps = {}) {
  const change = outputting('narrowed', lastChange(scope, `${id}-change`, images));
  const commit = outputting('narrowed', commitSource(scope, `${id}-commit`));
  const [inGit, elsewhere] = [having(['spec.source.git']), having([], ['spec.source.git'])];
  return fragment({
    inputs: { source: 'source' },
    resources: (steps) =>
      steps
        .choose(
          'change',
          [
            { template: change, selector: inGit },
            { passThrough: 'source', selector: elsewhere },
          ],
          { inputs: { source: 'source' } },
        )
        .choose(
          'commit',
          [
            { template: commit, selector: inGit },
            { passThrough: 'change', selector: elsewhere },
          ],
          { inputs: { change: 'change' } },
        ),
    output: 'commit',
  });
}
