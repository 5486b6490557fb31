import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { parseAllDocuments } from 'yaml';
import { builtInType, type Schema, Schemas } from '../../src/manifests/schemas';
import { KUBERNETES } from '../../src/manifests/schemas/groups/kubernetes.generated';
import { sharedData } from '../support/paths';

const root = sharedData('schemas');
const builtIn = new Schemas();

const crds = readdirSync(root, { recursive: true, encoding: 'utf8' })
  .filter((file) => file.endsWith('.yaml'))
  .flatMap((file) => parseAllDocuments(readFileSync(join(root, file), 'utf8')).map((document) => document.toJS()))
  .filter((crd) => crd?.kind === 'CustomResourceDefinition');

const kpack = JSON.parse(readFileSync(join(root, 'kpack', 'swagger.json'), 'utf8')).definitions;

const COMPATIBLE: Record<string, string[]> = {
  string: ['string', 'quantity', 'int-or-string'],
  integer: ['integer', 'number', 'int-or-string'],
  number: ['number'],
  boolean: ['boolean'],
  array: ['list'],
  object: ['object', 'map'],
};

/** These follow Kubernetes' releases, and not those of the CRD that holds them. */
const KUBERNETES_TYPES = new Set(Object.keys(KUBERNETES.types).map(builtInType));

/** The kinds that are written from src/manifests/shapes. */
const SHAPED = /^(tekton\.dev\/v1 |tekton\.dev\/v1beta1 StepAction|\w+\.toolkit\.fluxcd\.io\/v1 )/;

/** Every way in which our schema could refuse what the published one accepts, or accept a field that it lacks. */
function differences(published: any, ours: Schema, path: string, isExact: boolean): string[] {
  const exact = isExact && !KUBERNETES_TYPES.has(ours);
  const real = published.$ref ? kpack[published.$ref.replace('#/definitions/', '')] : published;
  if (real === undefined || ours.type === 'any' || path === '.metadata') return [];
  if (real['x-kubernetes-int-or-string']) {
    return ['int-or-string', 'quantity'].includes(ours.type) ? [] : [`${path}: not int-or-string`];
  }
  const type = real.type ?? (real.properties ? 'object' : undefined);
  if (type === undefined) return [];
  if (!COMPATIBLE[type].includes(ours.type)) return [`${path}: ${ours.type}, not ${type}`];
  if (ours.type === 'string' && ours.oneOf) {
    return (real.enum ?? [])
      .filter((word: string) => !ours.oneOf!.includes(word))
      .map((word: string) => `${path}: no ${word}`);
  }
  if (ours.type === 'list') return differences(real.items, ours.items, `${path}[]`, exact);
  if (ours.type === 'map') return differences(real.additionalProperties ?? {}, ours.values, `${path}.*`, exact);
  if (ours.type !== 'object' || real.properties === undefined) return [];
  // A status is never validated, so what it requires does not matter.
  const required = path.startsWith('.status') ? [] : ours.required;
  return [
    ...required.filter((name) => !real.required?.includes(name)).map((name) => `${path}.${name}: not required`),
    ...[...ours.fields.keys()]
      .filter((name) => exact && !real.properties[name])
      .map((name) => `${path}.${name}: invented`),
    ...Object.entries(real.properties).flatMap(([name, property]) => {
      const field = ours.fields.get(name);
      if (field) return differences(property, field, `${path}.${name}`, exact);
      return ours.open ? [] : [`${path}.${name}: unknown`];
    }),
  ];
}

describe.each(crds.map((crd) => [crd.metadata.name, crd]))('%s', (_, crd) => {
  test.each(crd.spec.versions.map((version: any) => [version.name, version]) as [string, any][])(
    '%s fits ours',
    (name, version: any) => {
      const ours = builtIn.find(`${crd.spec.group}/${name}`, crd.spec.names.kind)!;
      expect(ours).toMatchObject({ plural: crd.spec.names.plural, namespaced: crd.spec.scope === 'Namespaced' });
      // Other groups also have fields of earlier and later releases. Cartographer's must be exactly its own.
      expect(differences(version.schema.openAPIV3Schema, ours.schema, '', crd.spec.group === 'carto.run')).toEqual([]);
    },
  );

  test('is read as a CRD of the input with nothing lost', () => {
    for (const { name, schema, served } of crd.spec.versions) {
      const read = new Schemas([crd]).find(`${crd.spec.group}/${name}`, crd.spec.names.kind)!;
      if (served) expect(differences(schema.openAPIV3Schema, read.schema, '', false)).toEqual([]);
    }
  });
});

describe.each(['v1alpha1', 'v1alpha2'])('kpack.io/%s', (version) => {
  test.each(builtIn.kindsOf(`kpack.io/${version}`))('%s fits ours', (kind) => {
    const real = kpack[`kpack.build.${version}.${kind}`];
    expect(real).toBeDefined();
    expect(differences(real, builtIn.find(`kpack.io/${version}`, kind)!.schema, '', false)).toEqual([]);
  });
});

const shaped = [
  ...crds
    .flatMap(({ spec }) =>
      spec.versions.map(({ name, schema }: any) => [`${spec.group}/${name}`, spec.names.kind, schema.openAPIV3Schema]),
    )
    .filter(([apiVersion, kind]) => SHAPED.test(`${apiVersion} ${kind}`)),
  ...builtIn
    .kindsOf('kpack.io/v1alpha2')
    .map((kind) => ['kpack.io/v1alpha2', kind, kpack[`kpack.build.v1alpha2.${kind}`]]),
];

test.each(shaped)('the shape of %s %s has no field that the published spec lacks', (apiVersion, kind, published) => {
  const ours = builtIn.find(apiVersion, kind)!.schema.fields.get('spec')!;
  expect(differences(published.properties.spec, ours, '.spec', true)).toEqual([]);
});
