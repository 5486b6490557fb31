// Writes the types of src/manifests/shapes in the notation of the schemas, so that each shape is written once.
import { readdirSync, readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import ts from 'typescript';

const FOLDER = join(__dirname, '..', 'src', 'manifests', 'shapes');

/** These groups leave validation to a webhook in Go, for which an empty string is an unset field. */
const WEBHOOK_GROUPS = ['tekton', 'kpack'];

/** kpack's CRDs require nothing, and its own rules say what is missing. */
const LENIENT_GROUPS = ['kpack'];

const KEYWORDS: Partial<Record<ts.SyntaxKind, string>> = {
  [ts.SyntaxKind.StringKeyword]: 'string',
  [ts.SyntaxKind.NumberKeyword]: 'int',
  [ts.SyntaxKind.BooleanKeyword]: 'bool',
  [ts.SyntaxKind.UnknownKeyword]: 'any',
};

function parse(file: string): ts.SourceFile {
  return ts.createSourceFile(file, readFileSync(join(FOLDER, file), 'utf8'), ts.ScriptTarget.Latest, true);
}

function stated(node: ts.Node): string | undefined {
  return ts.getTextOfJSDocComment(ts.getJSDocTags(node).find(({ tagName }) => tagName.text === 'schema')?.comment);
}

function wordsOf(node: ts.TypeNode): string[] {
  const members = ts.isUnionTypeNode(node) ? node.types : [node];
  return members.map((member) => {
    if (ts.isLiteralTypeNode(member) && ts.isStringLiteral(member.literal)) return member.literal.text;
    throw new Error(`${node.getSourceFile().fileName}: '${node.getText()}' needs a @schema tag.`);
  });
}

function typesOf(source: ts.SourceFile, scalars: readonly string[]): [string, string][] {
  const group = basename(source.fileName, '.ts');

  const named = (name: string, [base, keys]: readonly ts.TypeNode[] = []): string => {
    if (name === 'Omit') return `{ ...${type(base)} -${wordsOf(keys).join(' -')} }`;
    if (name === 'Pick') return `{ ...${type(base)} (${wordsOf(keys).join('|')}) }`;
    return name.includes('.') ? name : `${scalars.includes(name) ? 'scalars' : group}.${name}`;
  };

  const field = (member: ts.TypeElement): string => {
    const { name, questionToken, type: node } = member as ts.PropertySignature;
    const schema = stated(member) ?? type(node!);
    const mark = questionToken || LENIENT_GROUPS.includes(group) ? '' : '!';
    return `${name.getText()}${mark}${schema === 'string' ? '' : `:${schema}`}`;
  };

  const type = (node: ts.TypeNode): string => {
    if (ts.isTypeOperatorNode(node) || ts.isParenthesizedTypeNode(node)) return type(node.type);
    if (ts.isArrayTypeNode(node)) return `[${type(node.elementType)}]`;
    if (ts.isTypeReferenceNode(node)) return named(node.typeName.getText(), node.typeArguments);
    if (ts.isTypeLiteralNode(node)) {
      const [first] = node.members;
      return ts.isIndexSignatureDeclaration(first)
        ? `<${type(first.type)}>`
        : `{ ${node.members.map(field).join(' ')} }`;
    }
    return KEYWORDS[node.kind] ?? `(${WEBHOOK_GROUPS.includes(group) ? '|' : ''}${wordsOf(node).join('|')})`;
  };

  return source.statements.flatMap((statement): [string, string][] => {
    if (ts.isTypeAliasDeclaration(statement)) {
      return [[`${group}.${statement.name.text}`, stated(statement) ?? type(statement.type)]];
    }
    if (!ts.isInterfaceDeclaration(statement)) return [];
    const bases = (statement.heritageClauses?.[0].types ?? []).map(
      ({ expression, typeArguments }) => `...${named(expression.getText(), typeArguments)}`,
    );
    return [[`${group}.${statement.name.text}`, `{ ${[...bases, ...statement.members.map(field)].join(' ')} }`]];
  });
}

/** The lines of src/manifests/schemas/groups/shapes.generated.ts. */
export function shapeSchemas(): string[] {
  const scalars = parse('scalars.ts')
    .statements.filter(ts.isTypeAliasDeclaration)
    .map(({ name }) => name.text);
  const types = readdirSync(FOLDER)
    .sort()
    .flatMap((file) => typesOf(parse(file), scalars));
  return [
    '// Its source is the types of src/manifests/shapes.',
    "import type { SchemaGroup } from '../schema';",
    '',
    'export const SHAPES: SchemaGroup = {',
    '  kinds: {},',
    '  types: {',
    ...types.map(([name, text]) => `    '${name}': '${text}',`),
    '  },',
    '};',
    '',
  ];
}
