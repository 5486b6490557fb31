/* eslint-disable no-bitwise -- The compiler gives its flags as bits. */
import { join } from 'node:path';
import ts from 'typescript';
import { REPO_ROOT } from '../support/paths';

const LIB = join(REPO_ROOT, 'lib');
const ENTRIES = ['', 'catalog', 'pulumi', 'testing'].map((folder) => join(LIB, folder, 'index.d.ts'));

const program = ts.createProgram(ENTRIES, { module: ts.ModuleKind.Node16, target: ts.ScriptTarget.ES2022, types: [] });
const checker = program.getTypeChecker();

const isOurs = (declaration: ts.Declaration) => declaration.getSourceFile().fileName.startsWith(LIB);
const isHidden = (declaration: ts.Declaration) =>
  ts.getCombinedModifierFlags(declaration) & ts.ModifierFlags.NonPublicAccessibilityModifier;

/** What the editor completes after the symbol and a dot, or inside a value of that type. */
function membersOf(symbol: ts.Symbol) {
  if (symbol.flags & ts.SymbolFlags.Module) return checker.getExportsOfModule(symbol);
  const types = [
    ...(symbol.flags & (ts.SymbolFlags.Class | ts.SymbolFlags.Interface)
      ? [checker.getDeclaredTypeOfSymbol(symbol)]
      : []),
    ...(symbol.flags & (ts.SymbolFlags.Class | ts.SymbolFlags.Variable) ? [checker.getTypeOfSymbol(symbol)] : []),
  ];
  return types.flatMap((type) => type.getProperties());
}

function publicSymbols(parent: ts.Symbol, path: string[] = []): [string, ts.Symbol][] {
  return membersOf(parent).flatMap((member): [string, ts.Symbol][] => {
    const symbol = member.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(member) : member;
    const [declaration] = symbol.declarations ?? [];
    if (!declaration || !isOurs(declaration) || isHidden(declaration) || member.name.startsWith('__')) return [];
    const inner = publicSymbols(symbol, [...path, member.name]);
    return symbol.flags & ts.SymbolFlags.Module ? inner : [[[...path, member.name].join('.'), symbol], ...inner];
  });
}

test('every export, and every member of one, has a doc comment', () => {
  const symbols = ENTRIES.flatMap((entry) =>
    publicSymbols(checker.getSymbolAtLocation(program.getSourceFile(entry)!)!),
  );
  const isDocumented = (symbol: ts.Symbol) =>
    symbol.getDocumentationComment(checker).length + symbol.getJsDocTags(checker).length > 0;

  expect(symbols.map(([name]) => name)).toEqual(
    expect.arrayContaining(['SupplyChain', 'fn.when', 'tekton.Task.fromName']),
  );
  expect(symbols.filter(([, symbol]) => !isDocumented(symbol)).map(([name]) => name)).toEqual([]);
});
