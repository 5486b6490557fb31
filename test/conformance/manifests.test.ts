import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { check } from '../../src/checks';
import { readPaths } from '../../src/reader';
import { sharedData } from '../support/paths';

const ROOT = sharedData('manifests');
const ROWS = readFileSync(join(ROOT, 'expected.tsv'), 'utf8')
  .trim()
  .split('\n')
  .slice(1)
  .map((row) => row.split('\t'));
const ALLOWED: Record<string, string[]> = {
  error: ['error'],
  warning: ['warning'],
  'no-error': ['warning', 'none'],
  clean: ['none'],
};

test.each(ROWS)('%s is %s: %s', (file, expected) => {
  const findings = check(readPaths([join(ROOT, file)]).objects);
  const worst = findings.find(({ severity }) => severity === 'error') ?? findings[0];
  expect([worst?.severity ?? 'none', worst?.message]).toContainEqual(
    expect.stringMatching(`^(${ALLOWED[expected].join('|')})$`),
  );
});
