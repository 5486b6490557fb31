/* eslint-disable no-bitwise -- The compiler gives its flags as bits. */
import ts from 'typescript';
import { readDeclarations, unaliased } from './declarations';

/** Unique symbols and hidden members would make a type of one build fit no type of another. */
function withoutBrands(declarations: string) {
  return declarations
    .replace(/const (\w+): unique symbol/g, "const $1: '$1'")
    .replace(/^ *(private|protected) (?!constructor).*;$/gm, '');
}

/** Its interfaces and aliases that have no type parameters. */
function exportedTypesOf(module: ts.Symbol, checker: ts.TypeChecker, path: string): [string, ts.Type][] {
  return checker.getExportsOfModule(module).flatMap((member): [string, ts.Type][] => {
    const symbol = unaliased(member, checker);
    if (symbol.flags & ts.SymbolFlags.Class) return [];
    if (symbol.flags & ts.SymbolFlags.Module) return exportedTypesOf(symbol, checker, `${path}${member.name}.`);
    const isPlain = symbol.declarations?.some(
      (each) => (ts.isInterfaceDeclaration(each) || ts.isTypeAliasDeclaration(each)) && !each.typeParameters,
    );
    return isPlain ? [[path + member.name, checker.getDeclaredTypeOfSymbol(symbol)]] : [];
  });
}

/** The data types of an earlier build that were compared, and those with values that a later build refuses. */
export function narrowedTypes(earlier: string, later: string) {
  const { checker, entriesOf } = readDeclarations([earlier, later], { strict: true, rewrite: withoutBrands });
  const typesIn = (lib: string) =>
    entriesOf(lib).flatMap(({ entry, module }) => exportedTypesOf(module, checker, entry && `${entry}.`));

  // A program writes values of these, and only receives those of a type with methods.
  const isMethod = ({ flags }: ts.Symbol) => flags & ts.SymbolFlags.Method;
  const isData = (type: ts.Type) => type.isUnion() || !type.getProperties().some(isMethod);
  const [compared, today] = [typesIn(earlier).filter(([, type]) => isData(type)), new Map(typesIn(later))];
  const narrowed = compared.filter(([name, type]) => !checker.isTypeAssignableTo(type, today.get(name)!));
  return { compared: compared.map(([name]) => name), narrowed: narrowed.map(([name]) => name) };
}
