import { createHash } from 'node:crypto';
import { arranging, fail, moving, onText, type TemplateFunction } from './definition';
import { canonicalDuration } from '../../../manifests/duration';
import { STRING } from '../../../manifests/schemas';
import { goJson } from '../../go-text';
import { asItems, asText, mismatch, toJson, type Value } from '../value';

function text(...parts: readonly Value[]): string {
  if (parts.includes(null)) fail('a value in text is not set');
  return parts.map((part) => (typeof part === 'string' ? part : goJson(toJson(part)))).join('');
}

/** Go changes the case of one character at a time, into one character. */
function changeCase(value: string, change: (character: string) => string): string {
  return value.replace(/./gsu, (character) => {
    const changed = [...change(character)];
    return changed.length === 1 || character === 'İ' ? changed[0] : character;
  });
}

function truncate(value: Value, length: Value): string {
  if (length !== null && !Number.isInteger(length)) mismatch('a whole number', length);
  return [...asText(value)].slice(0, (length as number | null) ?? undefined).join('');
}

export const TEXT_FUNCTIONS = {
  // `idioms.ts` leaves it one part at a time.
  text: {
    ...moving(text),
    gives: STRING,
    helper: [
      'def text(value): return value if type(value) == "string" else fail("a value in text is not set") if value == None else json.encode(value)',
    ],
  },
  join: {
    ...arranging((items, separator) =>
      asItems(items)
        .map((item) => text(item))
        .join(asText(separator)),
    ),
    gives: STRING,
    helper: ['def join(items, separator): return separator.join([text(item) for item in items or []])'],
  },
  lower: {
    ...onText((value) => changeCase(value, (character) => character.toLowerCase())),
    gives: STRING,
    method: 'lower',
  },
  upper: {
    ...onText((value) => changeCase(value, (character) => character.toUpperCase())),
    gives: STRING,
    method: 'upper',
  },
  replace: {
    ...onText((value, old, next) => (old === '' ? ['', ...value, ''] : value.split(old)).join(next)),
    gives: STRING,
    method: 'replace',
  },
  split: {
    ...onText((value, separator) => (separator === '' ? fail('the separator is empty') : value.split(separator))),
    gives: { type: 'list', items: STRING, minItems: 1 },
    method: 'split',
  },
  starts_with: { ...onText((value, prefix) => value.startsWith(prefix)), method: 'startswith' },
  ends_with: { ...onText((value, suffix) => value.endsWith(suffix)), method: 'endswith' },
  trim_prefix: {
    ...onText((value, prefix) => (value.startsWith(prefix) ? value.slice(prefix.length) : value)),
    gives: STRING,
    helper: ['def trim_prefix(value, prefix): return value[len(prefix):] if value.startswith(prefix) else value'],
  },
  trim_suffix: {
    ...onText((value, suffix) => (value.endsWith(suffix) ? value.slice(0, value.length - suffix.length) : value)),
    gives: STRING,
    helper: [
      'def trim_suffix(value, suffix): return value[:len(value) - len(suffix)] if value.endswith(suffix) else value',
    ],
  },
  truncate: {
    mustKnow: 'all',
    apply: truncate,
    gives: STRING,
    helper: ['def truncate(value, length): return "".join(list(value.codepoints())[:length])'],
  },
  duration: {
    ...onText((value) => canonicalDuration(value) ?? fail(`'${value}' is not a duration such as 90s or 1h30m`)),
    gives: STRING,
    helper: [
      'def decimal(count, unit): return (str(count // unit) + "." + str(unit + count % unit)[1:]).rstrip("0").rstrip(".")',
      'def duration(value):',
      '  us, ms, s, m, h = 1000, 1000000, 1000000000, 60000000000, 3600000000000',
      String.raw`  units = {"ns": 1, "us": us, "\xc2\xb5s": us, "\xce\xbcs": us, "ms": ms, "s": s, "m": m, "h": h}`,
      '  valid = regexp.match("^[-+]?(0|(([0-9]+[.]?[0-9]*|[.][0-9]+)(" + "|".join(units.keys()) + "))+)$", value)',
      '  total = 0',
      '  for part in regexp.replace("([^0-9.]+)", value.lstrip("-+"), " $1,").split(",")[:-1] if valid else []:',
      '    number, unit = part.split(" ")',
      '    whole, _, fraction = number.partition(".")',
      '    total += int(whole + fraction, 10) * units[unit] // int("1" + "0" * len(fraction))',
      '  end',
      '  if not valid or total > 9223372036854775807:',
      `    fail("'" + value + "' is not a duration such as 90s or 1h30m")`,
      '  end',
      '  sign = "-" if total and value.startswith("-") else ""',
      '  if 0 < total and total < s:',
      String.raw`    unit = "ns" if total < us else "\xc2\xb5s" if total < ms else "ms"`,
      '    return sign + decimal(total, units[unit]) + unit',
      '  end',
      '  hours = str(total // h) + "h" if total >= h else ""',
      '  minutes = str(total % h // m) + "m" if total >= m else ""',
      '  return sign + hours + minutes + decimal(total % m, s) + "s"',
      'end',
    ],
  },
  'sha256.sum': {
    ...onText((value) => createHash('sha256').update(value).digest('hex')),
    gives: STRING,
    builtIn: 'sha256.sum',
  },
} satisfies Record<string, TemplateFunction>;
