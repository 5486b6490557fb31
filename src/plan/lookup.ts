import type { OwnerPlan, RunnablePlan } from './types';
import { didYouMean } from '../manifests/near-miss';

export type Subject = OwnerPlan | RunnablePlan;

const fullName = ({ kind, namespace, name }: Subject): string => `${kind}/${namespace}/${name}`;

/** Those called `NAME`, `NAMESPACE/NAME` or `KIND/NAMESPACE/NAME`. */
export function named<Found extends Subject>(subjects: readonly Found[], name: string): Found[] {
  const ending = `/${name.toLowerCase()}`;
  return subjects.filter((subject) => `/${fullName(subject).toLowerCase()}`.endsWith(ending));
}

/** Says that nothing has a name, and what comes close. */
export function noneNamed(subjects: readonly Subject[], name: string, noun: string): string {
  const names = subjects.map((subject) => (name.includes('/') ? `${subject.namespace}/${subject.name}` : subject.name));
  return [`The input has no ${noun} called '${name}'.`, didYouMean(name, names) ?? []].flat().join(' ');
}

export function theOneNamed<Found extends Subject>(subjects: readonly Found[], name: string, noun: string): Found {
  const found = named(subjects, name);
  if (found.length === 0) throw new Error(noneNamed(subjects, name, noun));
  if (found.length > 1) throw new Error(`'${name}' could be ${found.map(fullName).join(' or ')}. Give one of those.`);
  return found[0];
}

/** A subject, followed by the owners and Runnables that it stamps, and theirs. */
export function withDescendants(subject: Subject): Subject[] {
  const found = [subject];
  for (const { child } of subject.kind === 'Runnable' ? [] : subject.resources) {
    if (child) found.push(...withDescendants(child));
  }
  return found;
}

export function isAssumed(subject: Subject): boolean {
  return subject.kind === 'Runnable' ? subject.assumed : subject.resources.some(({ assumed }) => assumed);
}
