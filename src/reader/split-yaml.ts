import { Problem } from './problem';
import { cutterOf, type Span } from './span';

/** Splits as kubectl does, before any parsing: at each line that starts with `---`, which only a comment may follow. */
export function* yamlDocuments(text: string): Generator<Span | Problem> {
  const cut = cutterOf({ text, line: 1 });
  let start = 0;
  for (const separator of text.matchAll(/(?<![^\n])---([^\n]*)\n/g)) {
    yield cut(start, separator.index);
    start = separator.index + separator[0].length;
    if (/^\s*[^\s#]/.test(separator[1])) {
      yield new Problem(
        'input-syntax',
        "kubectl takes every line that starts with '---' as the end of a document, and allows only a comment after it.\nMove the rest to the next line, or indent the line if it belongs to a string.",
        cut(separator.index, start).line,
      );
    }
  }
  yield cut(start);
}

/** A list in pieces that can be parsed one at a time, so that a dump of a cluster is never one tree of syntax. */
export interface SplitList {
  /** The rest of the document: the list's own apiVersion, kind and metadata. */
  readonly envelope: Span;
  readonly items: Iterable<Span>;
}

function* blockItems(list: Span, indent: string): Generator<Span> {
  const cut = cutterOf(list);
  let start = 0;
  for (const next of list.text.matchAll(new RegExp(`\\n(?=${indent}-\\s)`, 'g'))) {
    yield cut(start, next.index + 1);
    start = next.index + 1;
  }
  yield cut(start);
}

/** Splits a document that is a block list, or has one as `items`. Each piece is a list of one item. */
export function splitYamlList(document: Span): SplitList | undefined {
  const { text } = document;
  const firstContent = /^( *)([^\s#]\s?)/gm;
  const key = /^items: *(#.*)?\n/m.exec(text);
  firstContent.lastIndex = key === null ? 0 : key.index + key[0].length;
  const first = firstContent.exec(text);
  if (first === null || !/^-\s/.test(first[2])) return undefined;

  const nextKey = /\n(?=[^\s#-])/g;
  nextKey.lastIndex = first.index;
  const end = (nextKey.exec(text)?.index ?? text.length) + 1;
  const cut = cutterOf(document);
  const list = cut(first.index, end);
  const after = cut(end);
  // Blank lines stand for the items, so that a mistake after them is still reported on its own line.
  const envelope = text.slice(0, first.index) + '\n'.repeat(after.line - list.line) + after.text;
  return { envelope: { text: envelope, line: document.line }, items: blockItems(list, first[1]) };
}
