import { join } from 'node:path';
import { folderWith } from '../../support/folders';
import { type Answer, privateCertificate, type Request, serve } from '../../support/loopback';

export const TOKEN = 'token-of-the-test';
const KINDS = ['Workload', 'Deliverable', 'ClusterSupplyChain'];
export const tls = privateCertificate();

const condition = (type: string, status: string, message = '') => ({ type, status, reason: 'Some', message });

export function workload(name: string, status = 'True', message = '', resourceVersion = '1') {
  const conditions = [condition('SupplyChainReady', 'True'), condition('Ready', status, message)];
  const metadata = { name, namespace: 'shop', generation: 1, resourceVersion };
  return {
    apiVersion: 'carto.run/v1alpha1',
    kind: 'Workload',
    metadata,
    status: { observedGeneration: 1, conditions },
  };
}

export const kubeconfigOf = (server: string, user: object = { token: TOKEN }, name = 'mock') => ({
  clusters: [{ name, cluster: { server, 'certificate-authority-data': Buffer.from(tls.cert).toString('base64') } }],
  users: [{ name, user }],
  contexts: [{ name, context: { cluster: name, user: name, namespace: 'shop' } }],
  'current-context': name,
});

export const fileWith = (content: object | string) =>
  join(folderWith({ config: typeof content === 'string' ? content : JSON.stringify(content) }), 'config');

/** An API server with these Workloads, for faults that a real one cannot be told to have. */
export async function mockServer(
  workloads: object[],
  intercept = (_: Request): Answer | undefined => undefined,
  settings = {},
) {
  const answer = (request: Request): Answer => {
    const { pathname, searchParams } = request.url;
    if (request.headers.authorization !== `Bearer ${TOKEN}`) return { status: 401, body: { message: 'Unauthorized' } };
    if (pathname === '/apis/carto.run/v1alpha1') {
      const resources = KINDS.map((kind) => ({
        kind,
        name: `${kind.toLowerCase()}s`,
        namespaced: !kind.startsWith('Cluster'),
      }));
      return { status: 200, body: { resources } };
    }
    if (!pathname.startsWith('/apis/carto.run/')) return { status: 404, body: {} };
    if (searchParams.has('watch')) return { status: 200, body: '' };
    const all = pathname.endsWith('/workloads') ? workloads : [];
    const start = Number(searchParams.get('continue'));
    const end = start + Number(searchParams.get('limit') ?? Infinity);
    const metadata = { resourceVersion: '1', continue: end < all.length ? String(end) : undefined };
    return { status: 200, body: { metadata, items: all.slice(start, end) } };
  };
  const server = await serve((request) => intercept(request) ?? answer(request), { ...tls, ...settings });
  return { ...server, flags: ['--kubeconfig', fileWith(kubeconfigOf(server.origin))] };
}
