// What the ready chains and deliveries share.
import { ApiObject } from 'cdk8s';
import { Construct } from 'constructs';
import {
  overridable,
  type BlueprintContract,
  type BlueprintProps,
  type ObjectProps,
  type Selector,
} from '../../constructs';
import { callTyped, typedView } from '../../constructs/core/views';

/** A list of resources, as the compiler knows it. */
export interface AnyResources {
  /** Carries the types for the compiler. It has no value. */
  readonly '~types': {
    readonly uses: BlueprintContract['~types']['uses'];
    readonly list: { readonly needs: BlueprintContract['~types']['needs'] };
  };
}

export type UsesIn<R extends AnyResources> = R['~types']['uses'];
export type NeedsIn<R extends AnyResources> = R['~types']['list']['needs'];

/** `Props`, while the compiler infers `Given` from what was written. The first branch is never taken. */
export type Noting<Given, Props> = [Given] extends [symbol] ? Given : Props;

/** The compiler checks `params` once before it reads a `resources` function, when `Given` is still unknown. */
export type Final<Ready, Edited, Given> = unknown extends Given
  ? Edited
  : 'resources' extends keyof Given
    ? Edited
    : Ready;

/** What every ready chain and delivery takes. The compiler infers every type argument. */
export interface ReadyProps<FieldKey extends string, Ready, Edited, List extends AnyResources, S> extends ObjectProps {
  /**
   * The owners that it is for.
   * @default - the labels that the function's own comment names
   */
  readonly selector?: Selector<FieldKey>;
  /**
   * The account, in each owner's namespace, that stamps, builds and deploys unless the owner names another.
   * @default 'cartographer'
   */
  readonly serviceAccountName?: string;
  /**
   * Params for every resource, each `fixed(...)` or `overridable(...)`. They beat the templates' defaults.
   * @default - none
   */
  readonly params?: BlueprintProps<'supply chain', FieldKey, S, UsesIn<List>, never>['params'];
  /**
   * Changes the resources: `(chain) => chain.insertAfter('image', 'sign', sign, { inputs: { image: 'image' } })`.
   * @default - they stay as they are
   */
  readonly resources?: (list: Ready) => Edited;
}

/** The same props once the compiler has done its work. */
export interface ErasedProps extends ObjectProps {
  readonly selector?: Selector<string>;
  readonly serviceAccountName?: string;
  readonly params?: object;
  readonly resources?: (list: never) => unknown;
}

/** Gives the scope and id for the templates of one resource. */
export type PlaceFor = (resource: string) => readonly [scope: Construct, id: string];

export interface Recipe<List, Blueprint> {
  readonly create: new (scope: Construct, id: string, props: never) => Blueprint;
  readonly selector: Selector<string>;
  readonly params?: object;
  readonly resources: (list: List, at: PlaceFor) => unknown;
  /** What is done to the list once the user has changed it. */
  readonly finish?: (list: unknown, at: PlaceFor) => unknown;
}

/** Makes a blueprint, and beside it those of its templates that are still used once the user has changed it. */
export function assemble<List, Blueprint extends Pick<BlueprintContract, 'manages'>>(
  scope: Construct,
  id: string,
  recipe: Recipe<List, Blueprint>,
  props: ErasedProps,
): Blueprint {
  const { serviceAccountName = 'cartographer', resources: edit = (list) => list } = props;
  const { finish = (list) => list } = recipe;
  const templates = new Construct(scope, `${id}-templates`);
  const at: PlaceFor = (resource) => [new Construct(templates, resource), `${props.name ?? id}-${resource}`];
  const blueprint = new recipe.create(
    scope,
    id,
    typedView({
      ...props,
      selector: props.selector ?? recipe.selector,
      serviceAccountRef: { name: serviceAccountName },
      params: { serviceAccount: overridable(serviceAccountName), ...recipe.params, ...props.params },
      resources: (list: List) => finish(callTyped(edit, recipe.resources(list, at)), at),
    }),
  );

  const isUsed = (each: unknown): boolean =>
    ApiObject.isApiObject(each) && `${each.kind} ${each.name}` in blueprint.manages;
  for (const { node } of templates.node.children) {
    if (!node.findAll().some(isUsed)) templates.node.tryRemoveChild(node.id);
  }
  return blueprint;
}
