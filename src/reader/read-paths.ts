import { bystanderFindings, mayHoldObjects } from './bystanders';
import { decode, encodingProblem } from './decode';
import { type InputFile, listFiles, readBytes, readStart, STANDARD_INPUT } from './files';
import { requireMemory } from './limits';
import { attempt, Problem } from './problem';
import { type ReadResult, readText } from './read-text';

export interface ReadOptions {
  /** Called now and then with the file being read and the number of objects so far. */
  readonly onProgress?: (file: string, objects: number) => void;
}

const NOTHING: ReadResult = { objects: [], findings: [] };

function readFile({ path, named }: InputFile, file: string, onProgress: (objects: number) => void): ReadResult {
  const bytes = attempt(() => {
    const content = readBytes(path);
    // A string takes up to two bytes a character, and changing its line endings copies it.
    requireMemory(content.length * 3);
    return content;
  });
  if (bytes instanceof Problem) {
    if (!named && bytes.rule === 'input-limit' && !mayHoldObjects(decode(readStart(path)))) return NOTHING;
    throw bytes;
  }
  const text = decode(bytes);
  if (!named && !mayHoldObjects(text)) return NOTHING;
  if (text.slice(0, 1024).includes('\0')) {
    throw new Problem('input-unreadable', 'This is a binary file.\nPass YAML or JSON, and unpack an archive first.');
  }
  const { objects, findings } = readText(text, file, onProgress);
  const encoding = objects.length + findings.length > 0 ? encodingProblem(bytes, text) : undefined;
  if (encoding !== undefined) findings.push(encoding.toFinding(file, 'warning'));
  return { objects, findings: named ? findings : bystanderFindings(text, findings) };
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
