/* eslint-disable no-bitwise -- The compiler gives its flags as bits. */
import { join } from 'node:path';
import ts from 'typescript';

export const ENTRIES = ['', 'catalog', 'pulumi', 'testing'];

const isHidden = (declaration: ts.Declaration) =>
  ts.getCombinedModifierFlags(declaration) & ts.ModifierFlags.NonPublicAccessibilityModifier;

/** What the editor completes after the symbol and a dot, or inside a value of that type. */
function membersOf(symbol: ts.Symbol, checker: ts.TypeChecker) {
  if (symbol.flags & ts.SymbolFlags.Module) return checker.getExportsOfModule(symbol);
  const types = [
    ...(symbol.flags & (ts.SymbolFlags.Class | ts.SymbolFlags.Interface | ts.SymbolFlags.TypeAlias)
      ? [checker.getDeclaredTypeOfSymbol(symbol)]
      : []),
    ...(symbol.flags & (ts.SymbolFlags.Class | ts.SymbolFlags.Variable) ? [checker.getTypeOfSymbol(symbol)] : []),
  ];
  return types.flatMap((type) => type.getProperties());
}

/** Every export of a built package, and every member of one, with a name such as `tekton.Task.fromName`. */
export function publicSymbols(lib: string) {
  const fileOf = (entry: string) => join(lib, entry, 'index.d.ts');
  const options = { module: ts.ModuleKind.Node16, target: ts.ScriptTarget.ES2022, types: [] };
  const program = ts.createProgram(ENTRIES.map(fileOf), options);
  const checker = program.getTypeChecker();

  const below = (parent: ts.Symbol, path: string[]): { name: string; isDocumented: boolean }[] =>
    membersOf(parent, checker).flatMap((member) => {
      const symbol = member.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(member) : member;
      const [declaration] = symbol.declarations ?? [];
      const isOurs = declaration?.getSourceFile().fileName.startsWith(lib);
      if (!isOurs || isHidden(declaration) || member.name.startsWith('__')) return [];
      const inner = below(symbol, [...path, member.name]);
      if (symbol.flags & ts.SymbolFlags.Module) return inner;
      const isDocumented = symbol.getDocumentationComment(checker).length + symbol.getJsDocTags(checker).length > 0;
      return [{ name: [...path, member.name].join('.'), isDocumented }, ...inner];
    });

  return ENTRIES.flatMap((entry) =>
    below(checker.getSymbolAtLocation(program.getSourceFile(fileOf(entry))!)!, entry ? [entry] : []),
  );
}
