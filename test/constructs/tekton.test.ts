import { JsonPatch, Testing } from 'cdk8s';
import { newChart, specOf } from './helpers';
import { Template, fn, param, tekton } from 'cdk8s-cartographer';

const definition = {
  params: {
    url: param.string().describe('What to fetch'),
    flags: param.list(param.string(), []),
    auth: param.object({ user: param.string() }, { user: 'git' }),
    'git.ref': param.string('main'),
  },
  workspaces: { output: { mountPath: '/out' }, cache: { optional: true } },
  results: ['commit'],
} as const;

const clone = (chart = newChart(), props = {}) =>
  new tekton.Task(chart, 'clone', {
    ...definition,
    ...props,
    steps: ({ params, workspaces, results }) => [
      {
        name: 'clone',
        image: 'git:2',
        workingDir: workspaces.output.path,
        env: {
          URL: params.url,
          USER: params.auth.user,
          REF: params['git.ref'],
          TOKEN: { secretKeyRef: { name: 'git', key: 'token' } },
        },
        args: ['--quiet', ...params.flags],
        script: `git rev-parse HEAD > ${results.commit.path}`,
      },
    ],
  });

test("a Task's declarations become Tekton's, and its steps get Tekton's variables", () => {
  expect(specOf(clone())).toEqual({
    params: [
      { name: 'url', type: 'string', description: 'What to fetch' },
      { name: 'flags', type: 'array', default: [] },
      { name: 'auth', type: 'object', properties: { user: { type: 'string' } }, default: { user: 'git' } },
      { name: 'git.ref', type: 'string', default: 'main' },
    ],
    workspaces: [
      { name: 'output', mountPath: '/out' },
      { name: 'cache', optional: true },
    ],
    results: [{ name: 'commit' }],
    steps: [
      {
        name: 'clone',
        image: 'git:2',
        workingDir: '$(workspaces.output.path)',
        env: [
          { name: 'URL', value: '$(params.url)' },
          { name: 'USER', value: '$(params.auth.user)' },
          { name: 'REF', value: "$(params['git.ref'])" },
          { name: 'TOKEN', valueFrom: { secretKeyRef: { name: 'git', key: 'token' } } },
        ],
        args: ['--quiet', '$(params.flags[*])'],
        script: 'git rev-parse HEAD > $(results.commit.path)',
      },
    ],
  });
});

test('a Pipeline passes params, results and workspaces from task to task, and passes the checks', () => {
  const warn = jest.spyOn(console, 'warn');
  const chart = newChart();
  const task = clone(chart);
  const report = tekton.Task.fromName('report', { params: { text: param.string('') } });
  const pipeline = new tekton.Pipeline(chart, 'ci', {
    params: { repository: param.string() },
    workspaces: { shared: {} },
    tasks: ({ params, workspaces, run, runFinally }) => {
      const fetched = run('fetch', task, {
        params: { url: params.repository },
        workspaces: { output: { ...workspaces.shared, subPath: 'src' } },
      });
      run('tell', report, { params: { text: `at ${fetched.results.commit}` }, runAfter: [fetched], retries: 2 });
      runFinally('done', report);
      return { revision: fetched.results.commit };
    },
  });
  expect(specOf(pipeline)).toEqual({
    params: [{ name: 'repository', type: 'string' }],
    workspaces: [{ name: 'shared' }],
    results: [{ name: 'revision', value: '$(tasks.fetch.results.commit)' }],
    tasks: [
      {
        name: 'fetch',
        taskRef: { name: 'clone' },
        params: [{ name: 'url', value: '$(params.repository)' }],
        workspaces: [{ name: 'output', workspace: 'shared', subPath: 'src' }],
      },
      {
        name: 'tell',
        runAfter: ['fetch'],
        retries: 2,
        taskRef: { name: 'report' },
        params: [{ name: 'text', value: 'at $(tasks.fetch.results.commit)' }],
      },
    ],
    finally: [{ name: 'done', taskRef: { name: 'report' } }],
  });
  Testing.synth(chart);
  expect(warn).not.toHaveBeenCalled();
});

const runSpec = (body: () => any) =>
  specOf(new Template(newChart(), 'run', { lifecycle: 'tekton', template: body })).template.spec;
const metadata = { generateName: 'run-' };

test('a run names a Task, resolves a shared one, and holds an inline one', () => {
  const given = { metadata, params: { url: 'u' }, workspaces: { output: { emptyDir: {} } } };
  expect(runSpec(() => tekton.taskRun({ ...given, task: clone(), serviceAccountName: 'ci' }))).toEqual({
    serviceAccountName: 'ci',
    taskRef: { name: 'clone' },
    params: [{ name: 'url', value: 'u' }],
    workspaces: [{ name: 'output', emptyDir: {} }],
  });
  expect(
    runSpec(() => tekton.taskRun({ ...given, task: clone(newChart(), { namespace: 'tasks', shared: true }) })).taskRef,
  ).toEqual({
    resolver: 'cluster',
    params: [
      { name: 'kind', value: 'task' },
      { name: 'name', value: 'clone' },
      { name: 'namespace', value: 'tasks' },
    ],
  });
  const steps = [{ name: 'a', image: 'b' }];
  expect(runSpec(() => tekton.taskRun({ metadata, task: tekton.Task.inline({ steps: () => steps }) }))).toEqual({
    taskSpec: { steps },
  });
});

test("a PipelineRun's account and limit go where tekton.dev/v1 has them", () => {
  expect(
    runSpec(() =>
      tekton.pipelineRun({
        metadata,
        pipeline: tekton.Pipeline.fromName('ci'),
        serviceAccountName: 'ci',
        timeout: '5m',
      }),
    ),
  ).toEqual({
    pipelineRef: { name: 'ci' },
    taskRunTemplate: { serviceAccountName: 'ci' },
    timeouts: { pipeline: '5m', tasks: '5m' },
  });
});

test('a param of a type that Tekton lacks, and a shared Task with no namespace, are refused', () => {
  expect(() => tekton.Task.inline({ params: { count: param.number() as never }, steps: () => [] })).toThrow(
    "Tekton has no type for param 'count'.",
  );
  expect(() => clone(newChart(), { shared: true })).toThrow("Task 'clone' is shared, so runs must know its namespace.");
});

test('a list param gives its items, spreads, and refuses what needs its values', () => {
  const argsOf = (make: (flags: any) => string[]) =>
    specOf(
      new tekton.Task(newChart(), 'a', {
        params: { flags: param.list(param.string()) },
        steps: ({ params }) => [{ image: 'a', args: make(params.flags) }],
      }),
    ).steps[0].args;
  expect(argsOf((flags) => [flags[0], flags[1]])).toEqual(['$(params.flags[0])', '$(params.flags[1])']);
  expect(argsOf((flags) => flags)).toEqual(['$(params.flags[*])']);
  expect(argsOf((flags) => ['a'].concat(flags))).toEqual(['a', '$(params.flags[*])']);
  expect(argsOf((flags) => ['a'].flatMap((word) => [word, ...flags]))).toEqual(['a', '$(params.flags[*])']);
  for (const key of ['map', 'flatMap', 'join', 'length']) {
    expect(() => argsOf((flags) => flags[key])).toThrow('A Tekton list has no items until the run starts.');
  }
});

test('settings that are spread into a task or a run are written', () => {
  const settings = { taskRunSpecs: [{ pipelineTaskName: 'a', serviceAccountName: 'b' }], timeouts: { pipeline: '2h' } };
  const pipeline = tekton.Pipeline.fromResolver({ resolver: 'bundles', bundle: 'example.com/ci:1', name: 'ci' });
  expect(runSpec(() => tekton.pipelineRun({ metadata, pipeline, ...settings }))).toEqual({
    ...settings,
    pipelineRef: {
      resolver: 'bundles',
      params: [
        { name: 'kind', value: 'pipeline' },
        { name: 'bundle', value: 'example.com/ci:1' },
        { name: 'name', value: 'ci' },
      ],
    },
  });
});

test('a custom task is for a Pipeline alone', () => {
  const wait = tekton.Task.custom(
    { apiVersion: 'example.com/v1', kind: 'Wait' },
    { params: { time: param.string('1s') } },
  );
  const pipeline = new tekton.Pipeline(newChart(), 'a', { tasks: ({ run }) => void run('wait', wait) });
  expect(specOf(pipeline).tasks).toEqual([{ name: 'wait', taskRef: { apiVersion: 'example.com/v1', kind: 'Wait' } }]);
  expect(() => tekton.taskRun({ metadata, task: wait })).toThrow('A TaskRun cannot run a custom task.');
});

test('an alpha field warns, unless the app says that its cluster has the flag', () => {
  const warnings = (props?: tekton.ClusterProps) => {
    const warn = jest.spyOn(console, 'warn').mockClear().mockImplementation();
    const chart = newChart();
    if (props) new tekton.Cluster(chart, 'tekton', props);
    new tekton.Task(chart, 'a', {
      steps: () => [{ image: 'a', stdoutConfig: { path: '/a' }, when: [{ cel: '1 < 2' }] }],
    });
    expect(Testing.synth(chart)).toHaveLength(1);
    return warn.mock.calls.length;
  };
  expect([warnings(), warnings({ apiFields: 'alpha' }), warnings({ apiFields: 'alpha', features: ['cel'] })]).toEqual([
    2, 1, 0,
  ]);
});

test('a JSON patch into a body that became ytt says why it fails', () => {
  const template = new Template(newChart(), 'a', {
    template: ({ workload }) => ({
      apiVersion: 'v1',
      kind: 'ConfigMap',
      metadata: { name: fn.lower(workload.metadata.name) },
    }),
  });
  template.addJsonPatch(JsonPatch.add('/spec/template/data', {}));
  expect(() => template.toJson()).toThrow('it is written as text in spec.ytt');
});
