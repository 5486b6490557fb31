import { readFileSync } from 'node:fs';
import { sharedData } from '../../support/paths';

/** The valid platform and each case that changes one thing in it. */
export function mistakeCases() {
  const rows = readFileSync(sharedData('mistakes', 'expected.tsv'), 'utf8').trim().split('\n').slice(1);
  return [['base', 'valid'], ...rows.map((row) => row.split('\t'))].map(([name, level]) => ({
    name,
    valid: level === 'valid',
    file: sharedData('mistakes', `${name}.yaml`),
  }));
}
