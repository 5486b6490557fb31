import type { Construct } from 'constructs';
import { templateFromName, type InputDeclarations, type OwnerField, type TemplateFromName } from './contract';
import { toPathText, type ObjectPath } from './object-path';
import { ResourceTemplate, type TemplateProps } from './resource-template';
import type { Lifecycle } from '../../manifests/carto';
import type { ParamDeclarations } from '../params/param';

/** Where a config template finds its output. */
export interface ConfigOutput<Stamped = never> {
  /** The field of the stamped object that holds the configuration. */
  readonly configPath: ObjectPath<Stamped>;
}

/** A ClusterConfigTemplate: stamps an object from which some configuration is read. */
export class ConfigTemplate<
  const I extends InputDeclarations = {},
  P extends ParamDeclarations = {},
  Needs extends OwnerField = never,
  L extends Lifecycle = 'mutable',
  Stamped = never,
> extends ResourceTemplate<'config', I, P, Needs> {
  /** Declares a template that is on the cluster already. Nothing is synthesized for it. */
  static readonly fromName: TemplateFromName<'config'> = templateFromName('config');

  constructor(
    scope: Construct,
    id: string,
    props: TemplateProps<I, P, Needs, L, Stamped> & ConfigOutput<NoInfer<Stamped>>,
  ) {
    super(scope, id, 'config', props, { configPath: toPathText(props.configPath) });
  }
}
