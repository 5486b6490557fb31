import { parse, parseAllDocuments } from 'yaml';
import { codeBlocks, readPage } from '../support/docs';
import { runPrograms, said } from '../support/typed-programs';
import { COMPILERS } from '../support/user-project';
import { fn, plan, type OwnerPlan } from 'cdk8s-cartographer';

const PAGE = 'docs/reference/fn.md';
const ROWS = [...readPage(PAGE).matchAll(/^\| `(.+)` \| (The stamp fails with )?`(.+)` \|$/gm)].map(
  ([, example, fails, result], index) => ({ example, fails, result, id: `row${index}` }),
);

const PROGRAM = `
import { App, Chart } from 'cdk8s';
import { SupplyChain, Template, fn, param } from 'cdk8s-cartographer';
const app = new App();
const chart = new Chart(app, 'platform');
const declared = {
  replicas: param.number(), debug: param.boolean(), tier: param.string(), timeout: param.string(), ports: param.list(param.number()),
};
new SupplyChain(chart, 'web', { selector: { matchLabels: { type: 'web' } }, resources: (list) => list
${ROWS.map(
  ({ id, example }) => `.add('${id}', new Template(chart, '${id}', {
    params: declared,
    template: ({ params, workload: { spec, metadata: { name, labels } } }) =>
      ({ apiVersion: 'example.com/v1', kind: 'Result', metadata: { name: \`\${name}-${id}\` }, value: ${example} }),
  }))`,
).join('\n')}
});
app.synth();
`;

let told: string;
let owner: OwnerPlan;
beforeAll(() => {
  const outcome = runPrograms({ 'main.ts': PROGRAM }, COMPILERS['7']).get('main.ts')!;
  const platform = parseAllDocuments(outcome.yaml).flatMap((document) => document.toJS() ?? []);
  told = said(outcome);
  owner = plan([...platform, parse(codeBlocks(PAGE)[0].code)]).owner('cart-api');
});

test('the examples compile, and synthesize with no finding', () => {
  expect(told).toBe('');
});

test('every function has an example', () => {
  const examples = ROWS.map(({ example }) => example).join();
  expect(Object.keys(fn).filter((name) => !examples.includes(`fn.${name}(`))).toEqual([]);
});

test.each(ROWS)('$example gives $result', ({ id, fails, result }) => {
  const { stamped, problem } = owner.resource(id);
  if (fails) expect(problem?.message).toContain(result);
  else expect(stamped?.value).toEqual(parse(result));
});
