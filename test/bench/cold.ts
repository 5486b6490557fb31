import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { costOf, printRatio, projectOf, sideBySide } from './measure';
import { STARTER } from '../../src/cli/scaffold/starter';
import { REPO_ROOT } from '../support/paths';

const EMPTY = "import { App, Chart } from 'cdk8s'; const app = new App(); new Chart(app, 'empty'); app.synth();";
const FILES = ['main.ts', 'platform.ts'];

/** What a user waits for after each edit: a new process that loads the package and synthesizes a small app. */
export function cold() {
  const project = projectOf({
    'empty.ts': EMPTY,
    ...Object.fromEntries([
      ...STARTER.filter(({ path }) => FILES.includes(path)).map(({ path, text }) => [`starter/${path}`, text]),
      ...FILES.map((file) => [`promotion/${file}`, readFileSync(join(REPO_ROOT, 'examples/promotion', file), 'utf8')]),
    ]),
  });
  try {
    const programs = ['empty.js', 'starter/main.js', 'promotion/main.js'];
    const costs = sideBySide(15, ...programs.map((program) => () => costOf(project, [program])));
    const [empty, starter, promotion] = costs.map(({ seconds }) => seconds);
    printRatio('The starter, over an empty cdk8s app', [starter, empty], 's', '');
    printRatio('examples/promotion, over an empty cdk8s app', [promotion, empty], 's', '');
  } finally {
    project.remove();
  }
}
