import { fitted, type Typed } from './signature';
import { type Shape, STRING } from '../../../constructs/params/shape';
import { isJsonObject, type Json } from '../../../manifests/json';
import { ANY, type Schema } from '../../../manifests/schemas';
import { type Code, list, map, member, method, named, namesIn, type Statement } from '../../code/tree';
import { isWholeTag } from '../body';
import { type Slot, valueCode } from '../values';

const TEXT: Schema = { type: 'string' };

/** The variables that one function of a definition is given, by the text that Tekton replaces. */
export class Variables {
  private readonly texts = new Map<string, Code>();
  private readonly wholes = new Map<string, { readonly code: Code; readonly shape: Shape }>();

  /** `tag` makes the code for Cartographer's tags, in a body. */
  constructor(private readonly tag?: Slot['tag']) {}

  /** `path` is what stands between `$(` and `)`. */
  add(path: string, code: Code, shape: Shape = STRING): void {
    if (shape.kind === 'string') this.texts.set(`$(${path})`, code);
    else this.wholes.set(`$(${path}[*])`, { code, shape });
    for (const key of shape.kind === 'object' ? Object.keys(shape.fields) : []) {
      this.add(`${path}.${key}`, member(code, key));
    }
  }

  addAll(holder: string, of: Code, declared: readonly Typed[]): void {
    for (const { name, shape } of declared) {
      this.add(name.includes('.') ? `${holder}['${name}']` : `${holder}.${name}`, member(of, name), shape);
    }
  }

  addFields(path: readonly string[], fields: readonly string[], prefix = ''): void {
    const code = path.slice(1).reduce(member, named(path[0]));
    for (const field of fields) this.add(`${prefix}${path.join('.')}.${field}`, member(code, field));
  }

  /** Makes some code with further variables. */
  within(make: (inner: Variables) => Code): Code {
    const inner = new Variables(this.tag);
    this.texts.forEach((code, text) => inner.texts.set(text, code));
    this.wholes.forEach((whole, text) => inner.wholes.set(text, whole));
    return make(inner);
  }

  /** The code for a variable that is text. */
  text(variable: string): Code | undefined {
    const [, all, index] = /^(.*)\[(0|[1-9]\d*)\]\)$/.exec(variable) ?? [];
    const whole = this.wholes.get(`${all}[*])`);
    return whole?.shape.kind === 'list' ? member(whole.code, Number(index)) : this.texts.get(variable);
  }

  whole(variable: Json | undefined, kind?: Shape['kind']): Code | undefined {
    const whole = typeof variable === 'string' ? this.wholes.get(variable) : undefined;
    return kind === undefined || whole?.shape.kind === kind ? whole?.code : undefined;
  }

  code(value: Json, label?: string, schema: Schema = ANY): Code {
    const variable = (text: string): Code | undefined => this.text(text);
    const spread = (item: Json): Code | undefined => this.whole(item, 'list');
    return valueCode(value, { label, schema, tag: this.tag, variable, spread });
  }

  /** A value that must be one of some words, or else a variable. */
  choice(value: Json | undefined, words: readonly string[]): Code | undefined {
    if (typeof value !== 'string') return undefined;
    return words.includes(value) ? this.code(value) : this.text(value);
  }

  /** A value for a param. What does not have the param's type is left to a patch. */
  argument(value: Json | undefined, { name, shape }: Typed): Code {
    const schema: Schema =
      shape.kind === 'list'
        ? { type: 'list', items: TEXT }
        : shape.kind === 'object'
          ? { type: 'map', values: TEXT }
          : TEXT;
    if (this.tag && isWholeTag(value)) {
      const isNarrow = shape.kind === 'object' || (shape.kind === 'string' && shape.values);
      return this.code(
        value,
        name,
        isNarrow ? { type: 'object', fields: new Map(), required: [], open: false } : schema,
      );
    }
    if (shape.kind === 'string' && shape.values) {
      return this.choice(value, shape.values) ?? this.code(fitted(value, shape));
    }
    const whole = this.whole(value, shape.kind);
    const given = this.wholes.get(typeof value === 'string' ? value : '')?.shape;
    const hasKeys =
      shape.kind !== 'object' ||
      Object.keys(shape.fields).every((key) => given?.kind === 'object' && key in given.fields);
    if (whole && hasKeys) return method('tekton', 'whole', whole);
    return this.code(fitted(shape.kind === 'list' && typeof value === 'string' ? [value] : value, shape), name, schema);
  }

  /** A result of a Pipeline. */
  result(value: Json): Code {
    if (Array.isArray(value)) return list(value.map((item) => this.code(fitted(item, STRING))));
    if (isJsonObject(value)) {
      return map(Object.entries(value).map(([key, item]) => ({ key, value: this.code(fitted(item, STRING)) })));
    }
    return this.whole(value) ?? this.code(value);
  }
}

/** A function that takes, of some variables, just those that it uses. A statement keeps its name only if that is used. */
export function functionOf(offered: readonly string[], returns?: Code, statements: readonly Statement[] = []): Code {
  const used = new Set(
    [returns ?? [], statements.map(({ code }) => code)].flat().flatMap((code) => [...namesIn(code)]),
  );
  const kept = statements.map(({ variable, code }) => ({
    code,
    variable: used.has(variable ?? '') ? variable : undefined,
  }));
  const body: Code = kept.length === 0 && returns ? returns : { kind: 'block', statements: kept, returns };
  return { kind: 'arrow', parameter: offered.filter((name) => used.has(name)), body };
}
