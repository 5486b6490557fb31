import { eachText, type Spot, valueAt } from './spot';
import type { Owner, Stamp } from './stamp';
import { Submitted } from './submitted';
import type { Template } from './template';
import { type FieldPath, isJsonObject, type Json, type JsonObject } from '../../manifests/json';
import type { Schemas } from '../../manifests/schemas';
import { containsStandIn } from '../../manifests/stand-in';
import { listOf } from '../../manifests/unvalidated';
import { yamlPackage } from '../../manifests/yaml-package';
import { Encodings, evaluate, readYtt, UNKNOWN_CONTEXT } from '../../templating';
import { entryOf } from '../collections';

/** An object inside the text of another, such as a file of a config. It is judged as the object that it will become. */
export class Embedded extends Submitted {
  declare readonly template: Template;
  /** All the objects that its holder writes as text. */
  siblings: readonly Embedded[] = [];
  /** Its holder only passes on a text that an earlier resource wrote, where it is judged and can be mended. */
  isPassedOn = false;

  constructor(
    content: JsonObject,
    schemas: Schemas,
    template: Template,
    /** What holds it, unless it is what the template encodes for any owner. */
    readonly holder?: Stamp,
  ) {
    // With no owner, every field that is there on a condition is taken to be there.
    super(content, schemas, holder ? 'stamp' : /\bif\b/.test(template.ytt ?? '') ? 'outline' : 'shape', template);
  }

  get title(): string {
    const owner = this.holder ? ` for ${this.holder.stamping.owner.title}` : '';
    return `the ${this.kind} that ${this.template.title} writes as text${owner}`;
  }

  at(...path: FieldPath): Spot {
    return this.placed(path, false);
  }

  override atLength(...path: FieldPath): Spot {
    return this.placed(path, true);
  }

  private placed(path: FieldPath, inPart: boolean): Spot {
    const written = this.template.at(this.template.ytt === undefined ? 'template' : 'ytt', `(${this.kind})`, ...path);
    return this.holder?.tracing(valueAt(this.content, path), written, inPart) ?? written;
  }
}

/** A whole object. What only has the kind of one, such as a patch or a reference to one, has no such fields. */
function isWhole(value: JsonObject): boolean {
  const { apiVersion, kind, metadata, $patch } = value;
  const isNamed = typeof apiVersion === 'string' && typeof kind === 'string' && !containsStandIn(apiVersion + kind);
  return isNamed && metadata !== undefined && $patch === undefined;
}

/** The objects in a document: itself, or the items of a list, of a List, or of a JSON patch that makes one. */
function objectsIn(document: Json | undefined): JsonObject[] {
  if (Array.isArray(document)) return document.flatMap(objectsIn);
  if (!isJsonObject(document)) return [];
  if (document.kind === 'List' || document.path === '/items') {
    return objectsIn(listOf(document.items ?? document.value));
  }
  return isWhole(document) ? [document] : [];
}

const PATCH = /patch|overlay/i;
const LOOKS_LIKE_OBJECT = /^(?=.*(^|\n|")apiVersion"?:)(?=.*(^|\n|")kind"?:)/s;
/** Text that some other tool fills in or merges before it is applied. */
const UNFINISHED = /#@|\{\{|\$\{|\$\(|\$patch/;
/** A template's text is alike for all owners, and a parser is slow, so only its first few are parsed. */
const MOST_PARSED = 20;

function parsed(text: string): Json[] {
  if (!LOOKS_LIKE_OBJECT.test(text) || UNFINISHED.test(text)) return [];
  const documents = yamlPackage().parseAllDocuments(text, { version: '1.1', logLevel: 'silent' });
  try {
    return documents.flatMap((each) => (each.errors.length === 0 ? JSON.parse(JSON.stringify(each.toJS())) : []));
  } catch {
    return [];
  }
}

/** Finds the objects that templates write as text. */
export class EmbeddedObjects {
  /** What the plan encodes. */
  readonly encodings = new Encodings();
  private readonly timesParsed = new Map<Template, number>();
  private readonly written = new Map<Owner, Set<string>>();

  constructor(private readonly schemas: Schemas) {}

  /** What a template of ours encodes whoever its owner is, with a stand-in for each value that it reads. */
  ofTemplate(template: Template): Embedded[] {
    const body = template.ytt === undefined ? undefined : readYtt(template.ytt);
    if (body === undefined || PATCH.test(template.ytt ?? '')) return [];
    const encodings = new Encodings();
    encodings.during(() => evaluate(body, UNKNOWN_CONTEXT));
    return encodings
      .all()
      .flatMap(objectsIn)
      .map((object) => new Embedded(object, this.schemas, template));
  }

  ofStamp(stamp: Stamp): Embedded[] {
    const { template, owner } = stamp.stamping;
    const isConfig = template.manifest.kind === 'ClusterConfigTemplate';
    if (!isConfig && !template.ytt?.includes('.encode(')) return [];
    const times = this.timesParsed.get(template) ?? 0;
    const all: Embedded[] = [];
    const { metadata: _, ...fields } = stamp.content;
    eachText(fields, [], (text, path) => {
      const decoded = text.includes('apiVersion') ? this.encodings.decode(text) : null;
      // A patch has the kind of an object and only some of its fields. One that makes a List holds whole ones.
      if (!Array.isArray(decoded) && path.some((step) => PATCH.test(String(step)))) return;
      if (decoded === undefined && isConfig) this.timesParsed.set(template, times + 1);
      const found = objectsIn(decoded === undefined && isConfig && times < MOST_PARSED ? parsed(text) : decoded);
      if (found.length === 0) return;
      const texts = entryOf(this.written, owner, () => new Set());
      const isPassedOn = texts.size === texts.add(text).size;
      for (const object of found) {
        all.push(Object.assign(new Embedded(object, this.schemas, template, stamp), { siblings: all, isPassedOn }));
      }
    });
    // A Service or an autoscaler that was passed on must still fit the pods that join it here.
    if (all.some(({ isPassedOn, spec }) => !isPassedOn && spec.template !== undefined)) {
      for (const each of all) each.isPassedOn &&= !['Service', 'HorizontalPodAutoscaler'].includes(each.kind);
    }
    return all;
  }
}
