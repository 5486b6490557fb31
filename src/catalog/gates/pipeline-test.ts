import type { Construct } from 'constructs';
import { TEST_PARAMS, testerOf } from './testing';
import {
  RunTemplate,
  Runnable,
  SourceTemplate,
  fn,
  param,
  tekton,
  text,
  type ObjectProps,
  type Reference,
  type TemplateContext,
} from '../../constructs';
import { accountOf, componentLabels } from '../owner';
import { given, subPathOf } from '../runs';
import { outputting } from '../source/provenance';

const PARAMS = {
  ...TEST_PARAMS,
  testing_pipeline_matching_labels: param
    .map(param.string(), { 'apps.tanzu.vmware.com/pipeline': 'test' })
    .describe("The labels of the one Pipeline in the Workload's namespace that tests it."),
  testing_pipeline_params: param.map(param.string(), {}).describe('More params for that Pipeline.'),
};

/** What {@link pipelineTest} makes. */
export type PipelineTest = SourceTemplate<{ readonly source: 'source' }, typeof PARAMS>;

type Context = TemplateContext<{ readonly source: 'source' }, typeof PARAMS>;

const SOURCE_PARAMS = ['source-url', 'source-revision', 'source-sub-path'];

/** Tekton lets a run give more params than its Pipeline declares, so a Pipeline takes those that it wants. */
function runParams({
  workload,
  inputs,
  params,
}: Context): Reference<readonly { readonly name: string; readonly value: string }[]> {
  const values = [inputs.source.url, inputs.source.revision, subPathOf(workload)];
  const more = fn.mapEntries(params.testing_pipeline_params, (name, value) =>
    fn.when(
      fn.contains(SOURCE_PARAMS, name),
      fn.fail(text`testing_pipeline_params cannot set ${name}, which comes from the source. Remove it.`),
      { name, value },
    ),
  );
  return fn.concat(
    SOURCE_PARAMS.map((name, index) => ({ name, value: values[index] })),
    more,
  );
}

/**
 * Runs the team's own Pipeline, which a Runnable selects by label, and outputs the newest source that passed. It also
 * makes the run template `ID-run`.
 */
export function pipelineTest(scope: Construct, id: string, props: ObjectProps = {}): PipelineTest {
  const runTemplate = new RunTemplate(scope, `${id}-run`, {
    name: `${props.name ?? id}-run`,
    inputs: {
      params: param.list(param.object({ name: param.string(), value: param.string() })),
      account: param.string(),
      timeout: param.string(),
    },
    template: ({ runnable, selected, inputs }) => {
      const run = tekton.pipelineRun({
        metadata: { generateName: text`${runnable.metadata.name}-test-`, labels: runnable.metadata.labels },
        serviceAccountName: inputs.account,
        timeout: inputs.timeout,
        pipeline: tekton.Pipeline.fromName(`${selected.metadata.name}`, {
          params: { 'source-url': param.string(''), 'source-revision': param.string('') },
        }),
      });
      // A run template has no logic with which to join two lists.
      return { ...run, spec: { ...run.spec, params: inputs.params } };
    },
    outputs: { url: (run) => given(run, 'source-url'), revision: (run) => given(run, 'source-revision') },
  });
  return outputting(
    'tested',
    new SourceTemplate(scope, id, {
      ...props,
      inputs: { source: 'source' },
      params: PARAMS,
      template: (context) => {
        const { workload, params } = context;
        return Runnable.body({
          metadata: { name: workload.metadata.name, labels: componentLabels(workload, 'test') },
          serviceAccountName: accountOf(workload, params),
          runTemplate,
          selector: {
            resource: { apiVersion: 'tekton.dev/v1', kind: 'Pipeline' },
            matchingLabels: params.testing_pipeline_matching_labels,
          },
          inputs: {
            params: runParams(context),
            account: testerOf(workload, params),
            timeout: params.test_timeout,
          },
        });
      },
      urlPath: (runnable) => runnable.status.outputs.url,
      revisionPath: (runnable) => runnable.status.outputs.revision,
      healthRule: { singleConditionType: 'Ready' },
    }),
  );
}
