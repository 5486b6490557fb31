import type { Construct } from 'constructs';
import { commandTest, type CommandTest } from './command-test';
import { pipelineTest, type PipelineTest } from './pipeline-test';
import type { Selector } from '../../constructs';
import { typedView } from '../../constructs/core/views';
import type { TaskImageProps } from '../images';
import { having, twoWays, type ChainParams, type Choice } from '../options';

/** What {@link testOptions} makes. */
export type TestOptions = readonly [
  Choice<CommandTest>,
  Choice<PipelineTest>,
  { readonly passThrough: 'source'; readonly selector: Selector },
];

/**
 * For `choose`: a command if the Workload gives the param `test_command`, or else the team's Pipeline, and no test for
 * a pre-built image. It makes `ID-command`, `ID-pipeline` and `ID-pipeline-run`. Wire the input `source`.
 */
export function testOptions(scope: Construct, id: string, props: TaskImageProps = {}): TestOptions {
  return testOptionsUnder({}, scope, id, props);
}

export function testOptionsUnder(
  chainParams: ChainParams,
  scope: Construct,
  id: string,
  { images }: TaskImageProps,
): TestOptions {
  const { special, ordinary } = twoWays(
    { special: 'test_command', ordinary: 'testing_pipeline_matching_labels' },
    chainParams,
  );
  return typedView([
    { template: commandTest(scope, `${id}-command`, { images }), selector: special },
    ...(ordinary ? [{ template: pipelineTest(scope, `${id}-pipeline`), selector: ordinary }] : []),
    { passThrough: 'source', selector: having(['spec.image']) },
  ]);
}
