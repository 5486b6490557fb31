import { check } from '../../src/checks';
import { located } from '../support/round-trip';

const object = (kind: string, spec: object, apiVersion = 'tekton.dev/v1') => ({
  apiVersion,
  kind,
  metadata: { name: 'a' },
  spec,
});
const settings = (name: string, data: object) => ({ apiVersion: 'v1', kind: 'ConfigMap', metadata: { name }, data });
const task = (step: object = {}, more: object = {}) => ({ steps: [{ name: 'a', image: 'busybox', ...step }], ...more });
const pipelineRun = (pipelineSpec: object, more: object = {}) => object('PipelineRun', { pipelineSpec, ...more });
const stamping = (spec: object, kind = 'TaskRun') =>
  object(
    'ClusterTemplate',
    { lifecycle: 'tekton', template: { ...object(kind, spec), metadata: { generateName: 'a-' } } },
    'carto.run/v1alpha1',
  );
const said = (...objects: object[]) =>
  check(located(objects)).map(({ severity, rule, message }) => `${severity} ${rule} ${message}`);
const one = (text: RegExp) => [expect.stringMatching(new RegExp(text, 's'))];

describe("the cluster's settings", () => {
  const alpha = object('Task', task({ stdoutConfig: { path: '/a' } }));
  const unbound = object('TaskRun', { taskSpec: task({}, { workspaces: [{ name: 'a' }] }) });
  const claims = object('TaskRun', {
    taskRef: { name: 'a' },
    workspaces: ['a', 'b'].map((name) => ({ name, persistentVolumeClaim: { claimName: name } })),
  });
  const long = pipelineRun({ tasks: [{ name: 'a', timeout: '2h', taskRef: { name: 'a' } }] });

  test.each([
    ['tekton-feature', alpha, settings('feature-flags', { 'enable-api-fields': 'alpha' })],
    [
      'tekton-workspace',
      unbound,
      settings('config-defaults', { 'default-task-run-workspace-binding': 'emptyDir: {}' }),
    ],
    ['tekton-sharing', claims, settings('feature-flags', { coschedule: 'pipelineruns' })],
    ['tekton-timeout', long, settings('config-defaults', { 'default-timeout-minutes': '180' })],
  ])('silence the warning %s', (rule, subject, setting) => {
    expect(said(subject)).toEqual(one(new RegExp(`^warning ${rule}`)));
    expect(said(subject, setting)).toEqual([]);
  });

  test('make an unbound workspace an error when they have no default binding', () => {
    expect(said(unbound, settings('config-defaults', {}))).toEqual(one(/^error tekton-workspace/));
  });
});

describe('tasks on one workspace', () => {
  const on = (name: string, runAfter?: string[], subPath?: string) => ({
    name,
    runAfter,
    taskRef: { name },
    workspaces: [{ name: 'code', subPath }],
  });
  const pipeline = (...tasks: object[]) => object('Pipeline', { workspaces: [{ name: 'code' }], tasks });

  test('need an order', () => expect(said(pipeline(on('clone'), on('test')))).toEqual(one(/nothing orders them/)));
  test('may run side by side once it is filled', () => {
    expect(said(pipeline(on('clone'), on('test', ['clone']), on('lint', ['clone'])))).toEqual([]);
  });
  test('may each have a folder', () => expect(said(pipeline(on('x', [], 'x'), on('y', [], 'y')))).toEqual([]));
  test('may share a Secret', () => {
    const run = object('PipelineRun', {
      pipelineRef: { name: 'a' },
      workspaces: [{ name: 'code', secret: { secretName: 'a' } }],
    });
    expect(said(pipeline(on('x'), on('y')), run)).toEqual([]);
  });
});

describe('a param in a script', () => {
  const pasting = object('Task', task({ script: 'echo $(params.a)' }, { params: [{ name: 'a' }] }));
  const giving = (value: string) => stamping({ taskRef: { name: 'a' }, params: [{ name: 'a', value }] });

  test('is no finding where no outsider gives it', () => {
    expect(said(pasting)).toEqual([]);
    expect(said(pasting, giving('fixed'))).toEqual([]);
    expect(said(pasting, giving('$(workload.metadata.name)$'))).toEqual([]);
  });

  test("is one where an owner's text reaches it", () => {
    expect(said(pasting, giving('$(workload.spec.source.git.url)$'))).toEqual(one(/^warning tekton-script/));
  });

  test("is one through another task's result", () => {
    const params = [{ name: 'url', value: '$(workload.spec.source.git.url)$' }];
    const tasks = [
      { name: 'second', taskRef: { name: 'a' }, params: [{ name: 'a', value: '$(tasks.first.results.said)' }] },
      { name: 'first', taskRef: { name: 'elsewhere' }, params: [{ name: 'a', value: '$(params.url)' }] },
    ];
    expect(said(pasting, stamping({ params, pipelineSpec: { tasks } }, 'PipelineRun'))).toEqual(one(/tekton-script/));
  });

  test('has advice for an array', () => {
    const taskSpec = task({ command: ['sh', '-c'], args: ['$(params.a[*])'] });
    const params = [{ name: 'a', value: ['$(workload.spec.source.git.url)$'] }];
    expect(said(stamping({ taskSpec, params }))).toEqual(one(/tekton-script.*"\$@"/));
  });
});

test.each<[string, object[], RegExp]>([
  [
    'an index past the end',
    [object('TaskRun', { taskSpec: task({ args: ['$(params.a[1])'] }, { params: [{ name: 'a', default: ['x'] }] }) })],
    /^error tekton-param.*1 items/,
  ],
  [
    "a later step's result",
    [object('Task', task({ args: ['$(steps.b.results.c)'] }))],
    /^error tekton-variable.*no earlier step 'b'/,
  ],
  [
    'a param that a StepAction lacks',
    [
      object('StepAction', { image: 'busybox', params: [{ name: 'url' }] }, 'tekton.dev/v1beta1'),
      object('Task', { steps: [{ ref: { name: 'a' }, params: [{ name: 'uri', value: 'x' }] }] }),
    ],
    /^error tekton-step.*Did you mean 'url'/,
  ],
  [
    'settings for a task that is not there',
    [
      pipelineRun(
        { tasks: [{ name: 'test', taskRef: { name: 'a' } }] },
        { taskRunSpecs: [{ pipelineTaskName: 'tset' }] },
      ),
    ],
    /^error tekton-pipeline.*Did you mean 'test'/,
  ],
  [
    "v1's name for a task's account in v1beta1",
    [
      object(
        'PipelineRun',
        { pipelineRef: { name: 'a' }, taskRunSpecs: [{ pipelineTaskName: 'a', serviceAccountName: 'a' }] },
        'tekton.dev/v1beta1',
      ),
    ],
    /^error unknown-field.*Did you mean 'taskServiceAccountName'/,
  ],
  ['a script of 100 KB', [object('Task', task({ script: 'a'.repeat(100_000) }))], /^error tekton-step.*too long/],
  [
    'a variable for a duration',
    [object('Task', task({ timeout: '$(params.a)' }, { params: [{ name: 'a' }] }))],
    /^error field-value/,
  ],
])('%s', (_, objects, expected) => expect(said(...objects)).toEqual(one(expected)));

describe('a test of a status', () => {
  const testing = (input: string, ...values: string[]) =>
    object('Pipeline', {
      params: [{ name: 'on' }],
      tasks: [{ name: 'build', taskRef: { name: 'a' } }],
      finally: [{ name: 'notify', taskRef: { name: 'a' }, when: [{ input, operator: 'in', values }] }],
    });

  test.each([
    ['$(tasks.build.status)', 'Success'],
    ['$(tasks.build.status)', 'Completed'],
    ['$(tasks.status)', 'failed'],
  ])('warns that %s is never %s', (input, value) => {
    expect(said(testing(input, value))).toEqual(one(/^warning tekton-pipeline.*never is.*'Succeeded'/));
  });

  test.each([
    ['$(tasks.status)', ['Completed']],
    ['$(tasks.build.status)', ['Succeeded', 'Completed']],
    ['$(tasks.build.status)', ['$(params.on)']],
    ['$(params.on)', ['Success']],
  ])('lets %s be in %j', (input, values) => expect(said(testing(input, ...values))).toEqual([]));
});
