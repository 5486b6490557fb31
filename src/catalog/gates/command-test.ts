import type { Construct } from 'constructs';
import { SourceTemplate, param, tekton, type ObjectProps } from '../../constructs';
import type { TaskImageProps } from '../images';
import { TEST_PARAMS, testerOf } from './testing';
import { HOME, NOBODY, given, runOf, subPathOf, unprivileged, verbatim } from '../runs';
import { script } from '../scripts';
import { SOURCE_FOLDER, downloadStep } from '../source/download-step';
import { outputting } from '../source/provenance';

const PARAMS = {
  ...TEST_PARAMS,
  test_image: param.string().describe('The image in which the tests run. It needs sh.'),
  test_command: param.string().describe('The shell command that runs the tests.'),
};

/** What {@link commandTest} makes. */
export type CommandTest = SourceTemplate<{ readonly source: 'source' }, typeof PARAMS>;

/** Runs a shell command in the Workload's `subPath`, and outputs the newest source that passed. */
export function commandTest(
  scope: Construct,
  id: string,
  { images, ...props }: ObjectProps & TaskImageProps = {},
): CommandTest {
  const task = tekton.Task.inline({
    params: {
      url: param.string(),
      revision: param.string(),
      subPath: param.string(),
      image: param.string(),
      command: param.string(),
    },
    stepTemplate: { env: { HOME } },
    steps: ({ params }) => [
      downloadStep(params.url, NOBODY, images),
      {
        name: 'test',
        image: params.image,
        env: { SOURCE: SOURCE_FOLDER, SUB_PATH: params.subPath, REVISION: params.revision, COMMAND: params.command },
        securityContext: unprivileged(NOBODY),
        script: script('gates/test.sh'),
      },
    ],
  });
  return outputting(
    'tested',
    new SourceTemplate(scope, id, {
      ...props,
      inputs: { source: 'source' },
      params: PARAMS,
      lifecycle: 'tekton',
      template: ({ workload, inputs, params }) =>
        tekton.taskRun({
          ...runOf(workload, 'test', testerOf(workload, params), params.test_timeout),
          task,
          params: {
            url: inputs.source.url,
            revision: inputs.source.revision,
            subPath: verbatim(subPathOf(workload)),
            image: params.test_image,
            command: verbatim(params.test_command),
          },
        }),
      // They come from the newest run that passed, so later resources see only what that run tested.
      urlPath: (run) => given(run, 'url'),
      revisionPath: (run) => given(run, 'revision'),
    }),
  );
}
