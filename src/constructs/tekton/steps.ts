// Steps that have results of their own.
import { type AnyStep, containerSpec, type StepControls, type StepSettings } from './containers';
import {
  type NamesOf,
  type ResultDeclarations,
  resultsOf,
  type TektonContract,
  type TypesOf,
  type WithResults,
} from './contract';
import { resultsSpec, type Spelling } from './declarations';
import { invocationSpec, type Invoked, type WithParams } from './invocation';
import { resultFiles, resultVariables, type ResultVariables, type Variable } from './variables';

/** A step that later steps can take results from, in their `env`, `command`, `args`, `params` and `when`. */
export interface StepWithResults<Result extends string = never, Types = {}> {
  /** Its name in the Task. */
  readonly name: string;
  /** What it wrote. */
  readonly results: ResultVariables<Result, Types>;
}

/** The file to which a step writes each result. A list or an object is written as JSON. */
export type ResultFiles<Result extends string> = { readonly [K in Result]: { readonly path: Variable } };

const specs = new WeakMap<object, object>();

function added<Added>(name: string, results: Parameters<typeof resultVariables>[1], spec: object): Added {
  const made = { name, results: resultVariables(`steps.${name}`, results) };
  specs.set(made, { name, ...spec });
  return made as Added;
}

export function stepSpec(given: AnyStep): object {
  return specs.get(given) ?? containerSpec(given);
}

/** What a step with a `ref` may still say for itself. */
type ActionSettings = StepControls &
  Pick<StepSettings, 'imagePullPolicy' | 'envFrom' | 'volumeDevices' | 'securityContext' | 'computeResources'>;

/** A step that runs a StepAction. Its params are checked against the action. */
export function actionStep<T extends TektonContract<'StepAction'>, Params = {}>(
  name: string,
  action: Invoked<T, Params, {}>,
  props: WithParams<T, Params> & ActionSettings = {},
): StepWithResults<T['results'][number], NonNullable<T['~results']>> {
  const { params, ...settings } = props;
  const { ref, params: given } = invocationSpec(action as T, { params });
  return added(name, action as T, { ref, params: given, ...containerSpec(settings) });
}

/** A step with results of its own: `tekton.step('list', { results: ['files'], run: ({ results }) => ({ … }) })`. */
export function step<Result extends string = never, Declared extends ResultDeclarations = []>(
  name: string,
  definition: WithResults<Result, Declared> &
    Pick<Spelling, 'implicitTypes'> & {
      /** Returns the step. */
      readonly run: (variables: { readonly results: ResultFiles<NamesOf<Result, Declared>> }) => Omit<AnyStep, 'name'>;
    },
): StepWithResults<NamesOf<Result, Declared>, TypesOf<Declared>> {
  const declared = resultsOf(definition.results);
  const results = resultFiles('step.results', declared.results) as ResultFiles<NamesOf<Result, Declared>>;
  return added(name, declared, { results: resultsSpec(definition), ...containerSpec(definition.run({ results })) });
}
