import type { Finding, Severity } from '../manifests/finding';

/** The rules under which the reader reports, each with what it means. */
export const READER_RULES = {
  'input-unreadable': 'A path is missing, cannot be opened, or is not text.',
  'input-encoding': 'A file has bytes that are not UTF-8.',
  'input-syntax': 'A document is not YAML or JSON that kubectl can read.',
  'input-limit': 'The input is beyond a limit on size, nesting or aliases.',
  'input-needs-preprocessing': 'A file is a template for ytt, Helm or envsubst.',
  'input-not-an-object': 'A Cartographer document lacks its apiVersion or kind.',
  'input-duplicate-key': 'A map has the same key twice.',
} as const;

export type ReaderRule = keyof typeof READER_RULES;

/** Something wrong with a file. Its message never quotes a value, since any value may be a Secret's. */
export class Problem extends Error {
  constructor(
    readonly rule: ReaderRule,
    message: string,
    readonly line = 1,
  ) {
    super(message);
  }

  toFinding(file: string, severity: Severity): Finding {
    return { rule: this.rule, severity, message: this.message, file, line: this.line };
  }
}

/** Runs one step of reading, and returns its problem in place of throwing it. */
export function attempt<Result>(step: () => Result): Result | Problem {
  try {
    return step();
  } catch (error) {
    if (error instanceof Problem) return error;
    throw error;
  }
}
