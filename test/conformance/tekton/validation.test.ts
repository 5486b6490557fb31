import { ALL_FLAG_ARGUMENTS, ALL_FLAGS, EXAMPLES } from './examples';
import { check } from '../../../src/checks';
import { disagreements, mutationsOf, type TextMaker, verdictsOf } from '../../support/mutations';
import { programPath } from '../../support/programs';
import { located } from '../../support/round-trip';

const JUDGE = programPath('tekton-judge');
const COUNT = Number(process.env.TEST_MUTATIONS ?? 6000);
const FLAGS = { apiVersion: 'v1', kind: 'ConfigMap', metadata: { name: 'feature-flags' }, data: ALL_FLAGS };

const WORDS = [
  ...['', 'Upper', 'a b', 'a.b', '1a', '-a', 'a_b', 'a/b', 'x'.repeat(64), 'https://example.com/a.yaml', '#!win\ndir'],
  ...[
    '/tekton/a',
    '/tekton/home/a',
    '/a/../tekton/b',
    'tekton-internal-a',
    'tekton-log-results',
    '/workspace/@',
    '/data/',
  ],
];
const VARIABLES = [
  ...['params.@', 'params.@[*]', 'params.@[0]', 'params.@.@', 'params.@.@.@', "params['@']", 'params["@"][*]', 'pwd'],
  ...['results.@.path', 'step.results.@.path', 'steps.@.results.@', 'workspaces.@.path', 'steps.@.outputs.@'],
  ...[
    'tasks.@.results.@',
    'tasks.@.results.@[*]',
    'tasks.@.results.@.@',
    'tasks.@.results.@.@.@',
    'finally.@.results.@',
  ],
  ...['tasks.status', 'tasks.@.status', 'tasks.@.reason', 'tasks.@.outputs.@', 'artifacts.path', 'date +%s'],
  ...['context.task.@', 'context.taskRun.uid', 'context.pipelineRun.@', 'context.pipeline.name', 'context.@.name'],
].map((variable) => `$(${variable})`);
const BY_KEY: Record<string, string[]> = {
  onError: ['continue', 'stopAndFail'],
  kind: ['Task', 'ClusterTask', 'Wait'],
  apiVersion: ['example.com/v1', 'v1'],
  type: ['string', 'array', 'object'],
  cel: [
    "'$(params.@)' == 'a'",
    "'a' in ['a', '$(tasks.@.results.@)']",
    "'a'.matches('b') && !false",
    "'a' = 'b'",
    "('a'",
  ],
};

const text: TextMaker = (dice, key, names) => {
  const own = BY_KEY[key] ?? ['@'];
  const pool = dice.pick(
    key === 'name' || key in BY_KEY ? [own, own, own, WORDS, VARIABLES] : [own, WORDS, VARIABLES, VARIABLES],
  );
  return dice.pick(pool).replace(/@/g, () => dice.pick(names));
};

/** Each example, each inline spec as an object of its own, and each Task and Pipeline inline in a run. */
const candidates = Object.values(EXAMPLES)
  .flat()
  .map(({ manifest }): any => manifest)
  .filter(({ apiVersion, kind }) => apiVersion === 'tekton.dev/v1' || kind === 'StepAction')
  .map((object) => (object.kind === 'StepAction' ? { ...object, apiVersion: 'tekton.dev/v1beta1' } : object))
  .flatMap((object) => {
    const { kind, spec } = object;
    const as = (other: string, content: unknown) => (content ? { ...object, kind: other, spec: content } : []);
    const run = kind === 'Task' || kind === 'Pipeline' ? as(`${kind}Run`, { [`${kind.toLowerCase()}Spec`]: spec }) : [];
    return [object, as('Task', spec.taskSpec), as('Pipeline', spec.pipelineSpec), run].flat();
  });
const judged = verdictsOf(JUDGE, candidates, ALL_FLAG_ARGUMENTS);
const seeds = candidates.filter((_, index) => judged[index] === '');
const mutants = mutationsOf(seeds, COUNT, text, Number(process.env.TEST_SEED ?? 0));
const verdicts = verdictsOf(JUDGE, mutants, ALL_FLAG_ARGUMENTS);

test("check refuses what Tekton's webhook refuses, and nothing else", () => {
  const refused = verdicts.filter(Boolean).length;
  console.log(`${mutants.length} mutations of ${seeds.length} objects, of which Tekton refuses ${refused}`);
  expect(Math.min(refused, mutants.length - refused)).toBeGreaterThan(COUNT / 5);
  expect(disagreements([...candidates, ...mutants], [...judged, ...verdicts], [FLAGS]).slice(0, 25)).toEqual([]);
}, 600_000);

test.each([[{}], [{ 'enable-api-fields': 'stable' }]])(
  'with the flags %j, tekton-feature speaks where a flag is lacking',
  (data) => {
    const valid = mutants.filter((_, index) => verdicts[index] === '').slice(0, 600);
    const without = verdictsOf(
      JUDGE,
      valid,
      Object.entries(data).map((flag) => flag.join('=')),
    );
    const warns = (object: object) =>
      check(located([object, { ...FLAGS, data }])).some(({ rule }) => rule === 'tekton-feature');
    const wrong = valid.flatMap((object, index) =>
      warns(object) === (without[index] !== '') ? [] : [without[index], JSON.stringify(object)],
    );
    expect(without.filter(Boolean).length).toBeGreaterThan(10);
    expect(wrong.slice(0, 6)).toEqual([]);
  },
);

test.each(Object.entries(EXAMPLES))("Tekton's example %s draws no error", (_, objects) => {
  expect(check(objects).filter(({ severity }) => severity === 'error')).toEqual([]);
});
