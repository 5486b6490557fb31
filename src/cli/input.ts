import { synthesizeApp } from './app';
import { EXIT, type ExitStatus, UsageError } from './command';
import { findingText } from './output';
import type { Progress } from './progress';
import type { Source } from './source';
import { platformObjects } from '../checks/model/platform';
import type { Finding } from '../manifests/finding';
import type { Manifest } from '../manifests/meta';
import { counted } from '../manifests/words';
import { readPaths, STANDARD_INPUT } from '../reader';

/** From this many objects on, the work after reading takes long enough to say so. */
const MANY_OBJECTS = 2000;

export const isError = ({ severity }: Finding): boolean => severity === 'error';

function report(findings: readonly Finding[], progress: Progress): void {
  if (findings.length === 0) return;
  progress.clear();
  process.stderr.write(findings.map(findingText).join(''));
}

function readSource(paths: readonly string[], progress: Progress): Source {
  return readPaths(paths, {
    onProgress: (file, objects) => progress.update(`Reading ${file}, ${counted(objects, 'object')} so far`),
  });
}

/** Reads the paths or, with none, runs the app. What is wrong with the files goes to standard error. */
export function loadSources(paths: readonly string[], progress: Progress, mayBeEmpty = false): Source[] {
  const sources = paths.length === 0 ? synthesizeApp() : [readSource(paths, progress)];
  const findings = sources.flatMap((source) => source.findings);
  report(findings, progress);
  if (!mayBeEmpty && !findings.some(isError) && sources.every(({ objects }) => objects.length === 0)) {
    const places = paths.map((path) => (path === STANDARD_INPUT ? 'standard input' : path)).join(', ');
    throw new UsageError(
      `There is no Kubernetes object in ${places || 'the app'}.\nAn object has an apiVersion, a kind and metadata. In a folder, only .yaml, .yml and .json files are read.`,
    );
  }
  return sources;
}

export function announce(verb: string, objects: number, progress: Progress): void {
  progress.stage(`${verb} ${counted(objects, 'object')}`, objects >= MANY_OBJECTS);
}

export interface Input {
  readonly manifests: readonly Manifest[];
  /** The templates and blueprints behind the contracts that an app uses. */
  readonly borrowed: readonly Manifest[];
  /** The least that the command may exit with. */
  readonly status: ExitStatus;
}

/** The input of a command whose output has no place for findings. */
export function loadManifests(paths: readonly string[], progress: Progress, mayBeEmpty = false): Input {
  const sources = loadSources(paths, progress, mayBeEmpty);
  const mistakes = sources.flatMap((source) => source.mistakes ?? []);
  report(mistakes, progress);
  const isUnusable = sources.some(({ findings }) => findings.some(isError));
  const objects = sources.flatMap((source) => source.objects);
  const existing = sources.flatMap((source) => source.existing ?? []);
  return {
    manifests: objects.map(({ manifest }) => manifest),
    get borrowed() {
      return platformObjects(objects, existing).map(({ manifest }) => manifest);
    },
    status: isUnusable ? EXIT.unusable : mistakes.length > 0 ? EXIT.errorsFound : EXIT.fine,
  };
}

/** The input of a command that holds it against one cluster, where half of it would mislead. */
export function loadForCluster(paths: readonly string[], progress: Progress): Pick<Source, 'objects' | 'existing'> {
  const sources = loadSources(paths, progress);
  const mistakes = sources.flatMap((source) => source.mistakes ?? []);
  report(mistakes, progress);
  if (mistakes.length > 0 || sources.some(({ findings }) => findings.some(isError))) {
    throw new UsageError('The cluster is not asked, since the input is not whole.\nMend what is reported above.');
  }
  return {
    objects: sources.flatMap(({ objects }) => objects),
    existing: sources.flatMap(({ existing = [] }) => existing),
  };
}
