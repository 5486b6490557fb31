import { rule } from '../../rule';

/** Mistakes that leave no trace in a manifest. The constructs report them, and they are here to be named and listed. */
export const PROGRAM_RULES = [
  rule({
    id: 'plain-javascript',
    severity: 'error',
    summary: 'JavaScript in a body, path or overlay tests or changes a reference, which has no value yet.',
    compileError: 'partly: methods and arithmetic',
  }),
  rule({
    id: 'value-dropped',
    severity: 'error',
    summary:
      'Something that a program gives reaches no manifest: a prop, a resource, an environment or overlay, a second object in `fromConstruct`, or a template of another App.',
    compileError: 'partly: props that are written out',
  }),
  rule({
    id: 'stray-text',
    severity: 'warning',
    summary:
      'A string holds `undefined` or `[object Object]`, as JavaScript writes a value that is missing or no text.',
  }),
] as const;
