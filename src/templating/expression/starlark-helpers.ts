import type { FunctionName } from './tree';

// The Starlark that the top of a generated template holds for each function that it calls. `functions.ts` gives the
// same meaning in TypeScript. Changing a line here changes the manifests of every user of that function.

const define = (signature: string, ...body: string[]): readonly string[] => [
  `def ${signature}:`,
  ...body.map((line) => `  ${line}`),
  'end',
];

export interface StarlarkHelper {
  readonly lines: readonly string[];
  /** The functions that its lines call. */
  readonly calls?: readonly (FunctionName | `regexp.${string}`)[];
}

/** Starlark would also add texts and multiply lists, so the operands are checked. */
const arithmetic = (name: FunctionName, result: string, ...calls: FunctionName[]): [FunctionName, StarlarkHelper] => [
  name,
  {
    calls: ['number', ...calls],
    lines: define(`${name}(left, right)`, 'left, right = number(left), number(right)', `return number(${result})`),
  },
];

/** Functions that are a method of their first argument. The first release called them through helpers. */
export const METHODS: ReadonlyMap<FunctionName, string> = new Map<FunctionName, string>([
  ['lower', 'lower'],
  ['upper', 'upper'],
  ['replace', 'replace'],
  ['split', 'split'],
  ['starts_with', 'startswith'],
  ['ends_with', 'endswith'],
]);

/** Functions that are not here are built in, or belong to the ytt module that their name starts with. */
export const STARLARK_HELPERS: ReadonlyMap<FunctionName, StarlarkHelper> = new Map<FunctionName, StarlarkHelper>([
  [
    'has',
    {
      lines: define(
        'has(value, *keys)',
        'for key in keys:',
        '  known = value.keys() if type(value) == "dict" else range(len(value)) if type(value) == "list" else []',
        '  value = value[key] if key in list(known) else None',
        'end',
        'return value != None',
      ),
    },
  ],
  [
    'text',
    {
      calls: ['json.encode', 'assert.fail'],
      lines: define(
        'text(*parts)',
        'if None in parts:',
        '  assert.fail("a value in text is not set")',
        'end',
        'return "".join([part if type(part) == "string" else json.encode(part) for part in parts])',
      ),
    },
  ],
  [
    'entry',
    {
      calls: ['assert.fail'],
      lines: define(
        'entry(items, key, value)',
        'found = [item for item in items or [] if item.get(key) == value]',
        'if len(found) > 1:',
        '  assert.fail("more than one entry matches")',
        'end',
        'return found[0] if found else None',
      ),
    },
  ],
  ['entries', { lines: define('entries(map)', 'return [[key, map[key]] for key in sorted((map or {}).keys())]') }],
  [
    'merge',
    { lines: define('merge(*maps)', 'return {key: value for map in maps for key, value in (map or {}).items()}') },
  ],
  ['concat', { lines: define('concat(*lists)', 'return [item for items in lists for item in items or []]') }],
  [
    'omit',
    {
      lines: define('omit(map, keys)', 'return {key: value for key, value in (map or {}).items() if key not in keys}'),
    },
  ],
  ['lower', { lines: define('lower(value)', 'return value.lower()') }],
  ['upper', { lines: define('upper(value)', 'return value.upper()') }],
  ['replace', { lines: define('replace(value, old, new)', 'return value.replace(old, new)') }],
  ['split', { lines: define('split(value, separator)', 'return value.split(separator)') }],
  [
    'join',
    {
      calls: ['text'],
      lines: define('join(items, separator)', 'return separator.join([text(item) for item in items or []])'),
    },
  ],
  ['starts_with', { lines: define('starts_with(value, prefix)', 'return value.startswith(prefix)') }],
  ['ends_with', { lines: define('ends_with(value, suffix)', 'return value.endswith(suffix)') }],
  [
    'trim_prefix',
    {
      lines: define('trim_prefix(value, prefix)', 'return value[len(prefix):] if value.startswith(prefix) else value'),
    },
  ],
  [
    'trim_suffix',
    {
      lines: define(
        'trim_suffix(value, suffix)',
        'return value[:len(value) - len(suffix)] if value.endswith(suffix) else value',
      ),
    },
  ],
  [
    // `json.decode` makes every number a float, which `yaml.encode` would write as 1.234567e+06.
    'whole_numbers',
    {
      lines: define(
        'whole_numbers(value)',
        'if type(value) == "list":',
        '  return [whole_numbers(item) for item in value]',
        'elif type(value) == "dict":',
        '  return {key: whole_numbers(value[key]) for key in value}',
        'end',
        'return int(value) if type(value) == "float" and value * value < 8.2e31 and value == int(value) else value',
      ),
    },
  ],
  ['truncate', { lines: define('truncate(value, length)', 'return "".join(list(value.codepoints())[:length])') }],
  [
    'lookup',
    {
      lines: define(
        'lookup(collection, key)',
        'if type(collection) == "list":',
        '  return collection[key] if type(key) == "int" and key in range(len(collection)) else None',
        'end',
        'return collection.get(key) if type(collection) == "dict" and type(key) == "string" else None',
      ),
    },
  ],
  [
    'number',
    {
      calls: ['assert.fail'],
      lines: define(
        'number(value)',
        'if type(value) not in ["int", "float"]:',
        '  assert.fail("a number is needed, and there is a " + type(value))',
        'end',
        'return int(value) if value == int(value) else value',
      ),
    },
  ],
  arithmetic('add', 'left + right'),
  arithmetic('subtract', 'left - right'),
  arithmetic('multiply', 'left * right'),
  arithmetic('divide', 'left / right'),
  arithmetic('remainder', 'left - right * floor(left / right)', 'floor'),
  arithmetic('least', 'min(left, right)'),
  arithmetic('greatest', 'max(left, right)'),
  [
    'floor',
    {
      calls: ['number'],
      lines: define('floor(value)', 'return int(number(value)) - (1 if int(value) > value else 0)'),
    },
  ],
  [
    'duration',
    {
      calls: ['regexp.replace', 'assert.fail'],
      lines: [
        ...define(
          'decimal(count, unit)',
          'return (str(count // unit) + "." + str(unit + count % unit)[1:]).rstrip("0").rstrip(".")',
        ),
        ...define(
          'duration(value)',
          'us, ms, s, m, h = 1000, 1000000, 1000000000, 60000000000, 3600000000000',
          String.raw`units = {"ns": 1, "us": us, "\xc2\xb5s": us, "\xce\xbcs": us, "ms": ms, "s": s, "m": m, "h": h}`,
          'valid = regexp.match("^[-+]?(0|(([0-9]+[.]?[0-9]*|[.][0-9]+)(" + "|".join(units.keys()) + "))+)$", value)',
          'total = 0',
          'for part in regexp.replace("([^0-9.]+)", value.lstrip("-+"), " $1,").split(",")[:-1] if valid else []:',
          '  number, unit = part.split(" ")',
          '  whole, _, fraction = number.partition(".")',
          '  total += int(whole + fraction, 10) * units[unit] // int("1" + "0" * len(fraction))',
          'end',
          'if not valid or total > 9223372036854775807:',
          `  assert.fail("'" + value + "' is not a duration such as 90s or 1h30m")`,
          'end',
          'sign = "-" if total and value.startswith("-") else ""',
          'if 0 < total and total < s:',
          String.raw`  unit = "ns" if total < us else "\xc2\xb5s" if total < ms else "ms"`,
          '  return sign + decimal(total, units[unit]) + unit',
          'end',
          'hours = str(total // h) + "h" if total >= h else ""',
          'minutes = str(total % h // m) + "m" if total >= m else ""',
          'return sign + hours + minutes + decimal(total % m, s) + "s"',
        ),
      ],
    },
  ],
]);
