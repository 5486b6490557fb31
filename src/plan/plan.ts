import { Cluster } from './api-server/cluster';
import { cartoKindOf, FAMILIES, RECONCILED_KINDS } from './api-server/kinds';
import { readBlueprints } from './blueprints/blueprint';
import { type Subject, theOneNamed, withDescendants } from './lookup';
import { entriesOf, metadataOf } from './object-fields';
import { PlannedOwner } from './owners/owner';
import type { Planner } from './planner';
import { planRunnable } from './runnables/runnable';
import type { Plan, PlanOptions, StampedBy } from './types';
import type { Manifest } from '../manifests/meta';

/** How many owners deep stamped owners are followed. Real platforms need two. */
const DEEPEST_STAMPING = 3;

const isControlled = (object: Manifest): boolean =>
  entriesOf(metadataOf(object).ownerReferences).some(({ entry }) => cartoKindOf(entry) !== '');

/**
 * Works out what the Cartographer controller would do with these manifests, with no cluster. It changes none of them,
 * and does not throw on malformed ones: what goes wrong is part of the plan.
 */
export function plan(manifests: readonly Manifest[], options: PlanOptions = {}): Plan {
  const cluster = new Cluster(manifests);
  const contests = {
    Workload: readBlueprints(FAMILIES.Workload, cluster),
    Deliverable: readBlueprints(FAMILIES.Deliverable, cluster),
  };
  /** Input objects that turned out to be stamped, and are planned as such. */
  const claimed = new Set<Manifest>();
  /** The templates that are being stamped, so that a chain that stamps its own owners comes to an end. */
  const ancestry = new Set<Manifest>();

  const planSubject = (manifest: Manifest, stampedBy?: StampedBy): Subject | undefined => {
    const kind = cartoKindOf(manifest);
    if (kind === 'Runnable') return planRunnable(manifest, stampedBy, planner);
    if (kind !== 'Workload' && kind !== 'Deliverable') return undefined;
    return new PlannedOwner(kind, manifest, stampedBy, contests[kind], planner);
  };
  const planner: Planner = {
    cluster,
    assume: options.assume ?? true,
    planStamped(object, stampedBy, counterpart) {
      if (cartoKindOf(object) === '' || ancestry.has(stampedBy.template) || ancestry.size === DEEPEST_STAMPING) {
        return undefined;
      }
      ancestry.add(stampedBy.template);
      const child = planSubject(object, stampedBy);
      ancestry.delete(stampedBy.template);
      if (child && counterpart) claimed.add(counterpart);
      return child;
    },
  };

  const given = RECONCILED_KINDS.flatMap((kind) => cluster.all(kind));
  const roots: Subject[] = [];
  for (const manifest of [...given.filter((object) => !isControlled(object)), ...given.filter(isControlled)]) {
    const subject = claimed.has(manifest) ? undefined : planSubject(manifest);
    if (subject === undefined) continue;
    roots.push(subject);
    // An owner that stamps itself is still a root.
    claimed.delete(manifest);
  }
  const subjects = roots.filter(({ manifest }) => !claimed.has(manifest)).flatMap(withDescendants);
  const owners = subjects.filter((subject) => subject.kind !== 'Runnable');
  const runnables = subjects.filter((subject) => subject.kind === 'Runnable');
  return {
    manifests: cluster.manifests,
    blueprints: Object.values(contests).flatMap(({ contenders }) => contenders.map(({ choice }) => choice.plan)),
    owners,
    runnables,
    owner: (name) => theOneNamed(owners, name, 'Workload or Deliverable'),
    runnable: (name) => theOneNamed(runnables, name, 'Runnable'),
  };
}
