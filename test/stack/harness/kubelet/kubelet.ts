import { join } from 'node:path';
import { appPodStatus } from './app-pod';
import { type Image, stockImages } from './images';
import { bindFailed, serveLogs } from './logs';
import { Roots } from './roots';
import { POD, SERVICE, serveServices, serviceNames } from './services';
import { type Node, TaskPod } from './task-pod';
import type { LiveObject } from '../../../cluster/harness/client';
import { control } from '../control';
import type { Mirror } from '../mirror';
import { hostsText, type Network } from '../network';
import { ARTIFACT_HOST, NETWORK_POLICY, reachesArtifacts } from '../programs/flux';
import type { Registry } from '../programs/registry';

const RETRY = 2000;

/** Takes every Pod, with no scheduler. It runs those of Tekton's runs, and only reports on the others. */
export class Kubelet {
  /** The first whose name matches is used, so a test puts its own in front. */
  readonly images: Image[] = stockImages();
  private readonly taskPods = new Map<string, TaskPod>();
  private readonly node: Node;
  private readonly services;
  private logs?: { stop(): Promise<void> };

  constructor(
    private readonly mirror: Mirror,
    private readonly network: Network,
    private readonly registry: Registry,
    clusterFolder: string,
  ) {
    const folder = join(clusterFolder, 'pods');
    const hostsFor = (namespace: string) => {
      const reachable = ([host]: [string, string]) => host !== ARTIFACT_HOST || reachesArtifacts(mirror, namespace);
      return hostsText([...[...network.addresses].filter(reachable), ...serviceNames(mirror, namespace)]);
    };
    const roots = new Roots(folder, network.certificate);
    this.node = { client: mirror.client, folder, roots, images: this.images, hostsFor };
    this.services = serveServices(mirror);
  }

  async start() {
    const { mirror } = this;
    this.logs = await serveLogs(mirror.client, this.network, this.node.folder);
    await mirror.follow(SERVICE, NETWORK_POLICY);
    mirror.onChange((object) => {
      if (mirror.get(object)?.metadata.uid !== object.metadata.uid) void this.taskPods.get(object.metadata.uid)?.stop();
    });
    await control(mirror, POD, async (pod) => ((await this.sync(pod)) ? RETRY : undefined));
  }

  /** What the steps of a TaskRun have printed, in all its tries. */
  logsOf({ metadata: { name, namespace } }: LiveObject) {
    const isOfRun = ({ pod: { metadata } }: TaskPod) =>
      metadata.namespace === namespace && metadata.ownerReferences?.some((owner: any) => owner.name === name);
    return [...this.taskPods.values()]
      .filter(isOfRun)
      .map((each) => each.logs())
      .join('');
  }

  async stop() {
    await Promise.all([this.services, this.logs, ...this.taskPods.values()].map((each) => each?.stop()));
  }

  /** Returns whether the Pod still waits. */
  private async sync(pod: LiveObject) {
    const { uid, labels, name } = pod.metadata;
    if (labels?.['tekton.dev/taskRun']) {
      await bindFailed(this.mirror.client, pod);
      if (!this.taskPods.has(uid)) this.taskPods.set(uid, new TaskPod(this.node, pod));
      return this.taskPods.get(uid)!.sync(pod, (error) => this.mirror.log(`Pod ${name}: ${error.stack}`));
    }
    if (pod.status.phase === 'Running') return false;
    const status = await appPodStatus(this.mirror.client, this.registry, pod);
    if (status.phase === 'Running' || !pod.status.containerStatuses) {
      this.mirror.remember(await this.mirror.client.writeStatus(pod, status));
    }
    return status.phase !== 'Running';
  }
}
