import { createHash } from 'node:crypto';
import { join } from 'node:path';
import { appliedByFlux, appliedByKapp } from './deployers';
import type { Stage } from './planned-cluster';
import { folderWith } from '../../support/folders';
import type { GitHost, Repository } from '../../support/git-host';
import { runTask } from '../../support/task-runner';

const hash = (value: unknown) => createHash('sha256').update(JSON.stringify(value)).digest('hex');

const condition = (type: string, holds: boolean) => [
  { type, status: holds ? 'True' : 'False', reason: 'Played', message: '', lastTransitionTime: '2024-01-01T00:00:00Z' },
];

/** The files of a commit that Flux would put in an artifact. Git itself reads the rules. */
function artifactOf(repository: Repository, commit: string, ignore: string) {
  const files = repository.files(commit);
  const folder = folderWith({ ignore });
  const options = ['-c', `core.excludesFile=${join(folder, 'ignore')}`, `--work-tree=${folder}`];
  let ignored: string[] = [];
  try {
    ignored = repository.git(...options, 'check-ignore', '--no-index', ...Object.keys(files)).split('\n');
  } catch {
    // Git fails when it ignores nothing.
  }
  return Object.fromEntries(Object.entries(files).filter(([path]) => !ignored.includes(path)));
}

/**
 * All that a promotion works with, apart from Cartographer. Flux reads real repositories, deployers run real ytt and
 * kustomize, and each TaskRun's steps really run. Only a soak's `sleep` and a verification's `curl` are played.
 */
export class World {
  /** The commit of the apps' source, from which their images follow. */
  source = 1;
  /** Deliverables whose deployments fail. */
  readonly unhealthy = new Set<string>();
  /** Runs that do not end, and verifications that fail, by the start of their names. `image` holds the builds. */
  readonly held = new Set<string>();
  readonly failing = new Set<string>();
  /** The objects that each Deliverable has deployed. */
  readonly deployed = new Map<string, any[]>();
  readonly runs: { name: string; outcome?: string; succeeded: boolean; log: string }[] = [];

  private readonly artifacts = new Map<string, Record<string, string>>();
  private readonly written = new Map<string, string>();

  constructor(
    readonly stage: Stage,
    readonly host: GitHost,
  ) {}

  async settle() {
    for (let round = 0; round < 100; round++) {
      await this.stage.reconcile();
      if (!(await this.play(await this.stage.objects()))) return;
    }
    throw new Error('The cluster goes on changing.');
  }

  async pushSource() {
    this.source++;
    await this.settle();
  }

  async find(kind: string, prefix: string) {
    return (await this.stage.objects()).filter((each) => each.kind === kind && each.metadata.name.startsWith(prefix));
  }

  /** What the runs of one resource did, in order. A failure shows its log. */
  outcomes(prefix: string) {
    return this.runs
      .filter(({ name }) => name.startsWith(prefix))
      .map((run) => (run.succeeded ? (run.outcome ?? 'passed') : run.log));
  }

  /** Runs wait for the other controllers, so that a test decides in which state they find the cluster. */
  private async play(objects: any[]) {
    let changed = false;
    for (const object of objects) {
      const status = this.statusOf(object, objects);
      const text = status && JSON.stringify([object.metadata.generation, status]);
      if (!text || this.written.get(object.metadata.uid) === text) continue;
      this.written.set(object.metadata.uid, text);
      await this.stage.writeStatus(object, { observedGeneration: object.metadata.generation, ...status });
      changed = true;
    }
    if (changed) return true;
    const runs = objects.filter((each) => each.kind === 'TaskRun' && !each.status && !this.isIn(this.held, each));
    await Promise.all(runs.map((run) => this.run(run, objects)));
    return runs.length > 0;
  }

  private isIn(prefixes: Set<string>, { metadata }: any) {
    return [...prefixes].some((prefix) => metadata.name.startsWith(prefix));
  }

  private async run(run: any, objects: any[]) {
    const step = run.spec.taskSpec.steps[0].name;
    const verdict = `#!/bin/sh\nexit ${this.isIn(this.failing, run) ? 1 : 0}`;
    const programs: Record<string, string> =
      step === 'soak' ? { sleep: verdict } : run.metadata.name.includes('-verify-') ? { curl: verdict } : {};
    const { succeeded, log, results, status } = await runTask(run, {
      objects: [this.host.secret(), ...objects],
      programs,
    });
    this.runs.push({ name: run.metadata.name, outcome: results.outcome, succeeded, log });
    await this.stage.writeStatus(run, status);
  }

  private statusOf(object: any, objects: any[]) {
    const { kind, metadata, spec } = object;
    const beside = (other: string, name: string) =>
      objects.find(
        (each) => each.kind === other && each.metadata.name === name && each.metadata.namespace === metadata.namespace,
      );
    if (kind === 'GitRepository') return this.fetch(object);
    if (kind === 'Image' && this.held.has('image')) return undefined;
    if (kind === 'Image') {
      return { conditions: condition('Ready', true), latestImage: `${spec.tag}@sha256:${hash(spec)}` };
    }
    if (kind === 'App') {
      const { url, subPath } = spec.fetch[0].http;
      const healthy = this.deploy(object, url, subPath, (files) =>
        appliedByKapp(object, files, (name) => beside('ConfigMap', name).data),
      );
      return { conditions: [{ type: healthy ? 'ReconcileSucceeded' : 'ReconcileFailed', status: 'True' }] };
    }
    if (kind !== 'Kustomization') return undefined;
    const { url, revision } = beside('GitRepository', spec.sourceRef.name).status.artifact;
    const healthy = this.deploy(object, url, spec.path, (files) => appliedByFlux(object, files));
    return {
      conditions: condition('Ready', healthy),
      lastAppliedRevision: healthy ? revision : object.status?.lastAppliedRevision,
    };
  }

  private deploy(
    { metadata, spec }: any,
    url: string,
    folder: string,
    render: (files: Record<string, string>) => any[],
  ) {
    const files = Object.entries(this.artifacts.get(url)!)
      .filter(([path]) => path.startsWith(`${folder}/`))
      .map(([path, text]) => [path.slice(folder.length + 1), text]);
    if (files.length === 0) return false;
    const input = hash([files, spec.patches]);
    if (this.written.get(metadata.name) !== input) this.deployed.set(metadata.name, render(Object.fromEntries(files)));
    this.written.set(metadata.name, input);
    return !this.unhealthy.has(metadata.name);
  }

  private fetch({ metadata, spec }: any) {
    const { branch, tag } = spec.ref;
    const repository = spec.url.startsWith(this.host.origin)
      ? this.host.repository(spec.url.slice(this.host.origin.length + 1, -'.git'.length))
      : undefined;
    const commit = repository ? repository.tips()[branch] : hash([this.source, spec.ref]).slice(0, 40);
    if (!commit) return { conditions: condition('Ready', false) };
    const path = `gitrepository/${metadata.namespace}/${metadata.name}/${commit}.tar.gz`;
    const url = `http://source-controller.example.com/${path}`;
    if (!this.artifacts.has(url)) {
      this.artifacts.set(url, repository ? artifactOf(repository, commit, spec.ignore) : {});
    }
    const [revision, digest] = [`${tag ?? branch}@sha1:${commit}`, `sha256:${hash(this.artifacts.get(url))}`];
    return {
      conditions: condition('Ready', true),
      artifact: { path, url, revision, digest, lastUpdateTime: '2024-01-01T00:00:00Z' },
    };
  }
}
