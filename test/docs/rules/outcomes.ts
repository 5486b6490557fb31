import { check } from '../../../src/checks';
import { formatFinding } from '../../../src/manifests/finding';
import { readText } from '../../../src/reader';
import { sidesOf } from '../../support/diffs';
import { runPrograms, said } from '../../support/typed-programs';
import { COMPILERS } from '../../support/user-project';

/** All that the author of an example is told, before its fix and after. */
export type Outcome = ReturnType<typeof sidesOf>;

export const isProgram = (diff: string) => diff.startsWith(' import ');

/** As on a machine with no ytt, so that every machine gives the same. */
function checked(id: string, yaml: string) {
  const { PATH } = process.env;
  process.env.PATH = '';
  try {
    const { objects, findings } = readText(yaml, 'platform.yaml');
    // An example shows only the templates that bear on it.
    const found = check(objects).filter(({ rule }) => rule === id || rule !== 'unknown-template');
    return [...findings, ...found].map(formatFinding).join('\n\n');
  } finally {
    process.env.PATH = PATH;
  }
}

/** Checks both sides of each rule's diff or, if it is a program, compiles and synthesizes them. */
export function outcomesOf(diffs: ReadonlyMap<string, string>): Map<string, Outcome> {
  const programs = [...diffs].flatMap(([id, diff]) =>
    isProgram(diff) ? Object.entries(sidesOf(diff)).map(([side, code]) => [`${id}-${side}.ts`, code]) : [],
  );
  const ran = runPrograms(Object.fromEntries(programs), COMPILERS['7']);
  const synthesized = (file: string) =>
    said(ran.get(file)!)
      .replaceAll(file, 'main.ts')
      .replace(/^AuthoringError: The app has .*\n\n|\n+For an example.*/g, '')
      .trim();

  const outcomeOf = (id: string, diff: string) => {
    if (isProgram(diff)) return { before: synthesized(`${id}-before.ts`), after: synthesized(`${id}-after.ts`) };
    const { before, after } = sidesOf(diff);
    return { before: checked(id, before), after: checked(id, after) };
  };
  return new Map([...diffs].map(([id, diff]) => [id, outcomeOf(id, diff)]));
}
