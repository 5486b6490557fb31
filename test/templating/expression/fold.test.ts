import fc from 'fast-check';
import { param } from '../../../src/constructs/params/param';
import { fn } from '../../../src/constructs/references/fn';
import { toExpression } from '../../../src/constructs/references/to-expression';
import { compileBody } from '../../../src/constructs/templates/compile-body';
import { createContext } from '../../../src/constructs/templates/context';
import { compileTemplate } from '../../../src/templating';
import { evaluate } from '../../../src/templating/expression/evaluate';
import { fold } from '../../../src/templating/expression/fold';
import { awkwardText, jsonOf } from '../../support/arbitraries';
import { generatedBody, generatedContext } from '../../support/generated-bodies';

const f = fn as any;
const { workload, params } = createContext({}, { tier: param.string('small') }, false) as any;
const compiled = (body: object) => compileBody(toExpression(body)) as any;

test('a folded body gives what the body does', () => {
  fc.assert(
    fc.property(generatedBody, generatedContext, (body, context) => {
      const [before, after] = [evaluate(body, context), evaluate(fold(body), context)];
      if (before.kind === 'not-evaluated') return;
      expect(after.kind).toBe(before.kind);
      if (before.kind === 'value') expect(JSON.stringify(after)).toBe(JSON.stringify(before));
    }),
    { seed: 11, numRuns: 400 },
  );
});

test('logic on constants leaves a simple template', () => {
  const body = {
    name: `${workload.metadata.name}-${f.lower('WEB')}`,
    size: f.when(f.gt(f.add(1, 2), 2), params.tier, f.fail('never')),
    debug: f.when(f.eq('dev', 'production'), true),
  };
  expect(compiled(body)).toEqual({ template: { name: '$(workload.metadata.name)$-web', size: '$(params.tier)$' } });
});

test.each([
  ['a param with a default', () => f.upper(params.tier)],
  ['a constant that fails', () => f.div(1, 0)],
  ['JSON with a param, which may need escapes', () => f.toJson({ tier: params.tier })],
  ['JSON with an annotation', () => f.toJson({ note: workload.metadata.annotations.note })],
  ['an object as text, which the checks judge', () => f.toJson({ kind: 'Service' })],
])('%s is left to ytt', (_, value) => {
  expect(Object.keys(compiled({ value: value() }))).toEqual(['ytt']);
});

test("JSON in which only the owner's name varies is a simple template, with the text that ytt would give", () => {
  const context = { workload: { metadata: { name: 'cart' } } };
  let simple = 0;
  fc.assert(
    fc.property(jsonOf(awkwardText), awkwardText, (value, prefix) => {
      const body = { json: f.toJson({ value, name: `${prefix}${workload.metadata.name}` }) };
      const { template } = compiled(body);
      if (template === undefined) return;
      simple++;
      expect({ kind: 'value', ...compileTemplate(template).render(context) }).toEqual(
        evaluate(toExpression(body), context),
      );
    }),
    { seed: 12, numRuns: 200 },
  );
  expect(simple).toBeGreaterThan(100);
});
