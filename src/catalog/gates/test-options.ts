import type { Construct } from 'constructs';
import { commandTest, type CommandTest } from './command-test';
import { pipelineTest, type PipelineTest } from './pipeline-test';
import type { Selector } from '../../constructs';
import type { TaskImageProps } from '../images';
import { having, paramField, type Choice } from '../options';

/** What {@link testOptions} takes. */
export interface TestOptionsProps extends TaskImageProps {
  /**
   * How a Workload is tested unless it gives `test_command` or `testing_pipeline_matching_labels` to ask for the other.
   * @default 'pipeline'
   */
  readonly usual?: 'command' | 'pipeline';
}

/**
 * For `choose`: a command or the team's Pipeline, and no test for a pre-built image. It makes `ID-command`,
 * `ID-pipeline` and the run template `ID-pipeline-run`. Wire the input `source`.
 */
export function testOptions(
  scope: Construct,
  id: string,
  { images, usual = 'pipeline' }: TestOptionsProps = {},
): readonly [
  Choice<CommandTest>,
  Choice<PipelineTest>,
  { readonly passThrough: 'source'; readonly selector: Selector },
] {
  const request = paramField(usual === 'pipeline' ? 'test_command' : 'testing_pipeline_matching_labels');
  const selectorFor = (way: typeof usual): Selector =>
    way === usual ? having([], ['spec.image', request]) : having([request], ['spec.image']);
  return [
    { template: commandTest(scope, `${id}-command`, { images }), selector: selectorFor('command') },
    { template: pipelineTest(scope, `${id}-pipeline`), selector: selectorFor('pipeline') },
    { passThrough: 'source', selector: having(['spec.image']) },
  ];
}
