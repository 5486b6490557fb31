import { findingsAfter, type Shop, testCases } from './shop';

// These hold with no ytt program, so one that happens to be installed must not have a say.
const { PATH } = process.env;
beforeAll(() => void (process.env.PATH = ''));
afterAll(() => void (process.env.PATH = PATH));

const LOAD = '#@ load("@ytt:data", "data")';
const HEAD = [
  'apiVersion: v1',
  'kind: ConfigMap',
  'metadata:',
  '  name: #@ data.values.workload.metadata.name',
  'data:',
];
const READS = ['  image: #@ data.values.image', '  scale: #@ str(data.values.params.scale)'];

const write = (s: Shop, lines: string[]) => {
  delete s.server.spec.template;
  s.server.spec.ytt = `${lines.join('\n')}\n`;
};
const ytt =
  (...lines: string[]) =>
  (s: Shop) =>
    write(s, [LOAD, ...HEAD, ...READS, ...lines]);
const withCode =
  (code: string[], ...lines: string[]) =>
  (s: Shop) =>
    write(s, [LOAD, ...code, ...HEAD, ...READS, ...lines]);
const HELPER = [
  '#@ def param(key):',
  '#@   if not key in data.values.params:',
  '#@     return None',
  '#@   end',
  '#@   return data.values.params[key]',
  '#@ end',
];

testCases(
  [
    ['a plain comment', ytt('  # why'), 'error ytt-syntax', "'#!'", '# why'],
    ['an open block', ytt('  #@ if True:', '  a: b'), 'error ytt-syntax', 'end', '#@ if True:'],
    ['two documents', ytt('---', 'kind: Other'), 'error template-body', 'only the first', 'kind: Other'],
    ['no load', (s) => write(s, [...HEAD, ...READS]), 'error ytt-syntax', '@ytt:data'],
    ['a module that is not loaded', ytt('  a: #@ yaml.encode(1)'), 'error ytt-syntax', '@ytt:yaml'],
    ['a param that nobody gives', ytt('  a: #@ data.values.params["the-key"]'), 'error param-missing', "'the-key'"],
    [
      'the same in a branch',
      ytt('  #@ if/end data.values.params.scale > 5:', '  a: #@ data.values.params.key'),
      'warning param-missing',
      'if that line runs',
    ],
    [
      'the same in a function',
      withCode(
        ['#@ def key():', '#@   return "-".join([', '#@     data.values.params.key,', '#@   ])', '#@ end'],
        '  a: #@ key()',
      ),
      'error param-missing',
      "'key'",
    ],
    [
      'the same through a variable',
      withCode(['#@ params = data.values.params'], '  a: #@ params.key'),
      'error param-missing',
      "'key'",
    ],
    ['an input that is not wired', ytt('  a: #@ data.values.sources.code.url'), 'error input-missing', "'code'"],
    ['an unread input', (s) => write(s, [LOAD, ...HEAD, READS[1]]), 'warning input-unread', "'built'"],
    [
      'an unread param',
      (s) => (withCode(HELPER, '  a: #@ param("a")')(s), (s.cart.spec.params = [{ name: 'b', value: 1 }])),
      'warning param-unused',
      "'b'",
    ],
    [
      'a misspelt owner field',
      ytt('  a: #@ data.values.workload.spec.sorce.git.url'),
      'error unknown-path',
      "'source'?",
      'sorce',
    ],
    [
      'a test that is always false',
      ytt('  #@ if/end hasattr(data.values.workload, "annotations"):', '  a: b'),
      'warning unknown-path',
      "'metadata.annotations'?",
      'hasattr',
    ],
    ['an owner field that is unset', ytt('  a: #@ data.values.workload.spec.image'), 'error owner-field', 'spec.image'],
    ['a misspelt field', ytt('imutable: true'), 'error unknown-field', "'immutable'?", 'imutable'],
    [
      'the same in a branch that may not be taken',
      ytt('#@ if/end data.values.params.scale > 5:', 'imutable: true'),
      'warning unknown-field',
      "'immutable'?",
    ],
    ['a tag', ytt('  a: $(workload.metadata.name)$'), 'warning tag-not-expanded', 'data.values', 'a: $('],
    [
      'a name for a run',
      (s) => (ytt()(s), (s.server.spec.lifecycle = 'immutable')),
      'error lifecycle-name',
      'generateName',
    ],
    [
      'a condition that its kind lacks',
      (s) => (ytt()(s), (s.server.spec.healthRule = { singleConditionType: 'Ready' })),
      'error condition-type',
      'no conditions',
    ],
  ],
  [
    ['plain reads', ytt()],
    [
      'a guarded node at the end of a function, before a function that is a list',
      withCode(['#@ def a():', '#@ if/end True:', 'b: c', '#@ end', '#@ def d():', '- e', '#@ end']),
    ],
    [
      'a guarded field',
      ytt(
        '  #@ if hasattr(data.values.workload.spec, "image"):',
        '  a: #@ data.values.workload.spec.image',
        '  #@ end',
      ),
    ],
    ['a guarded node', ytt('  #@ if/end "key" in data.values.params:', '  a: #@ data.values.params.key')],
    ['a guard on the same line', ytt('  a: #@ data.values.params.key if hasattr(data.values.params, "key") else "b"')],
    ['a fallback', ytt('  a: #@ getattr(data.values.params, "key", "b")')],
    [
      'an early return',
      withCode(
        [
          '#@ def key():',
          '#@   if not hasattr(data.values.params, "key"):',
          '#@     return "b"',
          '#@   end',
          '#@   return data.values.params.key',
          '#@ end',
        ],
        '  a: #@ key()',
      ),
    ],
    [
      'a helper',
      (s) => (
        withCode(HELPER, '  #@ if/end param("key"):', '  a: #@ data.values.params.key', '  b: #@ param("b")')(s),
        (s.cart.spec.params = [{ name: 'b', value: 'c' }])
      ),
    ],
    [
      'all params at once',
      (s) => (ytt('  a: #@ str(data.values.params)')(s), (s.cart.spec.params = [{ name: 'b', value: 1 }])),
    ],
    ['a method', ytt('  a: #@ data.values.workload.metadata.name.replace("-", "_")')],
    [
      'a field inside a param',
      (s) => (
        ytt('  a: #@ data.values.params.db.host')(s),
        (s.chain.spec.params = [{ name: 'db', value: { host: 'a' } }])
      ),
    ],
    [
      'code and comments as text',
      ytt(
        '  a: |',
        '    # not a comment',
        '    #@ data.values.params.key',
        '  b: "# #@ end"',
        '  c: #@ "data.values.params.key" # why',
        '  #! data.values.params.key',
      ),
    ],
    ['a key in two branches', ytt('  #@ if True:', '  a: b', '  #@ else:', '  a: c', '  #@ end')],
    [
      'YAML in a function',
      withCode(['#@ def labels():', 'any: thing', '#@ end', '#@ def/end other():', '---', 'kind: Other', '---']),
    ],
    ['YAML 1.1', ytt('immutable: yes')],
  ],
);

test('a template that could not be run is said to be', () => {
  expect(findingsAfter(ytt())).toEqual([expect.objectContaining({ rule: 'not-evaluated', severity: 'info' })]);
});
