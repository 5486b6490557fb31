import { yamlPackage } from '../../manifests/yaml-package';

/** A YAML comment, which is where ytt keeps its code. */
export interface Comment {
  readonly text: string;
  readonly line: number;
  /** What comes before it on its line. */
  readonly before: string;
}

/** A statement or expression of Starlark, joined into one line if it had several. */
export interface Code {
  readonly text: string;
  readonly line: number;
  /** The YAML to its left, when it gives the value of a field or item. */
  readonly before: string;
  /** Whether it is inside an `if`, a `for` or a function, or under a `/end` form of those. */
  readonly conditional: boolean;
  /** The function that it is in. */
  readonly within?: Definition;
}

export interface Definition {
  readonly name: string;
  readonly parameters: readonly string[];
  readonly firstLine: number;
  lastLine: number;
}

/** The lines after a statement that it covers. */
interface Block {
  readonly line: number;
  until: number;
  readonly definition?: Definition;
}

export interface YttSource {
  readonly lines: readonly string[];
  readonly comments: readonly Comment[];
  readonly code: readonly Code[];
  readonly definitions: readonly Definition[];
  readonly branches: readonly Block[];
  /** The line of an `end` that closes nothing, or of a block that is never closed. */
  readonly unbalanced?: number;
}

export const STRING_LITERAL = /"(?:[^"\\]|\\.)*"|'(?:[^'\\]|\\.)*'/g;

const CODE = /^#@(\s|$)/;

function commentsOf(text: string, lines: readonly string[]): Comment[] {
  const { CST, Lexer } = yamlPackage();
  const markers: readonly string[] = [CST.DOCUMENT, CST.FLOW_END, CST.SCALAR];
  const comments: Comment[] = [];
  let line = 1;
  let previous = '';
  for (const token of new Lexer().lex(text)) {
    if (token.startsWith('#') && previous !== CST.SCALAR) {
      comments.push({ text: token.trimEnd(), line, before: lines[line - 1].slice(0, -token.length) });
    }
    if (!markers.includes(token)) line += token.split('\n').length - 1;
    previous = token;
  }
  return comments;
}

/** Code with its strings blanked out, so that what is in them is not taken for code. Offsets stay the same. */
export function withoutStrings(code: string): string {
  return code.replace(STRING_LITERAL, (literal) => `"${' '.repeat(literal.length - 2)}"`);
}

/** Joins the lines of a statement that goes on inside brackets or after a backslash. */
function statementsOf(comments: readonly Comment[]): Comment[] {
  const statements: Comment[] = [];
  let depth = 0;
  for (const comment of comments.filter(({ text }) => CODE.test(text))) {
    const remark = withoutStrings(comment.text).indexOf('#', 1);
    const text = comment.text.slice(2, remark < 0 ? undefined : remark).trim();
    const open = depth > 0 || statements.at(-1)?.text.endsWith('\\') ? statements.pop() : undefined;
    statements.push(open ? { ...open, text: `${open.text.replace(/\\$/, '')} ${text}` } : { ...comment, text });
    for (const [bracket] of withoutStrings(text).matchAll(/[([{}\])]/g)) depth += '([{'.includes(bracket) ? 1 : -1;
  }
  return statements;
}

const isContent = (line: string): boolean => !/^\s*(#|$)/.test(line);

/** The last line of the YAML node that follows a line, which is all that `if/end`, `for/end` or `def/end` covers. */
function endOfNextNode(lines: readonly string[], after: number): number {
  const first = lines.findIndex((line, index) => index >= after && isContent(line));
  if (first < 0) return lines.length;
  const indent = lines[first].search(/\S/);
  const isItem = (line: string): boolean => /^\s*-(\s|$)/.test(line);
  const isInside = (line: string): boolean => {
    if (line.startsWith('---')) return false;
    if (lines[first].startsWith('---') || line.search(/\S/) > indent) return true;
    return line.search(/\S/) === indent && isItem(line) && !isItem(lines[first]);
  };
  let last = first;
  for (let index = first + 1; index < lines.length; index++) {
    if (!isContent(lines[index])) continue;
    if (!isInside(lines[index])) break;
    last = index;
  }
  return last + 1;
}

/** Finds the code of a ytt template and the blocks that it is in. It does not parse Starlark. */
export function scanYtt(source: string): YttSource {
  const text = source.replaceAll('\r\n', '\n');
  const lines = text.split('\n');
  const comments = commentsOf(text, lines);
  const code: Code[] = [];
  const definitions: Definition[] = [];
  const blocks: Block[] = [];
  const branches: Block[] = [];
  let unbalanced: number | undefined;

  for (const statement of statementsOf(comments)) {
    const { line } = statement;
    while (blocks.length > 0 && blocks.at(-1)!.until < line) blocks.pop();
    if (statement.text === 'end') {
      // A `/end` form that seems to go on, into the YAML of the next function, stops here too.
      const open = blocks.findLastIndex(({ until }) => until === Infinity);
      if (open < 0) unbalanced ??= line;
      for (const closed of open < 0 ? [] : blocks.splice(open)) {
        closed.until = line;
        if (closed.definition) closed.definition.lastLine = line;
      }
      continue;
    }
    const within = blocks.findLast(({ definition }) => definition)?.definition;
    code.push({ ...statement, conditional: blocks.length > 0, within });

    const [, keyword, short] = /^(if|for|def)\b(\/end)?/.exec(statement.text) ?? [];
    if (keyword === undefined || !(short || statement.text.endsWith(':'))) continue;
    const until = short ? endOfNextNode(lines, line) : Infinity;
    const [, name, parameters] = /^def\S*\s+(\w+)\s*\((.*)\)/.exec(statement.text) ?? [];
    const definition = name
      ? { name, parameters: parameters.match(/\w+/g) ?? [], firstLine: line, lastLine: until }
      : undefined;
    const block = { line, until, definition };
    if (definition) definitions.push(definition);
    else branches.push(block);
    blocks.push(block);
  }
  unbalanced ??= blocks.findLast(({ until }) => until === Infinity)?.line;

  for (const [index, line] of lines.entries()) {
    if (!isContent(line)) continue;
    for (const [, expression] of line.matchAll(/\(@[=-]*(.*?)-?@\)/g)) {
      code.push({ text: expression.trim(), line: index + 1, before: '', conditional: true });
    }
  }
  return { lines, comments, code, definitions, branches, unbalanced };
}
