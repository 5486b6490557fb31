import { apiGroupOf, type Manifest } from '../manifests/meta';
import { textOf } from '../manifests/unvalidated';
import { type OwnerPlan, type ResourcePlan, type RunnablePlan, type Stamping, submittedObject } from '../plan';

export type Subject = OwnerPlan | RunnablePlan;

/** A resource of an owner, or the one stamping of a Runnable. */
export interface Step {
  readonly name: string;
  readonly subject: Subject;
  readonly plan: Stamping & Partial<Pick<ResourcePlan, 'templateName' | 'params' | 'inputs' | 'child'>>;
  readonly isRun: boolean;
  /** What it puts on the cluster. */
  readonly object?: Manifest;
}

export type Stamped = Step & { readonly object: Manifest };

export function stepsOf(subject: Subject | undefined): Step[] {
  if (subject === undefined) return [];
  if (subject.kind === 'Runnable') {
    return [{ name: 'run', subject, plan: subject, isRun: true, object: submittedObject(subject) }];
  }
  return subject.resources.map((plan) => {
    return { name: plan.name, subject, plan, isRun: plan.lifecycle !== 'mutable', object: submittedObject(plan) };
  });
}

export const isStamped = (step: Step): step is Stamped => step.object !== undefined;

export const nameOf = ({ metadata }: Manifest): string => textOf(metadata.name) ?? textOf(metadata.generateName) ?? '';

/** The controller knows an object by its name, and a run by its template. */
function identityOf({ isRun, plan, object }: Stamped): string {
  if (isRun) return `${plan.template?.kind}/${plan.templateName}`;
  return `${apiGroupOf(object.apiVersion)}/${object.kind}/${nameOf(object)}`;
}

/** For each new step that stamps, the old one whose object it takes over, even if the resource has another name. */
export function predecessors(before: readonly Step[], after: readonly Step[]): Map<Step, Stamped> {
  const unclaimed = new Set(before.filter(isStamped));
  const found = new Map<Step, Stamped>();
  // A resource has first claim on its own object, since two resources may use one template.
  for (const ownOnly of [true, false]) {
    for (const next of after.filter(isStamped).filter((step) => !found.has(step))) {
      const identity = identityOf(next);
      const old = [...unclaimed].find((step) => (!ownOnly || step.name === next.name) && identityOf(step) === identity);
      if (old !== undefined && unclaimed.delete(old)) found.set(next, old);
    }
  }
  return found;
}
