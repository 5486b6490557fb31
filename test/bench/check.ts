import { readFileSync } from 'node:fs';
import { benchProject, costOf, printRatio, sideBySide } from './measure';

export function check() {
  const project = benchProject('typed-fleet');
  try {
    // Three templates, a chain and six Workloads.
    costOf(project, ['typed-fleet.js', 6, 1, 1]);
    const documents = readFileSync(project.path('dist/part-0.k8s.yaml'), 'utf8').split('---\n');
    project.write(Object.fromEntries(documents.map((text, index) => [`files/${index}.yaml`, text])));
    const costs = sideBySide(
      21,
      () => costOf(project, ['node_modules/cdk8s-cartographer/lib/cli/main.js', 'check', 'files']),
      () => costOf(project, ['-e', "require('cdk8s')"]),
    );
    const seconds = costs.map((cost) => cost.seconds);
    printRatio(`check on ${documents.length} files, over loading cdk8s`, seconds, 's', 'at most 2');
  } finally {
    project.remove();
  }
}
