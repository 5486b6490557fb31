import { reportIfDiscarded } from './discarded';
import { choiceAsFragment, isFragment, type PartOption } from './fragment-options';
import type { Option } from './option-types';
import { outputOf, providedBy, type FragmentSteps, type Step } from './step';
import { didYouMean } from '../../manifests/near-miss';
import { refuse } from '../core/authoring-error';
import { CallSite } from '../core/call-site';
import { changedOutput, FRAGMENT_ADDED, unknownResource } from '../core/messages';
import { refuseMisspeltProps } from '../core/misspelt-props';
import { callTyped } from '../core/views';
import type { TemplateContract } from '../templates/contract';

type StepProps = Partial<Pick<Step, 'inputs' | 'deployment' | 'params'>>;
type Subject = Pick<Step, 'template' | 'options' | 'fragment'>;

function newStep(name: string, subject: Subject, props: StepProps = {}): Step {
  refuseMisspeltProps(props, ['inputs', 'deployment', 'params']);
  const { inputs = {}, deployment, params = {} } = props;
  return { name, site: new CallSite(), inputs, deployment, params, ...subject };
}

function asTemplate(resource: string, template: TemplateContract | undefined): TemplateContract {
  if (template?.output !== undefined) return template;
  return refuse(
    `Resource '${resource}' is not given a template.`,
    "Pass a template construct. For one that is on the cluster already, use fromName, as in SourceTemplate.fromName('git').",
  );
}

function asSubject(resource: string, part: TemplateContract | FragmentSteps | undefined): Subject {
  return isFragment(part) ? { fragment: part } : { template: asTemplate(resource, part) };
}

function rewired(step: Step, from: string, to: string): Step {
  const swap = (provider: string): string => (provider === from ? to : provider);
  const inputs = Object.fromEntries(Object.entries(step.inputs).map(([input, provider]) => [input, swap(provider)]));
  return { ...step, inputs, deployment: step.deployment && swap(step.deployment) };
}

/** `Resources`, at run time. It only records the calls; the blueprint checks them. */
export class StepList {
  /** Runs the `resources` function of a blueprint or fragment. */
  static collect(resources: (list: never) => unknown): readonly Step[] {
    const list = typeof resources === 'function' ? callTyped(resources, new StepList([])) : undefined;
    if (list instanceof StepList) {
      list.reportDiscarded();
      return list.steps;
    }
    return refuse(
      "'resources' must be a function that returns the list that it builds.",
      "Write it as (chain) => chain.add('source', git).add(...).",
    );
  }

  /** The lists that were made from this one, each with the step that made it. */
  private readonly derived = new Map<StepList, Step>();

  private constructor(
    private readonly steps: readonly Step[],
    private readonly parent?: StepList,
  ) {}

  add(name: string, template: TemplateContract, props?: StepProps): StepList {
    if (isFragment(template)) refuse(FRAGMENT_ADDED, `Write include('${name}', ...).`);
    return this.append(newStep(name, { template: asTemplate(name, template) }, props));
  }

  choose(name: string, given: readonly PartOption[], props?: StepProps): StepList {
    for (const option of given) {
      refuseMisspeltProps(option, ['template', 'passThrough', 'selector']);
      if (option.passThrough === undefined && !isFragment(option.template)) asTemplate(name, option.template);
    }
    if (given.some(({ template }) => isFragment(template))) {
      return this.append(newStep(name, { fragment: choiceAsFragment(given) }, props));
    }
    const options = given as readonly Option[];
    return this.append(newStep(name, { options }, props));
  }

  include(name: string, fragment: FragmentSteps, props?: StepProps): StepList {
    if (!isFragment(fragment)) refuse(`'${name}' is not given a fragment.`, 'Make one with fragment({ ... }).');
    return this.append(newStep(name, { fragment }, props));
  }

  replace(name: string, part: TemplateContract | FragmentSteps, props?: StepProps): StepList {
    const index = this.indexOf(name);
    const step = newStep(name, asSubject(name, part), props);
    const provided = providedBy(outputOf(this.steps[index]));
    if (provided !== undefined && provided !== providedBy(outputOf(step))) {
      refuse(changedOutput(name, provided), 'Use a template of that kind, because later resources may read it.');
    }
    return this.derive(step, this.steps.with(index, step));
  }

  insertAfter(anchor: string, name: string, part: TemplateContract | FragmentSteps, props?: StepProps): StepList {
    const index = this.indexOf(anchor);
    const step = newStep(name, asSubject(name, part), props);
    const gates = providedBy(outputOf(step)) === providedBy(outputOf(this.steps[index]));
    const rest = this.steps.slice(index + 1).map((later) => (gates ? rewired(later, anchor, name) : later));
    return this.derive(step, [...this.steps.slice(0, index + 1), step, ...rest]);
  }

  private append(step: Step): StepList {
    return this.derive(step, [...this.steps, step]);
  }

  private derive(step: Step, steps: readonly Step[]): StepList {
    const list = new StepList(steps, this);
    this.derived.set(list, step);
    return list;
  }

  private reportDiscarded(kept?: StepList): void {
    for (const [list, step] of this.derived) if (list !== kept) reportIfDiscarded(step, 'resource');
    this.parent?.reportDiscarded(this);
  }

  private indexOf(name: string): number {
    const names = this.steps.map((step) => step.name);
    if (names.includes(name)) return names.indexOf(name);
    return refuse(unknownResource(name), didYouMean(name, names) ?? `The resources are: ${names.join(', ')}.`);
  }
}
