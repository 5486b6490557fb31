import type { Finding } from '../manifests/finding';

// A folder holds files that have nothing to do with us. They may not parse, so they are told apart by their text.

const CARTO_OBJECT = /\bapiVersion["']?\s*:\s*["']?carto\.run\b|^\ufeff?kind: *(Workload|Deliverable|Runnable)\b/im;
const KUSTOMIZE_SETTINGS = /^apiVersion: *["']?kustomize\.config\.k8s\.io/m;

/** A key with a word for its value, at the top of a YAML document or of an item, or anywhere in JSON. */
const leadingKey = (key: string): RegExp => new RegExp(`(^\ufeff?(- )?|["'{,] ?)${key}["']?\\s*: *["']?\\w`, 'm');
const LEADING_KEYS = ['apiVersion', 'kind'].map(leadingKey);

/** Whether a file that was found in a folder is worth parsing. */
export function mayHoldObjects(text: string): boolean {
  return CARTO_OBJECT.test(text) || (/\bkind\b/.test(text) && /\bapiVersion\b|^metadata:/m.test(text));
}

/** The findings that matter about a file that was found in a folder, and not named. */
export function bystanderFindings(text: string, findings: Finding[]): Finding[] {
  if (findings.length === 0 || CARTO_OBJECT.test(text)) return findings;
  if (KUSTOMIZE_SETTINGS.test(text) || !LEADING_KEYS.some((key) => key.test(text))) return [];
  // A Helm chart or a ytt library for something else is no fault of the input.
  return findings.map((finding) =>
    finding.rule === 'input-needs-preprocessing'
      ? { ...finding, severity: 'info', message: finding.message.replace('\n', ' It was skipped.\n') }
      : finding,
  );
}
