import type { Construct } from 'constructs';
import { TEST_PARAMS, testerOf } from './testing';
import { RunTemplate, Runnable, SourceTemplate, param, tekton, text, type ObjectProps } from '../../constructs';
import { accountOf, componentLabels } from '../owner';
import { given, subPathOf } from '../runs';
import { outputting } from '../source/provenance';

const PARAMS = {
  ...TEST_PARAMS,
  testing_pipeline_matching_labels: param
    .map(param.string(), { 'apps.tanzu.vmware.com/pipeline': 'test' })
    .describe("The labels of the one Pipeline in the Workload's namespace that tests it."),
};

/** What {@link pipelineTest} makes. */
export type PipelineTest = SourceTemplate<{ readonly source: 'source' }, typeof PARAMS>;

/** Tekton lets a run give more params than its Pipeline declares, so a Pipeline takes those that it wants. */
const PIPELINE_PARAMS = {
  'source-url': param.string(),
  'source-revision': param.string(),
  'source-sub-path': param.string(),
};

/**
 * Runs the team's own Pipeline, which a Runnable selects by label, and outputs the newest source that passed. It also
 * makes the run template `ID-run`.
 */
export function pipelineTest(scope: Construct, id: string, props: ObjectProps = {}): PipelineTest {
  const runTemplate = new RunTemplate(scope, `${id}-run`, {
    name: `${props.name ?? id}-run`,
    inputs: {
      url: param.string(),
      revision: param.string(),
      subPath: param.string(),
      account: param.string(),
      timeout: param.string(),
    },
    template: ({ runnable, selected, inputs }) =>
      tekton.pipelineRun({
        metadata: { generateName: text`${runnable.metadata.name}-test-`, labels: runnable.metadata.labels },
        serviceAccountName: inputs.account,
        timeout: inputs.timeout,
        pipeline: tekton.Pipeline.fromName(`${selected.metadata.name}`, { params: PIPELINE_PARAMS }),
        params: { 'source-url': inputs.url, 'source-revision': inputs.revision, 'source-sub-path': inputs.subPath },
      }),
    outputs: { url: (run) => given(run, 'source-url'), revision: (run) => given(run, 'source-revision') },
  });
  return outputting(
    'tested',
    new SourceTemplate(scope, id, {
      ...props,
      inputs: { source: 'source' },
      params: PARAMS,
      template: ({ workload, inputs, params }) =>
        Runnable.body({
          metadata: { name: workload.metadata.name, labels: componentLabels(workload, 'test') },
          serviceAccountName: accountOf(workload, params),
          runTemplate,
          selector: {
            resource: { apiVersion: 'tekton.dev/v1', kind: 'Pipeline' },
            matchingLabels: params.testing_pipeline_matching_labels,
          },
          inputs: {
            url: inputs.source.url,
            revision: inputs.source.revision,
            subPath: subPathOf(workload),
            account: testerOf(workload, params),
            timeout: params.test_timeout,
          },
        }),
      urlPath: (runnable) => runnable.status.outputs.url,
      revisionPath: (runnable) => runnable.status.outputs.revision,
      healthRule: { singleConditionType: 'Ready' },
    }),
  );
}
