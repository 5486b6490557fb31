import { Composer, type CST, Lexer, LineCounter, type ParsedNode, Parser, type YAMLError } from 'yaml';
import { firstCutShort, indentContinuation, respell } from './leniency';
import { LIMITS, overLimit, requireMemory } from './limits';
import { lineAt, type Span } from './span';
import { causeOf, pastedProblem, syntaxProblem, UNCLOSED } from './syntax-errors';

export interface YamlTree {
  readonly root: ParsedNode | null;
  lineOf(offset: number): number;
}

/** Each repair parses the document again, so their sum is bounded. */
const MAX_REPAIRED_CHARACTERS = 4 * 1024 * 1024;
const TOKENS_BETWEEN_MEMORY_CHECKS = 10_000;
const BYTES_PER_TOKEN = 200;
/** The library builds a double-quoted string one character at a time. */
const BYTES_PER_QUOTED_CHARACTER = 40;
const LONG_STRING = 10_000;
const UNPRINTABLE = /[^\t\n\x20-\x7e\x85\xa0-\ufffd]/;

/** Feeds the parser one token at a time, so that a limit stops it before the tree is built. */
function* boundedTokens(span: Span, lines: LineCounter): Generator<CST.Token> {
  const parser = new Parser(lines.addNewLine);
  lines.addNewLine(0);
  let count = 0;
  for (const lexeme of new Lexer().lex(span.text)) {
    yield* parser.next(lexeme);
    if (++count > LIMITS.objectTokens) throw overLimit('objectTokens', span.line);
    if (count % TOKENS_BETWEEN_MEMORY_CHECKS === 0) requireMemory(count * BYTES_PER_TOKEN, span.line);
    if (lexeme[0] === '"' && lexeme.length > LONG_STRING) {
      requireMemory(lexeme.length * BYTES_PER_QUOTED_CHARACTER, span.line);
    }
    // Besides the open collections, the stack holds the document and a scalar.
    if (parser.stack.length > LIMITS.nesting + 2) throw overLimit('nesting', lineAt(span, parser.offset));
  }
  yield* parser.end();
}

function compose(span: Span): YamlTree & { readonly error?: YAMLError } {
  const lines = new LineCounter();
  // Every scalar stays text here. `strict: false` lets through what only YAML 1.2 forbids.
  const composer = new Composer({ schema: 'failsafe', resolveKnownTags: false, uniqueKeys: false, strict: false });
  // kubectl ignores whatever follows a `...` line.
  const [document] = composer.compose(boundedTokens(span, lines), true, span.text.length);
  return {
    root: document.contents,
    lineOf: (offset) => span.line + lines.linePos(offset).line - 1,
    error: document.errors.toSorted((one, other) => one.pos[0] - other.pos[0])[0],
  };
}

/** Parses one document, accepting what kubectl's parser accepts. */
export function parseYamlTree(span: Span): YamlTree {
  const unprintable = span.text.search(UNPRINTABLE);
  if (unprintable >= 0) {
    const cause = 'this line has a control character.\nRemove it, or write it as an escape in double quotes.';
    throw syntaxProblem(cause, lineAt(span, unprintable));
  }
  let { text } = span;
  for (let repaired = 0; ; repaired += text.length) {
    const tree = compose({ text, line: span.line });
    if (tree.error === undefined) return tree;
    const offset = Math.min(tree.error.pos[0], text.trimEnd().length - 1);
    const cutShort = firstCutShort(text);
    const unclosed = cutShort && tree.lineOf(cutShort.start) <= tree.lineOf(offset) ? cutShort : undefined;
    const repair = unclosed ? indentContinuation(text, unclosed) : respell(text, offset);
    if (repair === undefined || repaired > MAX_REPAIRED_CHARACTERS) {
      const line = tree.lineOf(unclosed?.start ?? offset);
      throw pastedProblem(span, line) ?? syntaxProblem(unclosed ? UNCLOSED : causeOf(tree.error.code), line);
    }
    text = repair;
  }
}
