import type { Construct } from 'constructs';
import { templateFromName, type InputDeclarations, type OwnerField, type TemplateFromName } from './contract';
import { toPathText, type ObjectPath } from './object-path';
import { ResourceTemplate, type TemplateProps } from './resource-template';
import type { Lifecycle } from '../../manifests/carto';
import type { ParamDeclarations } from '../params/param';

/** Where an image template finds its output. */
export interface ImageOutput<Stamped = never> {
  /** The field of the stamped object that holds the image. */
  readonly imagePath: ObjectPath<Stamped, string>;
}

/** A ClusterImageTemplate: stamps an object from which a container image is read. */
export class ImageTemplate<
  const I extends InputDeclarations = {},
  P extends ParamDeclarations = {},
  Needs extends OwnerField = never,
  L extends Lifecycle = 'mutable',
  Stamped = never,
> extends ResourceTemplate<'image', I, P, Needs> {
  /** Declares a template that is on the cluster already. Nothing is synthesized for it. */
  static readonly fromName: TemplateFromName<'image'> = templateFromName('image');

  constructor(
    scope: Construct,
    id: string,
    props: TemplateProps<I, P, Needs, L, Stamped> & ImageOutput<NoInfer<Stamped>>,
  ) {
    super(scope, id, 'image', props, { imagePath: toPathText(props.imagePath) });
  }
}
