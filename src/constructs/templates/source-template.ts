import type { Construct } from 'constructs';
import { templateFromName, type InputDeclarations, type OwnerField, type TemplateFromName } from './contract';
import { toPathText, type ObjectPath } from './object-path';
import { ResourceTemplate, type TemplateProps } from './resource-template';
import type { Lifecycle } from '../../manifests/carto';
import type { ParamDeclarations } from '../params/param';

/** Where a source template finds its output. */
export interface SourceOutput<Stamped = never> {
  /** The field of the stamped object that holds the source's URL. */
  readonly urlPath: ObjectPath<Stamped, string>;
  /** The field of the stamped object that holds the source's revision. */
  readonly revisionPath: ObjectPath<Stamped, string>;
}

/** A ClusterSourceTemplate: stamps an object from which the URL and revision of some source code are read. */
export class SourceTemplate<
  const I extends InputDeclarations = {},
  P extends ParamDeclarations = {},
  Needs extends OwnerField = never,
  L extends Lifecycle = 'mutable',
  Stamped = never,
> extends ResourceTemplate<'source', I, P, Needs> {
  /** Declares a template that is on the cluster already. Nothing is synthesized for it. */
  static readonly fromName: TemplateFromName<'source'> = templateFromName('source');

  constructor(
    scope: Construct,
    id: string,
    props: TemplateProps<I, P, Needs, L, Stamped> & SourceOutput<NoInfer<Stamped>>,
  ) {
    super(scope, id, 'source', props, {
      urlPath: toPathText(props.urlPath),
      revisionPath: toPathText(props.revisionPath),
    });
  }
}
