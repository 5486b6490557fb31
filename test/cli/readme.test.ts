import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { cli } from './program';
import { REPO_ROOT } from '../support/paths';

const README = readFileSync(join(REPO_ROOT, 'README.md'), 'utf8');

test.each(['graph', 'plan'])('the README shows what %s prints for the quickstart', (command) => {
  const [, shown] = new RegExp(`\`cdk8s-cartographer ${command}\`[^]*?\`\`\`\\w+\n([^]+?)\`\`\``).exec(README)!;
  expect(cli([command], { cwd: join(REPO_ROOT, 'examples', 'quickstart') }).stdout).toContain(shown);
});
