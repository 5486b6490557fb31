// What can be wrong between environments, or between one and its place in the order.
import { refuse } from '../../constructs/core/authoring-error';
import { destinationOf, knownParams } from '../destinations';
import { allTargets, startsOf, type Environment, type Model } from '../model';
import { fullRef, matchesAny, notAccepted, TAGS } from '../refs';

function checkFolders(model: Model): void {
  const earlier: { name: string; place: string }[] = [];
  for (const environment of model.environments) {
    const { name, folder, site } = environment;
    const { repository, branch } = destinationOf(model, environment, '', knownParams({}));
    const place = `${repository} ${branch} ${folder}/`;
    const other = earlier.find((each) => each.place.startsWith(place) || place.startsWith(each.place));
    if (other) {
      refuse(
        `Environments '${other.name}' and '${name}' both write to ${folder} on branch ${branch} of ${repository}.`,
        'Give each a folder, a branch or a repository of its own. One folder cannot be inside the other.',
        site.place,
      );
    }
    earlier.push({ name, place });
  }
}

function checkNamespaces(model: Model): void {
  const targets = allTargets(model);
  for (const target of targets) {
    const first = targets.find(
      ({ cluster, namespace }) => cluster === target.cluster && namespace === target.namespace,
    );
    if (first === target) continue;
    const [one, other] = [first?.id, target.id].map((id) => id?.replace('.', '/'));
    refuse(
      `'${one}' and '${other}' both deploy to namespace ${target.namespace} of one cluster, and would overwrite each other.`,
      "Give each a 'namespace' or a 'cluster' of its own.",
      target.environment.site.place,
    );
  }
}

function checkCopies({ name, refs, after, strategy, site }: Environment): void {
  if (!refs?.copies?.length || (after.length === 0 && strategy === 'commit')) return;
  refuse(
    `Environment '${name}' takes copies, which the supply chain must write and remove by itself.`,
    "Give it after: [] and the strategy 'commit'.",
    site.place,
  );
}

/**
 * The files do not say which ref they were built from, and a Workload's old image outlives a change of its ref. So what
 * an environment accepts is sure only if nothing else can start on the way to it.
 */
function checkRoute(environment: Environment): void {
  const { name, refs, site } = environment;
  const [start, another] = startsOf(environment);
  if (another) {
    refuse(
      `Environment '${name}' gets revisions from both '${start.name}' and '${another.name}', but with 'refs' a Workload starts in only one.`,
      'Put one of them after the other, or both after a third.',
      site.place,
    );
  }
  if (start === environment || !refs) return;
  const starting = start.refs ? (start.refs.main ?? []) : ['*', `${TAGS}*`];
  // A pattern takes all that another does if it takes that one's very text.
  const unwanted = starting.find((pattern) => !matchesAny(refs.main, pattern));
  if (unwanted === undefined) return;
  refuse(
    `${notAccepted(environment, fullRef(unwanted))}, which '${start.name}' would promote to it.`,
    `Narrow refs.main of '${start.name}' and list the rest under 'copies', or give '${name}' after: [].`,
    site.place,
  );
}

export function checkClashes(model: Model): void {
  checkFolders(model);
  checkNamespaces(model);
  model.environments.forEach(checkCopies);
  if (model.isSelective) model.environments.forEach(checkRoute);
}
