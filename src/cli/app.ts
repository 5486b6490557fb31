import { spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, dirname, join, relative, resolve } from 'node:path';
import { parse } from 'yaml';
import { PROGRAM, UsageError } from './command';
import type { Source } from './source';
import { type Handoff, HANDOFF_VARIABLE } from '../manifests/handoff';
import type { Place } from '../manifests/located';
import { mapOf, textOf } from '../manifests/unvalidated';
import { readPaths } from '../reader';

const CONFIG_FILE = 'cdk8s.yaml';
const DEFAULT_OUTPUT = 'dist';

function readConfig(): { readonly app: string; readonly output: string } {
  if (!existsSync(CONFIG_FILE)) {
    throw new UsageError(
      `No path is given, and this folder has no ${CONFIG_FILE} to say how to run an app.\nGive files or folders, as in '${PROGRAM} check .', or '-' for standard input.`,
    );
  }
  let config: unknown;
  try {
    config = parse(readFileSync(CONFIG_FILE, 'utf8'), { prettyErrors: false, logLevel: 'error' });
  } catch (error) {
    throw new UsageError(`${CONFIG_FILE} cannot be read: ${(error as Error).message}\nMend it, or give a path.`);
  }
  const app = textOf(mapOf(config).app);
  if (app === undefined) {
    throw new UsageError(`${CONFIG_FILE} does not say how to run the app.\nAdd a line such as 'app: tsx main.ts'.`);
  }
  return { app, output: textOf(mapOf(config).output) ?? DEFAULT_OUTPUT };
}

/** The folders of installed programs here and above, as npm puts them on the PATH of a script. */
function binFolders(folder: string): string[] {
  return [join(folder, 'node_modules', '.bin'), ...(dirname(folder) === folder ? [] : binFolders(dirname(folder)))];
}

function runApp(app: string, variables: Readonly<Record<string, string>>): void {
  // Windows spells it `Path`.
  const pathKey = Object.keys(process.env).find((key) => key.toUpperCase() === 'PATH') ?? 'PATH';
  const path = [...binFolders(process.cwd()), process.env[pathKey] ?? []].flat().join(delimiter);
  // What the app prints goes to standard error, so that it cannot spoil JSON or YAML on standard output.
  const { status, signal, error } = spawnSync(app, {
    shell: true,
    stdio: ['ignore', 2, 2],
    env: { ...process.env, ...variables, [pathKey]: path },
  });
  if (status === 0) return;
  const ending = error?.message ?? (signal === null ? `exit status ${status}` : `signal ${signal}`);
  const fix =
    status === 127 ? `Install its dependencies, or mend 'app' in ${CONFIG_FILE}.` : 'Mend what it reports above.';
  throw new UsageError(`The app '${app}' failed with ${ending}.\n${fix}`);
}

const nearby = <Placed extends Place>(place: Placed): Placed => ({ ...place, file: relative('', resolve(place.file)) });

function handedOff(folder: string): Source[] {
  // The files have random names, and an app that is synthesized twice writes the same one twice.
  const texts = new Set(readdirSync(folder).map((name) => readFileSync(join(folder, name), 'utf8')));
  return [...texts].sort().map((text) => {
    const { objects, existing, mistakes = [] } = JSON.parse(text) as Handoff;
    return {
      objects: objects.map(({ manifest, place }) => ({ manifest, locate: () => nearby(place) })),
      findings: [],
      existing,
      mistakes: mistakes.map(nearby),
    };
  });
}

/** Places name the files that `cdk8s synth` would write, since ours are gone by the time anyone looks. */
function written(folder: string, output: string): Source {
  const renamed = <Placed extends Place>(place: Placed): Placed => ({
    ...place,
    file: join(output, relative(folder, place.file)),
  });
  const { objects, findings } = readPaths([folder]);
  if (objects.length + findings.length === 0) {
    throw new UsageError(
      'The app wrote no manifests.\nHave it call app.synth() or, if it sets its own outdir, give that folder as the path.',
    );
  }
  return {
    objects: objects.map((object) => ({ manifest: object.manifest, locate: (path) => renamed(object.locate(path)) })),
    findings: findings.map(renamed),
  };
}

/** Runs the cdk8s app of the current folder, with its output in a temporary one. There is a source for each `App`. */
export function synthesizeApp(): Source[] {
  const { app, output } = readConfig();
  const folder = mkdtempSync(join(tmpdir(), `${PROGRAM}-`));
  // Ctrl-C reaches the app too. Outliving it lets us clean up.
  const outlive = (): void => undefined;
  process.on('SIGINT', outlive);
  try {
    const [outdir, handoff] = ['out', 'handoff'].map((name) => join(folder, name));
    for (const each of [outdir, handoff]) mkdirSync(each);
    runApp(app, { CDK8S_OUTDIR: outdir, [HANDOFF_VARIABLE]: handoff });
    const sources = handedOff(handoff);
    return sources.length > 0 ? sources : [written(outdir, output)];
  } finally {
    rmSync(folder, { recursive: true, force: true });
    process.off('SIGINT', outlive);
  }
}
