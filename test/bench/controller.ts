// The CPU time of the real controller, and of the ytt processes that it starts, for one pass over examples/promotion.
// Run it in a network of its own, as docs/real-systems.md shows. MANIFESTS names another synth of that example.
import { readFileSync } from 'node:fs';
import { networkInterfaces } from 'node:os';
import { setTimeout as sleep } from 'node:timers/promises';
import { CARTO_API_VERSION } from '../../src/manifests/carto';
import type { Manifest } from '../../src/manifests/meta';
import { containsStandIn } from '../../src/manifests/stand-in';
import { plan } from '../../src/plan';
import { conditionOf, type Client } from '../cluster/harness/client';
import { Cluster } from '../cluster/harness/cluster';
import { install, stampsOf, synthesize } from '../cluster/harness/platforms';
import { play } from '../cluster/harness/players';
import { startCartographer } from '../controller/harness/installation';
import { givenProgram, programPath } from '../support/programs';

const WORKLOADS = Number(process.env.WORKLOADS ?? 100);
const TICKS_PER_SECOND = 100;

const listAll = async (client: Client, ...kinds: string[]) =>
  (await Promise.all(kinds.map((kind) => client.list({ apiVersion: CARTO_API_VERSION, kind })))).flat();

/** A stamp of an owner that is itself only planned, or with a stand-in, waits for the next round. */
const isKnown = (stamped: Manifest) =>
  !!stamped.metadata.ownerReferences?.[0].uid && !containsStandIn(JSON.stringify(stamped));

/** User and system time, in seconds. */
function cpuOf(pid?: number) {
  const fields = readFileSync(`/proc/${pid}/stat`, 'utf8').split(') ')[1].split(' ').map(Number);
  return { own: (fields[11] + fields[12]) / TICKS_PER_SECOND, children: (fields[13] + fields[14]) / TICKS_PER_SECOND };
}

/** Every owner has a ytt template, so the controller is idle once no child has ended for a while. */
async function whenIdle(pid?: number) {
  for (let before = -1; before !== cpuOf(pid).children; await sleep(10_000)) before = cpuOf(pid).children;
  return cpuOf(pid);
}

/** The plan takes the Workloads to production, which would cost the controller a dozen passes. */
async function fill(cluster: Cluster) {
  const { client } = cluster;
  const write = (scratch: string) => process.env.MANIFESTS ?? synthesize('examples/promotion', scratch);
  await install(cluster, { name: 'examples/promotion', write });
  const [{ apiVersion, kind, metadata, spec }] = await listAll(client, 'Workload');
  for (let index = 1; index < WORKLOADS; index++) {
    const { name, namespace, labels } = metadata;
    await client.create({ apiVersion, kind, metadata: { name: `${name}-${index}`, namespace, labels }, spec });
  }
  for (let changes = 1; changes > 0;) {
    const missing = stampsOf(plan(await cluster.objects(), { assume: false })).filter(
      ({ stamped, observed }) => !observed && isKnown(stamped),
    );
    for (const { stamped } of missing) await client.create(stamped);
    changes = missing.length + (await play(client));
  }
}

async function measure(cluster: Cluster, program: string) {
  const { client } = cluster;
  await fill(cluster);
  const daemon = await startCartographer(cluster, program, programPath('ytt'));
  cluster.adopt(daemon);
  let before = await whenIdle(daemon.pid);
  while ((await play(client)) > 0) before = await whenIdle(daemon.pid);

  // Each owner is reconciled once when its blueprint changes.
  for (const blueprint of await listAll(client, 'ClusterSupplyChain', 'ClusterDelivery')) {
    await client.patch(blueprint, { metadata: { annotations: { pass: 'measured' } } });
  }
  const after = await whenIdle(daemon.pid);
  const owners = await listAll(client, 'Workload', 'Deliverable');
  const ready = owners.filter((owner) => conditionOf(owner, 'Ready')?.status === 'True');
  const [own, children] = [after.own - before.own, after.children - before.children];
  console.log(`A pass over ${WORKLOADS} Workloads, with ${ready.length} of ${owners.length} owners Ready, took`);
  console.log(
    `${(own + children).toFixed(1)} s of CPU: ${own.toFixed(1)} s in the controller, ${children.toFixed(1)} s in ytt.`,
  );
}

void (async () => {
  const program = givenProgram('cartographer');
  if (!program || Object.keys(networkInterfaces()).some((name) => name !== 'lo')) {
    throw new Error('This needs TEST_CARTOGRAPHER, and a network with loopback alone. See docs/real-systems.md.');
  }
  const cluster = new Cluster();
  try {
    await cluster.start();
    await measure(cluster, program);
  } finally {
    await cluster.stop();
  }
})();
