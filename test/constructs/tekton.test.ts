import { Testing } from 'cdk8s';
import { newChart, specOf } from './helpers';
import { Template, param, tekton } from 'cdk8s-cartographer';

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
