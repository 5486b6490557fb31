import { sharedData } from '../../support/paths';
import { expectedPrograms, runProgramsIn, said, shortfall } from '../../support/typed-programs';

const FOLDER = sharedData('programs');
const CASES = expectedPrograms(FOLDER).filter(({ file }) => /^(tekton|kpack)-/.test(file));
const outcomes = runProgramsIn(FOLDER, CASES);

/** So that a program does not pass for some other mistake than its own. */
const SAYS: Record<string, string> = {
  'kpack-build-env-secret.ts': 'takes a build variable from a Secret',
  'kpack-default-account.ts': "pushes as 'default'",
  'tekton-dropped-settings.ts': 'matrix',
  'tekton-finally-result.ts': "takes a finally task's result",
  'tekton-list-map.ts': 'A Tekton list has no items',
  'tekton-no-run-after.ts': 'nothing orders them',
  'tekton-param-equals.ts': 'have no overlap',
  'tekton-shared-emptydir.ts': 'which each task gets anew',
  'tekton-workspace-object.ts': 'workspaces.src.path',
};

test.each(CASES)('$file', (row) => {
  const outcome = outcomes.get(row.file)!;
  expect(shortfall(row, outcome)).toBeUndefined();
  expect(said(outcome)).toContain(SAYS[row.file] ?? '');
});
