import type { Cluster } from './cluster';
import { ignoring, send } from './http';

export const NAMESPACE = { apiVersion: 'v1', kind: 'Namespace' };

/** Lets deleted namespaces go, as the controller manager would. It deletes nothing, so one that is not empty stays. */
export async function releaseNamespaces(cluster: Cluster) {
  for (const namespace of await cluster.client.list(NAMESPACE)) {
    const { name } = namespace.metadata;
    if (namespace.status.phase !== 'Terminating') continue;
    if ((await cluster.objects()).some(({ metadata }) => metadata.namespace === name)) continue;
    // Pulumi deletes in the foreground, which adds a finalizer that the garbage collector would take off.
    const released = { ...namespace, metadata: { ...namespace.metadata, finalizers: [] }, spec: { finalizers: [] } };
    await send(cluster.client.endpoint, 'PUT', `/api/v1/namespaces/${name}/finalize`, released).catch(
      ignoring(404, 409),
    );
  }
}
