// One declaration as Markdown. TypeDoc's own themes would print every inferred type whole, some in thousands of words.
import {
  type DeclarationReflection,
  type Reflection,
  ReflectionKind,
  type SignatureReflection,
  type SomeType,
} from 'typedoc';

const LONGEST_TYPE = 400;
const LONGEST_IN_SIGNATURE = 130;

/** Every object has these, so the index says so once. */
const COMMON = ['addJsonPatch', 'toJson'];

const isShown = ({ name }: Reflection): boolean => !/^[[_~]/.test(name) && !COMMON.includes(name);
const cell = (text: string): string => text.replaceAll('|', '\\|').replace(/\s*\n\s*/g, ' ');
const code = (text: string): string => (text.includes('`') ? `\`\` ${text} \`\`` : `\`${text}\``);
const block = (text: string): string => `\`\`\`ts\n${text}\n\`\`\``;

/** A type that is too long loses what is inside its innermost brackets, until it fits. */
function typeText(type: SomeType | undefined, longest = LONGEST_TYPE): string {
  let text = type?.toString() ?? 'unknown';
  for (let depth = 4; text.length > longest && depth >= 0; depth--) {
    let level = 0;
    text = text.replace(/=>|[^]/g, (piece) => {
      if (piece === '<' || piece === '{') return level++ < depth ? piece : level === depth + 1 ? `${piece}…` : '';
      if (piece === '>' || piece === '}') level--;
      return level > depth ? '' : piece;
    });
  }
  return text;
}

function summary({ comment }: Reflection): string {
  return (comment?.summary ?? []).map(({ kind, text }) => (kind === 'inline-tag' ? code(text) : text)).join('');
}

function tag({ comment }: Reflection, name: `@${string}`): string {
  return (comment?.getTag(name)?.content ?? []).map(({ text }) => text).join('');
}

/** TypeDoc makes a block of code of each `@default`, though one that starts with a dash is prose. */
function defaultOf(member: Reflection): string {
  const text = tag(member, '@default').replace(/^```ts\n|\n```$/g, '');
  return text === '' || text.startsWith('- ') ? text.slice(2) : code(text);
}

function generics(parameters: SignatureReflection['typeParameters']): string {
  return parameters?.length ? `<${parameters.map(({ name }) => name).join(', ')}>` : '';
}

function signatureText(name: string, signature: SignatureReflection): string {
  const parameters = (signature.parameters ?? []).map(({ flags, name: parameter, type, defaultValue }) => {
    const mark = flags.isOptional || defaultValue !== undefined ? '?' : '';
    return `${flags.isRest ? '...' : ''}${parameter.replace('__namedParameters', 'props')}${mark}: ${typeText(type, LONGEST_IN_SIGNATURE)}`;
  });
  const list = parameters.join(', ').length > 80 ? `\n  ${parameters.join(',\n  ')}\n` : parameters.join(', ');
  const result = signature.kindOf(ReflectionKind.ConstructorSignature)
    ? ''
    : `: ${typeText(signature.type, LONGEST_IN_SIGNATURE)}`;
  return `${name}${generics(signature.typeParameters)}(${list})${result}`;
}

const inlined = (type: SomeType | undefined): DeclarationReflection | undefined =>
  type?.type === 'reflection' ? type.declaration : undefined;

function signaturesOf(declaration: DeclarationReflection): SignatureReflection[] {
  return declaration.signatures ?? inlined(declaration.type)?.signatures ?? [];
}

function calls(name: string, declaration: DeclarationReflection): string[] {
  return signaturesOf(declaration).flatMap((signature) => [
    block(signatureText(name, signature)),
    summary(signature),
    tag(signature, '@example'),
  ]);
}

function table(owner: string, properties: readonly DeclarationReflection[]): string {
  const rows = properties.map((property) => [
    code(`${property.flags.isStatic ? `${owner}.` : ''}${property.name}${property.flags.isOptional ? '?' : ''}`),
    code(typeText(property.type ?? property.getSignature?.type)),
    defaultOf(property),
    summary(property.getSignature ?? property),
  ]);
  const lines = [['Property', 'Type', 'Default', 'Is'], Array(4).fill('---'), ...rows];
  return rows.length === 0 ? '' : lines.map((row) => `| ${row.map(cell).join(' | ')} |`).join('\n');
}

function members(owner: string, all: readonly DeclarationReflection[], hasInstances: boolean): string[] {
  const shown = all.filter(isShown);
  const isMethod = (member: DeclarationReflection): boolean =>
    member.signatures !== undefined || (!hasInstances && signaturesOf(member).length > 0);
  const nameOf = ({ name, flags }: DeclarationReflection): string =>
    name === 'constructor' ? `new ${owner}` : hasInstances && !flags.isStatic ? name : `${owner}.${name}`;
  const methods = shown.filter(isMethod).toSorted((a, b) => +(b.name === 'constructor') - +(a.name === 'constructor'));
  const properties = shown.filter((member) => !isMethod(member));
  return [
    ...methods.flatMap((method) => [...calls(nameOf(method), method), summary(method)]),
    table(owner, properties),
  ];
}

/** A constant such as `fn`, whose type is an interface, is shown with the members of that. */
export function shapeOf(declaration: DeclarationReflection): DeclarationReflection {
  const named = declaration.type?.type === 'reference' ? declaration.type.reflection : undefined;
  const isSpeltOut = declaration.kindOf(ReflectionKind.Variable) && named?.kindOf(ReflectionKind.Interface);
  return isSpeltOut && named?.isDeclaration() ? named : declaration;
}

function body(declaration: DeclarationReflection): string[] {
  const [{ name, typeParameters }, shape] = [declaration, shapeOf(declaration)];
  const { type, children } = shape;
  const isValue = declaration.kindOf([ReflectionKind.Variable, ReflectionKind.Function, ReflectionKind.Namespace]);
  if (isValue && signaturesOf(shape).length > 0) return calls(name, shape);
  const fields = children ?? inlined(type)?.children;
  if (fields !== undefined) return members(name, fields, !isValue);
  if (type === undefined) return [];
  return [block(`${isValue ? `const ${name}:` : `type ${name}${generics(typeParameters)} =`} ${typeText(type)}`)];
}

/** What is said of a declaration, without its heading. */
export function entryOf(declaration: DeclarationReflection): string {
  return [summary(declaration), tag(declaration, '@example'), ...body(declaration)].filter(Boolean).join('\n\n');
}
