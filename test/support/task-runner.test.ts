import { runTask } from './task-runner';

const taskRun = (taskSpec: object, spec: object = {}) => ({
  metadata: { generateName: 'run-', namespace: 'shop' },
  spec: { taskSpec, ...spec },
});
const OUT = { name: 'OUT', value: '$(results.out.path)' };
const writing = (script: string, env: object[] = []) => ({
  results: [{ name: 'out' }],
  steps: [{ name: 'write', script, env: [OUT, ...env] }],
});

test('passes params, a workspace and results between the steps of a referenced Task', async () => {
  const spec = {
    params: [
      { name: 'words', type: 'array' },
      { name: 'file', default: 'note' },
    ],
    workspaces: [{ name: 'work' }],
    results: [{ name: 'out' }],
    stepTemplate: { workingDir: '$(workspaces.work.path)' },
    steps: [
      { script: 'printf "<%s>" "$@" > $(params.file)', args: ['$(params.words[*])'] },
      { command: ['cp'], args: ['/workspace/work/note', '$(results.out.path)'] },
    ],
  };
  const run = {
    metadata: { name: 'run' },
    spec: {
      taskRef: { name: 'copy' },
      params: [{ name: 'words', value: ['a b', 'c'] }],
      workspaces: [{ name: 'work', emptyDir: {} }],
    },
  };
  const { results } = await runTask(run, { objects: [{ kind: 'Task', metadata: { name: 'copy' }, spec }] });
  expect(results).toEqual({ out: '<a b><c>' });
});

test('changes a value in `env` as Tekton and the kubelet do', async () => {
  const env = [
    { name: 'A', value: 'a' },
    { name: 'B', value: '$(params.text)' },
  ];
  const params = [{ name: 'text', value: '$(A) $$ $(C) $(context.taskRun.namespace)' }];
  const { results } = await runTask(taskRun(writing('printf %s "$B" > "$OUT"', env), { params }));
  expect(results.out).toBe('a $ $(C) shop');
});

test("gives a step its Secrets, and Git the account's credentials", async () => {
  const objects = [
    { kind: 'ServiceAccount', metadata: { name: 'default' }, secrets: [{ name: 'git' }] },
    {
      kind: 'Secret',
      type: 'kubernetes.io/basic-auth',
      metadata: { name: 'git', annotations: { 'tekton.dev/git-0': 'https://git.example.com' } },
      stringData: { username: 'bot', password: 'p@ss' },
    },
  ];
  const env = [{ name: 'USER', valueFrom: { secretKeyRef: { name: 'git', key: 'username' } } }];
  const script = '{ echo "$USER"; echo url=https://git.example.com/a.git | git credential fill | tail -1; } > "$OUT"';
  expect((await runTask(taskRun(writing(script, env)), { objects })).results.out).toBe('bot\npassword=p@ss\n');
});

test.each([
  ['a step fails', writing('false; true'), '"step-write" exited with code 1'],
  ['the results are too large', writing('head -c 4096 /dev/zero | tr "\\0" a > "$OUT"'), 'the limit is 4096'],
  ['a param has no value', { ...writing('true'), params: [{ name: 'url' }] }, "Param 'url' has no value"],
  ['a variable is not declared', writing('echo $(params.url)'), 'Nothing declares $(params.url)'],
  ['a workspace is not bound', { ...writing('true'), workspaces: [{ name: 'work' }] }, "'work' is not bound"],
])('fails when %s', async (_, task, message) => {
  expect(await runTask(taskRun(task))).toMatchObject({ succeeded: false, log: expect.stringContaining(message) });
});

test('kills a step on a signal', async () => {
  const { log } = await runTask(taskRun(writing('sleep 600')), { signal: AbortSignal.abort() });
  expect(log).toContain('exited with code 137');
});
