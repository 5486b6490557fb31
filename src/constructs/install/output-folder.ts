import { existsSync, mkdirSync, readdirSync, rmdirSync, rmSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { Yaml, YamlOutputType, type App } from 'cdk8s';
import type { Piece } from './chart-order';
import { filesOf, type OutputFile } from './file-names';

/** A key of the app's context. When it is true, no file is renamed, and the order of files is the user's affair. */
const KEEP_FILE_NAMES = 'cdk8s-cartographer:keepFileNames';

const withoutNumbers = (path: string): string => path.replace(/(?<=^|\/)0\d{3}-/g, '');

function holdsTheSame(one: OutputFile | undefined, { manifests }: OutputFile): boolean {
  return one?.manifests.length === manifests.length && one.manifests.every((each, index) => each === manifests[index]);
}

function filesIn(outdir: string, nested: boolean): string[] {
  return readdirSync(outdir, { withFileTypes: true }).flatMap((entry) => {
    if (!entry.isDirectory()) return entry.name;
    return nested ? filesIn(join(outdir, entry.name), false).map((name) => `${entry.name}/${name}`) : [];
  });
}

/** Rearranges what cdk8s has just written, if `kubectl apply` would read it in an order that does not install. */
export function arrangeOutput(app: App, charts: readonly Piece[]): void {
  const { outdir, yamlOutputType } = app;
  const keepsNames = app.node.tryGetContext(KEEP_FILE_NAMES) === true;
  if (charts.length === 0 || !existsSync(outdir) || (keepsNames && yamlOutputType !== YamlOutputType.FILE_PER_APP)) {
    return;
  }
  const { written, wanted } = filesOf(app, charts);
  const writtenAt = new Map(written.map((file) => [file.path, file]));
  for (const file of wanted.filter((each) => !holdsTheSame(writtenAt.get(each.path), each))) {
    mkdirSync(dirname(join(outdir, file.path)), { recursive: true });
    Yaml.save(join(outdir, file.path), [...file.manifests]);
  }

  // Only the cdk8s command empties the folder first, so an earlier synth may have left these under other numbers.
  const ours = new Set([...written, ...wanted].map(({ path }) => withoutNumbers(path)));
  const current = new Set(wanted.map(({ path }) => path));
  const nested = yamlOutputType === YamlOutputType.FOLDER_PER_CHART_FILE_PER_RESOURCE;
  const outdated = filesIn(outdir, nested).filter((path) => ours.has(withoutNumbers(path)) && !current.has(path));
  for (const path of outdated) rmSync(join(outdir, path));
  for (const folder of new Set(nested ? outdated.map((path) => join(outdir, dirname(path))) : [])) {
    if (readdirSync(folder).length === 0) rmdirSync(folder);
  }
}
