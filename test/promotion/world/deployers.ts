// What kapp-controller and Flux would apply, worked out by the programs that they use.
import { execFileSync } from 'node:child_process';
import { parseAllDocuments } from 'yaml';
import { folderWith } from '../../support/folders';
import { programPath } from '../../support/programs';

type Files = Record<string, string>;

const [ytt, kubectl] = [programPath('ytt'), programPath('kubectl')];

function objectsFrom(program: string, args: string[], files: Files): any[] {
  const cwd = folderWith(files);
  const output = execFileSync(program, args, { cwd, env: { HOME: cwd }, encoding: 'utf8', stdio: 'pipe' });
  return parseAllDocuments(output, { version: '1.1' }).map((document) => document.toJS());
}

const under = (folder: string, files: Files) =>
  Object.fromEntries(Object.entries(files).map(([name, text]) => [`${folder}/${name}`, text]));

const inNamespace = (namespace: string) => (object: any) => ({
  ...object,
  metadata: { namespace, ...object.metadata },
});

export function appliedByKapp({ spec }: any, files: Files, dataOf: (configMap: string) => Files | undefined) {
  const { paths, pathsFrom } = spec.template[0].ytt.inline;
  const overlays = pathsFrom.map(({ configMapRef: { name, directoryPath } }: any) =>
    under(directoryPath, dataOf(name) ?? {}),
  );
  const all = { ...under('fetched', files), ...under('inline', Object.assign({}, paths, ...overlays)) };
  return objectsFrom(ytt, ['--ignore-unknown-comments', '-f', 'fetched', '-f', 'inline'], all)
    .filter(({ apiVersion }) => apiVersion !== 'kapp.k14s.io/v1alpha1')
    .map(inNamespace(spec.defaultNamespace));
}

export function appliedByFlux({ spec }: any, files: Files) {
  const resources = Object.keys(files).filter((name) => /\.ya?ml$/.test(name));
  const kustomization = JSON.stringify({ resources, namespace: spec.targetNamespace, patches: spec.patches });
  return objectsFrom(kubectl, ['kustomize', '.'], { ...files, 'kustomization.yaml': kustomization }).flatMap(
    (object) => object.items ?? object,
  );
}
