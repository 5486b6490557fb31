import fc from 'fast-check';
import { awkwardNumber, awkwardText as anyAwkwardText, jsonOf } from './arbitraries';
import { isGiven } from '../../src/catalog/publish/task-parts';
import { param } from '../../src/constructs/params/param';
import { called, fn, givenOr, initialOf, lastPiece } from '../../src/constructs/references/fn';
import { toExpression } from '../../src/constructs/references/to-expression';
import { createContext } from '../../src/constructs/templates/context';
import { GENERATED_HEADER, writeYtt } from '../../src/templating/ytt/write-ytt';

// Bodies are generated as users write them, with `fn`, and then compiled.

/** ytt prints U+2028 as a line break of YAML 1.1, which the `yaml` package cannot read back for comparison. */
const awkwardText = anyAwkwardText.map((text) => text.replaceAll('\u2028', ''));
/** The controller passes values to ytt as JSON that is read as YAML, which cannot hold these characters raw. */
const passableText = awkwardText.map((text) => text.replace(/[\x7f-\x9f\uffff]/g, ''));
const smallMap = <T>(value: fc.Arbitrary<T>, key = passableText) =>
  fc.array(fc.tuple(key, value), { maxLength: 3 }).map((entries) => Object.fromEntries(entries));

const PARAMS = {
  text: param.string(),
  'odd key.': param.string(),
  count: param.number(),
  flag: param.boolean(),
  words: param.list(param.string()),
  table: param.map(param.string()),
  shaped: param.object({ inner: param.string(), extra: param.number().optional() }),
  maybe: param.string().optional(),
  extras: param.list(param.string()).optional(),
  anything: param.json(),
};

const orUnset = <T>(value: fc.Arbitrary<T>) => fc.option(value, { nil: undefined, freq: 3 });
/** Arithmetic with a number that a double cannot hold exactly is left to real ytt, so such numbers are few. */
const operand = fc.oneof(
  { weight: 12, arbitrary: awkwardNumber.filter((number) => Math.abs(number) < 1e6) },
  { weight: 1, arbitrary: awkwardNumber },
);
const LONG_KEY = 'kubectl.kubernetes.io/last-applied-configuration';
const word = fc.constantFrom('a', 'b', 'PORT');

/** The controller's context, as ytt gets it. */
export const generatedContext = fc
  .record({
    workload: fc.record({
      metadata: fc.record({
        name: fc.constant('cart'),
        namespace: fc.constant('shop'),
        labels: orUnset(smallMap(passableText)),
      }),
      spec: fc.record({
        image: orUnset(passableText),
        source: orUnset(fc.record({ git: orUnset(fc.record({ url: passableText })) })),
        env: orUnset(fc.array(fc.record({ name: word, value: orUnset(passableText) }), { minLength: 1, maxLength: 3 })),
      }),
    }),
    params: fc.record({
      text: passableText,
      'odd key.': passableText,
      count: operand,
      flag: fc.boolean(),
      words: fc.array(passableText, { maxLength: 3 }),
      table: smallMap(passableText),
      shaped: fc.record({ inner: passableText, extra: orUnset(operand) }),
      maybe: orUnset(fc.option(passableText)),
      extras: orUnset(fc.constantFrom<unknown>(['a', 'b'], null, '', 0)),
      anything: jsonOf(passableText),
    }),
  })
  .map((context) => JSON.parse(JSON.stringify(context)));

/** Makes one value of a body from the context, and from the item of the nearest loop. */
type Recipe = (scope: any) => any;

const f = fn as any;
const plain = <T>(value: fc.Arbitrary<T>) =>
  value.map(
    (constant): Recipe =>
      () =>
        constant,
  );
const reads = (...recipes: Recipe[]) => fc.constantFrom(...recipes);
const apply = (make: (...values: any[]) => unknown, ...parts: fc.Arbitrary<unknown>[]) =>
  fc.tuple(...parts).map(
    (recipes): Recipe =>
      (scope) =>
        make(...recipes.map((recipe) => (recipe as Recipe)(scope))),
  );
const looping = (
  over: fc.Arbitrary<unknown>,
  each: fc.Arbitrary<unknown>,
  run: (over: any, each: (item: any) => unknown) => unknown,
) =>
  fc.tuple(over, each).map(
    ([list, body]): Recipe =>
      (scope) =>
        run((list as Recipe)(scope), (item) => (body as Recipe)({ ...scope, item })),
  );

const maybeUnset = reads(
  ({ workload }) => workload.spec.image,
  ({ workload }) => workload.spec.source.git.url,
  ({ workload }) => workload.metadata.labels.a,
  ({ workload }) => workload.spec.env[1].value,
  ({ workload }) => f.entry(workload.spec.env, { name: 'PORT' }).value,
  ({ params }) => params.maybe,
  ({ params }) => f.split(params.text, '/')[0],
  ({ params }) => f.split(params.text, '/')[1],
);

const recipes = fc.letrec((tie) => {
  const [text, test, number, list, map, value, member] = [
    'text',
    'test',
    'number',
    'list',
    'map',
    'value',
    'member',
  ].map(tie);
  const oneOf = (...choices: fc.Arbitrary<Recipe>[]) => fc.oneof({ maxDepth: 4, depthIdentifier: 'body' }, ...choices);
  const anyText = fc.oneof(
    plain(awkwardText),
    reads(
      ({ params }) => params.text,
      ({ params }) => params['odd key.'],
      ({ params }) => params.shaped.inner,
      ({ workload }) => workload.metadata.namespace,
      ({ workload }) => initialOf(workload.metadata.name),
      ({ workload, item }) => item ?? workload.metadata.name,
    ),
  );
  return {
    text: oneOf(
      anyText,
      apply((a, b, c) => `${a}${b}${c}`, anyText, fc.oneof(text, number, test), anyText),
      apply(f.fallback, maybeUnset, text),
      apply((some, other) => called('given', givenOr(some, other)), maybeUnset, text),
      apply((some) => lastPiece(some, '/'), text),
      apply(f.when, test, text, text),
      ...[f.lower, f.upper, f.sha256, f.toBase64].map((change) => apply(change, text)),
      ...[f.trimPrefix, f.trimSuffix].map((change) => apply(change, text, text)),
      apply(f.replace, text, anyText, anyText),
      apply(f.truncate, text, plain(fc.integer({ min: 0, max: 6 }))),
      apply(f.join, list, anyText),
      apply((some) => f.fromBase64(f.toBase64(some)), text),
      apply(f.toYaml, value),
      apply(f.toJson, value),
    ),
    number: oneOf(
      fc.oneof(
        plain(operand),
        reads(({ params }) => params.count),
      ),
      apply(f.length, fc.oneof(list, map)),
      ...[f.add, f.sub, f.mul, f.div, f.mod, f.min, f.max].map((compute) => apply(compute, number, number)),
      ...[f.floor, f.ceil].map((round) => apply(round, number)),
      apply(
        f.fallback,
        reads(({ params }) => params.shaped.extra),
        number,
      ),
    ),
    test: oneOf(
      fc.oneof(
        reads(({ params }) => params.flag),
        apply(f.isSet, maybeUnset),
        apply(
          isGiven,
          fc.oneof(
            maybeUnset,
            reads(({ params }) => params.anything),
          ),
        ),
      ),
      ...[f.eq, f.ne].map((compare) => apply(compare, value, value)),
      ...[f.lt, f.le, f.gt, f.ge].map((compare) => apply(compare, number, number)),
      ...[f.and, f.or].map((combine) => apply(combine, test, test)),
      ...[f.startsWith, f.endsWith].map((compare) => apply(compare, text, anyText)),
      apply(f.contains, fc.oneof(text, list, map), anyText),
      apply(f.not, test),
    ),
    list: oneOf(
      reads(
        ({ params }) => params.words,
        ({ workload }) => f.map(workload.spec.env, (env: any) => env.value),
        ({ workload }) => f.map(workload.spec.env, (env: any) => `${env.name}=${f.fallback(env.value, '-')}`),
        ({ params }) => [f.length(params.extras), f.map(params.extras, (each: any) => each)],
        ({ params }) => f.map([params.shaped], (each: any) => [f.fallback(each.extra, 0), each.inner]),
      ),
      apply((...items) => items, member, member),
      apply(f.concat, list, list),
      apply(f.split, text, plain(fc.constantFrom('/', ' ', '$('))),
      looping(
        reads(({ params }) => params.words),
        member,
        f.map,
      ),
      looping(map, member, (over, each) => f.mapEntries(over, (key: any, item: any) => [each(key), item])),
    ),
    map: oneOf(
      reads(
        ({ params }) => params.table,
        ({ workload }) => f.merge(workload.metadata.labels),
        ({ workload }) => f.omit(workload.metadata.labels, ['a', 'name']),
        ({ workload: { metadata } }) =>
          f.merge(...[metadata.labels, metadata.annotations].map((each) => f.omit(each, ['a', LONG_KEY]))),
      ),
      apply((first, second) => ({ name: first, 'app.kubernetes.io/part-of': second }), member, member),
      apply((key, field) => ({ [`k${key}`]: field, other: 1 }), anyText, member),
      apply(f.merge, map, map),
      apply((some) => f.omit(some, ['', 'other']), map),
      apply((some, key) => f.omit(some, [key, 'name']), map, anyText),
      looping(
        reads(({ params }) => params.words),
        value,
        (over, each) => f.fromEntries(f.map(over, (item: any) => [item, each(item)])),
      ),
    ),
    value: oneOf(
      fc.oneof(
        plain(jsonOf(awkwardText)),
        reads(({ params }) => params.anything),
      ),
      ...([text, text, test, number, list, map, map] as fc.Arbitrary<Recipe>[]),
      apply(f.get, map, anyText),
      apply(f.get, list, plain(fc.integer({ min: -1, max: 2 }))),
      apply((some) => f.fromJson(f.toJson(some)), value),
      apply((some) => f.fromYaml(f.toYaml(some)), value),
    ),
    member: fc.oneof(
      { weight: 12, arbitrary: value },
      { weight: 4, arbitrary: apply(f.when, test, value) },
      {
        weight: 2,
        arbitrary: apply(
          (holds, a, b) => f.when(holds, { spec: { a, b: 1 } }, [{ items: [b, 2] }]),
          test,
          member,
          member,
        ),
      },
      { weight: 1, arbitrary: apply((a, b) => [f.toYaml({ a }), f.toJson([b])], value, value) },
      { weight: 2, arbitrary: apply(f.ifSet, maybeUnset) },
      {
        weight: 1,
        arbitrary: fc.oneof(
          maybeUnset,
          apply((holds, message) => f.when(holds, f.fail(message)), test, anyText),
        ),
      },
    ),
  };
});

/** The expression of a body that uses every kind of logic, with awkward strings and keys. */
export const generatedBody = fc.array(recipes.member, { minLength: 1, maxLength: 3 }).map((members) => {
  const scope = createContext({}, PARAMS, false);
  const spec = Object.fromEntries(members.map((member, index) => [`field${index}`, (member as Recipe)(scope)]));
  return toExpression({ kind: 'Thing', spec });
});

/** A body that has each of its values twice, and mostly behind a test. */
export const repetitiveBody = fc.tuple(recipes.value, recipes.member, recipes.test).map((parts) => {
  const [value, member, test] = parts.map((recipe) => () => (recipe as Recipe)(createContext({}, PARAMS, false)));
  return toExpression({
    kind: 'Thing',
    one: f.when(test(), [value(), member()]),
    two: f.when(test(), value()),
    member: member(),
  });
});

/** A template of ours, after a slip of the hand. */
export const damagedTemplate = fc
  .tuple(generatedBody, fc.nat(), fc.nat(3), fc.constantFrom('', ' ', '\n', '"', '(', ']', '#@ ', '-', ':', 'x'))
  .map(([body, offset, removed, inserted]) => {
    const text = writeYtt(body);
    const at = text.length - (offset % (text.length - GENERATED_HEADER.length));
    return text.slice(0, at) + inserted + text.slice(at + removed);
  });
