import type { JsonObject } from '../../manifests/json';
import type { Manifest } from '../../manifests/meta';
import { applied } from '../api-server/live';
import { hideSecrets } from '../api-server/secrets';
import { hasStatus } from '../object-fields';
import { submittedObject } from '../planner';
import type { Plan, ResourcePlan, Stamping } from '../types';

function held(stamping: Stamping & Pick<ResourcePlan, 'child'>): Manifest[] {
  const { observed, child } = stamping;
  const stamped = submittedObject(stamping);
  if (stamped === undefined) return [];
  const object = applied(stamped, observed);
  return [child && !(observed && hasStatus(observed)) ? { ...object, status: child.status } : object];
}

/**
 * What the cluster would hold: the input, with a status on owners, Runnables and blueprints, and then every stamped
 * object. An input object that is also stamped comes once, among the stamped. A Secret's values are hidden.
 */
export function clusterObjects(plan: Plan): Manifest[] {
  const statuses = new Map<Manifest, JsonObject>();
  for (const { manifest, status } of [...plan.blueprints, ...plan.owners, ...plan.runnables]) {
    statuses.set(manifest, status);
  }

  const stampings = [...plan.owners.flatMap(({ resources }): readonly Stamping[] => resources), ...plan.runnables];
  const replaced = new Set(stampings.flatMap(({ observed, expired = [] }) => [observed, ...expired]));
  const given = plan.manifests
    .filter((manifest) => !replaced.has(manifest))
    .map((manifest) => (statuses.has(manifest) ? { ...manifest, status: statuses.get(manifest) } : manifest));
  return [...given, ...stampings.flatMap(held)].map(hideSecrets);
}
