import { named, noneNamed, type Subject, withDescendants } from '../lookup';
import type { Plan } from '../types';

/**
 * The part of a plan that concerns the owners and Runnables called `NAME`, `NAMESPACE/NAME` or `KIND/NAMESPACE/NAME`,
 * with whatever they stamp. Throws, with a message for the user, when nothing has that name.
 */
export function focusPlan(plan: Plan, name: string): Plan {
  const subjects: Subject[] = [...plan.owners, ...plan.runnables];
  const chosen = named(subjects, name);
  if (chosen.length === 0) throw new Error(noneNamed(subjects, name, 'Workload, Deliverable or Runnable'));
  const kept = new Set(chosen.flatMap(withDescendants));
  const children = new Set(chosen.flatMap((subject) => withDescendants(subject).slice(1)));
  const owners = plan.owners.filter((owner) => kept.has(owner));
  const blueprints = new Set(owners.map(({ blueprint }) => blueprint));
  return {
    ...plan,
    manifests: chosen.filter((subject) => !children.has(subject)).map(({ manifest }) => manifest),
    blueprints: plan.blueprints.filter((blueprint) => blueprints.has(blueprint)),
    owners,
    runnables: plan.runnables.filter((runnable) => kept.has(runnable)),
  };
}
