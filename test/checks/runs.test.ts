import { NAME, object, type Shop, testCases } from './shop';
import { carto } from '../support/platform';

const inline = (s: Shop) => s.tester.spec.template.spec;
const started = (s: Shop) => s.run.spec.template.spec;
const needsWorkspace = (s: Shop) => (s.pipeline.spec.workspaces = [{ name: 'cache' }]);
const selecting = (s: Shop, team: string) => {
  started(s).pipelineRef.name = '$(selected.metadata.name)$';
  s.pipeline.metadata.labels = { team: 'shop' };
  s.runnable.spec.selector = { resource: { apiVersion: 'tekton.dev/v1', kind: 'Pipeline' }, matchingLabels: { team } };
};
const stamping = (s: Shop, inputs: object, output = 'report') => {
  const template = { ...s.runnable, metadata: { name: NAME }, spec: { runTemplateRef: { name: 'nightly' }, inputs } };
  s.all.push(carto('ClusterConfigTemplate', 'runs', { configPath: `.status.outputs.${output}`, template }));
  s.chain.spec.resources.push({ name: 'runs', templateRef: { kind: 'ClusterConfigTemplate', name: 'runs' } });
};

testCases(
  [
    ['a misspelt input', (s) => (s.runnable.spec.inputs = { uri: 'a' }), 'error runnable-input', "'uri' to 'url'"],
    ['an unread input', (s) => (s.runnable.spec.inputs.spare = 'a'), 'warning runnable-input', 'starts no run'],
    [
      'a stamped Runnable without an input',
      (s) => stamping(s, {}),
      'error runnable-input',
      "ClusterConfigTemplate 'runs'",
    ],
    [
      'a field inside an input',
      (s) => (started(s).params[0].value = '$(runnable.spec.inputs.url.host)$'),
      'error unknown-path',
      'inside',
    ],
    ['an unknown output', (s) => stamping(s, { url: 'a' }, 'reprot'), 'error runnable-output', "'report'?"],
    [
      'no selector',
      (s) => (selecting(s, 'shop'), delete s.runnable.spec.selector),
      'error runnable-selector',
      'no selector',
    ],
    ['a selector with no match', (s) => selecting(s, 'other'), 'warning runnable-selector', 'team=other'],
    [
      'a selector with two matches',
      (s) => (
        selecting(s, 'shop'),
        s.all.push({ ...s.pipeline, metadata: { ...s.pipeline.metadata, name: 'second' } })
      ),
      'error runnable-selector',
      'shop/second',
    ],
    ['a run of nothing', (s) => delete started(s).pipelineRef, 'error tekton-structure', 'neither'],
    ['a reference and a spec', (s) => (inline(s).taskRef = { name: 'elsewhere' }), 'error tekton-structure', 'both'],
    ['a step with no image', (s) => delete inline(s).taskSpec.steps[0].image, 'error tekton-structure', 'no image'],
    ['a script and a command', (s) => (s.task.spec.steps[0].command = ['sh']), 'error tekton-structure', 'command'],
    [
      'a misspelt field of an inline step',
      (s) => (inline(s).taskSpec.steps[0].scrpit = 'a'),
      'error unknown-field',
      "'script'?",
    ],
    [
      'an unknown task to run after',
      (s) => (s.pipeline.spec.tasks[1].runAfter = ['frist']),
      'error tekton-pipeline',
      "'first'?",
    ],
    [
      'a cycle',
      (s) => (s.pipeline.spec.tasks[0].runAfter = ['second']),
      'error tekton-pipeline',
      'first → second → first',
    ],
    ['a misspelt param', (s) => (started(s).params[0].name = 'uri'), 'error tekton-param', "'url' for 'uri'"],
    [
      'a pipeline task without a param',
      (s) => delete s.pipeline.spec.tasks[0].params,
      'error tekton-param',
      "Task 'first'",
    ],
    [
      'an array for a string',
      (s) => (s.pipeline.spec.tasks[0].params[0].value = ['a']),
      'error tekton-param',
      'an array',
    ],
    ['an array from an input', (s) => (s.runnable.spec.inputs.url = ['a']), 'error tekton-param', 'an array'],
    [
      'an undeclared param',
      (s) => s.pipeline.spec.tasks[0].params.push({ name: 'spare', value: 'a' }),
      'warning tekton-param',
      "'spare'",
    ],
    [
      "a near miss of a Pipeline's optional param",
      (s) => {
        s.pipeline.spec.params.push({ name: 'depth', default: '1' });
        started(s).params.push({ name: 'dept', value: '2' });
      },
      'warning tekton-param',
      "Did you mean 'depth'",
    ],
    ['an unbound workspace', needsWorkspace, 'error tekton-workspace', "'cache'"],
    [
      'a workspace with no volume',
      (s) => (needsWorkspace(s), (started(s).workspaces = [{ name: 'cache' }])),
      'error tekton-workspace',
      'no volume',
    ],
    [
      'a workspace that the Pipeline lacks',
      (s) => (
        (s.task.spec.workspaces = [{ name: 'out', optional: true }]),
        (s.pipeline.spec.tasks[0].workspaces = [{ name: 'out', workspace: 'cache' }])
      ),
      'error tekton-workspace',
      "'cache'",
    ],
    [
      'an undeclared param in a step',
      (s) => (s.task.spec.steps[0].args = ['$(params.uri)']),
      'error tekton-variable',
      "'url'?",
      'params.uri',
    ],
    [
      'an undeclared result in a script',
      (s) => (s.task.spec.steps[0].script += '\necho > $(results.log.path)\n'),
      'error tekton-variable',
      "'log'",
      'results.log',
    ],
    [
      'an undeclared workspace',
      (s) => (s.task.spec.steps[0].workingDir = '$(workspaces.src.path)'),
      'warning tekton-variable',
      "'src'",
    ],
    [
      "another task's unknown result",
      (s) => (s.pipeline.spec.results[0].value = '$(tasks.first.results.log)'),
      'error tekton-variable',
      'Task shop/verify',
    ],
    [
      'an unknown result',
      (s) => (s.run.spec.outputs.report = '.status.results[?(@.name=="log")].value'),
      'error tekton-result',
      "'log'",
    ],
    [
      'a tag in a script',
      (s) => (inline(s).taskSpec.steps[0].script = 'git clone $(workload.spec.source.git.url)$'),
      'warning tekton-script',
      'git.url',
    ],
    [
      'a param after sh -c',
      (s) =>
        s.task.spec.steps.push({ name: 'echo', image: 'a', command: ['/bin/sh', '-c'], args: ['echo $(params.url)'] }),
      'warning tekton-script',
      'params.url',
    ],
    [
      'a default of another type',
      (s) => s.task.spec.params.push({ name: 'flags', type: 'array', default: '' }),
      'error tekton-structure',
      'default',
    ],
    [
      'a Task through the cluster resolver',
      (s) =>
        (s.pipeline.spec.tasks[0] = {
          name: 'first',
          taskRef: {
            resolver: 'cluster',
            params: [
              { name: 'name', value: 'verify' },
              { name: 'namespace', value: 'shop' },
            ],
          },
        }),
      'error tekton-param',
      "'url'",
    ],
    [
      'a misspelt Task',
      (s) => (s.pipeline.spec.tasks[0].taskRef.name = 'verfy'),
      'warning unknown-reference',
      "'verify'?",
    ],
    [
      'a Pipeline in another namespace',
      (s) => (s.runnable.metadata.namespace = 'other'),
      'warning unknown-reference',
      "only in 'shop'",
    ],
  ],
  [
    ['a stamped Runnable', (s) => stamping(s, { url: '$(workload.spec.source.git.url)$' })],
    ['a param that the Pipeline does not declare', (s) => started(s).params.push({ name: 'spare', value: 'a' })],
    ['a selector with one match', (s) => selecting(s, 'shop')],
    [
      'a Pipeline that is not in the input',
      (s) => ((started(s).pipelineRef.name = 'theirs'), (started(s).params[0].name = 'any')),
    ],
    [
      'a resolver',
      (s) =>
        (s.pipeline.spec.tasks[0] = {
          name: 'first',
          taskRef: { resolver: 'git', params: [{ name: 'a', value: 'b' }] },
        }),
    ],
    [
      'params from a tag',
      (s) => (
        (started(s).params = '$(runnable.spec.inputs.url)$'),
        (s.runnable.spec.inputs.url = [{ name: 'url', value: 'a' }])
      ),
    ],
    [
      'a param handed down to an inline spec',
      (s) => ((inline(s).params = [{ name: 'a', value: 'b' }]), (inline(s).taskSpec.steps[0].args = ['$(params.a)'])),
    ],
    [
      'a matrix',
      (s) => (
        delete s.pipeline.spec.tasks[1].params,
        (s.pipeline.spec.tasks[1].matrix = { params: [{ name: 'url', value: ['a', 'b'] }] })
      ),
    ],
    ['a number for a string', (s) => (s.runnable.spec.inputs.url = 3)],
    [
      'an image from the step template',
      (s) => (delete s.task.spec.steps[0].image, (s.task.spec.stepTemplate = { image: 'a' })),
    ],
    ['a bound workspace', (s) => (needsWorkspace(s), (started(s).workspaces = [{ name: 'cache', emptyDir: {} }]))],
    [
      "the tasks' status",
      (s) =>
        (s.pipeline.spec.finally = [
          {
            ...s.pipeline.spec.tasks[0],
            name: 'end',
            when: [{ input: '$(tasks.status) $(tasks.first.status)', operator: 'in', values: ['a'] }],
          },
        ]),
    ],
    ["the owner's name in a script", (s) => (inline(s).taskSpec.steps[0].script = `echo ${NAME}`)],
    [
      'a finished run of an older Task',
      (s) =>
        s.all.push(object('tekton.dev/v1', 'TaskRun', 'old', { spec: { taskRef: { name: 'verify' } }, status: {} })),
    ],
  ],
);
