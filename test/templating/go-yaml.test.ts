import { goYaml } from '../../src/templating';

// The expected texts are those of yaml.v3 3.0.1.
test.each([
  ['word', 'word\n'],
  ['', '""\n'],
  ['5', '"5"\n'],
  ['on', '"on"\n'],
  ['1:30', '"1:30"\n'],
  ['2020-1-30', '"2020-1-30"\n'],
  ['2020-2-30', '2020-2-30\n'],
  ["it's: so", "'it''s: so'\n"],
  ['😀', '"\\U0001F600"\n'],
  ['a\u2028b', "'a\u2028    b'\n"],
  ['a\nb', '|-\n    a\n    b\n'],
  [' a\n\n', '|4+\n     a\n\n'],
  ['a \nb', '"a \\nb"\n'],
  [1400000, '1.4e+06\n'],
  [{ a10: [], a2: {}, B: null, _: true }, '_: true\nB: null\na2: {}\na10: []\n'],
  [{ list: [{ a: { b: 1 }, c: [[1, 2]] }] }, 'list:\n    - a:\n        b: 1\n      c:\n        - - 1\n          - 2\n'],
])('%j', (value, text) => {
  expect(goYaml(value)).toBe(text);
});
