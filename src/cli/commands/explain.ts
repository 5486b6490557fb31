import { readFileSync, readdirSync } from 'node:fs';
import { basename, join } from 'node:path';
import { didYouMean } from '../../manifests/near-miss';
import { printable } from '../../manifests/printable';
import { EXIT, type Invocation, type Outcome, UsageError } from '../command';
import { ownFile } from '../own-package';

export function run({ paths: rules }: Invocation): Outcome {
  const folder = ownFile('docs/reference/rules');
  const known = readdirSync(folder).map((file) => basename(file, '.md'));
  const pageOf = (rule: string): string => {
    if (known.includes(rule)) return readFileSync(join(folder, `${rule}.md`), 'utf8');
    const fix = didYouMean(rule, known) ?? `${ownFile('docs/rules.md')} lists those that have one.`;
    throw new UsageError(`There is no entry for '${printable(rule)}'.\n${fix}`);
  };
  return { status: EXIT.fine, output: [rules.map(pageOf).join('\n')] };
}
