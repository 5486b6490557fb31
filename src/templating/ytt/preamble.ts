import type { Dialect } from './dialect';
import type { FunctionName } from '../expression/library';

const MODULE = /(?<![\w.])(assert|base64|data|json|regexp|sha256|struct|yaml)(?=\.)/g;
const CALLED = /(?<![\w.])\w+(?=\()/g;

export interface Preamble {
  readonly loads: readonly string[];
  readonly helpers: readonly (readonly string[])[];
  readonly bindings: readonly string[];
}

/** What a template must start with to call these functions and read these keys of the context, and no more. */
export function preambleOf(
  dialect: Dialect,
  called: Iterable<FunctionName>,
  contextKeys: Iterable<string>,
  readsDirectly: boolean,
): Preamble {
  const bindings = dialect.bind([...contextKeys].sort());
  const needed = new Set(called);
  let code = [...bindings, readsDirectly ? 'data.values' : ''].join(' ');
  for (const name of needed) {
    const { spelling = '', lines = [] } = dialect.functions.get(name) ?? {};
    const text = lines.join(' ');
    for (const inner of text.match(CALLED) ?? []) needed.add(inner as FunctionName);
    code += ` ${spelling} ${text}`;
  }
  return {
    loads: [...new Set(code.match(MODULE))].sort().map((name) => `load("@ytt:${name}", "${name}")`),
    helpers: [...dialect.functions].flatMap(([name, { lines }]) => (needed.has(name) && lines.length ? [lines] : [])),
    bindings,
  };
}
