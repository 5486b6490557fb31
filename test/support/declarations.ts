/* eslint-disable no-bitwise -- The compiler gives its flags as bits. */
import { join } from 'node:path';
import ts from 'typescript';

const ENTRIES = ['', 'catalog', 'pulumi', 'testing'];
const OPTIONS = { module: ts.ModuleKind.Node16, target: ts.ScriptTarget.ES2022, types: [] };

/** The declarations of built packages in one program, so that their types can be compared. */
export function readDeclarations(libs: string[], { strict = false, rewrite = (text: string) => text } = {}) {
  const options = { ...OPTIONS, strict };
  const host = ts.createCompilerHost(options);
  host.readFile = (file) => {
    const text = ts.sys.readFile(file);
    return text && libs.some((lib) => file.startsWith(lib)) ? rewrite(text) : text;
  };
  const fileOf = (lib: string, entry: string) => join(lib, entry, 'index.d.ts');
  const files = libs.flatMap((lib) => ENTRIES.map((entry) => fileOf(lib, entry)));
  const program = ts.createProgram(files, options, host);
  const checker = program.getTypeChecker();
  const entriesOf = (lib: string) =>
    ENTRIES.map((entry) => ({
      entry,
      module: checker.getSymbolAtLocation(program.getSourceFile(fileOf(lib, entry))!)!,
    }));
  return { checker, entriesOf };
}

/** What a re-export stands for. */
export function unaliased(symbol: ts.Symbol, checker: ts.TypeChecker) {
  return symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;
}
