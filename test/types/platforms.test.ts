import { parseAllDocuments } from 'yaml';
import { PLATFORMS, PREAMBLE } from './platforms';
import { plannedYaml, runPrograms, said } from '../support/typed-programs';
import { plan } from 'cdk8s-cartographer';

const outcomes = runPrograms(
  Object.fromEntries(Object.entries(PLATFORMS).map(([file, code]) => [file, `${PREAMBLE}${code}\napp.synth();`])),
);
const planOf = (file: string) => plan(parseAllDocuments(outcomes.get(file)!.yaml).flatMap((each) => each.toJS() ?? []));

test.each(Object.keys(PLATFORMS))('%s compiles and synthesizes with no finding', (file) => {
  expect(said(outcomes.get(file)!)).toBe('');
});

test('each Workload gets the resources of its own option', () => {
  const kindsOf = (name: string) =>
    planOf('fragment-as-option.ts')
      .owner(name)
      .stamped.map(({ kind }) => kind);
  expect(kindsOf('cart')).toEqual(expect.arrayContaining(['GitRepository', 'TaskRun', 'Image']));
  expect(new Set(kindsOf('db'))).toEqual(new Set(['ConfigMap']));
  expect(planOf('fragment-as-option.ts').owner('db').resource('config').inputs[0].value).toEqual({ image: 'redis:7' });
});

test('keys and sums are worked out when a template is stamped', () => {
  const [{ data }] = planOf('two-clusters.ts').owner('cart').stamped;
  expect(data).toMatchObject({ a: '1Gi', b: '4', c: 'x', d: 'a', e: 'small' });
});

test("a cdk8s-plus container gets a param as its port, and the Workload's env", () => {
  expect(plannedYaml(outcomes.get('cdk8s-plus.ts')!)).toMatch(/containerPort: 8080/);
  expect(JSON.stringify(planOf('cdk8s-plus.ts').owner('cart').stamped)).toContain('"env":[{"name":"A","value":"b"}]');
});
