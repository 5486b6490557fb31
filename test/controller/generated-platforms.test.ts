import { ACCOUNTS } from './generator/owners';
import { generatePlatform } from './generator/platform';
import { PROBE } from './generator/templates';
import { useController } from './harness/controller';
import type { Manifest } from '../../src/manifests/meta';
import { type Plan, plan } from '../../src/plan';
import { allowStamping, createNamespaces } from '../cluster/harness/accounts';
import { type LiveObject, nameOf } from '../cluster/harness/client';
import { crdFor, installCrds } from '../cluster/harness/crds';
import type { Player } from '../cluster/harness/players';
import { pathWith } from '../support/programs';

const FIRST_SEED = Number(process.env.FIRST_SEED ?? 1);
const PLATFORMS = Number(process.env.PLATFORMS ?? 200);
const BATCH = 25;
const NAMESPACE = 'generated';
const BATCH_TIMEOUT = 900_000;

const PROBE_PLAYER: Player = { ...PROBE, status: ({ spec }) => spec.outcome ?? {} };

const cluster = useController();
process.env.PATH = pathWith('ytt');
const reasonsSeen = new Set<string>();

beforeAll(async () => {
  await installCrds(cluster.client, [crdFor(PROBE.apiVersion, PROBE.kind)]);
  await createNamespaces(cluster.client, [NAMESPACE]);
  for (const name of ACCOUNTS) await allowStamping(cluster.client, { namespace: NAMESPACE, name });
  await cluster.keepObjects();
});

/** A status that stamps nothing repeats the last one, so each is wiped and made again from what is there now. */
async function settleAndDump(players: Player[]) {
  for (const owner of (await cluster.settle(players)).owners) {
    if (owner.status.resources) await cluster.client.writeStatus(owner, { resources: null });
  }
  const { settled, owners, blueprints } = await cluster.settle(players);
  expect(settled).toBe(true);
  return [...owners, ...blueprints, ...(await cluster.client.list(PROBE))];
}

/** Leaves out what is chance or the API server's own: times, name suffixes, its reasons for refusing, and null fields. */
function comparable(value: unknown) {
  const text = JSON.stringify(value, (key, member) => {
    if (key === 'lastTransitionTime' || member === null) return undefined;
    if (typeof member !== 'string') return member;
    const stable = member.replace(/-run-(«suffix»|[a-z0-9]{5})/g, '-run-*');
    return key === 'message'
      ? stable.replace(/^(unable to apply object .*? chain \S+|.*failed to find results).*/s, '$1')
      : stable;
  });
  return JSON.parse(text);
}

function content({ apiVersion, kind, metadata, spec }: Manifest) {
  const { name, generateName, namespace, labels } = metadata;
  const owners = metadata.ownerReferences?.map((reference) => ({ ...reference, uid: undefined }));
  // The API server gives a Runnable a retention policy.
  return {
    apiVersion,
    kind,
    name: generateName ?? name,
    namespace,
    labels,
    owners,
    spec: { ...(spec as object), retentionPolicy: undefined },
  };
}

function planView(planned: Plan) {
  const statuses = [...planned.blueprints, ...planned.owners, ...planned.runnables].map(({ manifest, status }) => [
    nameOf(manifest),
    status,
  ]);
  const stamped = planned.owners.flatMap((owner) =>
    owner.stamped.map((object) => [nameOf(owner.manifest), content(object)]),
  );
  return { statuses: Object.fromEntries(statuses), stamped: stamped.sort(byKey) };
}

const byKey = (a: unknown[], b: unknown[]) => String(a[0]).localeCompare(String(b[0]));

/** An earlier stamp can leave objects behind, so an owner's are those that its status refers to. */
function clusterView(objects: LiveObject[]) {
  const byName = new Map(objects.map((object) => [nameOf(object), object]));
  const stampsOf = (owner: LiveObject): LiveObject[] =>
    (owner.status?.resources ?? []).flatMap(({ stampedRef: ref }: any) =>
      ref ? byName.get(nameOf({ ...ref, metadata: ref })) : [],
    );
  const current = new Set(objects.flatMap(stampsOf));
  const reconciled = objects.filter(
    (object) => object.kind !== PROBE.kind && (!object.metadata.ownerReferences || current.has(object)),
  );
  return {
    statuses: Object.fromEntries(reconciled.map((object) => [nameOf(object), object.status])),
    stamped: reconciled
      .flatMap((owner) => stampsOf(owner).map((object) => [nameOf(owner), content(object)]))
      .sort(byKey),
  };
}

function expectAgreement(seed: number, input: Manifest[], dump: LiveObject[]) {
  const objects = dump.filter(({ metadata }) => metadata.name.startsWith(`p${seed}-`));
  const planned = plan(input, { assume: false });
  const real = comparable(clusterView(objects));
  expect(comparable(planView(planned))).toEqual(real);
  for (const { stamped, problem } of planned.runnables) {
    if (stamped && problem?.kind !== 'rejected') {
      expect(comparable(objects.map(content))).toContainEqual(comparable(content(stamped)));
    }
  }
  for (const [, reason] of JSON.stringify(real.statuses).matchAll(/"reason":"(\w+)"/g)) reasonsSeen.add(reason);
}

const seeds = Array.from({ length: PLATFORMS }, (_, index) => FIRST_SEED + index);
const batches = seeds
  .filter((_, index) => index % BATCH === 0)
  .map((first) => seeds.filter((seed) => seed >= first && seed < first + BATCH));

describe.each(batches.map((batch) => [batch[0], batch] as const))('platforms from seed %i', (_, batch) => {
  let untouched: LiveObject[];
  let played: LiveObject[];

  beforeAll(async () => {
    await cluster.clear();
    const manifests = batch.flatMap(generatePlatform);
    const isOwner = ({ kind }: Manifest) => ['Workload', 'Deliverable', 'Runnable'].includes(kind);
    await cluster.client.apply(...manifests.filter((manifest) => !isOwner(manifest)));
    await cluster.settle([]);
    await cluster.client.apply(...manifests.filter(isOwner));
    untouched = await settleAndDump([]);
    played = await settleAndDump([PROBE_PLAYER]);
  }, BATCH_TIMEOUT);

  test.each(batch)('platform %i, from its manifests alone, before other controllers act', (seed) => {
    expectAgreement(seed, generatePlatform(seed), untouched);
  });

  test.each(batch)('platform %i, with the stamped objects as observed after they act', (seed) => {
    const observed = played.filter(
      ({ kind, metadata }) => kind === PROBE.kind && metadata.name.startsWith(`p${seed}-`),
    );
    expectAgreement(seed, [...generatePlatform(seed), ...observed], played);
  });
});

test('the platforms bring out every reason that does not need a broken cluster', () => {
  const reasons = `Ready WorkloadLabelsMissing SupplyChainNotFound MultipleSupplyChainMatches DeliveryNotFound
    MultipleDeliveryMatches TemplatesNotFound ResourceSubmissionComplete MissingValueAtPath TemplateStampFailure
    TemplateRejectedByAPIServer UnknownError PassThrough ConditionNotMet FailedConditionMet OutputsAvailable
    OutputNotAvailable AlwaysHealthy NoStampedObject SucceededCondition MatchedCondition MatchedField NoMatchesFulfilled
    RunTemplateNotFound OutputPathNotSatisfied`;
  expect(reasons.split(/\s+/).filter((reason) => !reasonsSeen.has(reason))).toEqual([]);
});
