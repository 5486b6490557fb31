import { failed, working } from './causes';
import type { Cause } from './types';
import { series } from '../../checks/words';
import { isJsonObject } from '../../manifests/json';
import type { Manifest } from '../../manifests/meta';
import { nearMiss } from '../../manifests/near-miss';
import { evaluatePath, formatSteps, parsePath } from '../../templating';
import { nameOf, textAt } from '../objects';

const MOST_CHOICES = 8;

/** The keys of a map, or the names in a list, at which a path comes to nothing. */
function choicesAt(path: string, step: number, object: Manifest): string[] {
  const steps = parsePath(path).steps.slice(0, step);
  const parent = steps.length === 0 ? object : evaluatePath(parsePath(formatSteps(steps)), object).value;
  if (isJsonObject(parent)) return Object.keys(parent);
  return Array.isArray(parent) ? parent.flatMap((item) => textAt(item, 'name') || []) : [];
}

/** For an object that is done while Cartographer still lacks its output. The path is tried here, since it may lag. */
export function outputCause(message: string, object: Manifest): Cause {
  const title = `${object.kind} ${nameOf(object)}`;
  const path = /read value \[(.*)\] from /.exec(message)?.[1] ?? '';
  const { failure } = evaluatePath(parsePath(path), object);
  if (failure === undefined || failure.kind === 'syntax') {
    if (!/from healthy object/.test(message) || !failure) return working(`Cartographer has yet to read ${title}.`);
  }
  const choices = failure.kind === 'missing' ? choicesAt(path, failure.step, object) : [];
  const meant = (path.match(/[\w-]+/g) ?? [])
    .map((word) => !choices.includes(word) && nearMiss(word, choices))
    .find(Boolean);
  const there = choices.length > 0 ? ` What is there: ${series(choices.slice(0, MOST_CHOICES))}.` : '';
  return failed('output-path', `${title} is done, but has nothing at ${path}, where the template reads its output.`, {
    fix: `Mend the path.${meant ? ` Did you mean '${meant}'?` : there}`,
  });
}
