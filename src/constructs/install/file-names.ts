import { Chart, Names, YamlOutputType, type App } from 'cdk8s';
import { installs, sharedNamespaces } from './arrivals';
import { acrossCharts, declaredIn, sorted, streamsOf, type Piece } from './chart-order';
import { byCluster } from './clusters';
import { inCreationOrder, stageOf } from './creation-order';
import { withDefaultAccountsLate } from './default-account';
import type { Manifest } from '../../manifests/meta';

/** A file below the app's `outdir`, with `/` after a folder. */
export interface OutputFile {
  readonly path: string;
  readonly manifests: readonly Manifest[];
}

type Named = Piece & OutputFile;

const numbered = (index: number, name: string): string => `${String(index).padStart(4, '0')}-${name}`;

/** kubectl reads the names in a folder in the order of their bytes. */
function byName<File extends OutputFile>(files: readonly File[]): File[] {
  return [...files].sort((a, b) => (a.path < b.path ? -1 : 1));
}

const asRead = (files: readonly OutputFile[]): Manifest[] => byName(files).flatMap(({ manifests }) => manifests);

function installEverywhere(pieces: readonly Piece[], isShared?: ReturnType<typeof sharedNamespaces>): boolean {
  return [...streamsOf(pieces).values()].every((stream) => installs(stream, isShared));
}

/** cdk8s numbers the charts when one depends on another. */
function namedByCdk8s(charts: readonly Piece[], ending: string): Named[] {
  const dependent = charts.some(({ chart }) => chart.node.dependencies.some((other) => Chart.of(other) !== chart));
  return charts.map((piece, index) => {
    const name = Names.toDnsLabel(piece.chart) + ending;
    return { ...piece, path: dependent ? numbered(index, name) : name };
  });
}

/** Numbers those charts of a cluster that have to be read earlier than their names would have it. */
function renamedCharts(given: readonly Named[], ending: string): readonly Named[] {
  if (given.length === 1 || installEverywhere(byName(given))) return given;
  const charts = given.map(sorted);
  const isShared = sharedNamespaces(asRead(charts));
  if (installEverywhere(byName(charts), isShared)) return charts;
  const nameOf = ({ chart }: Piece): string => Names.toDnsLabel(chart) + ending;
  const number = (pieces: readonly Piece[]): Named[] =>
    pieces.map((piece, index) => ({ ...piece, path: numbered(index, nameOf(piece)) }));

  let early = acrossCharts(charts);
  const kept: Named[] = [];
  for (const piece of [...early].reverse()) {
    // A file never keeps its name with fewer objects in it, which a GitOps tool that names it would then delete.
    const whole = charts.find(({ chart }) => chart === piece.chart)!;
    if (whole.manifests.length !== piece.manifests.length || whole.path !== nameOf(whole)) continue;
    const others = early.filter((other) => other !== piece);
    if (!installEverywhere(byName([...number(others), ...kept, whole]), isShared)) continue;
    early = others;
    kept.push(whole);
  }
  return [...number(early), ...kept];
}

function resourceName({ kind, metadata }: Manifest, ...more: (string | number | undefined)[]): string {
  return [`${kind}.${metadata.name}`, ...more.filter(Boolean)].join('.').replace(/[^\w.-]/g, '');
}

/** cdk8s leaves the namespace out of a file's name, so that one account would overwrite its namesake in another. */
function distinctNames(manifests: readonly Manifest[]): Map<Manifest, string> {
  const counts = new Map<string, number>();
  for (const name of manifests.map((each) => resourceName(each))) counts.set(name, (counts.get(name) ?? 0) + 1);
  const taken = new Set([...counts].flatMap(([name, count]) => (count === 1 ? name : [])));
  return new Map(
    manifests.map((manifest) => {
      if (counts.get(resourceName(manifest)) === 1) return [manifest, resourceName(manifest)];
      let repeat = 0;
      while (taken.has(resourceName(manifest, manifest.metadata.namespace, repeat))) repeat++;
      const name = resourceName(manifest, manifest.metadata.namespace, repeat);
      taken.add(name);
      return [manifest, name];
    }),
  );
}

/** A file for each object. Objects of one stage share a number, so that adding one renames no other. */
function filePerResource(pieces: readonly Piece[], folder: string, ending: string, numbers: boolean): OutputFile[] {
  const all = pieces.flatMap(({ manifests }) => manifests);
  const names = distinctNames(all);
  const nameOf = (manifest: Manifest): string => names.get(manifest) + ending;
  if (!numbers) return all.map((manifest) => ({ path: folder + nameOf(manifest), manifests: [manifest] }));

  const declared = declaredIn(pieces);
  const waves: Set<Manifest>[] = [];
  const ordered = withDefaultAccountsLate(inCreationOrder(all, declared), () => declared);
  return ordered.map((manifest, index) => {
    const follows = declared(manifest).some((other) => waves.at(-1)?.has(other));
    if (index === 0 || follows || stageOf(manifest) !== stageOf(ordered[index - 1])) waves.push(new Set());
    waves.at(-1)!.add(manifest);
    return { path: folder + numbered(waves.length - 1, nameOf(manifest)), manifests: [manifest] };
  });
}

/** The files of a folder, with numbers if they need them. */
function folderOf(pieces: readonly Piece[], folder: string, ending: string): OutputFile[] {
  const plain = filePerResource(pieces, folder, ending, false);
  return installs(asRead(plain)) ? plain : filePerResource(pieces, folder, ending, true);
}

/** All the charts as one stream. */
export function inOneFile(charts: readonly Piece[]): Manifest[] {
  const pieces = charts.length === 1 || installEverywhere(charts) ? charts : acrossCharts(charts);
  return pieces.flatMap(({ manifests }) => manifests);
}

/** The files that cdk8s writes for an app, and the files in which one `kubectl apply` installs it. */
export function filesOf(app: App, charts: readonly Piece[]): Record<'written' | 'wanted', readonly OutputFile[]> {
  const ending = app.outputFileExtension;
  const byCdk8s = (folder: string, { manifests }: Piece): OutputFile[] =>
    manifests.map((manifest) => ({ path: folder + resourceName(manifest) + ending, manifests: [manifest] }));
  switch (app.yamlOutputType) {
    case YamlOutputType.FILE_PER_APP: {
      const path = `app${ending}`;
      const written = [{ path, manifests: charts.flatMap(({ manifests }) => manifests) }];
      return { written, wanted: [{ path, manifests: inOneFile(charts) }] };
    }
    case YamlOutputType.FILE_PER_RESOURCE:
      return { written: charts.flatMap((piece) => byCdk8s('', piece)), wanted: folderOf(charts, '', ending) };
    case YamlOutputType.FOLDER_PER_CHART_FILE_PER_RESOURCE: {
      // kubectl compares the names of folders without their slash, as this does with a character that sorts first.
      const folders = namedByCdk8s(charts, '\0');
      const pathOf = ({ path }: Named): string => path.replace('\0', '/');
      const fill = (cluster: readonly Named[]): OutputFile[] => {
        const inOrder = byName(renamedCharts(cluster, '\0'));
        const files = inOrder.map((folder) => folderOf([folder], pathOf(folder), ending));
        const read = inOrder.map(({ chart }, index) => ({ chart, manifests: asRead(files[index]) }));
        if (installEverywhere(read)) return files.flat();
        return inOrder.flatMap((folder) => filePerResource([folder], pathOf(folder), ending, true));
      };
      return {
        written: folders.flatMap((folder) => byCdk8s(pathOf(folder), folder)),
        wanted: byCluster(folders).flatMap(fill),
      };
    }
    default: {
      const written = namedByCdk8s(charts, ending);
      return { written, wanted: byCluster(written).flatMap((cluster) => renamedCharts(cluster, ending)) };
    }
  }
}
