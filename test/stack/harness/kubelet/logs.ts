import { once } from 'node:events';
import { existsSync, readFileSync } from 'node:fs';
import { createServer } from 'node:https';
import type { AddressInfo } from 'node:net';
import { join } from 'node:path';
import { POD } from './services';
import type { Client, LiveObject } from '../../../cluster/harness/client';
import { LOOPBACK } from '../../../cluster/harness/daemon';
import { ignoring, send } from '../../../cluster/harness/http';
import type { Network } from '../network';

const NODE = { apiVersion: 'v1', kind: 'Node', metadata: { name: 'stack' } };

/** The kubelet's endpoint behind `pods/log`. `folder` has a folder for each Pod's uid. */
export async function serveLogs(client: Client, network: Network, folder: string) {
  const tls = { cert: network.certificate, key: readFileSync(network.keyFile) };
  const server = createServer(tls, async (incoming, outgoing) => {
    const { pathname, searchParams } = new URL(incoming.url!, 'https://node');
    const [namespace, name, container] = pathname.split('/').slice(2);
    const pod = await client.get({ ...POD, metadata: { namespace, name } });
    const file = join(folder, pod?.metadata.uid ?? '', container, 'log');
    if (!existsSync(file)) return void outgoing.writeHead(404).end();
    const lines = readFileSync(file, 'utf8').split(/(?<=\n)/);
    outgoing.end(lines.slice(-Number(searchParams.get('tailLines'))).join(''));
  });
  await once(server.listen(0, LOOPBACK), 'listening');
  await client.apply(NODE);
  await client.writeStatus(NODE, {
    addresses: [{ type: 'InternalIP', address: LOOPBACK }],
    daemonEndpoints: { kubeletEndpoint: { Port: (server.address() as AddressInfo).port } },
  });
  return { stop: async () => server.close().closeAllConnections() };
}

/** Only a Pod that has failed is bound. Deleting one that runs on a node would wait for a kubelet to agree. */
export async function bindFailed(client: Client, pod: LiveObject) {
  if (pod.status.phase !== 'Failed' || pod.spec.nodeName) return;
  const binding = {
    apiVersion: 'v1',
    kind: 'Binding',
    metadata: { name: pod.metadata.name },
    target: { name: 'stack' },
  };
  await send(client.endpoint, 'POST', `${await client.objectPath(pod)}/binding`, binding).catch(ignoring(404, 409));
}
