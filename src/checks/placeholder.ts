import type { Severity } from '../manifests/finding';

const PLACEHOLDER = /<[\w ./:-]+>|\$\{|\$\(?[A-Z]|\$\(params|\{\{|\(\(|(?<![A-Za-z])[A-Z]{2,}[-_][A-Z]{2,}|CHANGE-?ME/;

/** Text such as `${REGISTRY}` or `<your-name>` may be replaced before it is applied, so it is no certain error. */
export function severityOfText(value: unknown): Severity | undefined {
  return typeof value === 'string' && PLACEHOLDER.test(value) ? 'warning' : undefined;
}
