import { readFileSync } from 'node:fs';
import { COMPILERS, UserProject } from './user-project';
import { check } from '../../src/checks';
import { importApp, type ImportedApp } from '../../src/importer';
import { formatFinding } from '../../src/manifests/finding';
import type { LocatedManifest } from '../../src/manifests/located';
import type { Manifest } from '../../src/manifests/meta';
import { readPaths } from '../../src/reader';

const RUNNER = `
const failures = {};
console.warn = () => {};
for (const folder of require('./folders.json')) {
  process.env.CDK8S_OUTDIR = folder + '/dist';
  try { require('./' + folder + '/main.js'); } catch (error) { failures[folder] = error.message; }
}
require('fs').writeFileSync('failures.json', JSON.stringify(failures));`;

export const located = (manifests: readonly object[]) =>
  manifests.map(
    (manifest, index) => ({ manifest, locate: () => ({ file: 'in.yaml', line: index + 1 }) }) as LocatedManifest,
  );

export const isFreeOfErrors = (objects: readonly LocatedManifest[]) =>
  check(objects).every(({ severity }) => severity !== 'error');

/** What a cluster would hold after applying these in order, less the Secrets and what the server writes. */
export function applied(objects: readonly LocatedManifest[]) {
  const entries = objects.flatMap(({ manifest: { status: _status, metadata, ...rest } }, index) => {
    if (rest.kind === 'Secret' && (rest.data || rest.stringData)) return [];
    const { name, generateName, namespace, labels, annotations } = metadata;
    const home = /^(Cluster|Namespace$)/.test(rest.kind) ? '' : namespace || 'default';
    const key = [rest.apiVersion.replace(/\/?[^/]*$/, ''), rest.kind, home, name ?? generateName ?? index].join(' ');
    return [
      [key, { ...rest, namespace: namespace || undefined, labels: { ...labels }, annotations: { ...annotations } }],
    ];
  });
  return Object.fromEntries(entries);
}

export interface RoundTrip extends ImportedApp {
  /** All of its TypeScript. */
  readonly code: string;
  /** What the compiler and the synth reported. */
  readonly failures: string[];
  /** As `applied` gives them. */
  readonly synthesized: Record<string, any>;
  readonly manifests: Manifest[];
}

/** Imports each input, then compiles all in one run of the compiler, and synthesizes what that emitted. */
export function roundTrips(inputs: Record<string, readonly LocatedManifest[]>, compiler = COMPILERS['5.9']) {
  const project = new UserProject();
  try {
    const apps = Object.entries(inputs).map(([name, objects], index) => ({
      name,
      folder: `app${index}`,
      ...importApp(objects),
    }));
    for (const { folder, files } of apps) {
      project.write(Object.fromEntries(files.map(({ path, text }) => [`${folder}/${path}`, text])));
    }
    const options = { noEmit: false, noUnusedLocals: true, noUnusedParameters: true };
    const { errors } = project.compile(
      apps.map(({ folder }) => `${folder}/main.ts`),
      options,
      compiler,
    );
    project.write({ 'run.js': RUNNER, 'folders.json': JSON.stringify(apps.map(({ folder }) => folder)) });
    const { stderr, status } = project.node('run.js');
    if (status !== 0) throw new Error(stderr);
    const thrown = JSON.parse(readFileSync(project.path('failures.json'), 'utf8'));

    const trips = apps.map(({ name, folder, ...app }): [string, RoundTrip] => {
      const sources = app.files.filter(({ path }) => path.endsWith('.ts'));
      const failures = errors
        .filter(({ file }) => file.startsWith(`${folder}/`))
        .map(
          ({ file, line, message }) => `${message}\n${readFileSync(project.path(file), 'utf8').split('\n')[line - 1]}`,
        )
        .concat(thrown[folder] ?? []);
      const { objects, findings } = readPaths([project.path(`${folder}/dist/platform.k8s.yaml`)]);
      if (failures.length === 0) {
        failures.push(...findings.filter(({ severity }) => severity === 'error').map(formatFinding));
      }
      const [synthesized, manifests] = [applied(objects), objects.map(({ manifest }) => manifest)];
      return [name, { ...app, code: sources.map(({ text }) => text).join('\n'), failures, synthesized, manifests }];
    });
    return Object.fromEntries(trips);
  } finally {
    project.remove();
  }
}

export function expectFaithful({ failures, synthesized, code }: RoundTrip, input: readonly LocatedManifest[]) {
  expect(failures).toEqual([]);
  expect(synthesized).toEqual(applied(input));
  const bare = code.replace(/\/\/.*|'(\\.|[^'\\])*'|"(\\.|[^"\\])*"|`(\\.|[^`\\])*`/g, '');
  expect(bare).not.toMatch(/(?<!\.)\b(any|as)\b(?!:)/);
  expect(code).not.toContain('// @ts-');
}
