// Each patch by Cartographer takes off the finalizers that a stamp lacks, and kapp-controller puts its own back only
// once a revision has been fetched and templated. Deleted before that, an App leaves its app running. So the stamp has
// the finalizer, unless the App has failed without ever deploying: such an App would hold up its namespace's deletion.
import { fn, type Reference } from '../../constructs';
import type { Owner } from '../owner';

const FINALIZER = 'finalizers.kapp-ctrl.k14s.io/delete';
const LAST_DEPLOY = '.status.deploy.startedAt';

/** A template cannot read its own object, but it can read what these health tests put in the Deliverable's status. */
export const EARLY_FAILURES = ['fetch', 'template'].map(
  (stage) => ({ key: `.status.${stage}.error`, operator: 'Exists', messagePath: LAST_DEPLOY }) as const,
);

/** How Cartographer ends its report of one of those tests when the message is missing. */
const NEVER_DEPLOYED = `error retrieving message path [${LAST_DEPLOY}]`;

export function keptFinalizers({ status, metadata }: Owner): Reference<readonly string[]> {
  const neverDeployed = fn.map(status.resources, ({ stampedRef, conditions }) => {
    const health = fn.fallback(fn.entry(conditions, { type: 'Healthy' }).message, '');
    return fn.when(fn.and(fn.endsWith(health, NEVER_DEPLOYED), fn.eq(stampedRef.name, metadata.name)), true);
  });
  return fn.when(fn.eq(fn.length(neverDeployed), 0), [FINALIZER], []);
}
