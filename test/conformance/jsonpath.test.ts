import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { findAll, goJson, parsePath } from '../../src/templating';
import { Dice } from '../support/dice';
import { folderWith } from '../support/folders';
import { programPath } from '../support/programs';

const EXPRESSIONS = 400;

const OBJECT = {
  apiVersion: 'example.com/v1',
  kind: 'Thing',
  metadata: { name: 'thing', labels: { 'app.example.com/part-of': 'shop', set: 'again' } },
  spec: {
    items: [
      { name: 'a', size: 1, ratio: 0.5, on: true, tags: ['x', 'y'], 'odd key': 'odd' },
      { name: 'b)', size: 20, ratio: 2.5, on: false, tags: [], extra: { name: 'inner' } },
      { name: "it's", size: -3, ratio: 1e-7, on: true, tags: ['z'], none: null },
    ],
    grid: [[1, 2, 3], [], [4]],
    map: { é: 'accent', 'a.b': 1, a: { b: 2 }, 'a,b': 3, '0': 'zero', '': 'empty' },
    none: null,
    text: 'hi',
  },
};

const SUBSCRIPTS = [
  '0',
  '1',
  '-1',
  '-2',
  '7',
  '*',
  '*',
  ':',
  '1:',
  ':2',
  '-2:',
  '0:3:2',
  '::2',
  '1:1',
  '2:1',
  '0:9',
  '::0',
  '0,2',
  '0, 1',
  '',
];
const OPERANDS = {
  name: ['"a"', "'b)'", '"it\'s"', "'it\\'s'", '"\\x61"', '@.name'],
  size: ['1', '-3', '+20', '1.0'],
  ratio: ['0.5', '2.', '1'],
  on: ['true', 'false'],
  'tags[0]': ['"x"'],
  'tags[*]': ['"z"'],
  none: ['1'],
  'extra.name': ['"inner"'],
};
const NOISE = [
  ' ',
  '@',
  '$',
  '.',
  '..',
  '[',
  ']',
  '["a"]',
  '(',
  ',',
  '"q"',
  ' 5',
  ' word',
  '\\',
  '[a]',
  '[-]',
  '[?(@.a)',
  '[?()]',
];

function filter(dice: Dice) {
  const [left, rights] = dice.pick(Object.entries(OPERANDS));
  const operator = dice.pick(['==', '==', '==', '!=', '<', '<=', '>', '>=', ' == ', '=']);
  return `[?(@.${left}${dice.chance(0.2) ? '' : operator + dice.pick(rights)})]`;
}

/** Mostly follows the object, so that most paths lead somewhere. */
function expression(dice: Dice) {
  const start = dice.pick(['spec', 'spec', 'spec', 'spec', 'metadata'] as const);
  let path = `.${start}`;
  let here: any = OBJECT[start];
  for (let steps = 1 + dice.below(4); steps > 0 && (typeof here === 'object' || dice.chance(0.15)); steps--) {
    if (dice.chance(0.05)) path += dice.pick(NOISE);
    if (Array.isArray(here) ? dice.chance(0.95) : dice.chance(0.03)) {
      path += here?.[0]?.name && dice.chance(0.6) ? filter(dice) : `[${dice.pick(SUBSCRIPTS)}]`;
      here = here?.[0];
      continue;
    }
    const keys = Object.keys(here ?? {});
    const key =
      here === OBJECT.spec && dice.chance(0.5)
        ? 'items'
        : keys.length > 0 && dice.chance(0.95)
          ? dice.pick(keys)
          : 'nope';
    const escaped = dice.chance(0.85) ? key.replace(/[ .,]/g, '\\$&') : key;
    path += dice.chance(0.65)
      ? `.${escaped}`
      : dice.pick([`['${escaped}']`, `['${escaped}']`, `['${escaped}','name']`, `..${escaped}`, '.*']);
    here = here?.[key];
    if (Array.isArray(here)) steps++;
  }
  return path;
}

const kubectl = programPath('kubectl');
const folder = folderWith({ 'thing.json': JSON.stringify(OBJECT), kubeconfig: '' });

function realResults(path: string): unknown[] | 'error' {
  const { status, stdout, error } = spawnSync(
    kubectl,
    ['label', '--local', '--overwrite', '-f', 'thing.json', 'set=again', '-o', `jsonpath-as-json={${path}}`],
    { cwd: folder, env: { HOME: folder, KUBECONFIG: join(folder, 'kubeconfig') }, encoding: 'utf8' },
  );
  if (error) throw error;
  return status === 0 ? JSON.parse(stdout) : 'error';
}

const dice = Array.from({ length: 40 }, (_, seed) => new Dice(seed));
const paths = new Set<string>();
for (let turn = 0; paths.size < EXPRESSIONS; turn++) paths.add(expression(dice[turn % dice.length]));

const outcomes = { error: 0, none: 0, one: 0, many: 0 };

test.each([...paths])('%s', (path) => {
  const real = realResults(path);
  const ours = findAll(parsePath(path), OBJECT);
  // Go visits a map's values in no fixed order.
  const listed = (results: any[]) => (/\.\*|\.\./.test(path) ? results.map(goJson).sort() : results);
  expect(Array.isArray(ours) ? listed(ours) : 'error').toEqual(real === 'error' ? real : listed(real));
  outcomes[real === 'error' ? real : real.length === 0 ? 'none' : real.length === 1 ? 'one' : 'many']++;
});

test('the expressions have every kind of outcome', () => {
  expect(Math.min(...Object.values(outcomes))).toBeGreaterThan(EXPRESSIONS / 10);
});
