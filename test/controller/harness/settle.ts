import { CARTO_API_VERSION } from '../../../src/manifests/carto';
import { type Client, type LiveObject, nameOf } from '../../cluster/harness/client';
import { ignoring } from '../../cluster/harness/http';
import { play, type Player } from '../../cluster/harness/players';
import { waitFor } from '../../cluster/harness/wait';

const BLUEPRINT_KINDS = ['ClusterSupplyChain', 'ClusterDelivery'];
const OWNER_KINDS = ['Workload', 'Deliverable', 'Runnable'];

/** Each round takes every chain one resource further, so this is far more than any chain needs. */
const MAX_ROUNDS = 30;

export interface Outcome {
  /** False if objects were still changing after many rounds, as when two owners fight over one. */
  readonly settled: boolean;
  readonly blueprints: readonly LiveObject[];
  /** Workloads, Deliverables and Runnables. */
  readonly owners: readonly LiveObject[];
}

/** Lets the controller and the players take turns, until a round changes nothing. No guess at timing is involved. */
export async function settle(client: Client, players: readonly Player[]): Promise<Outcome> {
  let before;
  for (let round = 1; ; round++) {
    const blueprints = await reconcile(client, BLUEPRINT_KINDS);
    const owners = await reconcile(client, OWNER_KINDS);
    const after = fingerprint([...blueprints, ...owners]);
    const settled = (await play(client, players)) === 0 && after === before;
    if (settled || round === MAX_ROUNDS) return { settled, blueprints, owners };
    before = after;
  }
}

/**
 * Makes the controller reconcile every object of these kinds afresh, by taking away `observedGeneration`. Only a
 * reconcile that began after that can put it back, because the API server refuses a write based on an older version.
 */
async function reconcile(client: Client, kinds: readonly string[]) {
  const list = async () =>
    (await Promise.all(kinds.map((kind) => client.list({ apiVersion: CARTO_API_VERSION, kind })))).flat();
  for (const object of await list()) {
    await client.writeStatus(object, { observedGeneration: null }).catch(ignoring(404));
  }
  let waiting = Infinity;
  for (;;) {
    // The time limit starts again whenever the controller gets further.
    const { objects, behind } = await waitFor(`the controller to reconcile each ${kinds.join(', ')}`, async () => {
      const listed = await list();
      const count = listed.filter(({ metadata, status }) => status?.observedGeneration !== metadata.generation).length;
      return count < waiting ? { objects: listed, behind: count } : undefined;
    });
    if (behind === 0) return objects;
    waiting = behind;
  }
}

function fingerprint(objects: readonly LiveObject[]) {
  const statuses = objects.map((object) => [nameOf(object), object.status]);
  return JSON.stringify(statuses, (key, value) => (key === 'lastTransitionTime' ? undefined : value));
}
