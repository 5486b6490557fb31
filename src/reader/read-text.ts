import { normalize } from './decode';
import { LIMITS, requireMemory } from './limits';
import { asManifest, candidatesIn, incompleteObject, isList } from './objects';
import { lineOfField, parse, startsAsJson } from './parse';
import { mayHavePlaceholders, placeholderIn, templateBehindError, templateSyntax } from './preprocessing';
import { attempt, Problem } from './problem';
import type { Span } from './span';
import { jsonValues, splitJsonList } from './split-json';
import { splitYamlList, yamlDocuments } from './split-yaml';
import type { YamlContext } from './yaml-value';
import type { Finding } from '../manifests/finding';
import type { FieldPath, JsonObject } from '../manifests/json';
import type { LocatedManifest, Place } from '../manifests/located';
import type { Manifest } from '../manifests/meta';

export interface ReadResult {
  /** In the order of the input. An object that is defined twice is here twice. */
  readonly objects: LocatedManifest[];
  /** An error among these means that part of the input could not be used. */
  readonly findings: Finding[];
}

/** A document above this size is read item by item if it is a list. */
const LONG_LIST_CHARACTERS = 64 * 1024;
const MOST_ERRORS = 100;
const CHARACTERS_BETWEEN_PAUSES = 256 * 1024;

class ObjectInFile implements LocatedManifest {
  constructor(
    readonly manifest: Manifest,
    private readonly file: string,
    private readonly lineOf: (path: FieldPath) => number,
    private readonly start: FieldPath,
  ) {}

  locate(path: FieldPath): Place {
    return { file: this.file, line: this.lineOf([...this.start, ...path]) };
  }
}

/** Reads the documents of one file. A broken document does not hide the others. */
class FileReader {
  private readonly objects: LocatedManifest[] = [];
  private readonly errors: Problem[] = [];
  private readonly warnings: Problem[] = [];
  private context: YamlContext = { anchors: new Map(), warnings: [], aliasCharacters: 0 };
  private sincePause = 0;

  constructor(
    private readonly file: string,
    private readonly onProgress?: (objects: number) => void,
  ) {}

  read(text: string): ReadResult {
    const fatal = attempt(() => {
      for (const document of yamlDocuments(text)) {
        if (document instanceof Problem) this.errors.push(document);
        else this.readDocument(document);
        if (this.errors.length >= MOST_ERRORS) break;
      }
    });
    if (fatal instanceof Problem) return { objects: [], findings: [fatal.toFinding(this.file, 'error')] };
    const findings = [
      ...this.errors.map((problem) => problem.toFinding(this.file, 'error')),
      ...this.warnings.map((problem) => problem.toFinding(this.file, 'warning')),
    ];
    return { objects: this.objects, findings };
  }

  private readDocument(document: Span): void {
    this.context = { ...this.context, anchors: new Map() };
    const isJson = startsAsJson(document) && !/^\s*\{\{/.test(document.text);
    for (const span of isJson ? jsonValues(document) : [document]) {
      if (!this.readLongList(span, isJson)) this.readSpan(span);
    }
  }

  private readLongList(span: Span, isJson: boolean): boolean {
    const split = span.text.length > LONG_LIST_CHARACTERS && (isJson ? splitJsonList(span) : splitYamlList(span));
    if (!split) return false;
    const envelope = attempt(() =>
      parse({ text: split.envelope.text.replace(/\n{2,}/g, '\n'), line: 1 }, this.context),
    );
    if (envelope instanceof Problem) this.readSpan(split.envelope);
    else if (envelope !== null && !Array.isArray(envelope) && !isList(envelope)) return false;
    const list = envelope instanceof Problem || !isList(envelope) ? undefined : envelope;
    for (const item of split.items) this.readSpan(item, list);
    return true;
  }

  /** Throws what makes the whole file unusable: a limit, or a template, whose conditions can span documents. */
  private readSpan(span: Span, list?: JsonObject): void {
    this.pauseAfter(span);
    const template = span.text.length > LIMITS.objectCharacters ? undefined : templateSyntax(span);
    if (template !== undefined) throw template;
    const { anchors, warnings } = this.context;
    warnings.length = 0;
    const value = attempt(() => parse(span, this.context));
    if (value instanceof Problem) {
      const cause = value.rule === 'input-limit' ? value : templateBehindError(span, value.line);
      if (cause !== undefined) throw cause;
      this.errors.push(value);
      return;
    }
    const lineOf = (path: FieldPath): number => lineOfField(span, path, anchors);
    const countBefore = this.objects.length;
    for (const candidate of candidatesIn(value, [], list)) {
      const manifest = asManifest(candidate.value);
      if (manifest !== undefined) {
        this.add(new ObjectInFile(manifest, this.file, lineOf, candidate.path), span);
      } else {
        const problem = incompleteObject(candidate.value, () => lineOf(candidate.path));
        if (problem !== undefined) this.errors.push(problem);
      }
    }
    if (this.objects.length > countBefore) for (const warning of warnings) this.warnings.push(warning);
  }

  private add(object: LocatedManifest, span: Span): void {
    const found = mayHavePlaceholders(span) && placeholderIn(object.manifest, (path) => object.locate(path).line);
    if (found && found.certain) throw found.problem;
    if (found && !this.warnings.some(({ rule }) => rule === found.problem.rule)) this.warnings.push(found.problem);
    this.objects.push(object);
  }

  private pauseAfter(span: Span): void {
    this.sincePause += span.text.length;
    if (this.sincePause < CHARACTERS_BETWEEN_PAUSES) return;
    this.sincePause = 0;
    requireMemory(0, span.line);
    this.onProgress?.(this.objects.length);
  }
}

/** Reads YAML or JSON as kubectl does. `file` is the name that places and findings carry. */
export function readText(text: string, file: string, onProgress?: (objects: number) => void): ReadResult {
  return new FileReader(file, onProgress).read(normalize(text));
}
