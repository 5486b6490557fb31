import { readdirSync, readFileSync } from 'node:fs';
import type { Client } from './client';
import { manifestsIn } from './files';
import { waitFor } from './wait';
import type { Manifest } from '../../../src/manifests/meta';
import { sharedData } from '../../support/paths';

const KPACK_KIND = /^kpack\.build\.v1alpha2\.(\w+)$/;
const ANY_OBJECT = { type: 'object', 'x-kubernetes-preserve-unknown-fields': true };

/** The CRDs of Cartographer and of the systems that it stamps for. */
export function publishedCrds(): Manifest[] {
  const files = readdirSync(sharedData('schemas'), { recursive: true, encoding: 'utf8' });
  const crds = files
    .filter((file) => file.endsWith('.yaml'))
    .flatMap((file) => manifestsIn(sharedData('schemas', file)));
  return [...crds.map(withoutConversionWebhook), ...kpackCrds()];
}

/** Applies CRDs, and waits until their kinds are served. */
export async function installCrds(client: Client, crds: readonly Manifest[]) {
  for (const { spec } of await client.apply(...crds)) {
    const version = spec.versions.find(({ served }: any) => served).name;
    const kind = { apiVersion: `${spec.group}/${version}`, kind: spec.names.kind };
    await waitFor(`${kind.kind} to be served`, () => client.find(kind));
  }
}

/** A CRD of one version. With no schema, its objects may hold anything. */
export function crdFor(apiVersion: string, kind: string, schema: object = ANY_OBJECT, scope = 'Namespaced') {
  const [group, version] = apiVersion.split('/');
  const plural = `${kind.toLowerCase()}s`;
  return {
    apiVersion: 'apiextensions.k8s.io/v1',
    kind: 'CustomResourceDefinition',
    metadata: { name: `${plural}.${group}` },
    spec: {
      group,
      scope,
      names: { kind, plural },
      versions: [
        {
          name: version,
          served: true,
          storage: true,
          subresources: { status: {} },
          schema: { openAPIV3Schema: schema },
        },
      ],
    },
  } as Manifest;
}

/** The API server would dial the webhook's Service, which does not exist. So only the stored version is served. */
function withoutConversionWebhook(crd: any): Manifest {
  const { conversion, ...spec } = crd.spec;
  if (conversion?.strategy !== 'Webhook') return crd;
  return { ...crd, spec: { ...spec, versions: spec.versions.filter(({ storage }: any) => storage) } };
}

/** kpack's own CRDs have no schema, so these are made from its OpenAPI file. */
function kpackCrds() {
  const { definitions } = JSON.parse(readFileSync(sharedData('schemas', 'kpack', 'swagger.json'), 'utf8'));
  return Object.entries<any>(definitions).flatMap(([name, { properties }]) => {
    const kind = KPACK_KIND.exec(name)?.[1];
    if (!kind || !properties?.spec) return [];
    const schema = {
      type: 'object',
      required: ['spec'],
      properties: { spec: inline(properties.spec, definitions), status: inline(properties.status, definitions) },
    };
    return [crdFor('kpack.io/v1alpha2', kind, schema, kind.startsWith('Cluster') ? 'Cluster' : 'Namespaced')];
  });
}

/** A CRD's schema may have no references. */
function inline(schema: any, definitions: Record<string, unknown>): object {
  if (schema.$ref) {
    const name = schema.$ref.replace('#/definitions/', '');
    if (name.endsWith('.Quantity')) return { 'x-kubernetes-int-or-string': true };
    return name in definitions ? inline(definitions[name], definitions) : ANY_OBJECT;
  }
  const { type, required, properties, items, additionalProperties } = schema;
  const fields = Object.entries(properties ?? {}).map(([key, field]) => [key, inline(field, definitions)]);
  return {
    type,
    // The file calls a buildpack's `id` required, but kpack also takes a reference by `name` and `kind`.
    required: properties?.kind && properties?.id ? undefined : required,
    properties: properties && Object.fromEntries(fields),
    items: items && inline(items, definitions),
    additionalProperties: additionalProperties && inline(additionalProperties, definitions),
  };
}
