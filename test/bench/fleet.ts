import { deepStrictEqual } from 'node:assert';
import { readFileSync } from 'node:fs';
import { parseAllDocuments } from 'yaml';
import { benchProject, costOf, printCosts, sideBySide } from './measure';
import type { UserProject } from '../support/user-project';

type Size = readonly [workloads: number, chains: number, charts: number];

const firstChart = (project: UserProject) =>
  parseAllDocuments(readFileSync(project.path('dist/part-0.k8s.yaml'), 'utf8')).map((document) => document.toJS());

const typed = (project: UserProject, size: Size) => () => costOf(project, ['typed-fleet.js', ...size]);

/** The plain program gets the templates and chains ready-made, and is first held to writing the same objects. */
function plain(project: UserProject, [workloads, ...rest]: Size) {
  const file = `platform-${rest.join('-')}.json`;
  typed(project, [20, ...rest])();
  const expected = firstChart(project);
  project.write({ [file]: JSON.stringify(expected.filter(({ kind }) => kind !== 'Workload')) });
  costOf(project, ['plain-fleet.js', 20, ...rest, file]);
  deepStrictEqual(firstChart(project), expected);
  return () => costOf(project, ['plain-fleet.js', workloads, ...rest, file]);
}

function withFleet(measure: (project: UserProject) => void) {
  const project = benchProject('typed-fleet', 'plain-fleet');
  try {
    measure(project);
  } finally {
    project.remove();
  }
}

export function synth() {
  withFleet((project) => {
    const size = [10_000, 1, 1] as const;
    printCosts(
      '10,000 Workloads, over plain cdk8s',
      sideBySide(7, typed(project, size), plain(project, size)),
      'at most 1.3',
      'at most 1.4',
    );
  });
}

export function growth() {
  withFleet((project) => {
    const sizes = [1_000, 10_000, 100_000].map((workloads) => typed(project, [workloads, 1, 1]));
    const [small, medium, large] = sideBySide(3, ...sizes);
    printCosts('10,000 Workloads, over 1,000', [medium, small], 'at most 10');
    printCosts('100,000 Workloads, over 10,000', [large, medium], 'at most 10');

    const chains = sideBySide(3, typed(project, [10_000, 100, 1]), typed(project, [1_000, 10, 1]));
    printCosts('100 chains of 100 Workloads, over 10', chains, 'at most 10');

    const [many, few] = [
      [10_000, 1, 100],
      [1_000, 1, 10],
    ] as const;
    const charts = sideBySide(3, typed(project, many), typed(project, few), plain(project, many), plain(project, few));
    printCosts('100 charts of 100 Workloads, over 10', charts.slice(0, 2), 'at most 10');
    printCosts('The same with plain cdk8s', charts.slice(2), '');
  });
}
