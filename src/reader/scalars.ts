export type Scalar = string | number | boolean | null;

const WORDS = new Map<string, Scalar>(
  (
    [
      [true, 'y Y yes Yes YES true True TRUE on On ON'],
      [false, 'n N no No NO false False FALSE off Off OFF'],
      [null, ' ~ null Null NULL'],
      [NaN, '.nan .NaN .NAN'],
      [Infinity, '.inf .Inf .INF +.inf +.Inf +.INF'],
      [-Infinity, '-.inf -.Inf -.INF'],
    ] as const
  ).flatMap(([value, spellings]) => spellings.split(' ').map((spelling) => [spelling, value] as const)),
);

const INTEGER = /^([-+]?)(0x[0-9a-f]+|0o?[0-7]+|0b[01]+|0|[1-9]\d*)$/i;
const SIGN_AFTER_BINARY_PREFIX = /^0b([-+])(?=[01]+$)/;
const FLOAT = /^[-+]?(\.\d+|\d+(\.\d*)?)(e[-+]?\d+)?$/i;
const FRACTION = /^\.\d+(_\d+)*(e[-+]?\d+(_\d+)*)?$/i;

/** The integer that a word spells, if it fits in Go's int64 or, with no sign, its uint64. */
function integerOf(word: string): bigint | undefined {
  const match = INTEGER.exec(word.replaceAll('_', '').replace(SIGN_AFTER_BINARY_PREFIX, '$10b'));
  if (match === null) return undefined;
  const [, sign, digits] = match;
  const size = BigInt(digits.replace(/^0(?=\d)/, '0o'));
  if (sign === '-') return size <= 2n ** 63n ? -size : undefined;
  return size < 2n ** (sign === '+' ? 63n : 64n) ? size : undefined;
}

/** What kubectl makes of an unquoted word. That is YAML 1.1 without base 60, and with dates left as strings. */
export function plainScalar(word: string): Scalar {
  const known = word.length <= 5 ? WORDS.get(word) : undefined;
  if (known !== undefined) return known;
  if (!/^[-+.\d]/.test(word) || (word[0] === '.' && !FRACTION.test(word))) return word;
  const integer = integerOf(word);
  if (integer !== undefined) return Number(integer);
  const digits = word.replaceAll('_', '');
  return FLOAT.test(digits) && Number.isFinite(Number(digits)) ? Number(digits) : word;
}

/** A float as a key: the fewest digits that identify it in 32 bits, laid out as Go's `%g` does. */
function floatKey(value: number): string {
  const single = Math.fround(value);
  if (!Number.isFinite(single)) return Number.isNaN(single) ? '.nan' : single > 0 ? '.inf' : '-.inf';
  if (Object.is(single, -0)) return '-0';
  let digits = 1;
  while (Math.fround(Number(single.toPrecision(digits))) !== single) digits++;
  const shortest = Number(single.toPrecision(digits));
  const [mantissa, exponent] = shortest.toExponential().split('e');
  if (Number(exponent) >= -4 && Number(exponent) < 6) return String(shortest);
  return `${mantissa}e${exponent[0]}${exponent.slice(1).padStart(2, '0')}`;
}

/** The JSON key that kubectl makes of an unquoted word, so `on` gives "true". It refuses a null or too large a one. */
export function plainKey(word: string): string | undefined {
  const value = plainScalar(word);
  if (typeof value !== 'number') return value === null ? undefined : String(value);
  const integer = integerOf(word);
  if (integer === undefined) return floatKey(value);
  return integer < 2n ** 63n ? String(integer) : undefined;
}
