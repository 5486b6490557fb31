// How users' text is written in TypeScript, so that it stays text.

/** Control characters, line breaks, and what an editor would hide or reorder. */
const INVISIBLE = /[\p{C}\p{Zl}\p{Zp}]/gu;
const SHORT_ESCAPES: Readonly<Record<string, string>> = { '\n': '\\n', '\r': '\\r', '\t': '\\t' };

function visible(text: string): string {
  return text.replace(INVISIBLE, (found) => SHORT_ESCAPES[found] ?? `\\u{${found.codePointAt(0)?.toString(16)}}`);
}

export const isIdentifier = (text: string): boolean => /^[A-Za-z_$][\w$]*$/.test(text);

export function stringLiteral(text: string): string {
  const quote = text.split("'").length > text.split('"').length ? '"' : "'";
  return quote + visible(text.replaceAll('\\', '\\\\').replaceAll(quote, `\\${quote}`)) + quote;
}

/** A piece of a template string. */
export const templatePiece = (text: string): string => visible(text.replace(/\\|`|\$(?=\{)/g, '\\$&'));

export function propertyName(key: string): string {
  // Written plainly, it would set the prototype.
  if (key === '__proto__') return "['__proto__']";
  return isIdentifier(key) ? key : stringLiteral(key);
}

export const commentLine = (text: string): string => `// ${visible(text)}`;
