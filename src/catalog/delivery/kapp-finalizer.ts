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

/** What Cartographer reports for one of those tests when the message is missing. */
const NEVER_DEPLOYED = `error retrieving message path [${LAST_DEPLOY}]`;

export function keptFinalizers({ status }: Owner): Reference<readonly string[]> {
  return fn.when(fn.contains(fn.toJson(status.resources), NEVER_DEPLOYED), [], [FINALIZER]);
}
