import fc from 'fast-check';

// Pieces that some YAML, ytt, shell or tag reader treats specially.
const PIECES = [
  ...[
    '0o14',
    '0O7',
    '0X1F',
    '0B11',
    '-0b1',
    '014',
    '1__0',
    '1e3',
    '.5',
    '+.inf',
    '.NaN',
    '1:30',
    '2001-01-01',
    '0',
    '1',
  ],
  ...[
    'y',
    'N',
    'on',
    'Off',
    'true',
    'null',
    '~',
    '<<',
    '=',
    '---',
    '...',
    '- ',
    '? ',
    ': ',
    ' #',
    '#@ x',
    '#!',
    '(@= 1 @)',
  ],
  ...[
    '$(',
    ')$',
    '$(date)',
    '$(params.url)',
    '$(workload.metadata.name)$',
    '${x}',
    '{',
    '}',
    '[',
    ']',
    ',',
    '|',
    '>',
    '%',
  ],
  ...['"', "'", '\\', '`', '&a', '*a', '!x', '@', '<', '.', '/', '_', '__proto__', 'toJSON', 'a', 'Z', 'word'],
  ...[' ', '  ', '\t', '\n', '\n\n', '\r', '\0', '\x1b', '\x7f', '\x85', '\x9f', '\xa0', '\u2028', '\ufeff', '\uffff'],
  ...['é', 'ß', 'İ', '日本', '😀', 'a long line of ordinary words, which is longer than forty characters'],
];

export const awkwardText = fc.array(fc.constantFrom(...PIECES), { maxLength: 5 }).map((pieces) => pieces.join(''));

export const awkwardNumber = fc.oneof(
  fc.integer({ min: -1000, max: 1000 }),
  fc.constantFrom(0.5, -2.25, 1e21, 1e-7, 123456789012, Number.MAX_SAFE_INTEGER),
);

/** Any JSON value, with `text` for its strings and keys. */
export function jsonOf(text: fc.Arbitrary<string>, number: fc.Arbitrary<number> = awkwardNumber) {
  return fc.letrec((tie) => ({
    value: fc.oneof(
      { maxDepth: 3 },
      fc.oneof({ weight: 5, arbitrary: text }, number, fc.boolean(), fc.constant(null)),
      fc.array(tie('value'), { maxLength: 3 }),
      fc.array(fc.tuple(text, tie('value')), { maxLength: 3 }).map((entries) => Object.fromEntries(entries)),
    ),
  })).value as fc.Arbitrary<any>;
}

export const awkwardJson = jsonOf(awkwardText);
