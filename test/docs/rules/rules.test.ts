import { outcomesOf, type Outcome } from './outcomes';
import { RULES } from '../../../src/checks';
import { codeBlocks } from '../../support/docs';

const IDS = RULES.map(({ id }) => id);
const blocksOf = (id: string) => codeBlocks(`docs/reference/rules/${id}.md`).map(({ code }) => code.trimEnd());

let outcomes: Map<string, Outcome>;
beforeAll(() => {
  outcomes = outcomesOf(new Map(IDS.map((id) => [id, blocksOf(id)[0]])));
});

test.each(IDS)("the example of %s breaks that rule alone, with its page's message, and the fix breaks none", (id) => {
  const { before, after } = outcomes.get(id)!;
  const broken = [...before.matchAll(/^\S+:\d+ {2}\w+ {2}([\w-]+)/gm)].map(([, rule]) => rule);
  expect({ broken: [...new Set(broken)], before, after }).toEqual({ broken: [id], before: blocksOf(id)[1], after: '' });
});
