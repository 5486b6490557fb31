import type { Manifest } from '../../manifests/meta';
import type { Api } from '../api/api';
import { deployedBy, deployersOf } from '../flow/deployed';
import { appOf, Owners } from '../flow/owners';
import { buildsOf, commitsOf, digestIn, outputOf, resourcesOf, revisionIn, runsOf, sourceOf } from '../flow/runs';
import { distinct, gather, mapsAt, nameOf, namespaceOf, at } from '../objects';
import { type Subject, type Trail, trailOf } from './trail';
import { safe } from '../screen/redact';
import { Survey } from '../status/survey';

export interface TraceReport {
  readonly server: string;
  readonly time: string;
  readonly query: string;
  /** Absent under `-A`. */
  readonly namespace?: string;
  /** Empty if the cluster has no record of it. */
  readonly trails: readonly Trail[];
  readonly forbidden: readonly string[];
}

/** What an owner is on: a Workload's newest commit, or what a Deliverable runs. */
async function subjectOfOwner(api: Api, owner: Manifest): Promise<Subject[]> {
  const commit = owner.kind === 'Workload' ? revisionIn(outputOf(resourcesOf(owner)[0], 'revision')) : undefined;
  if (commit) return [{ owner, commit }];
  const built = resourcesOf(owner).flatMap((resource) => outputOf(resource, 'image') || []);
  const images = owner.kind === 'Workload' ? built.slice(-1) : (await deployedBy(api, owner)).images;
  return images.length > 0 ? images.map((image) => ({ owner, image })) : [{ owner }];
}

/** The places in one app's records where a commit, a config commit, a digest or an image turns up. */
async function subjectsIn(api: Api, owners: Owners, owner: Manifest, query: string): Promise<Subject[]> {
  const hex = /^(?:.*@)?(?:sha(?:1|256):)?([0-9a-f]{7,64})$/.exec(query.toLowerCase())?.[1];
  const isMeant = (id: string | undefined): id is string => hex !== undefined && id?.startsWith(hex) === true;
  const workload = owners.workloadOf(owner);
  const resources = workload ? resourcesOf(workload) : [];
  const builds = workload ? await buildsOf(api, workload) : [];
  const runs = await gather(resources, async (resource) => (await runsOf(api, workload ?? owner, resource)) ?? []);
  const fetched = revisionIn(outputOf(resources[0], 'revision'));
  // A run that takes no source, such as a writer, may be given other digests.
  const commits = [
    fetched,
    ...runs.map(sourceOf).filter((id) => id?.length === 40),
    ...builds.map(({ commit }) => commit),
  ];

  const deployers = [...(workload ? [workload] : []), ...owners.deliverablesOf(owner)].filter(
    (each) => deployersOf(each).length > 0,
  );
  const deployments = await gather(deployers, (each) => deployedBy(api, each));
  const tagged = builds.filter(({ run }) => [at(run, 'spec.tags')].flat().includes(query)).slice(0, 1);
  const known = [
    ...builds.flatMap(({ image }) => image ?? []),
    ...resources.flatMap((resource) => (mapsAt(resource, 'outputs').length > 0 && outputOf(resource, 'image')) || []),
    ...deployments.flatMap(({ images }) => images),
  ];
  const images = [
    ...known.filter((image) => image === query || isMeant(digestIn(image))),
    ...tagged.flatMap(({ image }) => image ?? []),
    ...deployments.filter(({ configCommit }) => isMeant(configCommit)).flatMap((each) => each.images),
  ];
  return [
    ...commits.filter(isMeant).map((commit) => ({ owner, commit })),
    ...images.map((image) => ({ owner, image })),
  ];
}

/** An image stands for each commit that it was built from, if there is a record of that. */
async function withCommits(api: Api, owners: Owners, subject: Subject): Promise<Subject[]> {
  const workload = owners.workloadOf(subject.owner);
  const commits = workload && subject.image ? commitsOf(await buildsOf(api, workload), subject.image) : [];
  return commits.length > 0 ? commits.map((commit) => ({ ...subject, commit })) : [subject];
}

/** Follows an owner's name, a commit or an image through the records that the cluster has. */
export async function trace(api: Api, query: string): Promise<TraceReport> {
  const owners = await Owners.read(api);
  const appKey = (owner: Manifest): string => `${namespaceOf(owner)}/${appOf(owner)}`;
  const named = distinct(owners.called(query), (owner) => `${namespaceOf(owner)}/${nameOf(owner)}`);
  const found = await (named.length > 0
    ? gather(named, (owner) => subjectOfOwner(api, owner))
    : gather(distinct(owners.all, appKey), (owner) => subjectsIn(api, owners, owner, query)));
  const subjects = distinct(
    await gather(found, (subject) => withCommits(api, owners, subject)),
    ({ owner, commit, image }) => `${appKey(owner)} ${commit ?? image}`,
  );
  const survey = new Survey(api, owners);
  const trails = await gather(subjects, (subject) => trailOf(survey, subject));
  const namespace = api.allNamespaces ? undefined : api.namespace;
  const time = new Date(api.connection.now()).toISOString();
  return safe({ server: api.server, time, query, namespace, trails, forbidden: api.forbidden });
}
