// Writes a page for each rule, with what its example is really told, and the table in docs/rules.md.
import { mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { BLUEPRINT_EXAMPLES } from './examples/blueprints';
import { PROGRAM_EXAMPLES } from './examples/programs';
import { SYSTEM_EXAMPLES } from './examples/systems';
import { TEMPLATE_EXAMPLES } from './examples/templates';
import { isProgram, outcomesOf } from './outcomes';
import { type RuleId, RULES } from '../../../src/checks';
import { readPage } from '../../support/docs';

const EXAMPLES: Record<RuleId, string> = {
  ...TEMPLATE_EXAMPLES,
  ...BLUEPRINT_EXAMPLES,
  ...SYSTEM_EXAMPLES,
  ...PROGRAM_EXAMPLES,
};

const FOLDER = 'docs/reference/rules';
const INDEX = 'docs/rules.md';
const TABLE = /(\| Rule \| Severity .*\n.*\n)(?:\|.*\n)*/;
const CHANGE = /<<(.*?)\|\|(?!\|)(.*?)>>/g;

function diffOf(example: string) {
  const linesFor = (line: string) => {
    const sides = [`-${line.replace(CHANGE, '$1')}`, `+${line.replace(CHANGE, '$2')}`];
    return line.includes('<<') ? sides.filter((side) => side.slice(1).trim() !== '') : [line && ` ${line}`];
  };
  return example.split('\n').flatMap(linesFor).join('\n');
}

const missing = RULES.filter(({ id }) => !(id in EXAMPLES)).map(({ id }) => id);
if (missing.length > 0) throw new Error(`Add an example to test/docs/rules/examples for ${missing.join(', ')}.`);

const diffs = new Map(RULES.map(({ id }) => [id, diffOf(EXAMPLES[id])]));
const outcomes = outcomesOf(diffs);

rmSync(FOLDER, { recursive: true, force: true });
mkdirSync(FOLDER);
for (const { id, summary } of RULES) {
  const diff = diffs.get(id)!;
  const paragraphs = [
    `# ${id}`,
    summary,
    'In this example, `-` marks the mistake and `+` its fix.',
    `\`\`\`diff\n${diff}\n\`\`\``,
    `Before the fix, ${isProgram(diff) ? 'the synth' : '`check`'} says:`,
    `\`\`\`text\n${outcomes.get(id)!.before}\n\`\`\``,
    '[The rules](../../rules.md) lists the others, and says how to suppress a finding.',
  ];
  writeFileSync(`${FOLDER}/${id}.md`, `${paragraphs.join('\n\n')}\n`);
}

const rows = RULES.map(
  ({ id, severity, summary, compileError = 'no' }) =>
    `| [\`${id}\`](reference/rules/${id}.md) | ${severity} | ${summary} | ${compileError} |\n`,
);
writeFileSync(
  INDEX,
  readPage(INDEX).replace(TABLE, (_, heading: string) => heading + rows.join('')),
);
