import { goJson } from './go-text';
import type { GoType } from './go-type';
import { evaluatePath, type PathFailure } from './jsonpath';
import { type JsonPath, parsePath } from './jsonpath-parser';
import { type FieldPath, isJsonObject, type Json } from '../manifests/json';

/** A string as the controller splits it. */
export interface TaggedText {
  /** Literal text, and the path of each tag. */
  readonly parts: readonly (string | JsonPath)[];
  /** The string is one tag and nothing else, so it takes the type of the tag's value. */
  readonly whole: boolean;
}

/** One `$(…)$` of a template. */
export interface Tag {
  /** The string that holds it, from the root of the template's body. */
  readonly field: FieldPath;
  readonly path: JsonPath;
  readonly whole: boolean;
}

export interface TagFailure {
  readonly tag: Tag;
  /** `null` is a tag within other text whose value is null. */
  readonly cause: PathFailure | { readonly kind: 'null'; readonly message: string };
}

export type Rendering =
  | { readonly value: Json; readonly failures?: undefined }
  /** Every tag that failed. The controller stops at one of them, and which one is left to chance. */
  | { readonly value?: undefined; readonly failures: readonly TagFailure[] };

export interface SimpleTemplate {
  readonly tags: readonly Tag[];
  /** Parts of the body that hold no tag are shared between renderings, so the result must not be changed. */
  render(context: Json, type?: GoType): Rendering;
}

/** A tag runs from a `$(` to the next `)$`. A `$(` with none after it is plain text. */
export function parseTags(text: string): TaggedText {
  if (text.startsWith('$(') && text.endsWith(')$') && !text.includes('$(', 1)) {
    return { parts: [parsePath(text.slice(2, -2))], whole: true };
  }
  const parts: (string | JsonPath)[] = [];
  let at = 0;
  for (;;) {
    const open = text.indexOf('$(', at);
    const close = open < 0 ? -1 : text.indexOf(')$', open + 2);
    if (close < 0) break;
    parts.push(text.slice(at, open), parsePath(text.slice(open + 2, close)));
    at = close + 2;
  }
  return { parts: [...parts, text.slice(at)].filter((part) => part !== ''), whole: false };
}

type Read = (tag: Tag) => Json;
type Fill = (read: Read) => Json;

function compileText(text: string, field: FieldPath, tags: Tag[]): Fill | undefined {
  const { parts, whole } = parseTags(text);
  const pieces = parts.map((part) => (typeof part === 'string' ? part : { field, path: part, whole }));
  const own = pieces.filter((piece) => typeof piece !== 'string');
  if (own.length === 0) return undefined;
  for (const tag of own) tags.push(tag);
  if (whole) return (read) => read(own[0]);
  return (read) => {
    let filled = '';
    for (const piece of pieces) {
      const value = typeof piece === 'string' ? piece : read(piece);
      filled += typeof value === 'string' ? value : goJson(value);
    }
    return filled;
  };
}

/** A list or map that comes out as it did last time is the same object, so that a fleet holds and judges it once. */
function sharing(written: Json, fills: readonly { readonly key: string | number; readonly fill: Fill }[]): Fill {
  type Members = Record<string | number, Json>;
  let latest = written as Members;
  return (read) => {
    let filled = latest;
    for (const { key, fill } of fills) {
      const member = fill(read);
      if (Object.is(member, latest[key])) continue;
      if (filled === latest) filled = (Array.isArray(latest) ? [...latest] : { ...latest }) as Members;
      filled[key] = member;
    }
    return (latest = filled);
  };
}

/** Returns nothing for a value that holds no tag. */
function compile(value: Json | undefined, field: FieldPath, tags: Tag[]): Fill | undefined {
  if (typeof value === 'string') return compileText(value, field, tags);
  if (Array.isArray(value)) {
    const fills = value.map((item: Json, index) => compile(item, [...field, index], tags));
    if (!fills.some(Boolean)) return undefined;
    return sharing(
      value,
      fills.flatMap((fill, key) => (fill ? { key, fill } : [])),
    );
  }
  if (!isJsonObject(value)) return undefined;
  const fills = Object.keys(value).flatMap((key) => {
    const fill = compile(value[key], [...field, key], tags);
    return fill ? [{ key, fill }] : [];
  });
  if (fills.length === 0) return undefined;
  return sharing(value, fills);
}

const compiled = new WeakMap<object, SimpleTemplate>();

/** Finds the tags of a template's body. Each body is compiled once, however often it is asked for. */
export function compileTemplate(body: Json): SimpleTemplate {
  const isObject = typeof body === 'object' && body !== null;
  const known = isObject ? compiled.get(body) : undefined;
  if (known) return known;

  const tags: Tag[] = [];
  const fill = compile(body, [], tags);
  const template: SimpleTemplate = {
    tags,
    render(context, type) {
      if (fill === undefined) return { value: body };
      const failures: TagFailure[] = [];
      const value = fill((tag) => {
        const result = evaluatePath(tag.path, context, type);
        if (result.failure) {
          failures.push({ tag, cause: result.failure });
        } else if (result.value === null && !tag.whole) {
          failures.push({ tag, cause: { kind: 'null', message: `tag must not point to nil value: ${tag.path.text}` } });
        }
        return result.value ?? null;
      });
      return failures.length > 0 ? { failures } : { value };
    },
  };
  if (isObject) compiled.set(body, template);
  return template;
}

/** The controller's message for a tag that failed. */
export function tagFailureMessage({ tag, cause }: TagFailure): string {
  // The controller puts a dot before an index and none after it.
  const place = tag.field
    .map((step, index) => {
      const dot = typeof tag.field[index - 1] === 'string' ? '.' : '';
      return typeof step === 'number' ? `${dot}[${step}]` : dot + step;
    })
    .join('');
  const doing = tag.whole
    ? `evaluate tag $(${tag.path.text})$`
    : `interpolate tag${cause.kind === 'null' ? '' : ': evaluate jsonpath'}`;
  return `failed to recursively evaluate template: failed to interpolate template at path [${place}]: ${doing}: ${cause.message}`;
}
