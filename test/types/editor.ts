import { readFileSync } from 'node:fs';
import ts from 'typescript';
import { STRICT, type UserProject } from '../support/user-project';

/** The language service on one file of a project, which starts with `preamble`. */
export function editorFor(project: UserProject, preamble: string) {
  const file = project.path('edited.ts');
  let program = '';
  const service = ts.createLanguageService({
    getScriptFileNames: () => [file],
    getScriptVersion: (name) => (name === file ? program : ''),
    getScriptSnapshot: (name) => ts.ScriptSnapshot.fromString(name === file ? program : readFileSync(name, 'utf8')),
    getCurrentDirectory: () => project.root,
    getCompilationSettings: () => ts.convertCompilerOptionsFromJson(STRICT, project.root).options,
    getDefaultLibFileName: ts.getDefaultLibFilePath,
    readFile: ts.sys.readFile,
    fileExists: ts.sys.fileExists,
    realpath: ts.sys.realpath,
  });
  const cursorIn = (code: string) => {
    program = preamble + code.replace('|', '');
    return preamble.length + code.indexOf('|');
  };
  return {
    /** What the editor offers at the `|`. */
    completions: (code: string) =>
      service
        .getCompletionsAtPosition(file, cursorIn(code), {})
        ?.entries.map(({ name }) => name)
        .sort(),
    /** What it shows when the pointer rests at the `|`. */
    hover: (code: string) =>
      ts.displayPartsToString(service.getQuickInfoAtPosition(file, cursorIn(code))?.displayParts).replace(/\s+/g, ' '),
  };
}
