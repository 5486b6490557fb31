// Which parts of a body can be written as YAML, and not as Starlark.
import { literalText, type Expression, type Item } from './tree';

const KEYWORD = /^(y|n|yes|no|on|off|true|false|null)$/i;
const PLAIN_KEY = /^[A-Za-z][\w./-]{0,120}$/;
const PLAIN_TEXT = /^[A-Za-z][\w./=-]*( [\w./=-]+)*$/;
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

export function isEncoder(expression: Expression): boolean {
  return expression.kind === 'call' && /^(yaml|json)\.encode$/.test(expression.name) && expression.args.length === 1;
}

/** A constant that YAML can hold on one line with no doubt about its meaning. */
export function asYamlScalar(expression: Expression): string | undefined {
  if (expression.kind === 'list') return expression.items.length === 0 ? '[]' : undefined;
  if (expression.kind === 'map') return expression.fields.length === 0 ? '{}' : undefined;
  if (expression.kind !== 'literal') return undefined;
  const { value } = expression;
  if (typeof value !== 'string') {
    return typeof value !== 'number' || Number.isSafeInteger(value) ? String(value) : undefined;
  }
  if (PLAIN_TEXT.test(value) && !KEYWORD.test(value)) return value;
  return ONE_LINE.test(value) ? JSON.stringify(value) : undefined;
}

const LONGEST_LIST = 72;

/** A short list of constants, on one line. */
export function asFlowList(expression: Expression): string | undefined {
  const isPlain = ({ value, when }: Item): boolean => !when && value.kind === 'literal' && !!asYamlScalar(value);
  if (expression.kind !== 'list' || !expression.items.every(isPlain)) return undefined;
  const text = `[${expression.items.map(({ value }) => JSON.stringify(value.kind === 'literal' && value.value)).join(', ')}]`;
  return text.length <= LONGEST_LIST ? text : undefined;
}

/** Text of several lines that YAML can hold as they are. */
export function asBlockOfText(expression: Expression): string | undefined {
  const text = literalText(expression);
  return text?.includes('\n') && BLOCK_OF_TEXT.test(text) && !text.includes(' \n') ? text : undefined;
}
