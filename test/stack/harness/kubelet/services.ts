import { createServer } from 'node:http';
import type { Mirror } from '../mirror';

export const POD = { apiVersion: 'v1', kind: 'Pod' };
export const SERVICE = { apiVersion: 'v1', kind: 'Service' };

const ADDRESS = '127.0.0.4';
const PORTS = [80, 8080];

/** The names by which a pod in a namespace knows each Service. */
export function serviceNames(mirror: Mirror, from: string) {
  return mirror.all(SERVICE).flatMap(({ metadata: { name, namespace } }) => {
    const names = ['', '.svc', '.svc.cluster.local'].map((suffix) => `${name}.${namespace}${suffix}`);
    return [...names, ...(namespace === from ? [name] : [])].map((host) => [host, ADDRESS] as const);
  });
}

/** Answers for apps: a Service gives the image of a ready Pod that it selects, on a port that it has. */
export function serveServices(mirror: Mirror) {
  const servers = PORTS.map((port) =>
    createServer(({ headers }, outgoing) => {
      const [name, namespace] = new URL(`http://${headers.host}`).hostname.split('.');
      const service = mirror.all(SERVICE, namespace).find(({ metadata }) => metadata.name === name);
      const selects = (labels: any = {}) =>
        Object.entries(service?.spec.selector ?? {}).every(([key, value]) => labels[key] === value);
      const pod = mirror
        .all(POD, service?.metadata.namespace)
        .find(({ metadata, status }) => status.phase === 'Running' && selects(metadata.labels));
      const isServed = pod && service?.spec.ports.some((each: any) => each.port === port);
      outgoing.writeHead(isServed ? 200 : 503).end(isServed ? pod.spec.containers[0].image : '');
    }).listen(port, ADDRESS),
  );
  return { stop: async () => servers.forEach((server) => server.close().closeAllConnections()) };
}
