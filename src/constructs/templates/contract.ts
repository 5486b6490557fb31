import type { TemplateKind } from '../../manifests/carto';
import type { Settled } from '../core/mistake';
import { typedView } from '../core/views';
import type { ParamDeclarations } from '../params/param';

/** What one resource can hand to another. */
export type InputKind = 'source' | 'image' | 'config';

/** What a template outputs. A `deployment` is a source that has been deployed; a `plain` template outputs nothing. */
export type OutputKind = InputKind | 'deployment' | 'plain';

/** The kind of each of a template's inputs, by name. */
export type InputDeclarations = { readonly [name: string]: InputKind };

/** A field of the owner's spec that a template can insist on. */
export type OwnerField =
  | 'source'
  | 'source.git'
  | 'source.git.ref'
  | 'source.git.ref.branch'
  | 'source.git.ref.tag'
  | 'source.git.ref.commit'
  | 'source.image'
  | 'source.subPath'
  | 'image'
  | 'env'
  | 'build.env'
  | 'resources'
  | 'serviceAccountName'
  | 'serviceClaims';

/** A kind of Kubernetes object. */
export interface ObjectKind {
  /** Such as `apps/v1`. */
  readonly apiVersion: string;
  /** Such as `Deployment`. */
  readonly kind: string;
}

/** A kind that an account needs permissions for. */
export interface ManagedKind extends ObjectKind {
  /**
   * Its name in a role.
   * @default - the kind's plural, in lower case
   */
  readonly resource?: string;
  /**
   * Whether the account only looks for such objects.
   * @default false
   */
  readonly readOnly?: boolean;
}

/** What a template declares. Its body can reach nothing else, and all checking follows from this. */
export interface TemplateDeclarations<
  I extends InputDeclarations,
  P extends ParamDeclarations,
  Needs extends OwnerField,
> {
  /**
   * What the template takes from earlier resources: `{ code: 'source' }`.
   * @default - none
   */
  readonly inputs?: I;
  /**
   * What blueprints and owners can set: `{ interval: param.string('1m') }`.
   * @default - none
   */
  readonly params?: P;
  /**
   * Fields that every owner must set: `['source.git']`.
   * @default - none
   */
  readonly needs?: readonly Needs[];
  /**
   * For derived roles: kinds that the account must manage and that the body does not show, such as what hand-written
   * ytt stamps or what a kapp App deploys.
   * @default - none
   */
  readonly manages?: readonly ManagedKind[];
}

/** All that a blueprint needs to know about a template. A template construct is one, and so is `fromName(...)`. */
export interface TemplateContract<
  Kind extends OutputKind = OutputKind,
  I extends InputDeclarations = InputDeclarations,
  P extends ParamDeclarations = ParamDeclarations,
  Needs extends OwnerField = OwnerField,
> {
  /** Its name on the cluster. */
  readonly name: string;
  /** What it hands to later resources. */
  readonly output: Kind;
  /** What it takes from earlier resources. */
  readonly inputs: I;
  /** What blueprints and owners can set. */
  readonly params: P;
  /** The fields that every owner must set. */
  readonly needs: readonly Needs[];
  /** The kinds that its account must manage. It is empty when they are not known. */
  readonly manages: readonly ManagedKind[];
}

export const MANIFEST_KINDS: Readonly<Record<OutputKind, TemplateKind>> = {
  source: 'ClusterSourceTemplate',
  image: 'ClusterImageTemplate',
  config: 'ClusterConfigTemplate',
  deployment: 'ClusterDeploymentTemplate',
  plain: 'ClusterTemplate',
};

/** The `fromName` of a template class. */
export type TemplateFromName<Kind extends OutputKind> = <
  const I extends InputDeclarations = {},
  P extends ParamDeclarations = {},
  Needs extends OwnerField = never,
>(
  name: string,
  declarations?: TemplateDeclarations<I, P, Needs>,
) => TemplateContract<Kind, Settled<I>, Settled<P>, NoInfer<Needs>>;

export function templateFromName<Kind extends OutputKind>(output: Kind): TemplateFromName<Kind> {
  return (name, { inputs, params, needs = [], manages = [] } = {}) => ({
    name,
    output,
    inputs: typedView(inputs ?? {}),
    params: typedView(params ?? {}),
    needs,
    manages,
  });
}
