import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { parseAllDocuments } from 'yaml';
import { type Schema, Schemas } from '../../src/manifests/schemas';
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

/** Every way in which our schema could refuse what the published one accepts, or accept a field that it lacks. */
function differences(published: any, ours: Schema, path: string, exact: boolean): string[] {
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
