import type { Read } from './read';
import { type Code, scanYtt, STRING_LITERAL, withoutStrings } from './ytt-source';
import { contextReads, readYtt } from '../../templating';
import { startsWith } from '../model/spot';

/** A chain of fields in the code, such as `data.values.params["a"]`. */
interface Access {
  readonly names: readonly string[];
  readonly code: Code;
  /** The code on either side of it. */
  readonly left: string;
  readonly right: string;
}

const STEP = /\s*(?:\.([A-Za-z_]\w*)\b(?!\s*\()|\[\s*(?:"([^"\\]*)"|'([^'\\]*)')\s*\])/y;
const KEY = `(?:"([^"]*)"|'([^']*)'|(\\w+))`;
const TESTED_BY_CALL = new RegExp(`^\\s*,\\s*${KEY}\\s*([,)])`);
const TESTED_BY_IN = new RegExp(`${KEY}\\s+(?:not\\s+)?in\\s*$`);

function accessesIn(code: Code, roots: ReadonlyMap<string, readonly string[]>): Access[] {
  const accesses: Access[] = [];
  for (const { 0: word, index } of withoutStrings(code.text).matchAll(/(?<![\w.])(data\.values\b|[A-Za-z_]\w*)/g)) {
    const root = roots.get(word);
    if (root === undefined || code.within?.parameters.includes(word)) continue;
    const names = [...root];
    let end = index + word.length;
    for (STEP.lastIndex = end; ; end = STEP.lastIndex) {
      const step = STEP.exec(code.text);
      if (step === null) break;
      names.push(step[1] ?? step[2] ?? step[3]);
    }
    const [left, right] = [code.text.slice(0, index), code.text.slice(end)];
    if (!/^\s*=[^=]/.test(right)) accesses.push({ names, code, left, right });
  }
  return accesses;
}

/** Each access, seen through variables that are only another name for a part of the context. */
function accessesOf(code: readonly Code[]): Access[] {
  const roots = new Map<string, readonly string[]>([['data.values', []]]);
  const bindings = (name: string): number => {
    const binding = new RegExp(`^${name}\\s*[-+]?=[^=]|\\b(for|lambda)\\b[^:]*?\\b${name}\\b[\\w\\s,]*(\\bin\\b|:)`);
    return code.filter(({ text }) => binding.test(text)).length;
  };
  return code.flatMap((statement) =>
    accessesIn(statement, roots).map((access) => {
      const alias = /^(\w+)\s*=\s*$/.exec(access.left)?.[1];
      if (alias === undefined || access.right !== '' || statement.conditional || bindings(alias) > 1) return access;
      roots.set(alias, access.names);
      return { ...access, right: ALIAS };
    }),
  );
}

/** Marks an access that only gives its value a name. */
const ALIAS = '\0';

/** The key that an access is asked about, as in `hasattr(x, "key")` or `"key" in x`, or that it is indexed by. */
function keyOf({ left, right }: Access): { literal?: string; variable?: string; tested: boolean } | undefined {
  const call = /\b(hasattr|getattr)\(\s*$/.exec(left)?.[1];
  const inCall = call ? TESTED_BY_CALL.exec(right) : null;
  const byIn = /\bfor\b[\w\s,]*$/.test(left) || /^\s*[.[]/.test(right) ? null : TESTED_BY_IN.exec(left);
  const match = inCall ?? byIn;
  if (match) {
    return { literal: match[1] ?? match[2], variable: match[3], tested: call !== 'getattr' || match[4] === ',' };
  }
  const variable = /^\[\s*([A-Za-z_]\w*)\s*\]/.exec(right)?.[1];
  return variable === undefined ? undefined : { variable, tested: false };
}

/** Whether an access is skipped when the rest of its own line decides so. */
function isShortCircuited({ code, left }: Access): boolean {
  const chooses = /\S.*\b(if|for)\b|\blambda\b|^elif\b|^(if|for|else)\b.*:\s*\S/.test(withoutStrings(code.text));
  return chooses || /\b(and|or)\b/.test(withoutStrings(left));
}

/** Functions that run on every stamping, and in which nothing is conditional. */
function alwaysRun(code: readonly Code[]): Set<string> {
  const names = new Set<string>();
  for (const [name, body] of Object.entries(bodiesOf(code))) {
    const isPlain = body.every(({ text }) => !/^(if|for|def)\b/.test(text));
    const calls = ({ text, conditional }: Code): boolean =>
      !conditional && !/\b(if|for|and|or|def|lambda)\b/.test(text) && new RegExp(`(?<![\\w.])${name}\\(`).test(text);
    if (isPlain && code.some(calls)) names.add(name);
  }
  return names;
}

function bodiesOf(code: readonly Code[]): Record<string, Code[]> {
  const bodies: Record<string, Code[]> = Object.create(null);
  for (const statement of code) if (statement.within) (bodies[statement.within.name] ??= []).push(statement);
  return bodies;
}

/** What hand-written ytt plainly reads. Where that is not plain, it is taken to read all that it can reach. */
function handWrittenReads(ytt: string): Read[] {
  const { code } = scanYtt(ytt);
  const certain = alwaysRun(code);
  const literals = code.flatMap(({ text }) => (text.match(STRING_LITERAL) ?? []).map((each) => each.slice(1, -1)));
  const found: { names: readonly string[]; access: Access; fails: Read['fails'] }[] = [];
  const tested: (readonly string[])[] = [];

  for (const access of accessesOf(code)) {
    const { names, code: statement } = access;
    const runs = !statement.conditional || certain.has(statement.within?.name ?? '');
    const fails = runs && !isShortCircuited(access) ? 'always' : 'sometimes';
    const key = keyOf(access);
    if (key?.literal !== undefined) {
      if (key.tested) tested.push([...names, key.literal]);
      found.push({ names: [...names, key.literal], access, fails: key.tested ? 'never' : fails });
    } else if (key?.variable !== undefined && statement.within?.parameters.includes(key.variable)) {
      // A helper such as `param(key)`: any string in the code may be the key.
      for (const literal of new Set(literals)) found.push({ names: [...names, literal], access, fails: 'guess' });
    } else if (access.right !== ALIAS || names.length > 1) {
      found.push({ names, access, fails });
    }
  }

  const guessed = found.filter(({ fails }) => fails === 'guess').map(({ names }) => names);
  const isGuarded = (names: readonly string[]): boolean =>
    tested.some((guard) => startsWith(names, guard)) || guessed.some((guard) => startsWith(names, guard));
  return found.map(({ names, access, fails }) =>
    valuesRead(names, fails === 'sometimes' && isGuarded(names) ? 'never' : fails, access.code.line),
  );
}

function valuesRead(names: readonly string[], fails: Read['fails'], line?: number): Read {
  return {
    steps: names.map((name) => ({ kind: 'field', name })),
    text: ['data.values', ...names.map((name) => (/^\w+$/.test(name) ? `.${name}` : `["${name}"]`))].join(''),
    field: [],
    whole: false,
    line,
    fails,
  };
}

/** Our own dialect is read exactly. Whether a read on a condition fails is left to the plan, which evaluates it. */
export function yttReads(ytt: string): Read[] {
  const body = readYtt(ytt);
  if (body === undefined) return handWrittenReads(ytt);
  return contextReads(body).map(({ keys, isNeeded }) => {
    const firstIndex = keys.findIndex((key) => typeof key === 'number');
    const names = (firstIndex < 0 ? keys : keys.slice(0, firstIndex)).map(String);
    return valuesRead(names, isNeeded ? 'always' : 'never');
  });
}
