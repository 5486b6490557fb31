import { type Param, paramsAt } from './param';
import { type Spot, spot } from './spot';
import { type FieldPath, formatFieldPath, isJsonObject, type Json, type JsonObject } from '../../manifests/json';
import type { Manifest } from '../../manifests/meta';
import { standIn } from '../../manifests/stand-in';
import { mapOf, textOf } from '../../manifests/unvalidated';
import { parseTags, readYtt } from '../../templating';
import { type Read, readsOf } from '../reads';
import { generatedOutline } from '../reads/generated-outline';
import { type Outline, outlineOf } from '../reads/ytt-outline';
import { scanYtt, type YttSource } from '../reads/ytt-source';
import { nameOf, quote } from '../words';

/** A template of any of the six kinds. */
export class Template {
  readonly title: string;
  readonly spec: JsonObject;
  readonly isRunTemplate: boolean;
  /** The body of a simple template. */
  readonly body?: JsonObject;
  readonly ytt?: string;
  /** For ytt that was written by hand. Ours is known to compile. */
  readonly yttSource?: YttSource;
  readonly params: readonly Param[];
  readonly reads: readonly Read[];
  /** What it stamps for any owner, with a stand-in for each value that it works out. Some ytt has no such shape. */
  readonly shape?: JsonObject;
  readonly outline?: Outline;

  constructor(readonly manifest: Manifest) {
    this.title = nameOf(manifest);
    this.spec = mapOf(manifest.spec);
    this.isRunTemplate = manifest.kind === 'ClusterRunTemplate';
    this.body = isJsonObject(this.spec.template) ? this.spec.template : undefined;
    this.ytt = this.body || this.isRunTemplate ? undefined : textOf(this.spec.ytt);
    this.params = paramsAt(this.spec, this.at());
    this.reads = readsOf(this);
    if (this.ytt !== undefined && this.isGenerated) {
      this.outline = generatedOutline(this.ytt);
    } else if (this.ytt !== undefined) {
      this.yttSource = scanYtt(this.ytt);
      this.outline = outlineOf(this.yttSource);
    }
    this.shape = this.body ? mapOf(withStandIns(this.body)) : this.outline?.shape;
  }

  /** Whether it is ytt that this package wrote. */
  get isGenerated(): boolean {
    return this.ytt !== undefined && readYtt(this.ytt) !== undefined;
  }

  /** Whether each change makes a new object. */
  get createsRuns(): boolean {
    return this.isRunTemplate || this.spec.lifecycle === 'immutable' || this.spec.lifecycle === 'tekton';
  }

  /** A field of its spec. */
  at(...path: FieldPath): Spot {
    return spot(this.manifest, 'spec', ...path);
  }

  /** Where a field of the stamped object is written. */
  inBody(...path: FieldPath): Spot {
    if (this.ytt === undefined) return this.at('template', ...path);
    const line = this.outline?.lineOf(path);
    return { ...this.at('ytt', ...path), line, uncertain: this.outline?.isConditional(line) };
  }

  isSecretField([field]: FieldPath): boolean {
    return this.body?.kind === 'Secret' && (field === 'data' || field === 'stringData');
  }

  /** Some text of a field of the body for a message, unless it may be secret. */
  show(text: string, field: FieldPath): string {
    return this.isSecretField(field) ? `some text in ${formatFieldPath(field)}` : quote(text);
  }

  /** Where it reads something. */
  atRead({ field, line }: Read): Spot {
    return { ...this.at(this.ytt === undefined ? 'template' : 'ytt', ...field), line };
  }
}

function withStandIns(value: Json | undefined): Json {
  if (Array.isArray(value)) return value.map(withStandIns);
  if (isJsonObject(value)) {
    return Object.fromEntries(Object.entries(value).map(([key, member]) => [key, withStandIns(member)]));
  }
  if (typeof value !== 'string') return value ?? null;
  const fill = (path: string): string => standIn(path.replace(/[«»]/g, '') || '?');
  return parseTags(value)
    .parts.map((part) => (typeof part === 'string' ? part : fill(part.text)))
    .join('');
}
