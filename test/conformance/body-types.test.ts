import { join } from 'node:path';
import ts from 'typescript';
import { Schemas, childSchema, type Schema } from '../../src/manifests/schemas';
import { REPO_ROOT } from '../support/paths';

// The built-in schemas are held to the published CRDs by schemas.test.ts. This holds the helpers' types to them.
const KINDS = [
  ['source.toolkit.fluxcd.io/v1', 'GitRepository', 'kinds/flux', 'GitRepositorySpec', 'SourceStatus'],
  ['source.toolkit.fluxcd.io/v1', 'OCIRepository', 'kinds/flux', 'OciRepositorySpec', 'SourceStatus'],
  ['kustomize.toolkit.fluxcd.io/v1', 'Kustomization', 'kinds/flux', 'KustomizationSpec', 'KustomizationStatus'],
  ['kappctrl.k14s.io/v1alpha1', 'App', 'kinds/kapp', 'AppSpec', 'AppStatus'],
  ['serving.knative.dev/v1', 'Service', 'kinds/knative', 'KnativeServiceSpec', 'KnativeServiceStatus'],
  ['servicebinding.io/v1', 'ServiceBinding', 'kinds/service-binding', 'ServiceBindingSpec', 'ServiceBindingStatus'],
  ['kpack.io/v1alpha2', 'Image', 'kpack/image', 'ImageSpec', 'ImageStatus'],
];

const fileOf = (module: string) => join(REPO_ROOT, 'src/constructs', `${module}.ts`);
const program = ts.createProgram(
  KINDS.map(([, , module]) => fileOf(module)),
  { strict: true, module: ts.ModuleKind.Node16, types: [] },
);
const checker = program.getTypeChecker();

function exportedType(module: string, name: string) {
  const exports = checker.getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(fileOf(module))!)!);
  return checker.getDeclaredTypeOfSymbol(exports.find((symbol) => symbol.name === name)!);
}

/** The paths of the fields that a type offers and a schema lacks. */
function inventedFields(declared: ts.Type, schema: Schema | undefined, path: string): string[] {
  if (schema === undefined) return [path];
  const type = checker.getNonNullableType(declared);
  if (checker.isArrayLikeType(type)) {
    return inventedFields(type.getNumberIndexType()!, childSchema(schema, 0), `${path}[]`);
  }
  if (type.isUnion() || type.flags < ts.TypeFlags.Object) return [];
  return type
    .getProperties()
    .flatMap((field) =>
      inventedFields(checker.getTypeOfSymbol(field), childSchema(schema, field.name), `${path}.${field.name}`),
    );
}

test.each(KINDS)(
  'the typed body of %s %s has no field that the kind lacks',
  (apiVersion, kind, module, spec, status) => {
    const { schema } = new Schemas().find(apiVersion, kind)!;
    expect(exportedType(module, spec).getProperties().length).toBeGreaterThan(1);
    expect(inventedFields(exportedType(module, spec), childSchema(schema, 'spec'), 'spec')).toEqual([]);
    expect(inventedFields(exportedType(module, status), childSchema(schema, 'status'), 'status')).toEqual([]);
  },
);
