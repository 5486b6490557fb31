import { type Spot, spot, valueAt } from './spot';
import { isControllers, Submitted } from './submitted';
import type { Template } from './template';
import { CARTO_GROUP } from '../../manifests/carto';
import type { FieldPath, Json, JsonObject } from '../../manifests/json';
import type { Manifest } from '../../manifests/meta';
import { type Schema, schemaAt, type Schemas, type Violation, violationsOf } from '../../manifests/schemas';
import { containsStandIn } from '../../manifests/stand-in';
import { isSet } from '../../manifests/unvalidated';
import { nameOf } from '../words';

export class InputObject extends Submitted {
  constructor(
    readonly manifest: Manifest,
    schemas: Schemas,
    private readonly mayBePatch: (object: InputObject) => boolean,
  ) {
    super(manifest, schemas, 'input');
  }

  get title(): string {
    return nameOf(this.manifest);
  }

  at(...path: FieldPath): Spot {
    if (this.group === CARTO_GROUP || valueAt(this.content, path) !== undefined) return spot(this.manifest, ...path);
    // Finding an object's file is slow, so it waits until there is something to report.
    const isPatch = (): boolean => this.mayBePatch(this);
    return {
      manifest: this.manifest,
      path,
      get uncertain(): boolean {
        return isPatch();
      },
    };
  }
}

interface TaggedField {
  readonly field: FieldPath;
  readonly schema: Schema;
  readonly required: boolean;
  /** The latest value that broke nothing, which the next owner is likely to give it too. */
  passed: Json | undefined;
}

/** What a template stamps, as far as that is known without an owner. */
export class Shape extends Submitted {
  declare readonly template: Template;

  private tagged?: readonly TaggedField[];

  constructor(shape: JsonObject, template: Template, schemas: Schemas) {
    super(shape, schemas, template.ytt === undefined ? 'shape' : 'outline', template);
  }

  get title(): string {
    return `the ${this.kind && !containsStandIn(this.kind) ? this.kind : 'object'} that ${this.template.title} stamps`;
  }

  at(...path: FieldPath): Spot {
    return this.template.inBody(...path);
  }

  /** The violations of an object that a simple template stamped, which differs from this only where there are tags. */
  violationsIn(stamped: JsonObject): readonly Violation[] {
    let found = this.violations;
    for (const tagged of (this.tagged ??= this.taggedFields())) {
      const { field, schema, required } = tagged;
      const value = valueAt(stamped, field);
      if (value !== undefined && value === tagged.passed) continue;
      const own =
        !isSet(value) && required
          ? [{ problem: 'missing-field', path: field } as const]
          : violationsOf(value, schema, field);
      if (own.length === 0) tagged.passed = value;
      else found = [...found, ...own.filter(({ path }) => !isControllers(path))];
    }
    return found;
  }

  private taggedFields(): TaggedField[] {
    const fields = new Map(this.template.reads.map(({ field }) => [field.join('\0'), field]));
    return [...fields.values()].flatMap((field) => {
      const schema = schemaAt(this.known?.schema, field);
      const parent = schemaAt(this.known?.schema, field.slice(0, -1));
      const required = parent?.type === 'object' && parent.required.some((name) => name === field.at(-1));
      const isJudged = schema && schema.type !== 'any' && field[0] !== 'status';
      return schema && (isJudged || required) ? { field, schema, required, passed: undefined } : [];
    });
  }
}
