import type { Spot } from './spot';
import type { Template } from './template';
import { type FieldPath, formatFieldPath, type Json, type JsonObject } from '../../manifests/json';
import { apiGroupOf } from '../../manifests/meta';
import { type KindSchema, type Schemas, type Violation, violationsOf } from '../../manifests/schemas';
import { asText, mapOf, textOf } from '../../manifests/unvalidated';
import { quote } from '../words';

const NONE: readonly Violation[] = [];

/** An object that goes to the API server: one of the input, the shape of a template, or what an owner stamps. */
export abstract class Submitted {
  readonly group: string;
  readonly kind: string;
  readonly metadata: JsonObject;
  readonly spec: JsonObject;
  readonly known?: KindSchema;
  private found?: readonly Violation[];

  constructor(
    readonly content: JsonObject,
    schemas: Schemas,
    /** `outline` is the shape of a ytt template, which holds the fields of all its branches at once. */
    readonly origin: 'input' | 'shape' | 'outline' | 'stamp',
    readonly template?: Template,
  ) {
    this.known = schemas.find(content.apiVersion, content.kind);
    this.group = this.known?.group ?? apiGroupOf(textOf(content.apiVersion) ?? '');
    this.kind = textOf(content.kind) ?? '';
    this.metadata = mapOf(content.metadata);
    this.spec = mapOf(content.spec);
  }

  /** What a message calls it. */
  abstract get title(): string;

  /** Where one of its fields can be mended. */
  abstract at(...path: FieldPath): Spot;

  /** Where a field can be made shorter. */
  atLength(...path: FieldPath): Spot {
    return this.at(...path);
  }

  is(group: string, ...kinds: string[]): boolean {
    return this.group === group && kinds.includes(this.kind);
  }

  get violations(): readonly Violation[] {
    return (this.found ??= this.validate());
  }

  /** The API server ignores a submitted status. */
  protected validate(): readonly Violation[] {
    const { content, known } = this;
    if (known === undefined) return NONE;
    const found = violationsOf(content.status === undefined ? content : { ...content, status: null }, known.schema);
    if (found.length === 0) return NONE;
    return this.origin === 'input' ? found : found.filter(({ path }) => !isControllers(path));
  }

  /** A value for a message, unless it may be secret. */
  show(value: Json): string {
    return this.kind === 'Secret' ? 'its value' : quote(value);
  }

  /** `the field spec.replicas of Deployment shop/cart` */
  field(...path: FieldPath): string {
    return `the field ${formatFieldPath(path)} of ${this.title}`;
  }
}

/** The controller writes these itself. The names that it puts in labels are judged where they are written. */
export function isControllers([root, field, key]: FieldPath): boolean {
  return (
    root === 'metadata' && (field === 'ownerReferences' || (field === 'labels' && asText(key).startsWith('carto.run/')))
  );
}
