import { Client, nameOf } from './harness/client';
import { useCluster } from './harness/cluster';
import { install, platformsWithOwners, stampsOf } from './harness/platforms';
import { play } from './harness/players';
import { plan, type Plan } from '../../src/plan';
import { GENERATED_HEADER } from '../../src/templating/ytt/write-ytt';
import { pathWith } from '../support/programs';

const cluster = useCluster();
process.env.PATH = pathWith('ytt');

/** Without its header, our ytt counts as hand-written, and goes to the real program. */
const withRealYtt = ({ manifests }: Plan) =>
  plan(JSON.parse(JSON.stringify(manifests).replaceAll(GENERATED_HEADER, '#!')), { assume: false });
const stampedBy = (planned: Plan) => stampsOf(planned).map(({ stamped }) => stamped);

/** Creates what the plan stamps next, as the account that would stamp it, until it stamps nothing new. */
async function carryOutPlan() {
  for (let round = 0; round < 50; round++) {
    const planned = plan(await cluster.objects(), { assume: false });
    // What a stamped owner stamps must wait until that owner has a uid.
    const fresh = stampsOf(planned).filter(
      ({ observed, stamped }) => !observed && stamped.metadata.ownerReferences?.[0].uid,
    );
    if (fresh.length === 0) return planned;
    for (const { stamped, account } of fresh) {
      await new Client(await cluster.client.endpointFor(account.namespace, account.name)).apply(stamped);
    }
    await play(cluster.client);
  }
  throw new Error('The plan goes on stamping new objects.');
}

test.each(platformsWithOwners())(
  'the API server takes $name and all that its plan stamps, strictly',
  async (platform) => {
    const offline = await install(cluster, platform);

    const planned = await carryOutPlan();

    const owners = [...planned.owners, ...planned.runnables];
    expect(owners).not.toHaveLength(0);
    expect(
      owners.flatMap(({ manifest, ready }) => (ready.status === 'True' ? [] : [[nameOf(manifest), ready]])),
    ).toEqual([]);
    expect(stampsOf(planned)).toHaveLength(stampsOf(offline).length);
    expect(stampedBy(withRealYtt(planned))).toEqual(stampedBy(planned));
  },
);
