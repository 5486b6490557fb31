import { useController } from './harness/controller';
import { CARTO_API_VERSION } from '../../src/manifests/carto';
import type { Manifest } from '../../src/manifests/meta';
import { plan } from '../../src/plan';
import { conditionOf, type LiveObject, nameOf } from '../cluster/harness/client';
import { install, platformsWithOwners, stampsOf } from '../cluster/harness/platforms';
import { pushCommit } from '../cluster/harness/players';

const cluster = useController();

const isStamped = ({ metadata }: Manifest) => metadata.ownerReferences?.[0].apiVersion === CARTO_API_VERSION;

/** Names an object the same way before and after the API server has given it a name of its own. */
const stampName = ({ kind, metadata }: Manifest) =>
  nameOf({ apiVersion: '', kind, metadata: { ...metadata, name: metadata.generateName ?? metadata.name } });

async function expectReady() {
  const { settled, blueprints, owners } = await cluster.settle();
  const unready = [...blueprints, ...owners]
    .map((object) => ({ object: nameOf(object), ...conditionOf(object, 'Ready') }))
    .filter(({ status }) => status !== 'True');

  expect(unready).toEqual([]);
  expect(owners).not.toHaveLength(0);
  expect(settled).toBe(true);
}

/** The API server adds defaults, so the plan's object goes through it too: as an update that must change nothing. */
async function expectPlanToEqual(objects: LiveObject[]) {
  const stamps = stampsOf(plan(objects, { assume: false }));
  for (const { stamped, observed } of stamps) {
    expect({ name: stampName(stamped), onCluster: observed !== undefined }).toMatchObject({ onCluster: true });
    const { name, resourceVersion } = (observed as LiveObject).metadata;
    const metadata = { ...stamped.metadata, name, resourceVersion };
    const update = await cluster.client.dryRun({ ...stamped, metadata });

    expect(withoutManagers(update)).toEqual(withoutManagers(observed!));
  }
  return stamps;
}

function withoutManagers(object: Manifest) {
  return { ...object, metadata: { ...object.metadata, managedFields: undefined } };
}

test.each(platformsWithOwners())(
  'the controller takes $name to Ready, and stamps what the plan does',
  async (platform) => {
    const offline = await install(cluster, platform);

    await expectReady();
    const objects = await cluster.objects();
    const stampedNames = objects.filter(isStamped).map(stampName).sort();
    expect(
      stampsOf(offline)
        .map(({ stamped }) => stampName(stamped))
        .sort(),
    ).toEqual(stampedNames);
    expect(await expectPlanToEqual(objects)).toHaveLength(stampedNames.length);

    await pushCommit(cluster.client);
    await expectReady();
    expect(await expectPlanToEqual(await cluster.objects())).toHaveLength(stampedNames.length);
  },
);
