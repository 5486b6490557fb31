import type { ErrorCode } from 'yaml';
import { Problem } from './problem';
import { lineAt, type Span } from './span';

const QUOTE_IT = 'If it is part of a value, put the value in quotes.';
export const UNCLOSED = 'a quote or bracket that opens here is not closed.\nClose it, and indent the lines inside it.';

/** The library's own messages quote the text, which may be a Secret's. */
const CAUSES: Partial<Record<ErrorCode, string>> = {
  BAD_DQ_ESCAPE: 'a double-quoted string has an unknown escape.\nDouble the backslash, or use single quotes.',
  BAD_INDENT: 'this line is wrongly indented.\nLine it up with the keys or items that it belongs with.',
  BAD_SCALAR_START: `a value starts with a character that YAML reserves.\n${QUOTE_IT}`,
  BLOCK_AS_IMPLICIT_KEY:
    "a value has ': ' in it, or the next line is indented too far.\nPut the value in quotes, or line the keys up.",
  MISSING_CHAR: "a quote, bracket, comma, ':' or '-' is missing.\nAdd it, and check the indentation.",
  MULTILINE_IMPLICIT_KEY: "a key has no ': ' after it, or is wrongly indented.\nAdd it, or line the keys up.",
  TAB_AS_INDENT: 'this line is indented with a tab.\nIndent with spaces.',
  UNEXPECTED_TOKEN: `something stands where nothing of its kind can.\nCheck the indentation, quotes and brackets. ${QUOTE_IT}`,
};

export function syntaxProblem(cause: string, line: number): Problem {
  return new Problem('input-syntax', `Invalid YAML: ${cause}`, line);
}

export function causeOf(code: ErrorCode): string {
  return CAUSES[code] ?? `this line cannot be parsed.\n${QUOTE_IT}`;
}

/** What comes along when text is pasted from a web page or a chat, and is hard to see or to suspect. */
const PASTED: readonly (readonly [RegExp, string])[] = [
  [/^```/m, 'this line is a Markdown code fence.\nRemove it, and the one that closes it.'],
  [/^[ -]*(?:[\w./-]+:)?\u00a0/m, 'this line has a no-break space where a plain one is needed.\nType the space again.'],
  [/^ *\/[/*]/m, "neither YAML nor JSON has comments that start with '/'.\nRemove it or, in YAML, start it with '#'."],
  [/^(<{7}|>{7}) /m, 'this line marks a merge conflict.\nResolve the conflict.'],
];

/** The likely cause of an error on `errorLine`, if something pasted stands there or just beside it. */
export function pastedProblem(span: Span, errorLine: number): Problem | undefined {
  for (const [pattern, cause] of PASTED) {
    const offset = span.text.search(pattern);
    const line = offset < 0 ? Infinity : lineAt(span, offset);
    if (Math.abs(line - errorLine) <= 1) return syntaxProblem(cause, line);
  }
  return undefined;
}
