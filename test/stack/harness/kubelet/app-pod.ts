import { environmentOf, Waiting } from './configuration';
import type { Client, LiveObject } from '../../../cluster/harness/client';
import { dockerConfigIn } from '../accounts';
import { condition, now } from '../control';
import { type Registry, REGISTRY_HOST } from '../programs/registry';

/** An app does not run. It is ready once its images can be pulled and its configuration is there. */
export async function appPodStatus(client: Client, registry: Registry, pod: LiveObject) {
  const login = await dockerConfigIn(client, pod.metadata.namespace!, pod.spec.imagePullSecrets);
  const stateOf = async (container: any) => {
    try {
      if (container.image.startsWith(`${REGISTRY_HOST}/`)) {
        await registry.crane(['manifest', container.image], login).catch(({ stderr }) => {
          throw new Waiting('ImagePullBackOff', stderr);
        });
      }
      await environmentOf(client, pod, container);
      return { running: { startedAt: now() } };
    } catch (error) {
      if (!(error instanceof Waiting)) throw error;
      return { waiting: { reason: error.reason, message: error.message } };
    }
  };
  const containerStatuses = await Promise.all(
    pod.spec.containers.map(async (container: any) => {
      const [{ name, image }, state] = [container, await stateOf(container)];
      return { name, image, imageID: image, ready: 'running' in state, restartCount: 0, state };
    }),
  );
  const ready = containerStatuses.every((each) => each.ready);
  const conditions = [condition('Initialized', 'True'), condition('PodScheduled', 'True')];
  conditions.push(...['ContainersReady', 'Ready'].map((type) => condition(type, ready ? 'True' : 'False')));
  return { phase: ready ? 'Running' : 'Pending', conditions, containerStatuses };
}
