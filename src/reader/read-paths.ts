import { decode, encodingProblem } from './decode';
import { type InputFile, listFiles, readBytes, readStart, STANDARD_INPUT } from './files';
import { requireMemory } from './limits';
import { attempt, Problem } from './problem';
import { type ReadResult, readText } from './read-text';
import type { Finding } from '../manifests/finding';

export interface ReadOptions {
  /** Called now and then with the file being read and the number of objects so far. */
  readonly onProgress?: (file: string, objects: number) => void;
}

const CARTO_API = /\bapiVersion["']?\s*:\s*["']?carto\.run\b/i;
const NOTHING: ReadResult = { objects: [], findings: [] };

/** Whether a file that nobody named is worth parsing. A nested `kind`, as in a Helm values file, is not enough. */
function looksLikeManifests(text: string): boolean {
  if (CARTO_API.test(text) || /^\ufeff?kind: *(Workload|Deliverable|Runnable|Cluster\w+)\b/m.test(text)) return true;
  const hasKey = (key: string): boolean => new RegExp(`(^\ufeff?(- |  )?|["'{,] ?)${key}["']?\\s*:`, 'm').test(text);
  return hasKey('apiVersion') && hasKey('kind');
}

/** A folder may hold a Helm chart or a ytt library for something else, which is no fault of the input. */
function asBystander(finding: Finding): Finding {
  if (finding.rule !== 'input-needs-preprocessing') return finding;
  return { ...finding, severity: 'info', message: finding.message.replace('\n', ' It was skipped.\n') };
}

function readFile({ path, named }: InputFile, file: string, onProgress: (objects: number) => void): ReadResult {
  const bytes = attempt(() => {
    const content = readBytes(path);
    // A string takes up to two bytes a character, and changing its line endings copies it.
    requireMemory(content.length * 3);
    return content;
  });
  if (bytes instanceof Problem) {
    if (!named && bytes.rule === 'input-limit' && !looksLikeManifests(decode(readStart(path)))) return NOTHING;
    throw bytes;
  }
  const text = decode(bytes);
  if (!named && !looksLikeManifests(text)) return NOTHING;
  if (text.slice(0, 1024).includes('\0')) {
    throw new Problem('input-unreadable', 'This is a binary file.\nPass YAML or JSON, and unpack an archive first.');
  }
  const { objects, findings } = readText(text, file, onProgress);
  const encoding = objects.length + findings.length > 0 ? encodingProblem(bytes, text) : undefined;
  if (encoding !== undefined) findings.push(encoding.toFinding(file, 'warning'));
  return { objects, findings: named || CARTO_API.test(text) ? findings : findings.map(asBystander) };
}

/** Reads files, folders with all that is under them, and `-`. What cannot be read becomes a finding, not an exception. */
export function readPaths(paths: readonly string[], options: ReadOptions = {}): ReadResult {
  const all: ReadResult = { objects: [], findings: [] };
  for (const input of listFiles(paths)) {
    const file = input.path === STANDARD_INPUT ? '<stdin>' : input.path;
    const onProgress = (objects: number): void => options.onProgress?.(file, all.objects.length + objects);
    onProgress(0);
    const result = input.problem ?? attempt(() => readFile(input, file, onProgress));
    if (result instanceof Problem) {
      all.findings.push(result.toFinding(file, 'error'));
    } else {
      for (const object of result.objects) all.objects.push(object);
      for (const finding of result.findings) all.findings.push(finding);
    }
  }
  return all;
}
