import { valueAt } from './model/spot';
import { OWNER_ROOTS, type Stamping } from './model/stamp';
import { namesOf, type Read } from './reads';
import { isStandIn } from '../manifests/stand-in';
import { isSet } from '../manifests/unvalidated';
import type { FailedTag } from '../plan';

/** Whether a tag fails for want of something in the owner. A Runnable's inputs have a rule of their own. */
export function isOwnerLack({ tag, cause }: FailedTag): boolean {
  const [root, , field] = namesOf(tag.path);
  return OWNER_ROOTS.includes(root) && field !== 'inputs' && cause.kind !== 'many';
}

/** The reads of the owner that fail, each with the first field on its way that is unset. */
export function unsetReads({ plan, template, owner }: Stamping): { read: Read; unset: string[] }[] {
  const failedTags = plan.problem?.kind === 'tags' ? plan.problem.tags.filter(isOwnerLack) : [];
  return template.reads.flatMap((read) => {
    const mayFail = template.body
      ? failedTags.some(({ tag }) => `$(${tag.path.text})$` === read.text)
      : read.fails === 'always';
    const [root, ...names] = mayFail ? namesOf(read) : [];
    if (!OWNER_ROOTS.includes(root)) return [];
    const values = names.map((_, index) => valueAt(owner.plan.manifest, names.slice(0, index + 1)));
    const first = values.findIndex((value) => !isSet(value));
    if (values.some(isStandIn) || (template.ytt && (first < 0 || isFilledIn(names)))) return [];
    return { read, unset: first < 0 ? names : names.slice(0, first + 1) };
  });
}

/** What ytt finds in an owner although nobody wrote it. */
function isFilledIn([first, second, third]: readonly string[]): boolean {
  if (first === 'metadata') return second !== 'labels' && (second !== 'annotations' || third === undefined);
  return first !== 'spec' || (second === 'build' && third === undefined);
}
