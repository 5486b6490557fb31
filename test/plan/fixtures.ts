import type { Manifest } from '../../src/manifests/meta';

export function carto(kind: string, name: string, spec: object, metadata: object = {}): any {
  return { apiVersion: 'carto.run/v1alpha1', kind, metadata: { name, ...metadata }, spec };
}

/** An object of a kind that may hold anything. */
export function thing(name: string, spec: unknown = {}, more: object = {}): any {
  return { apiVersion: 'example.com/v1', kind: 'Thing', metadata: { name }, spec, ...more };
}

export const workload = (spec: object = {}, labels: object = { type: 'web' }, name = 'cart') =>
  carto('Workload', name, spec, { labels });

export const chain = (resources: object[], more: object = {}, name = 'web') =>
  carto('ClusterSupplyChain', name, { selector: { type: 'web' }, resources, ...more });

/** A resource that has the name of its template. */
export const step = ({ kind, metadata: { name } }: Manifest, more: object = {}) => ({
  name,
  templateRef: { kind, name },
  ...more,
});

export const from = (resource: string) => [{ name: 'in', resource }];

export const sink = (spec: unknown, more: object = {}) =>
  carto('ClusterTemplate', 'sink', { template: thing('sink', spec), ...more });

export const fetch = (more: object = {}) =>
  carto('ClusterSourceTemplate', 'fetch', {
    urlPath: '.status.url',
    revisionPath: '.status.revision',
    template: thing('fetch'),
    ...more,
  });

/** A chain of one resource, with its template and its Workload. */
export const alone = (template: Manifest, spec: object = {}) => [template, chain([step(template)]), workload(spec)];

/** A chain in which `sink` reads the URL of `source`. */
export function pair(source = fetch(), consumer = sink({ url: '$(source.url)$' })) {
  return [source, consumer, chain([step(source), step(consumer, { sources: from(source.metadata.name) })]), workload()];
}

export const succeeded = (status: string, more: object = {}) => ({
  conditions: [{ type: 'Succeeded', status, message: `it is ${status}` }],
  ...more,
});
