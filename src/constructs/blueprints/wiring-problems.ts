// The mistakes of `wiring-types.ts` and `option-types.ts`, for programs that the compiler has not seen.
import { declaredInputsOf, inputsOf, outputOf, providedBy, templatesOf, type FragmentSteps, type Step } from './step';
import type { BlueprintName } from './wiring-types';
import { didYouMean } from '../../manifests/near-miss';
import * as say from '../core/messages';
import type { Problem } from '../core/problem';
import type { InputDeclarations, InputKind, OutputKind } from '../templates/contract';

type Providers = ReadonlyMap<string, InputKind | undefined>;

const FORBIDDEN_KIND: Record<BlueprintName, OutputKind> = { 'supply chain': 'deployment', delivery: 'image' };

function* providerProblems(input: string, kind: InputKind, provider: string, earlier: Providers): Generator<Problem> {
  if (earlier.get(provider) === kind) return;
  const fitting = [...earlier.keys()].filter((name) => earlier.get(name) === kind).map((name) => `'${name}'`);
  const fix =
    fitting.length === 0 ? `Add a resource of kind '${kind}' before this one.` : `Name ${fitting.join(' or ')}.`;
  yield earlier.has(provider)
    ? { rule: 'input-provider', cause: say.wrongProvider(input, kind, provider), fix }
    : {
        rule: 'input-provider',
        cause: say.unknownResource(provider),
        fix: didYouMean(provider, earlier.keys()) ?? fix,
      };
}

function* inputProblems(step: Step, earlier: Providers): Generator<Problem> {
  const inputs = inputsOf(step);
  const names = inputs.map(([name]) => name);
  const extra = Object.keys(step.inputs).filter((name) => !names.includes(name));
  for (const name of extra) {
    const fix = didYouMean(name, names) ?? "Remove it here, or add it to the template's 'inputs'.";
    yield { rule: 'input-unread', cause: say.unknownArgument('Input', name), fix };
  }
  for (const [name, kind] of inputs) {
    if (Object.hasOwn(step.inputs, name)) {
      yield* providerProblems(name, kind, step.inputs[name], earlier);
    } else if (extra.length === 0) {
      yield { rule: 'input-missing', cause: say.unwiredInput(name, kind), fix: "Name that resource under 'inputs'." };
    }
  }
}

function* deploymentProblems(step: Step, earlier: Providers): Generator<Problem> {
  const deploys = step.fragment === undefined && outputOf(step) === 'deployment';
  if (deploys && step.deployment !== undefined) {
    yield* providerProblems('deployment', 'source', step.deployment, earlier);
  } else if (deploys) {
    yield { rule: 'deployment-input', cause: say.NO_DEPLOYMENT, fix: "Add deployment: 'RESOURCE'." };
  } else if (step.deployment !== undefined) {
    yield { rule: 'deployment-input', cause: say.STRAY_DEPLOYMENT, fix: "Wire the source under 'inputs'." };
  }
}

function optionsProblem(step: Step): Problem | undefined {
  if (step.options === undefined) return undefined;
  const problem = (cause: string, fix: string): Problem => ({ rule: 'option-invalid', cause, fix });
  if (step.options.length < 2) return problem(say.TOO_FEW_OPTIONS, 'Add another, or use add(...) for one template.');
  const kind = outputOf(step);
  if (templatesOf(step).some(({ output }) => output !== kind)) {
    return problem(say.MIXED_OPTIONS, 'Use one resource for each kind.');
  }
  const fits = (input: string): boolean =>
    providedBy(kind) === kind &&
    Object.hasOwn(step.inputs, input) &&
    declaredInputsOf(step).every(([name, declared]) => name !== input || declared === kind);
  const bad = step.options.find(({ passThrough }) => passThrough !== undefined && !fits(passThrough))?.passThrough;
  return bad === undefined
    ? undefined
    : problem(say.badPassThrough(bad), "Wire an input of that kind and name under 'inputs'.");
}

function* stepProblems(step: Step, blueprint: BlueprintName, earlier: Providers): Generator<Problem> {
  const forbidden = FORBIDDEN_KIND[blueprint];
  const options = optionsProblem(step);
  if (options !== undefined) {
    yield options;
  } else if (templatesOf(step).some(({ output }) => output === forbidden)) {
    yield {
      rule: 'template-ref',
      cause: say.kindNotAllowed(blueprint, forbidden),
      fix: 'Move it to the other kind of blueprint.',
    };
  } else {
    yield* deploymentProblems(step, earlier);
    yield* inputProblems(step, earlier);
  }
}

function* fragmentProblems(
  { inputs, steps, output, site }: FragmentSteps,
  blueprint: BlueprintName,
): Generator<Problem> {
  yield* wiringProblems(steps, blueprint, inputs);
  const names = steps.map(({ name }) => name);
  if (output !== undefined && !names.includes(output)) {
    const fix = didYouMean(output, names) ?? "Name one of the fragment's resources as its 'output'.";
    yield { rule: 'input-provider', cause: say.unknownResource(output), fix, site };
  }
}

/** A step's name, and those that its resources get when it is a fragment. */
function namesTakenBy({ name, fragment }: Step): string[] {
  return [name, ...(fragment?.steps.flatMap(namesTakenBy) ?? []).map((inner) => `${name}-${inner}`)];
}

export function* wiringProblems(
  steps: readonly Step[],
  blueprint: BlueprintName,
  inputs: InputDeclarations = {},
): Generator<Problem> {
  const earlier = new Map<string, InputKind | undefined>(Object.entries(inputs));
  const taken = new Set(earlier.keys());
  for (const step of steps) {
    const { site } = step;
    const names = namesTakenBy(step);
    const duplicate = names.find((name) => taken.has(name));
    if (duplicate !== undefined) {
      yield { rule: 'duplicate-resource', cause: say.duplicateResource(duplicate), fix: 'Rename one of them.', site };
    }
    for (const problem of stepProblems(step, blueprint, earlier)) yield { ...problem, site };
    if (step.fragment !== undefined) yield* fragmentProblems(step.fragment, blueprint);
    for (const name of names) taken.add(name);
    if (!earlier.has(step.name)) earlier.set(step.name, providedBy(outputOf(step)));
  }
}
