/** One step of a Kubernetes JSONPath. */
export type PathStep =
  | { readonly kind: 'field'; readonly name: string }
  /** `[2]`, or `[-1]` for the last item. */
  | { readonly kind: 'index'; readonly index: number }
  /** `[1:5:2]`. `[*]` is a slice with no bounds, so it applies to lists alone. */
  | { readonly kind: 'slice'; readonly start?: number; readonly end?: number; readonly stride?: number }
  /** `.*` */
  | { readonly kind: 'wildcard' }
  /** `..` */
  | { readonly kind: 'descend' }
  | { readonly kind: 'union'; readonly branches: readonly (readonly PathStep[])[] }
  /** `[?(left operator right)]`. With no operator, it keeps the items in which `left` has a result. */
  | {
      readonly kind: 'filter';
      readonly left: readonly PathStep[];
      readonly operator?: string;
      readonly right: readonly PathStep[];
    }
  /** Go tells `1` from `1.0`, and refuses to compare them. */
  | { readonly kind: 'literal'; readonly value: string | number | boolean; readonly float?: boolean }
  /** A bare word, as after a space. It parses, and always fails when evaluated. */
  | { readonly kind: 'identifier'; readonly name: string };

export interface JsonPath {
  /** The path as it was written. */
  readonly text: string;
  /** Empty when there is a syntax error. */
  readonly steps: readonly PathStep[];
  /** The controller's message, when the text is not one valid path. */
  readonly syntaxError?: string;
}

class PathSyntaxError extends Error {}

const FIELD_NAME = /(?:\\[^]?|[^ \t\r\n.,[\]$@{}\\])*/y;
const WORD = /[\p{L}_][^ \t\r\n.,[\]$@{}]*/uy;
const STARTS_NAME = /[\p{L}\p{Nd}_]/uy;
const NUMBER = /[-+\d][\d.]*/y;
const QUOTED = /(["'])[^\n]*?(?<!\\)\1/y;
const SUBSCRIPT = /\[[^\]\n]*\]/y;
// Only a filter's first quoted string may hold a closing parenthesis.
const FILTER = /\[\?\((?:[^"')\n]*(["'])(?:(?!(?<!\\)\1)[^\n])*\1[^)\n]*|[^"')\n]*)\)/y;
const COMPARISON = /^([^!<>=]+)([!<>=]+)(.+)$/;
const ESCAPE = /\\(?:x[\da-fA-F]{2}|u[\da-fA-F]{4}|U[\da-fA-F]{8}|[0-3][0-7]{2}|[^]?)/g;
const ESCAPED: Readonly<Record<string, string>> = { a: '\x07', b: '\b', f: '\f', n: '\n', r: '\r', t: '\t', v: '\v' };

function fail(message: string): never {
  throw new PathSyntaxError(message);
}

function unquote(quoted: string): string {
  return quoted.slice(1, -1).replace(ESCAPE, (escape) => {
    const code = escape.slice(1);
    if (code === '\\' || code === quoted[0]) return code;
    const point = /^\d/.test(code) ? parseInt(code, 8) : parseInt(code.slice(1), 16);
    if (code.length > 1 && point <= 0x10ffff) return String.fromCodePoint(point);
    return ESCAPED[code] ?? fail(`unquote string ${quoted} error invalid syntax`);
  });
}

function numberStep(text: string): PathStep {
  if (Number.isNaN(Number(text))) fail(`cannot parse number ${text}`);
  return { kind: 'literal', value: Number(text), float: text.includes('.') };
}

function fieldStep(text: string): PathStep {
  return text === '*' ? { kind: 'wildcard' } : { kind: 'field', name: text.replaceAll('\\', '') };
}

function filterStep(text: string): PathStep {
  const [, left = text, operator, right = ''] = COMPARISON.exec(text) ?? [];
  return { kind: 'filter', left: innerSteps(left), operator, right: innerSteps(right) };
}

function subscriptSteps(text: string): PathStep[] {
  if (text === '*') return [{ kind: 'slice' }];
  if (text.includes(',')) {
    const branches = text.split(',').map((branch) => innerSteps(`[${branch.replace(/^ +| +$/g, '')}]`));
    return [{ kind: 'union', branches }];
  }
  // A quoted key is read again as a path, which is why its dots still need a backslash.
  if (/^'[^']*'$/.test(text)) return innerSteps(`.${text.slice(1, -1)}`);
  if (!/^-?\d*(:-?\d*){0,2}$/.test(text)) fail(`invalid array index ${text}`);
  const bounds = text.split(':');
  if (bounds.includes('-')) fail('array index - is not a number');
  const [start, end, stride] = bounds.map((bound) => (bound === '' ? undefined : Number(bound)));
  return [bounds.length === 1 ? { kind: 'index', index: start ?? 0 } : { kind: 'slice', start, end, stride }];
}

function innerSteps(text: string): PathStep[] {
  return readAction(`${text}}`).steps;
}

/** Reads steps up to the closing brace, and returns them with whatever follows it. */
function readAction(source: string): { steps: PathStep[]; rest: string } {
  const steps: PathStep[] = [];
  let at = 0;
  const peek = (pattern: RegExp): string | undefined => {
    pattern.lastIndex = at;
    return pattern.exec(source)?.[0];
  };
  const take = (pattern: RegExp, otherwise = ''): string => {
    const text = peek(pattern) ?? fail(otherwise);
    at += text.length;
    return text;
  };

  while (source[at] !== '}') {
    const next = source[at];
    if (next === undefined || next === '\n' || next === '\r') fail('unclosed action');
    if (' @$'.includes(next)) {
      at++;
    } else if (source.startsWith('..', at)) {
      if (steps.at(-1)?.kind === 'descend') fail('invalid multiple recursive descent');
      at += 2;
      steps.push({ kind: 'descend' });
      if (peek(STARTS_NAME)) steps.push(fieldStep(take(FIELD_NAME)));
    } else if (next === '.') {
      at++;
      steps.push(fieldStep(take(FIELD_NAME)));
    } else if (source.startsWith('[?(', at)) {
      const filter = take(FILTER, 'unterminated filter');
      if (source[at++] !== ']') fail('unclosed array expect ]');
      steps.push(filterStep(filter.slice(3, -1)));
    } else if (next === '[') {
      steps.push(...subscriptSteps(take(SUBSCRIPT, 'unterminated array').slice(1, -1)));
    } else if (next === '"' || next === "'") {
      steps.push({ kind: 'literal', value: unquote(take(QUOTED, 'unterminated quoted string')) });
    } else if (peek(NUMBER)) {
      steps.push(numberStep(take(NUMBER)));
    } else {
      const point = source.codePointAt(at) ?? 0;
      const shown = `U+${point.toString(16).toUpperCase().padStart(4, '0')} '${String.fromCodePoint(point)}'`;
      const name = take(WORD, `unrecognized character in action: ${shown}`);
      const isBoolean = name === 'true' || name === 'false';
      steps.push(isBoolean ? { kind: 'literal', value: name === 'true' } : { kind: 'identifier', name });
    }
  }
  return { steps, rest: source.slice(at + 1) };
}

function parse(text: string): JsonPath {
  if (text === '') return { text, steps: [], syntaxError: 'empty jsonpath not allowed' };
  const opened = text.startsWith('{.') ? text : text.startsWith('.') ? `{${text}` : `{.${text}`;
  const wrapped = opened.endsWith('}') ? opened : `${opened}}`;
  try {
    const { steps, rest } = readAction(wrapped.slice(1));
    return rest === '' ? { text, steps } : { text, steps: [], syntaxError: 'evaluate: more queries than expected' };
  } catch (error) {
    if (!(error instanceof PathSyntaxError)) throw error;
    return { text, steps: [], syntaxError: `evaluate: failed to parse jsonpath '${wrapped}': ${error.message}` };
  }
}

const CACHE_LIMIT = 10_000;
const parsed = new Map<string, JsonPath>();

/** Parses a path as Cartographer takes it: the braces and the leading dot are optional. It never throws. */
export function parsePath(text: string): JsonPath {
  let path = parsed.get(text);
  if (path === undefined) {
    if (parsed.size >= CACHE_LIMIT) parsed.clear();
    parsed.set(text, (path = parse(text)));
  }
  return path;
}

/** Writes steps back as a path, such as `.spec.env[0].name`. */
export function formatSteps(steps: readonly PathStep[]): string {
  return steps.map((step, index) => formatStep(step, steps[index - 1])).join('');
}

function formatStep(step: PathStep, previous?: PathStep): string {
  const operand = (side: readonly PathStep[]): string => (side[0]?.kind === 'literal' ? '' : '@') + formatSteps(side);
  switch (step.kind) {
    case 'field':
      return (previous?.kind === 'descend' ? '' : '.') + step.name.replace(/[ .,[\]$@{}]/g, '\\$&');
    case 'index':
      return `[${step.index}]`;
    case 'slice': {
      const bounds = `${step.start ?? ''}:${step.end ?? ''}${step.stride === undefined ? '' : `:${step.stride}`}`;
      return bounds === ':' ? '[*]' : `[${bounds}]`;
    }
    case 'wildcard':
      return '.*';
    case 'descend':
      return '..';
    case 'union':
      return `[${step.branches
        .map((branch) =>
          formatSteps(branch)
            .replace(/^\.(.*)$/, "['$1']")
            .slice(1, -1),
        )
        .join(',')}]`;
    case 'filter':
      return `[?(${operand(step.left)}${step.operator === undefined ? '' : step.operator + operand(step.right)})]`;
    case 'literal':
      return JSON.stringify(step.value) + (step.float && Number.isInteger(step.value) ? '.0' : '');
    case 'identifier':
      return ` ${step.name}`;
  }
}
