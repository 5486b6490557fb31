import type { Finding } from '../manifests/finding';

// A folder holds files that have nothing to do with us. They may not parse, so they are told apart by their text.

const CARTO_OBJECT = /\bapiVersion["']?\s*:\s*["']?carto\.run\b|^\ufeff?kind: *(Workload|Deliverable|Runnable)\b/im;
const KUSTOMIZE_SETTINGS = /^apiVersion: *["']?kustomize\.config\.k8s\.io/m;

/** A key with a word for its value, at the top of a YAML document or of an item, or anywhere in JSON. */
const leadingKey = (key: string): RegExp => new RegExp(`(^\ufeff?(- )?|["'{,] ?)${key}["']?\\s*: *["']?\\w`, 'm');
/** Helm's own files have one of these, and an object has two even if the third is what is broken. */
const SIGNS_OF_OBJECT = [leadingKey('apiVersion'), leadingKey('kind'), /^metadata:/m];

/** Whether a file that was found in a folder is worth parsing. */
export function mayHoldObjects(text: string): boolean {
  return CARTO_OBJECT.test(text) || (/\bkind\b/.test(text) && /\bapiVersion\b|^metadata:/m.test(text));
}

/** The findings that matter about a file that was found in a folder, and not named. */
export function bystanderFindings(text: string, findings: Finding[]): Finding[] {
  if (findings.length === 0 || CARTO_OBJECT.test(text)) return findings;
  if (KUSTOMIZE_SETTINGS.test(text) || SIGNS_OF_OBJECT.filter((sign) => sign.test(text)).length < 2) return [];
  // A Helm chart or a ytt library for something else is no fault of the input.
  return findings.map((finding) =>
    finding.rule === 'input-needs-preprocessing'
      ? { ...finding, severity: 'info', message: finding.message.replace('\n', ' It was skipped.\n') }
      : finding,
  );
}
