import { type Spot, spot } from './spot';
import { Submitted } from './submitted';
import type { Template } from './template';
import type { FieldPath, JsonObject } from '../../manifests/json';
import type { Manifest } from '../../manifests/meta';
import type { Schemas } from '../../manifests/schemas';
import { containsStandIn } from '../../manifests/stand-in';
import { nameOf } from '../words';

export class InputObject extends Submitted {
  constructor(
    readonly manifest: Manifest,
    schemas: Schemas,
  ) {
    super(manifest, schemas, 'input');
  }

  get title(): string {
    return nameOf(this.manifest);
  }

  at(...path: FieldPath): Spot {
    return spot(this.manifest, ...path);
  }
}

/** What a template stamps, as far as that is known without an owner. */
export class Shape extends Submitted {
  declare readonly template: Template;

  constructor(shape: JsonObject, template: Template, schemas: Schemas) {
    super(shape, schemas, template.ytt === undefined ? 'shape' : 'outline', template);
  }

  get title(): string {
    return `the ${this.kind && !containsStandIn(this.kind) ? this.kind : 'object'} that ${this.template.title} stamps`;
  }

  at(...path: FieldPath): Spot {
    return this.template.inBody(...path);
  }
}
