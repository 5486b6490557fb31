import type { Construct } from 'constructs';
import { TEKTON_API_VERSION, type TektonContract, type TektonParams, type Workspaces } from './contract';
import { refuse } from '../core/authoring-error';
import { ManifestObject, type NamespacedObjectProps } from '../core/manifest-object';

/** What a Task or a Pipeline takes when it is an object of its own. */
export interface TektonObjectProps extends NamespacedObjectProps {
  /**
   * Whether runs in other namespaces use it too. They then name it through Tekton's cluster resolver.
   * @default false
   */
  readonly shared?: boolean;
}

const PROPS = [
  'shared',
  'description',
  'params',
  'workspaces',
  'results',
  'steps',
  'stepTemplate',
  'sidecars',
  'volumes',
  'tasks',
];

/** What the Task and Pipeline constructs share. */
export abstract class TektonObject<
  Kind extends 'Task' | 'Pipeline',
  P extends TektonParams,
  W extends Workspaces,
  Result extends string,
>
  extends ManifestObject
  implements TektonContract<Kind, P, W, Result>
{
  declare readonly kind: Kind;
  readonly params: P;
  readonly workspaces: W;
  readonly results: readonly Result[];
  readonly target: TektonContract<Kind>['target'];

  protected constructor(
    scope: Construct,
    id: string,
    props: TektonObjectProps,
    inline: TektonContract<Kind, P, W, Result>,
  ) {
    super(scope, id, { apiVersion: TEKTON_API_VERSION, kind: inline.kind, scope: 'namespace', props: PROPS }, props);
    if (props.shared && this.metadata.namespace === undefined) {
      refuse(
        `${this.kind} '${this.name}' is shared, so runs must know its namespace.`,
        "Set 'namespace' on it or on its chart.",
      );
    }
    this.params = inline.params;
    this.workspaces = inline.workspaces;
    this.results = inline.results;
    this.target = { name: this.name, sharedFrom: props.shared ? this.metadata.namespace : undefined };
    if ('spec' in inline.target) this.define(inline.target.spec);
  }
}
