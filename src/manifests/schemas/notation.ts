import { ANNOTATION_KEY, BASE64, DATA_KEY, DURATION, LABEL_KEY, LABEL_VALUE, SHORT_NAME } from './formats';
import { ANY, type ObjectSchema, type Schema, STRING } from './schema';

const PRIMITIVES: Readonly<Record<string, Schema>> = {
  any: ANY,
  string: STRING,
  int: { type: 'integer' },
  number: { type: 'number' },
  bool: { type: 'boolean' },
  intOrString: { type: 'int-or-string' },
  quantity: { type: 'quantity' },
  count: { type: 'integer', minimum: 0 },
  positive: { type: 'integer', minimum: 1 },
  port: { type: 'integer', minimum: 1, maximum: 65535 },
  nonEmpty: { type: 'string', minLength: 1 },
  duration: DURATION,
  shortName: SHORT_NAME,
  labelKey: LABEL_KEY,
  labels: { type: 'map', keys: LABEL_KEY, values: LABEL_VALUE },
  annotations: { type: 'map', keys: ANNOTATION_KEY, values: STRING },
  textFiles: { type: 'map', keys: DATA_KEY, values: STRING },
  base64Files: { type: 'map', keys: DATA_KEY, values: BASE64 },
};

const TOKEN = /\.\.\.|[\w.-]+|\([^)]*\)|\S/g;

/** An object that is still being read, and that its own fields may already refer to. */
type Draft = { type: 'object'; fields: Map<string, Schema>; required: string[]; open: boolean };

/**
 * Reads schemas from a compact notation, each named type once and only when it is first needed.
 *
 *     { url! port:int }   an object; a field is a string unless typed, and `!` makes it required
 *     { ...Name -old * }  the fields of another type, less one, and any others
 *     { ...Name (a|b) }   only some of the fields so far
 *     [Name]  <Name>      a list, and a map
 *     (One|Other)         one of some strings
 *     ~Name               that type with nothing in it required
 */
export class Notation {
  private readonly named = new Map<string, Schema>();

  constructor(private readonly definitionOf: (name: string) => string | Schema | undefined) {}

  read(text: string): Schema {
    return this.type(tokensOf(text), false);
  }

  private type(tokens: string[], lenient: boolean, name?: string): Schema {
    const token = tokens.pop();
    if (token === undefined) throw new Error('A built-in schema ends too soon.');
    if (token === '~') return this.type(tokens, true);
    if (token === '{') return this.object(tokens, lenient, name);
    if (token.startsWith('(')) return { type: 'string', oneOf: token.slice(1, -1).split('|') };
    if (token !== '[' && token !== '<') return this.reference(token, lenient);
    const inner = this.type(tokens, lenient);
    tokens.pop();
    return token === '[' ? { type: 'list', items: inner } : { type: 'map', values: inner };
  }

  private reference(name: string, lenient: boolean): Schema {
    const key = lenient ? `~${name}` : name;
    const known = PRIMITIVES[name] ?? this.named.get(key);
    if (known) return known;
    const definition = this.definitionOf(name);
    if (definition === undefined) throw new Error(`A built-in schema refers to the unknown type '${name}'.`);
    return typeof definition === 'string' ? this.type(tokensOf(definition), lenient, key) : definition;
  }

  private object(tokens: string[], lenient: boolean, name?: string): ObjectSchema {
    const draft: Draft = { type: 'object', fields: new Map(), required: [], open: false };
    if (name !== undefined) this.named.set(name, draft);
    const take = (token: string): boolean => tokens.at(-1) === token && tokens.pop() !== undefined;
    while (!take('}')) {
      if (take('*')) {
        draft.open = true;
      } else if (take('...')) {
        const base = this.type(tokens, lenient) as ObjectSchema;
        base.fields.forEach((schema, field) => draft.fields.set(field, schema));
        draft.required.push(...base.required);
      } else if (tokens.at(-1)?.startsWith('(')) {
        const kept = tokens.splice(-1)[0].slice(1, -1).split('|');
        for (const field of draft.fields.keys()) if (!kept.includes(field)) draft.fields.delete(field);
        draft.required = draft.required.filter((field) => kept.includes(field));
      } else {
        const token = tokens.pop();
        if (token === undefined) throw new Error("A built-in schema lacks a '}'.");
        const field = token.replace(/^-/, '');
        draft.required = draft.required.filter((other) => other !== field);
        if (take('!') && !lenient) draft.required.push(field);
        if (field !== token) draft.fields.delete(field);
        else draft.fields.set(field, take(':') ? this.type(tokens, lenient) : STRING);
      }
    }
    return draft;
  }
}

/** Last token first, so that reading one is a `pop`. */
function tokensOf(text: string): string[] {
  return (text.match(TOKEN) ?? []).reverse();
}
