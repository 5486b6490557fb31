import type { CallSite } from '../core/call-site';
import { reportSoon } from '../core/problem';
import { sourceLines } from '../core/source-text';

/** A call that made a new list of resources or of environments. */
export interface ListCall {
  /** Its first argument. */
  readonly name: string;
  readonly site: CallSite;
}

const CALL = /\.(add|choose|include|replace|insertAfter|overlay)\(/g;

/** Whether the statement keeps the list that a call returns, as for a variant that a condition then passes over. */
function isKept({ name, site }: ListCall): boolean {
  const { file, line } = site.place;
  const lines = sourceLines(file).slice(Math.max(0, line - 4), line);
  const text = lines.join('\n');
  const calls = [...text.matchAll(CALL)].map(({ index }) => index);
  const at = calls.findLast((index) => text.slice(index).split(')')[0].includes(`'${name}'`)) ?? calls.at(-1);
  const statement =
    text
      .slice(0, at)
      .split(/;|\{\s|\)\n/)
      .at(-1) ?? '';
  return /\b(const|let|var)\s+\w+\s*=\s*\w+\s*$|[?:]\s*\w+\s*$/.test(statement);
}

/** For a call that made a list which its function did not return. */
export function reportIfDiscarded(call: ListCall, noun: 'resource' | 'environment'): void {
  if (isKept(call)) return;
  reportSoon({
    rule: 'value-dropped',
    severity: 'warning',
    cause: `This call for ${noun} '${call.name}' has no effect, because each call returns a new list, and this one is not used.`,
    fix: 'Chain the calls, or keep the result, as in list = list.add(...).',
    site: call.site,
  });
}
