// Writes the table in docs/rules.md from the rules themselves.
import { readFileSync, writeFileSync } from 'node:fs';
import { RULES } from '../src/checks';

const PAGE = 'docs/rules.md';
const TABLE = /(\| Rule \| Severity .*\n.*\n)(?:\|.*\n)*/;

const rows = RULES.map(
  ({ id, severity, summary, compileError = 'no' }) => `| \`${id}\` | ${severity} | ${summary} | ${compileError} |\n`,
);
writeFileSync(
  PAGE,
  readFileSync(PAGE, 'utf8').replace(TABLE, (_, heading: string) => heading + rows.join('')),
);
