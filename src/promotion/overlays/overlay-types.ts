import type { EnvVarSource } from 'kubernetes-types/core/v1';
import type { Body, NamedMetadata, Reference, Templated, Text } from '../../constructs';

/** An object as a template's body has it: from a typed helper such as `core.configMap`, or with any fields. */
type OverlayObject = Body<NamedMetadata, unknown> & (object | { readonly [field: string]: unknown });

/** What differs in an environment or a target. It is applied at deploy time, and never written to Git. */
export interface Overlay {
  /**
   * The apps that it is for. It is for their branches' copies too.
   * @default - all
   */
  readonly apps?: readonly string[];
  /**
   * Variables of the app's first container, each a text or a reference to a Secret or ConfigMap.
   * @default - none
   */
  readonly env?: { readonly [name: string]: Text | Templated<EnvVarSource> };
  /**
   * The number of pods. For a Knative Service it is the least number.
   * @default - as promoted
   */
  readonly replicas?: number;
  /**
   * What the app's first container asks for and may use, such as `{ limits: { memory: '1Gi' } }`.
   * @default - as promoted
   */
  readonly resources?: {
    readonly requests?: { readonly [resource: string]: string };
    readonly limits?: { readonly [resource: string]: string };
  };
  /**
   * The kinds that an app may be beside a Deployment, a StatefulSet or a Knative Service. `env` and `resources` then
   * change these too, in all the overlays of that target and app.
   * @default - none
   */
  readonly kinds?: readonly ('CronJob' | 'DaemonSet' | 'Job')[];
  /**
   * More objects for each Workload. Put `name` in their names. They cannot replace a promoted object.
   * @default - none
   */
  readonly objects?: readonly OverlayObject[];
  /**
   * More objects for each app, which its main Workload deploys and its copies refer to. Put `app` in their names.
   * @default - none
   */
  readonly shared?: readonly OverlayObject[];
}

/** The names that an overlay can use. They are references, as in a template's body. */
export interface OverlayNames {
  /** The Workload's name. */
  readonly name: Reference<string>;
  /** The same, without the suffix that a branch's copy has. */
  readonly app: Reference<string>;
}

export type OverlaySource = Overlay | ((names: OverlayNames) => Overlay);
