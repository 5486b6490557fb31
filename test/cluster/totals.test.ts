import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { VERDICTS } from './verdicts';
import { check } from '../../src/checks';
import { readPaths } from '../../src/reader';
import { REPO_ROOT, sharedData } from '../support/paths';

const ROWS = { 'at apply': 'At apply', 'in a status': 'Later, in a status', never: 'Never' };

function worstFinding(name: string) {
  const { objects, findings } = readPaths([sharedData('mistakes', `${name}.yaml`)]);
  const severities = [...findings, ...check(objects)].map(({ severity }) => severity);
  return (['error', 'warning'] as const).find((severity) => severities.includes(severity));
}

test.each(Object.entries(ROWS))('the docs have the totals for mistakes noticed: %s', (when, label) => {
  const worst = Object.keys(VERDICTS)
    .filter((name) => VERDICTS[name].when === when)
    .map(worstFinding);
  const counts = ['error', 'warning', undefined].map((severity) => worst.filter((found) => found === severity).length);

  const lines = readFileSync(join(REPO_ROOT, 'docs', 'real-systems.md'), 'utf8').split('\n');

  expect(lines.find((line) => line.startsWith(`| ${label} |`))).toBe(
    `| ${[label, worst.length, ...counts].join(' | ')} |`,
  );
});
