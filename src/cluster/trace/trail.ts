// The way of one commit or image. A step is tied to it only by a commit or a digest that both hold, never by time.
import type { JsonObject } from '../../manifests/json';
import type { Manifest } from '../../manifests/meta';
import { deployedBy, deployersOf } from '../flow/deployed';
import { appOf, type Stop } from '../flow/owners';
import {
  type Build,
  buildsOf,
  commitsOf,
  digestIn,
  inputsOf,
  outputOf,
  resourcesOf,
  revisionIn,
  runsOf,
} from '../flow/runs';
import { createdAt, gather, type Identity, identityOf, mapsAt, nameOf, namespaceOf, textAt } from '../objects';
import type { Look } from '../screen/states';
import { objectCause } from '../status/kinds';
import { resultOf } from '../status/kinds/tekton';
import type { Survey } from '../status/survey';

export interface Subject {
  readonly owner: Manifest;
  readonly commit?: string;
  readonly image?: string;
}

export interface Step {
  readonly type: 'commit' | 'run' | 'image' | 'environment';
  /** The resource or the environment. */
  readonly name: string;
  readonly state: Look;
  readonly message: string;
  readonly time?: string;
  readonly object?: Identity;
  readonly url?: string;
  readonly configCommit?: string;
  /** The newer commit that has taken its place. */
  readonly overtakenBy?: string;
}

export interface Trail {
  readonly namespace: string;
  readonly app: string;
  readonly commit?: string;
  readonly image?: string;
  readonly steps: readonly Step[];
}

interface Followed extends Subject {
  readonly survey: Survey;
  readonly builds: readonly Build[];
  readonly digest?: string;
  /** It is the Workload's present input. */
  readonly isNewest: boolean;
  /** A run for it has failed. */
  readonly hasFailed?: boolean;
}

function commitStep({ commit, isNewest }: Followed, workload: Manifest | undefined): Step {
  const step = { type: 'commit', name: 'commit' } as const;
  if (commit === undefined) return { ...step, state: 'unknown', message: 'unknown: the cluster has no record of it' };
  const source = workload && resourcesOf(workload)[0];
  const [newest, url] = [revisionIn(outputOf(source, 'revision')), textAt(workload, 'spec.source.git.url')];
  const time = textAt(
    mapsAt(source, 'outputs').find(({ name }) => name === 'revision'),
    'lastTransitionTime',
  );
  if (isNewest) return { ...step, state: 'ready', message: `${commit} is the newest${url && ` of ${url}`}`, time };
  if (newest === undefined) return { ...step, state: 'ready', message: commit };
  return { ...step, state: 'overtaken', message: `${commit} is overtaken by ${newest}`, overtakenBy: newest };
}

async function runStep(followed: Followed, workload: Manifest, resource: JsonObject): Promise<Step[]> {
  const { survey, commit, digest, isNewest, builds } = followed;
  const name = textAt(resource, 'name');
  const runs = await runsOf(survey.api, workload, resource);
  const built = builds.filter((build) => digest && digestIn(build.image ?? '') === digest).map(({ run }) => run);
  const matching = (runs ?? []).filter((run) => [commit, digest].some((id) => id && inputsOf(run).includes(id)));
  const run =
    matching.find((each) => built.includes(each)) ?? matching[0] ?? runs?.find((each) => built.includes(each));
  if (run === undefined) {
    const current = (await survey.statusOf(workload)).resources.find((each) => each.name === name);
    const isAwaited = isNewest && (digest === undefined || current?.state !== 'ready');
    if (runs === undefined) return [];
    const [state, message] = isAwaited
      ? (['waiting', 'not reached'] as const)
      : (['unknown', 'unknown: no run is kept for it'] as const);
    return [{ type: 'run', name, state, message }];
  }
  const cause = await objectCause(survey.api, run);
  const [outcome, url] = [resultOf(run, 'outcome'), resultOf(run, 'url')];
  return [
    {
      type: 'run',
      name,
      state: cause?.state ?? 'ready',
      message:
        cause?.summary ?? `${outcome || (built.includes(run) ? 'built' : 'passed')} in ${run.kind} ${nameOf(run)}`,
      time: textAt(run, 'status.completionTime') || createdAt(run),
      object: identityOf(run),
      url: outcome === 'proposed' ? url : undefined,
    },
  ];
}

async function environmentStep(followed: Followed, { name, deliverable, isElsewhere }: Stop): Promise<Step> {
  const { survey, builds, commit, image, digest, isNewest, hasFailed } = followed;
  const step = { type: 'environment', name } as const;
  if (isElsewhere) return { ...step, state: 'unknown', message: 'unknown: it is on another cluster' };
  if (deliverable === undefined) return { ...step, state: 'waiting', message: 'not reached' };
  const { images, isRolledOut, configCommit } = await deployedBy(survey.api, deliverable);
  const isOurs = (each: string): boolean =>
    each === image ||
    (digest !== undefined && digestIn(each) === digest) ||
    commitsOf(builds, each).includes(commit ?? '');
  if (images.some(isOurs)) {
    const from = configCommit ? `, from config commit ${configCommit}` : '; its config commit is unknown';
    return isRolledOut
      ? { ...step, state: 'ready', message: `runs it${from}`, configCommit }
      : { ...step, state: 'working', message: 'is rolling it out' };
  }
  if (images.length === 0 && configCommit) {
    return {
      ...step,
      state: 'unknown',
      message: `unknown: no image is found for config commit ${configCommit}`,
      configCommit,
    };
  }
  const [other] = images.flatMap((each) => commitsOf(builds, each));
  const order = (id: string | undefined): number => builds.findIndex((build) => build.commit === id);
  if (other && commit && !isNewest && order(other) < order(commit)) {
    return { ...step, state: 'overtaken', message: `runs the newer ${other}`, overtakenBy: other };
  }
  const runs = images.length === 0 ? 'runs nothing yet' : `runs ${other ?? images[0]}`;
  const next = hasFailed ? undefined : await survey.awaitedBy(deliverable);
  // What it waits for is about this image only if that is the one which is offered to it.
  const offered = await gather(survey.owners.suppliersOf(deliverable), async ({ owner }) =>
    owner.kind === 'Workload' ? isNewest : (await deployedBy(survey.api, owner)).images.some(isOurs),
  );
  if (next && offered.includes(true)) {
    return { ...step, state: next.state, message: `${runs}. ${next.summary}`, url: next.url };
  }
  return { ...step, state: other || images.length === 0 ? 'waiting' : 'unknown', message: runs };
}

export async function trailOf(survey: Survey, subject: Subject): Promise<Trail> {
  const { owner, commit } = subject;
  const workload = survey.owners.workloadOf(owner);
  const resources = workload ? resourcesOf(workload) : [];
  const builds = workload ? await buildsOf(survey.api, workload) : [];
  const image = subject.image ?? builds.find((build) => commit && build.commit === commit && build.image)?.image;
  const isNewest = commit !== undefined && commit === revisionIn(outputOf(resources[0], 'revision'));
  const followed = { ...subject, image, survey, builds, digest: digestIn(image ?? ''), isNewest };

  const runs = await gather(resources, (resource) => runStep(followed, workload ?? owner, resource));
  const hasFailed = runs.some(({ state }) => state === 'failed');
  const imageStep: Step = image
    ? { type: 'image', name: 'digest', state: 'ready', message: image }
    : isNewest || hasFailed
      ? { type: 'image', name: 'digest', state: 'waiting', message: 'none yet' }
      : { type: 'image', name: 'digest', state: 'unknown', message: 'unknown: no build is kept for it' };
  const builder = resources.findIndex((each) => textAt(each, 'templateRef.kind') === 'ClusterImageTemplate');
  const early = runs.filter(({ name }) => resources.findIndex((each) => each.name === name) <= builder);
  // Some chains deploy by themselves.
  const own =
    workload && deployersOf(workload).length > 0 ? [{ name: namespaceOf(workload), deliverable: workload }] : [];
  const stops = [...own, ...survey.owners.stopsOf(owner)];
  const environments = await gather(stops, (stop) => environmentStep({ ...followed, hasFailed }, stop));
  const chain = builder < 0 && !image ? runs : [...early, imageStep, ...runs.slice(early.length)];
  return {
    namespace: namespaceOf(owner),
    app: appOf(owner),
    commit,
    image,
    steps: [commitStep(followed, workload), ...chain, ...environments],
  };
}
