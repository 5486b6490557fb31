import type { Writable } from 'node:stream';
import { UsageError } from './command';
import { type Finding, formatFinding } from '../manifests/finding';
import { printable } from '../manifests/printable';

const BATCH_CHARACTERS = 64 * 1024;

function* batches(pieces: Iterable<string>): Generator<string> {
  let batch = '';
  for (const piece of pieces) {
    batch += piece;
    if (batch.length < BATCH_CHARACTERS) continue;
    yield batch;
    batch = '';
  }
  if (batch !== '') yield batch;
}

/** Writes no faster than the reader reads, and stops quietly when the reader has had enough, as `head` does. */
export async function writeAll(stream: Writable, pieces: Iterable<string>): Promise<void> {
  for (const batch of batches(pieces)) {
    const error = await new Promise<NodeJS.ErrnoException | null | undefined>((done) => stream.write(batch, done));
    if (error?.code === 'EPIPE') return;
    if (error) throw new UsageError(`The output could not be written (${error.code}).\nCheck where it is sent.`);
  }
}

/** Lines for a terminal, which text from the input cannot steer. */
export function printableLines(text: string): string {
  return text.split('\n').map(printable).join('\n');
}

export function findingText(finding: Finding): string {
  return `${printableLines(formatFinding({ ...finding, file: printable(finding.file) }))}\n\n`;
}

/** The text of `JSON.stringify(document, null, 2)`, with a piece for each item of the document's lists. */
export function* jsonPieces(document: object): Generator<string> {
  const indented = (value: unknown, indent: string): string =>
    JSON.stringify(value, null, 2).replaceAll('\n', `\n${indent}`);
  const fields = Object.entries(document).filter(([, value]) => value !== undefined);
  for (const [position, [key, value]] of fields.entries()) {
    yield `${position === 0 ? '{' : ','}\n  ${JSON.stringify(key)}: `;
    if (!Array.isArray(value) || value.length === 0) {
      yield indented(value, '  ');
      continue;
    }
    for (const [index, item] of value.entries()) yield `${index === 0 ? '[' : ','}\n    ${indented(item, '    ')}`;
    yield '\n  ]';
  }
  yield '\n}\n';
}
