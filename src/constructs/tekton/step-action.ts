import type { Construct } from 'constructs';
import { type AnyStep, containerSpec } from './containers';
import {
  contractFrom,
  type ExistingDeclarations,
  type NamesOf,
  type RemoteDeclarations,
  type ResultDeclarations,
  resultsOf,
  type TektonContract,
  type TektonParams,
  type TypesOf,
} from './contract';
import { declarationsSpec, resultsSpec, type Spelling } from './declarations';
import { resolved, type Resolver } from './resolvers';
import type { ResultFiles } from './steps';
import { TektonObject, type TektonObjectProps } from './tekton-object';
import { paramVariables, type ParamVariables, resultFiles } from './variables';
import type { StepActionSpec } from '../../manifests/shapes/tekton';
import type { Settled } from '../core/mistake';

/** What a StepAction is made of. The compiler infers every type argument. */
export interface StepActionDefinition<
  P extends TektonParams,
  Result extends string,
  Declared extends ResultDeclarations,
>
  extends
    Omit<RemoteDeclarations<P, {}, Result, Declared>, 'workspaces'>,
    Pick<StepActionSpec, 'description'>,
    Spelling {
  /** Returns the container. Its script can hold no param, and the name of each volume that it mounts must be one. */
  readonly run: (variables: {
    readonly params: ParamVariables<P>;
    readonly results: ResultFiles<NamesOf<Result, Declared>>;
  }) => Pick<AnyStep, keyof StepActionSpec & keyof AnyStep> & { readonly image: string };
}

type ActionContract<P extends TektonParams, Result extends string, Declared> = TektonContract<
  'StepAction',
  Settled<P>,
  {},
  Settled<NamesOf<Result, Declared>>,
  Settled<TypesOf<Declared>>
>;

/** A Tekton StepAction: one step for many Tasks. Use it with `tekton.actionStep`. */
export class StepAction<
  P extends TektonParams = {},
  Result extends string = never,
  Declared extends ResultDeclarations = [],
> extends TektonObject<'StepAction', P, {}, NamesOf<Result, Declared>, TypesOf<Declared>> {
  /** Declares a StepAction that is on the cluster already. Nothing is synthesized for it. */
  static fromName<P extends TektonParams = {}, Result extends string = never, Declared extends ResultDeclarations = []>(
    name: string,
    declarations: Omit<ExistingDeclarations<P, {}, Result, Declared>, 'workspaces'> = {},
  ): ActionContract<P, Result, Declared> {
    return contractFrom('StepAction', declarations, { name, sharedFrom: declarations.sharedFrom });
  }

  /** Declares a StepAction that Tekton fetches when a run starts. */
  static fromResolver<
    P extends TektonParams = {},
    Result extends string = never,
    Declared extends ResultDeclarations = [],
  >(
    resolver: Resolver,
    declarations: Omit<RemoteDeclarations<P, {}, Result, Declared>, 'workspaces'> = {},
  ): ActionContract<P, Result, Declared> {
    return contractFrom('StepAction', declarations, resolved('StepAction', resolver));
  }

  constructor(scope: Construct, id: string, props: TektonObjectProps & StepActionDefinition<P, Result, Declared>) {
    const variables = {
      params: paramVariables(props.params),
      results: resultFiles('step.results', resultsOf(props.results).results),
    } as Parameters<typeof props.run>[0];
    const spec = { ...declarationsSpec(props), results: resultsSpec(props), ...containerSpec(props.run(variables)) };
    super(scope, id, props, contractFrom('StepAction', props, { spec }));
  }
}
