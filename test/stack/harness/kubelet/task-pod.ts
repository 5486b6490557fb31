import { existsSync, mkdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { environmentOf, layOutVolume, Waiting } from './configuration';
import { launch } from './container';
import type { Image } from './images';
import type { Roots } from './roots';
import type { Client, LiveObject } from '../../../cluster/harness/client';
import { ignoring } from '../../../cluster/harness/http';
import { condition, now } from '../control';

/** The kubelet shares this much between the termination messages of a Pod's containers. */
const POD_MESSAGE_BYTES = 12 * 1024;

export interface Node {
  readonly client: Client;
  readonly folder: string;
  readonly roots: Roots;
  readonly images: readonly Image[];
  hostsFor(namespace: string): string;
}

/** A Pod whose containers really run, once. */
export class TaskPod {
  private readonly folder: string;
  private readonly states = new Map<string, any>();
  private readonly running = new Map<string, { image: string; stop(): Promise<void> }>();
  private writing: Promise<unknown> = Promise.resolve();
  private started = false;
  private stopped = false;

  constructor(
    private readonly node: Node,
    public pod: LiveObject,
  ) {
    this.folder = join(node.folder, pod.metadata.uid);
  }

  /** Starts it if it can start, and passes a change on to it. Returns whether it still waits to start. */
  async sync(pod: LiveObject, onError: (error: Error) => void) {
    this.pod = pod;
    if (this.started) {
      // Tekton lets the first step go by an annotation, and ends a sidecar by changing its image.
      for (const volume of pod.spec.volumes.filter(({ downwardAPI }: any) => downwardAPI)) await this.layOut(volume);
      for (const { name, image } of pod.spec.containers) {
        if (this.running.get(name)?.image !== image) await this.running.get(name)?.stop();
      }
      return false;
    }
    try {
      const launches = new Map<string, () => Promise<boolean>>();
      for (const spec of this.specs) launches.set(spec.name, await this.prepare(spec));
      this.started = true;
      this.run(launches).catch(onError);
    } catch (error) {
      if (!(error instanceof Waiting)) throw error;
      for (const { name } of this.specs) {
        this.states.set(name, { waiting: { reason: error.reason, message: error.message } });
      }
      await this.report('Pending');
    }
    return !this.started;
  }

  async stop() {
    this.stopped = true;
    await Promise.all([...this.running.values()].map((container) => container.stop()));
  }

  logs() {
    const files = this.specs.map(({ name }) => join(this.folder, name, 'log')).filter(existsSync);
    return files.map((file) => readFileSync(file, 'utf8')).join('');
  }

  private get specs(): any[] {
    return [...(this.pod.spec.initContainers ?? []), ...this.pod.spec.containers];
  }

  private layOut(volume: object) {
    return layOutVolume(this.node.client, this.pod, volume, join(this.folder, '.volumes'), this.node.folder);
  }

  private async prepare(spec: any) {
    const { client, roots, images } = this.node;
    const image = images.find(({ name }) => name.test(spec.image));
    if (!image) throw new Waiting('ImagePullBackOff', `The stack has no stand-in for ${spec.image}.`);
    const security = { ...this.pod.spec.securityContext, ...spec.securityContext };
    const { runAsUser: user = image.user ?? 0, runAsGroup: group = 0 } = security;
    if (user === 0 && security.runAsNonRoot) {
      throw new Waiting('CreateContainerConfigError', 'container has runAsNonRoot and image will run as root');
    }
    const env = await environmentOf(client, this.pod, spec);
    const volumes = await Promise.all(
      (spec.volumeMounts ?? []).map(async ({ name, mountPath, subPath = '', readOnly }: any) => {
        const volume = await this.layOut(this.pod.spec.volumes.find((each: any) => each.name === name));
        const from = join(volume.folder, subPath);
        if (!existsSync(from)) mkdirSync(from, { recursive: true, mode: 0o777 });
        return { from, to: mountPath, readOnly: readOnly || volume.readOnly };
      }),
    );

    return async () => {
      if (this.stopped) return false;
      const folder = join(this.folder, spec.name);
      const own = roots.prepare(join(folder, 'root'), image, this.node.hostsFor(this.pod.metadata.namespace!));
      const { ended, stop } = launch({ spec, folder, mounts: [...own, ...volumes], env, user, group });
      const startedAt = now();
      this.running.set(spec.name, { image: spec.image, stop });
      this.states.set(spec.name, { running: { startedAt } });
      const outcome = await ended;
      this.running.delete(spec.name);
      const replaced = this.specs.find(({ name }) => name === spec.name).image !== spec.image;
      const exitCode = replaced ? 0 : outcome.exitCode;
      const message = outcome.message.subarray(0, Math.floor(POD_MESSAGE_BYTES / this.specs.length)).toString();
      const reason = exitCode === 0 ? 'Completed' : 'Error';
      this.states.set(spec.name, { terminated: { exitCode, reason, message, startedAt, finishedAt: now() } });
      return exitCode === 0;
    };
  }

  private async run(launches: Map<string, () => Promise<boolean>>) {
    this.states.clear();
    for (const { name } of this.pod.spec.initContainers ?? []) {
      if (!(await launches.get(name)!())) return this.report('Failed');
    }
    const outcomes = this.pod.spec.containers.map(async ({ name }: any) => {
      const succeeded = await launches.get(name)!();
      if (this.running.size > 0) await this.report('Running');
      return succeeded;
    });
    await this.report('Running');
    return this.report((await Promise.all(outcomes)).every(Boolean) ? 'Succeeded' : 'Failed');
  }

  private report(phase: string) {
    const statusOf = ({ name, image }: any) => {
      const state = this.states.get(name) ?? { waiting: { reason: 'PodInitializing' } };
      return { name, image, imageID: image, ready: 'running' in state, restartCount: 0, state };
    };
    const { initContainers = [], containers } = this.pod.spec;
    const status = {
      phase,
      conditions: [condition('Ready', phase === 'Running' ? 'True' : 'False')],
      initContainerStatuses: initContainers.map(statusOf),
      containerStatuses: containers.map(statusOf),
    };
    const write = async () => this.stopped || this.node.client.writeStatus(this.pod, status).catch(ignoring(404));
    return (this.writing = this.writing.then(write));
  }
}
