import type { Construct } from 'constructs';
import {
  TEKTON_API_VERSION,
  type TektonContract,
  type TektonKind,
  type TektonParams,
  type Workspaces,
} from './contract';
import { refuse } from '../core/authoring-error';
import { ManifestObject, type NamespacedObjectProps } from '../core/manifest-object';

/** What a Task, a Pipeline or a StepAction takes when it is an object of its own. */
export interface TektonObjectProps extends NamespacedObjectProps {
  /**
   * Whether runs in other namespaces use it too. They then name it through Tekton's cluster resolver.
   * @default false
   */
  readonly shared?: boolean;
}

const PROPS = [
  'shared',
  'displayName',
  'description',
  'params',
  'workspaces',
  'results',
  'implicitTypes',
  'enforceEnums',
];

const OWN_PROPS = {
  Task: ['steps', 'stepTemplate', 'sidecars', 'volumes'],
  Pipeline: ['tasks', 'resultDescriptions'],
  StepAction: ['run'],
};

/** What the Task, Pipeline and StepAction constructs share. */
export abstract class TektonObject<
  Kind extends TektonKind,
  P extends TektonParams,
  W extends Workspaces,
  Result extends string,
  Types = {},
>
  extends ManifestObject
  implements TektonContract<Kind, P, W, Result, Types>
{
  declare readonly kind: Kind;
  declare readonly '~results'?: Types;
  readonly params: P;
  readonly workspaces: W;
  readonly results: readonly Result[];
  readonly resultTypes?: TektonParams;
  readonly target: TektonContract<Kind>['target'];

  protected constructor(
    scope: Construct,
    id: string,
    props: TektonObjectProps,
    inline: TektonContract<Kind, P, W, Result>,
  ) {
    const { kind } = inline;
    const apiVersion = kind === 'StepAction' ? 'tekton.dev/v1beta1' : TEKTON_API_VERSION;
    super(scope, id, { apiVersion, kind, scope: 'namespace', props: [...PROPS, ...OWN_PROPS[kind]] }, props);
    if (props.shared && this.metadata.namespace === undefined) {
      refuse(
        `${this.kind} '${this.name}' is shared, so runs must know its namespace.`,
        "Set 'namespace' on it or on its chart.",
      );
    }
    this.params = inline.params;
    this.workspaces = inline.workspaces;
    this.results = inline.results;
    this.resultTypes = inline.resultTypes;
    this.target = { name: this.name, sharedFrom: props.shared ? this.metadata.namespace : undefined };
    if ('spec' in inline.target) this.define(inline.target.spec);
  }
}
