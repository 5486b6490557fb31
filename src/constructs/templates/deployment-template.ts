import type { Construct } from 'constructs';
import type { DeploymentContext } from './context';
import { templateFromName, type OwnerField, type TemplateFromName } from './contract';
import { toPathText, type ObjectPath } from './object-path';
import { ResourceTemplate, type TemplateProps } from './resource-template';
import type { Lifecycle } from '../../manifests/carto';
import type { ParamDeclarations } from '../params/param';

/** That a field of the stamped object has a value. The controller compares strings only. */
export interface ObservedValue<Stamped = never> {
  readonly key: ObjectPath<Stamped>;
  readonly value: string;
}

/** How a deployment template knows that its deployment is complete. It has exactly one of two forms. */
export type DeploymentOutput<Stamped = never> =
  | {
      /** Complete once the object has observed its generation, `failed` does not hold and `succeeded` does. */
      readonly observedCompletion: {
        readonly succeeded: ObservedValue<Stamped>;
        readonly failed?: ObservedValue<Stamped>;
      };
      readonly observedMatches?: undefined;
    }
  | {
      /** Complete once the two fields of every pair are equal. */
      readonly observedMatches: readonly {
        readonly input: ObjectPath<Stamped>;
        readonly output: ObjectPath<Stamped>;
      }[];
      readonly observedCompletion?: undefined;
    };

function outputSpec({ observedCompletion, observedMatches }: DeploymentOutput): object {
  const observed = (test?: ObservedValue): object | undefined =>
    test && { key: toPathText(test.key), value: test.value };
  return {
    observedCompletion: observedCompletion && {
      succeeded: observed(observedCompletion.succeeded),
      failed: observed(observedCompletion.failed),
    },
    observedMatches: observedMatches?.map(({ input, output }) => ({
      input: toPathText(input),
      output: toPathText(output),
    })),
  };
}

/** A ClusterDeploymentTemplate: deploys a source, and passes it on once that is complete. Only deliveries use it. */
export class DeploymentTemplate<
  const I extends { readonly [name: string]: 'source' } = {},
  P extends ParamDeclarations = {},
  Needs extends OwnerField = never,
  L extends Lifecycle = 'mutable',
  Stamped = never,
> extends ResourceTemplate<'deployment', I, P, Needs> {
  /** Declares a template that is on the cluster already. Nothing is synthesized for it. */
  static readonly fromName: TemplateFromName<'deployment'> = templateFromName('deployment');

  constructor(
    scope: Construct,
    id: string,
    props: TemplateProps<I, P, Needs, L, Stamped, DeploymentContext<I, P>> & DeploymentOutput<NoInfer<Stamped>>,
  ) {
    super(scope, id, 'deployment', props, outputSpec(props as DeploymentOutput));
  }
}
