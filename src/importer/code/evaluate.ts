import { JsonPatch } from 'cdk8s';
import type { Code } from './tree';
import * as library from '../../constructs';

/** Looks up a name that is not imported. */
export type Scope = (name: string) => unknown;

type Callable = ((...args: unknown[]) => unknown) & (new (...args: unknown[]) => unknown);

/** What the written app can import, by package. */
export const IMPORTABLE: Readonly<Record<string, Readonly<Record<string, unknown>>>> = {
  cdk8s: { JsonPatch },
  'cdk8s-cartographer': library,
};

/** What the code gives when the app runs, from the real constructs. */
export function evaluate(code: Code, scope: Scope = () => undefined): unknown {
  const valueOf = (part: Code): unknown => evaluate(part, scope);
  const fieldOf = (holder: unknown, key: string | number): unknown => (holder as Record<string, unknown>)[key];
  switch (code.kind) {
    case 'literal':
      return code.value;
    case 'file':
      return code.text;
    case 'name':
      return scope(code.name) ?? Object.values(IMPORTABLE).find((names) => code.name in names)?.[code.name];
    case 'list':
      return code.items.flatMap((item) =>
        item.kind === 'spread' ? [...(valueOf(item) as Iterable<unknown>)] : [valueOf(item)],
      );
    case 'spread':
      return valueOf(code.of);
    case 'block': {
      const own = new Map<string | undefined, unknown>();
      const inner: Scope = (name) => own.get(name) ?? scope(name);
      for (const statement of code.statements) own.set(statement.variable, evaluate(statement.code, inner));
      return code.returns && evaluate(code.returns, inner);
    }
    case 'map':
      return Object.fromEntries(
        code.entries.flatMap(({ key, value }) =>
          key === undefined ? Object.entries(valueOf(value) as object) : [[key, valueOf(value)]],
        ),
      );
    case 'member':
      return fieldOf(valueOf(code.of), code.key);
    case 'text': {
      const whole = code.parts.map((part) => (typeof part === 'string' ? part : `${valueOf(part)}`)).join('');
      return code.isPlain ? whole : library.text`${whole}`;
    }
    case 'arrow':
      return (given: unknown) =>
        evaluate(code.body, (name) => {
          if (typeof code.parameter === 'string') return name === code.parameter ? given : scope(name);
          return code.parameter.includes(name) ? fieldOf(given, name) : scope(name);
        });
    case 'call': {
      const { callee } = code;
      const self = callee.kind === 'member' ? valueOf(callee.of) : undefined;
      const target = (callee.kind === 'member' ? fieldOf(self, callee.key) : valueOf(callee)) as Callable;
      const args = code.args.map(valueOf);
      return code.isNew ? new target(...args) : target.apply(self, args);
    }
  }
}
