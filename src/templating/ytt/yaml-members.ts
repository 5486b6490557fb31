// Which parts of a body can be written as YAML, and not as Starlark.
import { literalText, type Expression, type Item } from '../expression/tree';

const KEYWORD = /^(y|n|yes|no|on|off|true|false|null)$/i;
const PLAIN_KEY = /^[A-Za-z][\w./-]{0,120}$/;
const PLAIN_TEXT = /^[A-Za-z][\w./=-]*( [\w./=-]+)*$/;
/** Also paths, flags, images and Tekton's variables. The first release put those in quotes. */
const PLAIN_WORDS = /^(?:[A-Za-z/]|\$\(|--\w)(?:[\w./=$()-]|[ :](?=[\w./=$-]))*$/;
const ONE_LINE = /^[\x20-\x7e]*$/;
const BLOCK_OF_TEXT = /^[\x21-\x7e]([\x20-\x7e\n]*[\x21-\x7e])?\n?$/;

export interface Member extends Item {
  /** `key:` or `-`. */
  readonly lead: string;
}

function findMembers(expression: Expression): readonly Member[] | undefined {
  const members: Member[] = [];
  if (expression.kind === 'list') {
    for (const { value, when } of expression.items) members.push({ value, when, lead: '-' });
  }
  if (expression.kind === 'map') {
    for (const { key: name, value, when } of expression.fields) {
      const key = literalText(name);
      if (key === undefined || !PLAIN_KEY.test(key) || KEYWORD.test(key)) return undefined;
      members.push({ value, when, lead: `${key}:` });
    }
  }
  return members.some(({ when }) => when === undefined) ? members : undefined;
}

/** The members of a collection that can be written as YAML. ytt makes null of one whose members are all left out. */
export function membersOf(expression: Expression): readonly Member[] | undefined {
  return expression.kind === 'list' || expression.kind === 'map' ? findMembers(expression) : undefined;
}

/** Large branches become blocks: ytt quotes a failing line whole, and a status has no room for a long one. */
export function isLargeBranch(branch: Expression): boolean {
  return !!membersOf(branch)?.some((member) => membersOf(member.value));
}

/** An object that is encoded to text is a block too. ytt parses all blocks as one YAML document, so none is a list. */
export function canBeBlock(expression: Expression): boolean {
  return expression.kind === 'map' && membersOf(expression) !== undefined;
}

/** A constant that YAML can hold on one line with no doubt about its meaning. */
export function asYamlScalar(expression: Expression, plain: RegExp = PLAIN_TEXT): string | undefined {
  if (expression.kind === 'list') return expression.items.length === 0 ? '[]' : undefined;
  if (expression.kind === 'map') return expression.fields.length === 0 ? '{}' : undefined;
  if (expression.kind !== 'literal') return undefined;
  const { value } = expression;
  if (typeof value !== 'string') {
    return typeof value !== 'number' || Number.isSafeInteger(value) ? String(value) : undefined;
  }
  if (plain.test(value) && !KEYWORD.test(value)) return value;
  return ONE_LINE.test(value) ? JSON.stringify(value) : undefined;
}

const LONGEST_FLOW = 80;

/** A scalar, or a list of them. Between brackets, some readers end a plain scalar at a colon. */
function inFlow(expression: Expression): string | undefined {
  if (expression.kind !== 'list') {
    return asYamlScalar(expression, literalText(expression)?.includes(':') ? PLAIN_TEXT : PLAIN_WORDS);
  }
  const items = expression.items.map(({ value, when }) =>
    when || value.kind !== 'literal' ? undefined : inFlow(value),
  );
  return items.includes(undefined) ? undefined : `[${items.join(', ')}]`;
}

/** A scalar, or a small list or map of constants, on the line of its key or dash. */
export function asOneLine({ lead, value }: Member): string | undefined {
  const members = membersOf(value);
  if (members === undefined) return asYamlScalar(value, PLAIN_WORDS);
  const fields = value.kind === 'map' ? members.map((field) => !field.when && inFlow(field.value)) : [];
  // One field beside a dash is on one line as it is.
  if (!fields.every(Boolean) || (lead === '-' && fields.length === 1)) return undefined;
  const text =
    value.kind === 'map'
      ? `{${members.map((field, index) => `${field.lead} ${fields[index]}`).join(', ')}}`
      : inFlow(value);
  return text !== undefined && text.length <= LONGEST_FLOW ? text : undefined;
}

/** Text of several lines that YAML can hold as they are. */
export function asBlockOfText(expression: Expression): string | undefined {
  const text = literalText(expression);
  return text?.includes('\n') && BLOCK_OF_TEXT.test(text) && !text.includes(' \n') ? text : undefined;
}
