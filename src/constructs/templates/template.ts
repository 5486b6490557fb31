import type { Construct } from 'constructs';
import { templateFromName, type InputDeclarations, type OwnerField, type TemplateFromName } from './contract';
import { ResourceTemplate, type TemplateProps } from './resource-template';
import type { Lifecycle } from '../../manifests/carto';
import type { ParamDeclarations } from '../params/param';

/** A ClusterTemplate: stamps an object and outputs nothing. */
export class Template<
  const I extends InputDeclarations = {},
  P extends ParamDeclarations = {},
  Needs extends OwnerField = never,
  L extends Lifecycle = 'mutable',
  Stamped = never,
> extends ResourceTemplate<'plain', I, P, Needs> {
  /** Declares a template that is on the cluster already. Nothing is synthesized for it. */
  static readonly fromName: TemplateFromName<'plain'> = templateFromName('plain');

  constructor(scope: Construct, id: string, props: TemplateProps<I, P, Needs, L, Stamped>) {
    super(scope, id, 'plain', props, {});
  }
}
