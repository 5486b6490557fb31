import { runPrograms, said } from '../support/typed-programs';

const HEAD = `import { App, Chart } from 'cdk8s';
import { kpack, param, tekton } from 'cdk8s-cartographer';
const app = new App();
const chart = new Chart(app, 'platform');
const words = param.list(param.string(), []);
const test = tekton.Task.fromName('test', { params: { go: param.string(), flags: words }, results: { one: param.string(), all: words } });
const lint = tekton.StepAction.fromName('lint', { params: { path: param.string() }, results: ['report'] });
void [kpack, test, lint];
`;

const pipeline = (body: string) =>
  `new tekton.Pipeline(chart, 'ci', { params: { go: param.string(), flags: words }, tasks: ({ params, status, run, runFinally }) => {
    void [params, status, runFinally];
    const first = run('first', test, { params: { go: '1' } });
    ${body};
    void first;
  } });`;

const steps = (list: string) =>
  `new tekton.Task(chart, 'task', { params: { sha: param.string(), flags: words }, steps: ({ params }) => (void params, ${list}) });`;

const MISTAKES: Record<string, [code: string, says: string]> = {
  'an unknown param in a matrix': [
    pipeline("run('b', test, { matrix: { params: { og: ['1'] } } })"),
    "No param named 'og' is declared.",
  ],
  'a list param in a matrix': [
    pipeline("run('b', test, { params: { go: '1' }, matrix: { params: { flags: ['1'] } } })"),
    "Param 'flags' is no string, so a matrix cannot vary it.",
  ],
  "one of a matrix's results for a string": [
    pipeline("run('c', test, { params: { go: run('b', test, { matrix: { params: { go: ['1'] } } }).results.one } })"),
    "Param 'go' must be a string.",
  ],
  'a string result for a list': [
    pipeline("run('b', test, { params: { go: '1', flags: first.results.one } })"),
    "Param 'flags' must be a list.",
  ],
  'a status in the params of a task': [
    pipeline("run('b', test, { params: { go: first.status } })"),
    "Param 'go' takes a status",
  ],
  'a status in the test of a task': [
    pipeline("run('b', test, { params: { go: '1' }, when: [{ input: status, operator: 'in', values: ['a'] }] })"),
    'Only a finally task can read a status',
  ],
  'a task after a finally task': [
    pipeline("run('b', test, { params: { go: '1' }, runAfter: [runFinally('z', test, { params: { go: '1' } })] })"),
    'no task can follow a finally task',
  ],
  "a StepAction's missing param": [
    steps("[tekton.actionStep('a', lint)]"),
    "Param 'path' is required, and is not given.",
  ],
  "a StepAction's unknown result": [
    steps("[{ image: 'a', args: [tekton.actionStep('a', lint, { params: { path: '.' } }).results.reprot] }]"),
    "Did you mean 'report'?",
  ],
  'a list that is joined': [steps("[{ image: 'a', args: [params.flags.join(' ')] }]"), 'A Tekton list has no items'],
  'a variable that is cut': [steps('[{ image: params.sha.slice(0, 7) }]'), 'not callable'],
  "a namespace's Buildpack in a ClusterBuilder": [
    `new kpack.ClusterBuilder(chart, 'b', { tag: 'a.io/bc', stack: 's', serviceAccountRef: { name: 'a', namespace: 'b' },
      order: [[new kpack.Buildpack(chart, 'go', { image: 'a.io/go' })]] });`,
    'ClusterBuildpack',
  ],
};

const VALID =
  pipeline(`const plain: { input: string; operator: 'in'; values: string[] }[] = [{ input: 'a', operator: 'in', values: ['a'] }];
  const flags: readonly string[] = params.flags;
  const many = run('b', test, { params: { flags }, when: plain, matrix: { include: [{ params: { go: params.flags[0] } }] } });
  run('c', test, { params: { go: first.results.all[1], flags: many.results.one }, when: [{ input: params.go, operator: 'in', values: params.flags }] });
  runFinally('z', test, { params: { go: status, flags: [first.reason, ...first.results.all] } })`);

const codes = {
  valid: VALID,
  ...Object.fromEntries(Object.values(MISTAKES).map(([code], index) => [`mistake-${index}`, code])),
};
const outcomes = runPrograms(
  Object.fromEntries(Object.entries(codes).map(([name, code]) => [`${name}.ts`, `${HEAD}${code}\napp.synth();\n`])),
);

test.each(Object.keys(MISTAKES).map((name, index) => [name, index] as const))('%s does not compile', (name, index) => {
  expect(JSON.stringify(outcomes.get(`mistake-${index}.ts`)!.compileErrors)).toContain(MISTAKES[name][1]);
});

test('right wiring compiles and synthesizes', () => expect(said(outcomes.get('valid.ts')!).trim()).toBe(''));
