import { lexemes } from './lexemes';
import { Problem } from './problem';
import { lineAt, type Span } from './span';
import { CARTO_GROUP } from '../manifests/carto';
import { type FieldPath, isJsonObject, type Json } from '../manifests/json';
import { apiGroupOf, type Manifest } from '../manifests/meta';

const COMMANDS = { ytt: 'ytt -f FILE', Helm: 'helm template CHART', envsubst: 'envsubst < FILE' } as const;

function needs(tool: keyof typeof COMMANDS, evidence: string, line: number): Problem {
  return new Problem(
    'input-needs-preprocessing',
    `This file needs ${tool} first: it has ${evidence}, so it is a template for manifests.\nRender it and pass the result, as in: ${COMMANDS[tool]} | cdk8s-cartographer check -`,
    line,
  );
}

/** Annotations that change the document. A `load` or an assignment changes nothing until one of these uses it. */
const YTT_STATEMENT = /^#@\s*(?:(?:if|for)\/end\s|(?:if|for|def)\b.*:\s*$|(?:overlay|data|schema|yaml|template)\/)/;
const HELM_VALUE = /\{\{-?[^{}]*(?:\.(?:Values|Release|Chart|Capabilities|Files)\b|\b(?:include|template) ")/;

/** Finds ytt annotations and Helm actions in the YAML itself. Inside a string, as in `ytt: |`, they are only text. */
export function templateSyntax(document: Span): Problem | undefined {
  const { text } = document;
  if (!text.includes('#@') && !text.includes('{{')) return undefined;
  let valueIsDue = false;
  for (const { type, source, offset } of lexemes(text)) {
    if (type === 'comment' && (YTT_STATEMENT.test(source) || (valueIsDue && /^#@\s+\S/.test(source)))) {
      return needs('ytt', "a '#@' annotation", lineAt(document, offset));
    }
    if (type === 'flow-map-start' && text.startsWith('{{', offset)) {
      return needs('Helm', "a '{{ … }}' action", lineAt(document, offset));
    }
    if (type !== 'space') valueIsDue = type === 'map-value-ind' || type === 'seq-item-ind';
  }
  return undefined;
}

/** For a document that does not parse, a placeholder is the likelier cause, even where the lexer took it for text. */
export function templateBehindError(document: Span, errorLine: number): Problem | undefined {
  const helm = document.text.search(HELM_VALUE);
  if (helm >= 0) return needs('Helm', "a '{{ … }}' action", lineAt(document, helm));
  const line = document.text.split('\n', errorLine - document.line + 1).at(-1) ?? '';
  return /^\s*\$\{\w+\}|[[{,:]\s*\$\{\w+\}\s*[,\]}]/.test(line)
    ? needs('envsubst', "a '${…}' variable", errorLine)
    : undefined;
}

/** Fields that hold programs, settings or prose for something else, where placeholders are that thing's business. */
const OPAQUE_FIELDS = new Set(
  'script args command ytt data stringData annotations description env status inline values postBuild'.split(' '),
);
/** Fields that name something, where a `$` can never be meant. */
const NAMING_FIELD = /^(?:name|namespace|generateName|serviceAccountName|url|image|tag|branch|secretName)$/;
const LABEL_MAPS = new Set<string | number | undefined>(['labels', 'selector', 'matchLabels']);
/** Longer text, like text of several lines, is a program or a document. */
const LONGEST_NAME = 1024;
const VARIABLE = /\$\{[A-Za-z_]\w*(?::?[-=][^}]*)?\}|(?<![\w)])\$[A-Z][A-Z0-9_]+\b/;

function* stringsWithMarks(value: Json | undefined, path: FieldPath): Generator<readonly [string, FieldPath]> {
  if (typeof value === 'string') {
    if (value.length <= LONGEST_NAME && /\$|\{\{/.test(value) && !value.includes('\n')) yield [value, path];
  } else if (Array.isArray(value)) {
    for (const [index, item] of value.entries()) yield* stringsWithMarks(item, [...path, index]);
  } else if (isJsonObject(value)) {
    for (const key of Object.keys(value)) {
      if (!OPAQUE_FIELDS.has(key)) yield* stringsWithMarks(value[key], [...path, key]);
    }
  }
}

export interface Placeholder {
  readonly problem: Problem;
  /** False when the text may be meant as it stands, so that the object is still worth checking. */
  readonly certain: boolean;
}

export function mayHavePlaceholders({ text }: Span): boolean {
  return /\$[{A-Z]|\{\{/.test(text);
}

/** Finds Helm values and envsubst variables in an object that parsed. */
export function placeholderIn(manifest: Manifest, lineOf: (path: FieldPath) => number): Placeholder | undefined {
  // What is already on a cluster has been through whatever it needed.
  if (manifest.metadata.uid !== undefined) return undefined;
  let doubtful: Placeholder | undefined;
  for (const [text, path] of stringsWithMarks(manifest, [])) {
    const inParam = path.includes('params') || path.includes('inputs');
    const certain = !inParam && (NAMING_FIELD.test(String(path.at(-1))) || LABEL_MAPS.has(path.at(-2)));
    if (HELM_VALUE.test(text)) return { certain: true, problem: needs('Helm', "a '{{ … }}' action", lineOf(path)) };
    if (!VARIABLE.test(text)) continue;
    if (certain) return { certain, problem: needs('envsubst', 'a shell variable in place of a name', lineOf(path)) };
    if (doubtful === undefined && apiGroupOf(manifest.apiVersion) === CARTO_GROUP && /^\S*\$\{[A-Z]\S*$/.test(text)) {
      const message = `This value has a '\${…}' variable, which Cartographer does not expand.\nIf the file needs envsubst first, pass the result, as in: ${COMMANDS.envsubst} | cdk8s-cartographer check -`;
      doubtful = { certain, problem: new Problem('input-needs-preprocessing', message, lineOf(path)) };
    }
  }
  return doubtful;
}
