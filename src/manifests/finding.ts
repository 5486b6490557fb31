import type { Place } from './located';

export type Severity = 'error' | 'warning' | 'info';

/** One mistake, at the place where it can be mended. */
export interface Finding extends Place {
  /** The id of the rule, as listed in `docs/rules.md`. */
  readonly rule: string;
  /** An error stops the synth, and fails `check`. */
  readonly severity: Severity;
  /** What is wrong and why it matters and, on a second line, what to do. */
  readonly message: string;
}

/** A finding as people read it: the place, severity and rule on one line, then the indented message. */
export function formatFinding({ file, line, construct, severity, rule, message }: Finding): string {
  const heading = [`${file}:${line}`, severity, rule, ...(construct === undefined ? [] : [`(${construct})`])];
  return [heading.join('  '), ...message.split('\n')].join('\n  ');
}

/** The line that leads from some findings to the manual's entries for their rules. */
export function explainHint(findings: readonly Finding[]): string {
  const rules = new Set(findings.map(({ rule }) => rule));
  return `For an example and its fix, run: cdk8s-cartographer explain ${[...rules].join(' ')}`;
}
