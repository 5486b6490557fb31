import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { check } from '../../checks';
import { importApp, type ImportedApp, ImportError, NOTE_KINDS } from '../../importer';
import type { LocatedManifest } from '../../manifests/located';
import { printable } from '../../manifests/printable';
import { counted } from '../../manifests/words';
import { EXIT, type Invocation, type Outcome, PROGRAM, UsageError } from '../command';
import { announce, isError, loadSources } from '../input';
import { findingText, jsonPieces } from '../output';
import { projectFiles } from '../scaffold/project';
import { writeFiles, type Written } from '../scaffold/write-files';

function appOf(objects: readonly LocatedManifest[]): ImportedApp {
  try {
    return importApp(objects);
  } catch (error) {
    throw error instanceof ImportError ? new UsageError(error.message) : error;
  }
}

/** A package.json that is there already is kept, and the written code is CommonJS. */
function refuseModulePackage(folder: string): void {
  let type: unknown;
  try {
    ({ type } = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8')) as { type?: unknown });
  } catch {
    return;
  }
  if (type !== 'module') return;
  throw new UsageError(
    `${join(folder, 'package.json')} has "type": "module", under which the app would not run.\nImport into a new folder, which may be inside this one.`,
  );
}

function* report(
  folder: string,
  { count, notes }: ImportedApp,
  { written, kept }: Written,
  warnings: number,
): Generator<string> {
  for (const [kind, heading] of Object.entries(NOTE_KINDS)) {
    const lines = notes
      .filter((note) => note.kind === kind)
      .map(({ file, line, message }) => `${file}:${line}  ${message}`);
    if (lines.length > 0) yield `${heading}:\n${lines.map((line) => `  ${printable(line)}\n`).join('')}\n`;
  }
  yield `Imported ${counted(count, 'object')} into ${printable(folder)}, in ${counted(written.length, 'file')}.\n`;
  if (kept.length > 0) yield `Already there, and left alone: ${kept.join(', ')}.\n`;
  if (kept.includes('package.json')) yield `The app needs cdk8s, ${PROGRAM}, constructs, cdk8s-cli and tsx.\n`;
  if (warnings > 0) yield `The input has ${counted(warnings, 'warning')}, which '${PROGRAM} check' shows.\n`;
  yield "Next, in that folder: 'npm install', then 'npx cdk8s synth'.\n";
}

export function run({ paths, format, flags, progress }: Invocation): Outcome {
  const [folder] = flags.get('out') ?? [];
  if (folder === undefined) {
    throw new UsageError(
      `'import' needs a folder to write the app in.\nRun it as: ${PROGRAM} import PATH... --out DIR`,
    );
  }
  const [{ objects, findings: ofFiles }] = loadSources(paths, progress);
  if (ofFiles.some(isError)) {
    throw new UsageError(
      'Nothing is imported, since a part of the input cannot be read.\nMend what is reported above.',
    );
  }
  announce('Importing', objects.length, progress);
  const findings = check(objects);
  const errors = findings.filter(isError);
  if (errors.length > 0) {
    const summary = `Nothing is imported, since the input has ${counted(errors.length, 'error')}.\n`;
    const output =
      format === 'json' ? jsonPieces({ files: [], notes: [], errors }) : [...errors.map(findingText), summary];
    return { output, status: EXIT.errorsFound };
  }

  refuseModulePackage(folder);
  const app = appOf(objects);
  const force = flags.has('force');
  const project = projectFiles(folder).map((file) => (force ? file : { ...file, onlyIfMissing: true }));
  const result = writeFiles(folder, [...project, ...app.files], force);
  const warnings = findings.filter(({ severity }) => severity === 'warning').length;
  const output =
    format === 'json'
      ? jsonPieces({ files: result.written, notes: app.notes, errors })
      : report(folder, app, result, warnings);
  return { output, status: EXIT.fine };
}
