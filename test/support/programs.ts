import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { accessSync, constants, existsSync, mkdirSync, readdirSync, readFileSync, renameSync, statSync } from 'node:fs';
import { delimiter, dirname, join, resolve } from 'node:path';
import { condaProgram } from './conda';
import { withLock } from './lock';
import { PROGRAM_CACHE, REPO_ROOT } from './paths';

interface GoProgram {
  /** The folder of `test/programs` whose go.mod pins it. */
  readonly folder: string;
  readonly package: string;
  /** The Go variable that a release build sets to the version of `module`. */
  readonly version?: { readonly variable: string; readonly module: string };
  /** A package of conda-forge that has it ready built, which saves minutes where micromamba is installed. */
  readonly conda?: string;
}

const KUBERNETES = {
  folder: 'kubernetes',
  version: { variable: 'k8s.io/component-base/version.gitVersion', module: 'k8s.io/kubernetes' },
  conda: 'kubernetes-server=1.34.3',
};

/** Debug tables and inlining take much of a build, and a test needs neither. */
const QUICK_BUILD = ['-trimpath', '-buildvcs=false', '-gcflags=all=-dwarf=false -l'];

const PROGRAMS = {
  ytt: {
    folder: 'ytt',
    package: 'carvel.dev/ytt/cmd/ytt',
    version: { variable: 'carvel.dev/ytt/pkg/version.Version', module: 'carvel.dev/ytt' },
  },
  crane: { folder: 'crane', package: 'github.com/google/go-containerregistry/cmd/crane' },
  etcd: { folder: 'kubernetes', package: 'go.etcd.io/etcd/server/v3' },
  kubectl: { ...KUBERNETES, package: 'k8s.io/kubernetes/cmd/kubectl', conda: 'kubernetes-client=1.34.3' },
  'kube-apiserver': { ...KUBERNETES, package: 'k8s.io/kubernetes/cmd/kube-apiserver' },
  'kube-controller-manager': { ...KUBERNETES, package: 'k8s.io/kubernetes/cmd/kube-controller-manager' },
  'tekton-controller': { folder: 'tekton', package: 'github.com/tektoncd/pipeline/cmd/controller' },
  'tekton-webhook': { folder: 'tekton', package: 'github.com/tektoncd/pipeline/cmd/webhook' },
  'tekton-entrypoint': { folder: 'tekton', package: 'github.com/tektoncd/pipeline/cmd/entrypoint' },
  'tekton-workingdirinit': { folder: 'tekton', package: 'github.com/tektoncd/pipeline/cmd/workingdirinit' },
  'tekton-judge': { folder: 'tekton', package: './judge' },
  'source-controller': { folder: 'flux', package: 'github.com/fluxcd/source-controller' },
  'kustomize-controller': { folder: 'flux', package: 'github.com/fluxcd/kustomize-controller' },
  pulumi: {
    folder: 'pulumi',
    package: 'github.com/pulumi/pulumi/pkg/v3/cmd/pulumi',
    version: {
      variable: 'github.com/pulumi/pulumi/sdk/v3/go/common/version.Version',
      module: 'github.com/pulumi/pulumi/pkg/v3',
    },
  },
  'pulumi-resource-kubernetes': { folder: 'pulumi-kubernetes', package: '.' },
} satisfies Record<string, GoProgram>;

export type ProgramName = keyof typeof PROGRAMS;

/**
 * The path of a real program: the one in its variable, such as `TEST_YTT`, else conda-forge's, else a build.
 * The first build takes minutes, so call this at the top of a test file, where no timeout is running.
 */
export function programPath(name: ProgramName) {
  const program: GoProgram = PROGRAMS[name];
  return givenProgram(name) ?? (program.conda && condaProgram(program.conda, name)) ?? cachedBuild(name, program);
}

/** The folder of a pinned Go module, for the manifests that come with its programs. */
export function moduleFolder(folder: string, module: string) {
  const cwd = join(REPO_ROOT, 'test', 'programs', folder);
  const env = { ...process.env, GOWORK: 'off' };
  const { status, stdout, stderr } = spawnSync('go', ['mod', 'download', '-json', module], { cwd, env });
  if (status !== 0) throw new Error(`Go could not get ${module}. Is it installed? ${stdout ?? ''}${stderr ?? ''}`);
  return JSON.parse(stdout.toString()).Dir as string;
}

/** A value for PATH on which each of these programs is found first. */
export function pathWith(...names: ProgramName[]) {
  return [...names.map((name) => dirname(programPath(name))), process.env.PATH].join(delimiter);
}

/** The program that its environment variable names, if that is set. */
export function givenProgram(name: string) {
  const given = process.env[variableFor(name)];
  if (!given) return undefined;
  const path = resolve(given);
  if (!isExecutable(path)) {
    throw new Error(
      `${variableFor(name)} is ${given}, which is not an executable file. Set it to the path of ${name}.`,
    );
  }
  return path;
}

function variableFor(name: string) {
  return `TEST_${name.toUpperCase().replaceAll('-', '_')}`;
}

function isExecutable(path: string) {
  try {
    accessSync(path, constants.X_OK);
    return statSync(path).isFile();
  } catch {
    return false;
  }
}

function cachedBuild(name: string, program: GoProgram) {
  const source = join(REPO_ROOT, 'test', 'programs', program.folder);
  const flags = [...QUICK_BUILD, `-ldflags=${linkerFlags(source, program)}`];
  const key = createHash('sha256').update(JSON.stringify([program.package, flags, process.platform, process.arch]));
  const folders = program.package.startsWith('./') ? [source, join(source, program.package)] : [source];
  for (const path of folders.flatMap((folder) =>
    readdirSync(folder)
      .sort()
      .map((file) => join(folder, file)),
  )) {
    if (statSync(path).isFile()) key.update(readFileSync(path));
  }

  const path = join(PROGRAM_CACHE, `${name}-${key.digest('hex').slice(0, 16)}`, name);
  if (existsSync(path)) return path;

  mkdirSync(dirname(path), { recursive: true });
  withLock(`${path}.lock`, () => {
    if (existsSync(path)) return;
    process.stderr.write(`Building ${name} into ${dirname(path)}. This happens once and can take minutes.\n`);
    const partial = `${path}.${process.pid}`;
    goBuild(name, source, [...flags, '-o', partial, program.package]);
    renameSync(partial, path);
  });
  return path;
}

function linkerFlags(source: string, { version }: GoProgram) {
  if (!version) return '-s -w';
  const pinned = readFileSync(join(source, 'go.mod'), 'utf8')
    .split('\n')
    .map((line) => line.trim().split(' '))
    .find(([module]) => module === version.module);
  if (!pinned) throw new Error(`${join(source, 'go.mod')} does not require ${version.module}.`);
  return `-s -w -X ${version.variable}=${pinned[1]}`;
}

function goBuild(name: string, source: string, args: string[]) {
  const result = spawnSync('go', ['build', ...args], {
    cwd: source,
    env: { ...process.env, CGO_ENABLED: '0', GOWORK: 'off' },
    encoding: 'utf8',
  });
  if (result.status === 0) return;
  const cause = result.error ? `Go did not run (${result.error.message})` : result.stderr.trim();
  throw new Error(`Could not build ${name}: ${cause}\nInstall Go, or set ${variableFor(name)} to the path of ${name}.`);
}
