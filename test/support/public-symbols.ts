/* eslint-disable no-bitwise -- The compiler gives its flags as bits. */
import ts from 'typescript';
import { readDeclarations, unaliased } from './declarations';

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
  const { checker, entriesOf } = readDeclarations([lib]);

  const below = (parent: ts.Symbol, path: string[]): { name: string; isDocumented: boolean }[] =>
    membersOf(parent, checker).flatMap((member) => {
      const symbol = unaliased(member, checker);
      const [declaration] = symbol.declarations ?? [];
      const isOurs = declaration?.getSourceFile().fileName.startsWith(lib);
      if (!isOurs || isHidden(declaration) || member.name.startsWith('__')) return [];
      const inner = below(symbol, [...path, member.name]);
      if (symbol.flags & ts.SymbolFlags.Module) return inner;
      const isDocumented = symbol.getDocumentationComment(checker).length + symbol.getJsDocTags(checker).length > 0;
      return [{ name: [...path, member.name].join('.'), isDocumented }, ...inner];
    });

  return entriesOf(lib).flatMap(({ entry, module }) => below(module, entry ? [entry] : []));
}
