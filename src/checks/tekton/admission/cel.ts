const STRING = /[rRbB]{0,2}("""[^]*?"""|'''[^]*?'''|"(?:[^"\\\n]|\\.)*"|'(?:[^'\\\n]|\\.)*')/g;
const TOKEN = /\d[\w.]*|[A-Za-z_]\w*|&&|\|\||[=!<>]=|\S/g;
const CONSTANTS = /^(true|false|null|int|uint|double|bool|string|bytes|list|map|type|null_type|dyn)$/;
const INFIX = /^(&&|\|\||[=!<>]=|in|[-+*/%<>?:,.])$/;
const CLOSERS: Readonly<Record<string, string>> = { '(': ')', '[': ']', '{': '}' };

/** What is wrong with the syntax or the names of a CEL expression that has no variables. Types are not checked. */
export function celFault(expression: string): string | undefined {
  const tokens: string[] =
    expression
      .replace(STRING, ' 0 ')
      .replace(/\/\/.*/g, '')
      .match(TOKEN) ?? [];
  const open: string[] = [];
  let wantsValue = true;
  for (const [index, token] of tokens.entries()) {
    const [before, after] = [tokens[index - 1], tokens[index + 1]];
    if (token === '$') return 'has a variable that is not in quotes';
    if (Object.hasOwn(CLOSERS, token)) {
      open.push(CLOSERS[token]);
      wantsValue = true;
    } else if (/^[)\]}]$/.test(token) && open.pop() === token && (!wantsValue || /^[([{,]$/.test(before))) {
      wantsValue = false;
    } else if (!wantsValue && INFIX.test(token)) {
      wantsValue = true;
    } else if (wantsValue && /^\w/.test(token)) {
      const isBound = tokens.some((other, at) => other === token && tokens[at - 1] === '(' && tokens[at + 1] === ',');
      const isKnown = /^\d/.test(token) || CONSTANTS.test(token) || before === '.' || after === '(' || isBound;
      if (!isKnown) return `has the word ${token} with no quotes`;
      wantsValue = false;
    } else if (!wantsValue || !/^[-!.]$/.test(token)) {
      return `has a stray ${token}`;
    }
  }
  return wantsValue || open.length > 0 ? 'ends too soon' : undefined;
}
