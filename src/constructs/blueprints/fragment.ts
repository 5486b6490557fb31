import type { Fragment } from './fragment-type';
import type { Resources, ResourceTypes } from './resources';
import type { FragmentSteps } from './step';
import { StepList } from './step-list';
import type { Added, AnyAdded, UnknownResource } from './wiring-types';
import { CallSite } from '../core/call-site';
import { refuseMisspeltProps } from '../core/misspelt-props';
import type { Inferring, Unless } from '../core/mistake';
import { typedView } from '../core/views';
import type { AnyUse } from '../params/param-use';
import type { InputDeclarations } from '../templates/contract';
import { declareInputs } from '../templates/declarations';

/** Inside a fragment, each input is read as if it were an earlier resource. */
type InputResources<I extends InputDeclarations> = { [K in keyof I & string]: Added<K, I[K]> }[keyof I & string];

type Own<List extends AnyAdded, I> = Exclude<List, { readonly name: keyof I }>;

/** What {@link fragment} takes. The compiler infers every type argument. */
export interface FragmentProps<
  I extends InputDeclarations,
  Output extends string,
  List extends AnyAdded,
  U extends AnyUse,
> {
  /**
   * What the fragment takes from the list that includes it. Its resources name an input as they would a resource.
   * @default - none
   */
  readonly inputs?: I;
  /** Adds the resources. */
  readonly resources: (steps: Resources<'fragment', InputResources<I>>) => ResourceTypes<List, U>;
  /**
   * The resource whose output is the fragment's.
   * @default - the fragment outputs nothing
   */
  readonly output?: Inferring<Output, Unless<UnknownResource<Output, Own<List, I>>, Own<List, I>['name']>>;
}

/** A run of resources that can be included in several blueprints, or twice in one. It is flattened at synth. */
export function fragment<
  const I extends InputDeclarations = {},
  const Output extends string = never,
  List extends AnyAdded = AnyAdded,
  U extends AnyUse = never,
>(
  props: FragmentProps<I, Output, List, U>,
): Fragment<
  I,
  [Output] extends [never] ? 'plain' : Extract<List, { readonly name: Output }>['output'],
  Own<List, I>,
  U
> {
  refuseMisspeltProps(props, ['inputs', 'resources', 'output']);
  const inputs = props.inputs ?? {};
  declareInputs(inputs);
  const output = props.output as string | undefined;
  const steps: FragmentSteps = { inputs, steps: StepList.collect(props.resources), output, site: new CallSite() };
  return typedView(steps);
}
