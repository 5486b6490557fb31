import type { Spot } from './spot';
import type { Template } from './template';
import { type FieldPath, formatFieldPath, type Json, type JsonObject } from '../../manifests/json';
import { mapOf, textOf } from '../../manifests/loose';
import { apiGroupOf } from '../../manifests/meta';
import { type KindSchema, type Schemas, type Violation, violationsOf } from '../../manifests/schemas';
import { quote } from '../words';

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
    this.group = apiGroupOf(textOf(content.apiVersion) ?? '');
    this.kind = textOf(content.kind) ?? '';
    this.metadata = mapOf(content.metadata);
    this.spec = mapOf(content.spec);
    this.known = schemas.find(content.apiVersion, content.kind);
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

  /** The API server ignores a submitted status. */
  get violations(): readonly Violation[] {
    if (this.found === undefined) {
      const { content, known } = this;
      const judged = content.status === undefined ? content : { ...content, status: null };
      const found = known ? violationsOf(judged, known.schema) : [];
      // The values in the controller's own labels are judged where they are written.
      this.found = this.origin === 'input' ? found : found.filter(({ path }) => !isControllers(path));
    }
    return this.found;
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

function isControllers([root, field, key]: FieldPath): boolean {
  return (
    root === 'metadata' && (field === 'ownerReferences' || (field === 'labels' && String(key).startsWith('carto.run/')))
  );
}
