// A promotion's resources are known only at run time, so the synth checks their wiring in place of the compiler.
import type { Selector, TemplateContract } from '../constructs';
import type { StepList } from '../constructs/blueprints/step-list';

export type Steps = StepList;

/** The owners for which a resource is stamped, and all others. */
export type Split = readonly [Selector<never>, Selector<never>];

export function byLabel(key: string): Split {
  return [
    { matchExpressions: [{ key, operator: 'Exists' }] },
    { matchExpressions: [{ key, operator: 'DoesNotExist' }] },
  ];
}

/** Adds a resource. For the owners that `split` leaves out, it stamps nothing and passes its first input through. */
export function addFor(
  steps: Steps,
  name: string,
  template: TemplateContract,
  inputs: { readonly [input: string]: string },
  split?: Split,
): Steps {
  if (split === undefined) return steps.add(name, template, { inputs });
  const options = [
    { template, selector: split[0] },
    { passThrough: Object.keys(inputs)[0], selector: split[1] },
  ];
  return steps.choose(name, options, { inputs });
}
