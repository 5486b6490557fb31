import fc from 'fast-check';

/** Words that look like numbers, and sometimes are. */
export const numberLikeWord = fc
  .array(fc.constantFrom(...'0 0 1 7 8 9 10 _ . - + e E x X o O b B f : 999999999'.split(' ')), {
    minLength: 1,
    maxLength: 5,
  })
  .map((parts) => parts.join(''));

const key = fc.constantFrom('a', 'b', 'c', 'd', 'e.f/g', 'on', '010', 'h:i', '__proto__', 'toString');
const scalar = fc.constantFrom(
  ...['x', 'two words', 'no', '~', '0o14', '-1', '1e3', 'a:b', 'a#b', 'x # note', 'x ', '$(a.b)$', 'é', '{}', '[]'],
  ...['"q"', '"a\\n\\"b"', '"\\x41"', "'it''s'", "''", '[a, b]', '{a: b}'],
);
const textRows = fc.array(fc.constantFrom('text', '', '  deeper', '# hash', 'k: v', '- i', 'end ', ' '), {
  maxLength: 4,
});

const indented = (rows: string[], width: number) => rows.map((row) => (row === '' ? '' : ' '.repeat(width) + row));

/** The rest of a key's or item's line, then the lines below it. */
const { map } = fc.letrec<{ value: string[]; map: string[]; list: string[] }>((tie) => ({
  value: fc.oneof(
    { maxDepth: 3 },
    { weight: 4, arbitrary: scalar.map((text) => [` ${text}`]) },
    fc.constantFrom<string[]>([''], [' # note'], ['', '', '# note']),
    fc
      .tuple(fc.constantFrom('|', '|-', '|+', '>', '>-'), textRows)
      .map(([header, rows]) => [` ${header}`, '  first', ...indented(rows, 2)]),
    fc
      .tuple(fc.constantFrom('', '"', "'"), fc.constantFrom(['  more'], ['', '  more'], ['  more ', '    yet']))
      .map(([quote, rows]) => [` ${quote}start`, ...rows, `  last${quote}`]),
    fc.tuple(tie('map'), fc.constantFrom(1, 2, 4)).map(([rows, width]) => ['', ...indented(rows, width)]),
    fc.tuple(tie('list'), fc.constantFrom(0, 2)).map(([rows, width]) => ['', ...indented(rows, width)]),
  ),
  map: fc
    .uniqueArray(fc.tuple(key, tie('value')), { minLength: 1, maxLength: 3, selector: ([name]) => name })
    .map((entries) => entries.flatMap(([name, [first, ...rest]]) => [`${name}:${first}`, ...rest])),
  list: fc
    .array(
      fc.oneof(
        scalar.map((text) => [text]),
        tie('map'),
      ),
      { minLength: 1, maxLength: 2 },
    )
    .map((items) => items.flatMap(([first, ...rest]) => [`- ${first}`, ...indented(rest, 2)])),
}));

/** A block map in the styles that people and tools write. */
export const blockYaml = map.map((rows) => `${rows.join('\n')}\n`);

/** The same with one slip of the hand, which often breaks it. */
export const slippedYaml = fc
  .tuple(blockYaml, fc.nat(), fc.constantFrom('', ' ', '\n', ':', '- ', '#', '"', "'"), fc.nat(1))
  .map(([text, at, inserted, removed]) => {
    const offset = at % (text.length - 1);
    return text.slice(0, offset) + inserted + text.slice(offset + removed);
  });
