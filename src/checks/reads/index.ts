import type { Read } from './read';
import { yttReads } from './ytt-reads';
import type { JsonObject } from '../../manifests/json';
import { compileTemplate, type PathStep } from '../../templating';

export type { Read };

/** All that a template reads. The rules know templates by this alone, so another dialect needs only a case here. */
export function readsOf({ body, ytt }: { readonly body?: JsonObject; readonly ytt?: string }): Read[] {
  if (body === undefined) return ytt === undefined ? [] : yttReads(ytt);
  return compileTemplate(body)
    .tags.filter(({ path }) => !isGarbled(path))
    .map(({ path, field, whole }) => ({ steps: path.steps, text: `$(${path.text})$`, field, whole, fails: 'always' }));
}

/** Whether a tag is no path at all, as when shell text is read as one. */
export function isGarbled({
  steps,
  syntaxError,
  text,
}: {
  steps: readonly PathStep[];
  syntaxError?: string;
  text: string;
}): boolean {
  const isStray = (step: PathStep): boolean =>
    step.kind === 'identifier' || (step.kind === 'field' && step.name === '');
  return syntaxError !== undefined || text.includes('$(') || steps.some(isStray);
}

/** The field names that a read starts with, up to its first index, filter or wildcard. */
export function namesOf({ steps }: Pick<Read, 'steps'>): string[] {
  const names: string[] = [];
  for (const step of steps) {
    if (step.kind !== 'field') break;
    names.push(step.name);
  }
  return names;
}

/** Whether some read takes in this field, something in it, or something that holds it. */
export function readsAny(reads: readonly Read[], ...field: string[]): boolean {
  return reads.some((read) => namesOf(read).every((name, index) => index >= field.length || name === field[index]));
}
