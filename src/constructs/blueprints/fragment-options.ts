// Cartographer chooses among templates, one resource at a time. A choice that has a fragment among its options
// becomes a run of resources, each of which makes the same choice.
import { flatten } from './flatten';
import type { Option } from './option-types';
import type { Selector } from './selector';
import { skipTemplate } from './skip-template';
import { inputsOf, outputOf, providedBy, type FragmentSteps, type Step } from './step';
import { refuse } from '../core/authoring-error';
import { CallSite } from '../core/call-site';
import { MIXED_OPTIONS, TOO_FEW_OPTIONS } from '../core/messages';
import type { InputKind, OutputKind, TemplateContract } from '../templates/contract';

export type PartOption = Option<string, TemplateContract | FragmentSteps>;

export const isFragment = (part: unknown): part is FragmentSteps =>
  (part as FragmentSteps | undefined)?.steps !== undefined;

/** What one option stamps, and the step of it whose output is the choice's. */
interface Branch {
  readonly selector: Selector<string>;
  readonly inputs: readonly [string, InputKind][];
  readonly steps: readonly Step[];
  readonly output?: Step;
}

/** The name of the last resource, which outputs for all the options. */
const OUTPUT = 'output';

function branchOf(
  { template, selector, passThrough }: PartOption,
  index: number,
  site: CallSite,
  taken: Set<string>,
): Branch {
  if (!isFragment(template)) {
    const inputs = Object.entries(template?.inputs ?? {});
    const wires = Object.fromEntries(
      [...inputs.map(([name]) => name), passThrough ?? []].flat().map((name) => [name, name]),
    );
    const option = { template, passThrough, selector: {} } as Option;
    const output = { name: OUTPUT, site, inputs: wires, params: {}, options: [option] };
    return { selector, inputs, steps: [output], output };
  }
  // A last step that reads the fragment's output tells which flattened step gives it.
  const probe = { name: '', site, inputs: { output: template.output ?? '' }, params: {} };
  const flat = flatten([...template.steps, probe]);
  const [own, outputName] = [flat.slice(0, -1), flat.at(-1)?.inputs.output];
  const names = new Map(
    own.map(({ name }) => [name, name === outputName ? OUTPUT : taken.has(name) ? `${name}-${index + 1}` : name]),
  );
  for (const name of names.values()) taken.add(name);
  const renamed = (name: string): string => names.get(name) ?? name;
  const steps = own.map((step) => ({
    ...step,
    name: renamed(step.name),
    deployment: step.deployment && renamed(step.deployment),
    inputs: Object.fromEntries(Object.entries(step.inputs).map(([input, from]) => [input, renamed(from)])),
  }));
  return {
    selector,
    inputs: Object.entries(template.inputs),
    steps,
    output: steps.find(({ name }) => name === OUTPUT),
  };
}

function both(outer: Selector<string>, inner: Selector<string>): Selector<string> {
  const joined = <T>(one: readonly T[] | undefined, other: readonly T[] | undefined): readonly T[] | undefined =>
    one && other ? [...one, ...other] : (one ?? other);
  return {
    matchLabels: (outer.matchLabels || inner.matchLabels) && { ...outer.matchLabels, ...inner.matchLabels },
    matchExpressions: joined(outer.matchExpressions, inner.matchExpressions),
    matchFields: joined(outer.matchFields, inner.matchFields),
  };
}

/** One resource, for which each branch has a step of its own or else does nothing. */
function resourceOf(branches: readonly Branch[], steps: readonly (Step | undefined)[], kind: OutputKind): Step {
  const present = steps.filter((step) => step !== undefined);
  const inputs = Object.fromEntries(present.flatMap((step) => Object.entries(step.inputs)));
  const clash = present.flatMap((step) =>
    Object.keys(step.inputs).filter((name) => step.inputs[name] !== inputs[name]),
  );
  if (clash.length > 0) {
    refuse(
      `The last templates of these options share one resource, and each wires the input '${clash[0]}' to something else.`,
      'Give the input another name in one of the templates.',
    );
  }
  // Handing an input on stamps nothing, but only one option of a resource may do so.
  const passes = present.some(({ options }) => options?.some(({ passThrough }) => passThrough !== undefined));
  const handedOn =
    passes || providedBy(kind) !== kind ? undefined : present.flatMap(inputsOf).find(([, each]) => each === kind)?.[0];
  const options = branches.flatMap(({ selector }, index): readonly Option[] => {
    const step = steps[index];
    if (step?.template !== undefined) return [{ template: step.template, selector }];
    if (step !== undefined) {
      return (step.options ?? []).map((own) => ({ ...own, selector: both(selector, own.selector) }));
    }
    const passThrough = index === steps.indexOf(undefined) ? handedOn : undefined;
    return [passThrough === undefined ? { template: skipTemplate(kind, index), selector } : { passThrough, selector }];
  });
  const params = Object.fromEntries(present.flatMap((step) => Object.entries(step.params)));
  const deployment = present.find((step) => step.deployment)?.deployment;
  return { name: present[0].name, site: present[0].site, inputs, params, deployment, options };
}

/** The fragment that does what a choice among templates and fragments says. */
export function choiceAsFragment(options: readonly PartOption[]): FragmentSteps {
  if (options.length < 2) refuse(TOO_FEW_OPTIONS, 'Add another, or use include(...) for one fragment.');
  const [site, taken] = [new CallSite(), new Set([OUTPUT])];
  const branches = options.map((option, index) => branchOf(option, index, site, taken));
  const stamping = branches.filter((_, index) => options[index].passThrough === undefined);
  const kinds = new Set(stamping.map(({ output }) => (output ? outputOf(output) : 'plain')));
  if (kinds.size > 1) refuse(MIXED_OPTIONS, "Give each fragment an 'output' of the kind that the others have.");
  const [kind] = kinds;

  const alone = (branch: Branch, step: Step): Step =>
    resourceOf(
      branches,
      branches.map((each) => (each === branch ? step : undefined)),
      outputOf(step),
    );
  const around = (side: 'before' | 'after'): Step[] =>
    branches.flatMap((branch) => {
      const at = branch.output ? branch.steps.indexOf(branch.output) : Infinity;
      return branch.steps
        .filter((_, index) => (side === 'before' ? index < at : index > at))
        .map((step) => alone(branch, step));
    });
  const outputs = branches.map(({ output }) => output);
  const last = outputs.some(Boolean) ? [resourceOf(branches, outputs, kind)] : [];
  const passed = options.flatMap(({ passThrough }) =>
    passThrough === undefined ? [] : [[passThrough, providedBy(kind)]],
  );
  return {
    inputs: Object.fromEntries([...passed, ...branches.flatMap(({ inputs }) => inputs)]),
    steps: [...around('before'), ...last, ...around('after')],
    output: last.at(0)?.name,
    site,
  };
}
