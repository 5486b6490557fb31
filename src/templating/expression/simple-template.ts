import { literal, literalText, ownerPath, type Expression, type ExpressionOf } from './tree';
import { byUtf8 } from './value';
import { formatFieldPath, type FieldPath, type Json } from '../../manifests/json';
import { goJson } from '../go-text';

/** Why a body cannot be a simple template. */
export interface NeedsYtt {
  readonly at: string;
  readonly because: string;
}

/** Keys that JSONPath can spell, once their dots are escaped. */
const PATH_KEY = /^[\w./:-]+$/;

class Unsupported extends Error {
  constructor(
    readonly path: FieldPath,
    readonly because: string,
  ) {
    super(because);
  }
}

function spellKey(key: string | undefined): string | undefined {
  return key !== undefined && PATH_KEY.test(key) ? key.replaceAll('.', '\\.') : undefined;
}

function spellFilter({ args: [list, key, value] }: ExpressionOf<'call'>): string | undefined {
  const [path, field, wanted] = [toJsonPath(list), spellKey(literalText(key)), literalText(value)];
  if (path === undefined || field === undefined || wanted === undefined || !PATH_KEY.test(wanted)) return undefined;
  return `${path}[?(@.${field}=="${wanted}")]`;
}

/** The JSONPath that reads the same value, starting with the name of its variable, if there is one. */
export function toJsonPath(expression: Expression): string | undefined {
  if (expression.kind === 'variable') return expression.name;
  if (expression.kind === 'call' && expression.name === 'entry') return spellFilter(expression);
  if (expression.kind !== 'read') return undefined;
  const parent = toJsonPath(expression.of);
  if (parent === undefined) return undefined;
  if (typeof expression.key === 'number') return `${parent}[${expression.key}]`;
  const key = spellKey(expression.key);
  return key === undefined ? undefined : `${parent}.${key}`;
}

/** The controller keeps these values as raw JSON, so a path can take one whole or not at all. */
const OPAQUE_VALUE = /^(?:params|runnable\.spec\.inputs)\.(?:\\\.|[^.[])+(.*)$/;

function toTag(expression: Expression, at: FieldPath): string {
  // An entry that is not there is null in ytt and a failure in a tag, so only its fields mean the same in both.
  const path = expression.kind === 'call' ? undefined : toJsonPath(expression);
  if (path === undefined) {
    throw new Unsupported(at, expression.kind === 'read' ? 'JSONPath cannot spell what it reads' : 'it is computed');
  }
  const inside = OPAQUE_VALUE.exec(path)?.[1];
  if (inside) throw new Unsupported(at, 'it reads a field inside a value that the controller keeps whole');
  if (inside === '' && expression.kind === 'read' && expression.unset !== undefined) {
    throw new Unsupported(at, 'it reads a value that may be unset');
  }
  return `$(${path})$`;
}

/** The controller takes everything from a `$(` to the next `)$` as a tag, and nothing escapes that. */
function toTaggedText(parts: readonly Expression[], at: FieldPath): string {
  let written = '';
  let sinceLastTag = '';
  let tags = 0;
  for (const part of parts) {
    const text = literalText(part);
    if (text === undefined && sinceLastTag.includes('$(')) break;
    written += text ?? toTag(part, at);
    sinceLastTag = text === undefined ? '' : sinceLastTag + text;
    if (text === undefined) tags++;
  }
  const allTags = parts.filter((part) => literalText(part) === undefined).length;
  const looksLikeOneTag = written.startsWith('$(') && written.endsWith(')$') && !written.includes('$(', 2);
  if (looksLikeOneTag && tags === 1 && sinceLastTag === '') throw new Unsupported(at, 'it turns a value into text');
  if (tags < allTags || looksLikeOneTag || /\$\(.*\)\$/s.test(sinceLastTag)) {
    throw new Unsupported(at, "the controller would read a '$(' or ')$' in its text as part of a tag");
  }
  return written;
}

/** Kubernetes allows nothing in these that JSON escapes. */
const PLAIN_FIELD = /^metadata\.(name|namespace|labels\..+)$/;

/** The pieces of a value's JSON, if all in it that varies is a name or a label of the owner. */
function jsonPieces(value: Expression, at: FieldPath): Expression[] {
  const between = ([open, close]: string, members: readonly Expression[][]): Expression[] => [
    literal(open),
    ...members.flatMap((member, index) => (index === 0 ? member : [literal(','), ...member])),
    literal(close),
  ];
  const inText = (part: Expression): Expression[] => {
    const text = literalText(part);
    if (text !== undefined) return [literal(goJson(text).slice(1, -1))];
    if (part.kind === 'read' && part.unset === undefined && PLAIN_FIELD.test(ownerPath(part) ?? '')) return [part];
    throw new Unsupported(at, 'it is computed');
  };
  if (value.kind === 'literal') return [literal(goJson(value.value))];
  if (value.kind === 'list' && value.items.every(({ when }) => !when)) {
    return between(
      '[]',
      value.items.map((item) => jsonPieces(item.value, at)),
    );
  }
  if (value.kind === 'map' && value.fields.every(({ key, when }) => !when && literalText(key) !== undefined)) {
    const fields = value.fields.map((field) => ({ ...field, name: literalText(field.key) ?? '' }));
    fields.sort((one, other) => byUtf8(one.name, other.name));
    return between(
      '{}',
      fields.map((field) => [literal(`${goJson(field.name)}:`), ...jsonPieces(field.value, at)]),
    );
  }
  const parts = value.kind === 'call' && value.name === 'text' ? value.args : [value];
  return [literal('"'), ...parts.flatMap(inText), literal('"')];
}

/** What a call writes as text, piece by piece. An object that is encoded stays with ytt, where the checks judge it. */
function piecesOf(expression: Expression, at: FieldPath): Expression[] {
  if (expression.kind !== 'call') return [expression];
  if (expression.name === 'text') return expression.args.flatMap((part) => piecesOf(part, at));
  const [value] = expression.args;
  const isObject = value?.kind === 'map' && value.fields.some(({ key }) => literalText(key) === 'kind');
  if (expression.name !== 'json.encode' || isObject) throw new Unsupported(at, 'it is computed');
  return jsonPieces(value, at);
}

function convert(expression: Expression, at: FieldPath): Json {
  switch (expression.kind) {
    case 'literal':
      return typeof expression.value === 'string' ? toTaggedText([expression], at) : expression.value;
    case 'list':
      return expression.items.map(({ value, when }, index) => {
        if (when !== undefined) throw new Unsupported([...at, index], 'it is there only on a condition');
        return convert(value, [...at, index]);
      });
    case 'map':
      return Object.fromEntries(
        expression.fields.map(({ key, value, when }) => {
          const name = literalText(key);
          if (name === undefined) throw new Unsupported(at, 'one of its keys is computed');
          if (when !== undefined) throw new Unsupported([...at, name], 'it is there only on a condition');
          return [name, convert(value, [...at, name])];
        }),
      );
    case 'call':
      return toTaggedText(piecesOf(expression, at), at);
    default:
      return toTag(expression, at);
  }
}

/** The `$(…)$` template that means exactly the same as the body, or the first reason why there is none. */
export function toSimpleTemplate(body: Expression): { readonly template: Json } | { readonly needsYtt: NeedsYtt } {
  try {
    return { template: convert(body, []) };
  } catch (error) {
    if (!(error instanceof Unsupported)) throw error;
    return { needsYtt: { at: formatFieldPath(error.path) || 'the body', because: error.because } };
  }
}
