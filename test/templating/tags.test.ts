import fc from 'fast-check';
import { compileTemplate, parseTags, tagFailureMessage } from '../../src/templating';
import { awkwardText } from '../support/arbitraries';

const context = { name: 'cart', count: 2, none: null, map: { b: '<x>', a: [1.5] }, tricky: '$(name)$' };
const render = (body: any) => compileTemplate(body).render(context);

test.each([
  ['$(count)$', 2],
  ['$(none)$', null],
  ['$(map)$', context.map],
  ['$(name)$-$(count)$', 'cart-2'],
  ['is $(map)$', 'is {"a":[1.5],"b":"\\u003cx\\u003e"}'],
  ['$(tricky)$', '$(name)$'],
  ['$(params.url)', '$(params.url)'],
  ['$(name)$ $(date)', 'cart $(date)'],
])('%j gives %j', (text, value) => {
  expect(render({ text })).toEqual({ value: { text: value } });
});

test('keys are not expanded, and the body is left as it was', () => {
  const body = JSON.parse('{ "$(name)$": ["$(name)$"], "__proto__": "$(name)$" }');
  expect(JSON.stringify(render(body).value)).toBe('{"$(name)$":["cart"],"__proto__":"cart"}');
  expect(body['$(name)$']).toEqual(['$(name)$']);
});

test('every tag that fails is reported with its place', () => {
  const { failures = [] } = render({ a: [{ b: '$(date) $(name)$' }], c: 'is $(none)$', d: '$(nmae)$', e: '$(name)$' });
  expect(failures.map(({ tag, cause }) => [tag.field, tag.path.text, cause.kind])).toEqual([
    [['a', 0, 'b'], 'date) $(name', 'syntax'],
    [['c'], 'none', 'null'],
    [['d'], 'nmae', 'missing'],
  ]);
  expect(tagFailureMessage(failures[0])).toContain(
    'at path [a.[0]b]: interpolate tag: evaluate jsonpath: evaluate: failed',
  );
});

test('a body is compiled once', () => {
  const body = { a: '$(name)$' };
  expect(compileTemplate(body)).toBe(compileTemplate(body));
});

test('the parts of any text spell it again', () => {
  fc.assert(
    fc.property(awkwardText, (text) => {
      const parts = parseTags(text).parts.map((part) => (typeof part === 'string' ? part : `$(${part.text})$`));
      expect(parts.join('')).toBe(text);
    }),
    { seed: 1, numRuns: 1000 },
  );
});

test('what two renderings have alike is one object, and the later one leaves the earlier as it was', () => {
  const template = compileTemplate({ own: ['$(name)$', 'kept'], common: { count: '$(count)$' } });
  const [cart, shop, again] = ['cart', 'shop', 'cart'].map((name): any => template.render({ ...context, name }).value);
  expect(cart).toEqual({ own: ['cart', 'kept'], common: { count: 2 } });
  expect(shop).toEqual({ own: ['shop', 'kept'], common: { count: 2 } });
  expect(again).toEqual(cart);
  expect(shop.common).toBe(cart.common);
});
