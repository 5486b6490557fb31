// Which refs an environment accepts: for a ref that is known at synth, and for one that a template reads.
import type { Environment } from './model';
import { fn, text, type Reference, type TemplateContext } from '../constructs';

export const TAGS = 'refs/tags/';
const HEADS = 'refs/heads/';

/** Spelt in full, so that the pattern `*` takes every branch and no tag. */
export function fullRef(ref: string): string {
  return ref.startsWith(TAGS) || ref.startsWith(HEADS) ? ref : HEADS + ref;
}

export function gitRefOf(ref: string): { readonly tag: string } | { readonly branch: string } {
  const full = fullRef(ref);
  return full.startsWith(TAGS) ? { tag: full.slice(TAGS.length) } : { branch: full.slice(HEADS.length) };
}

export function matchesAny(patterns: readonly string[] = [], ref: string): boolean {
  const full = fullRef(ref);
  return patterns.some((pattern) => {
    const [start, end] = fullRef(pattern).split('*');
    return end === undefined ? full === start : full.startsWith(start) && full.slice(start.length).endsWith(end);
  });
}

export function stampedMatch(patterns: readonly string[] = [], full: Reference<string>): Reference<boolean> {
  const tests = patterns.map((pattern) => {
    const [start, end] = fullRef(pattern).split('*');
    if (end === undefined) return fn.eq(full, start);
    return end
      ? fn.and(fn.startsWith(full, start), fn.endsWith(fn.trimPrefix(full, start), end))
      : fn.startsWith(full, start);
  });
  return fn.or(tests[0] ?? false, ...tests.slice(1));
}

/** Flux takes a commit before a tag, and a tag before a branch. A commit is of the branch that is named beside it. */
export function stampedRef(workload: TemplateContext['workload']): Reference<string> {
  const { tag, branch, commit } = workload.spec.source.git.ref;
  return fn.when(
    fn.and(fn.isSet(tag), fn.not(fn.isSet(commit))),
    text`${TAGS}${tag}`,
    fn.when(fn.isSet(branch), text`${HEADS}${branch}`, 'a source with no branch or tag'),
  );
}

export function notAccepted({ name }: Environment, ref: string): string {
  return `Environment '${name}' does not accept ${ref}`;
}

export function whatIsAccepted({ refs = { main: ['any ref'] } }: Environment): string {
  const { main = [], copies = [] } = refs;
  const kinds = [
    main.length > 0 && `${main.join(', ')} as the app itself`,
    copies.length > 0 && `${copies.join(', ')} as copies`,
  ];
  return `It accepts ${kinds.filter(Boolean).join(', and ')}.`;
}
