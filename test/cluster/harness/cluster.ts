import { execFile } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Client } from './client';
import { installCrds, publishedCrds } from './crds';
import type { Daemon } from './daemon';
import { startApiServer, startEtcd, writeKubeconfig } from './servers';
import { programPath } from '../../support/programs';

export const START_TIMEOUT = 300_000;

/** Kinds that the API server writes by itself, and kinds that `clear()` keeps. */
const UNTRACKED_KINDS = new Set([
  'APIService',
  'ComponentStatus',
  'CustomResourceDefinition',
  'Event',
  'IPAddress',
  'Lease',
  'Namespace',
]);

/** Starts a cluster before the tests of this file, and stops it after them. Call it at the top of the file. */
export function useCluster() {
  const cluster = new Cluster();
  beforeAll(() => cluster.start(), START_TIMEOUT);
  afterAll(() => cluster.stop());
  return cluster;
}

/** etcd and kube-apiserver on loopback, with the published CRDs. It has no nodes and no controller manager. */
export class Cluster {
  // No controller manager runs to remove the finalizers that these two would add.
  protected readonly apiServerFlags: readonly string[] = [
    '--enable-garbage-collector=false',
    '--disable-admission-plugins=StorageObjectInUseProtection',
  ];
  private readonly programs = {
    etcd: programPath('etcd'),
    apiServer: programPath('kube-apiserver'),
    kubectl: programPath('kubectl'),
  };
  private readonly daemons: Daemon[] = [];
  private readonly fixtures = new Set<string>();
  private startedFolder?: string;
  private startedClient?: Client;

  /** A private folder that is removed when the cluster stops. */
  get folder() {
    return started(this.startedFolder);
  }

  /** Acts as the cluster's administrator. */
  get client() {
    return started(this.startedClient);
  }

  get kubeconfig() {
    return join(this.folder, 'kubeconfig');
  }

  async start() {
    const crds = this.crds();
    this.startedFolder = mkdtempSync(join(tmpdir(), 'cdk8s-cartographer-cluster-'));
    const etcd = await startEtcd(this.programs.etcd, this.folder);
    this.adopt(etcd.daemon);
    const { daemon, endpoint } = await startApiServer(
      this.programs.apiServer,
      this.folder,
      etcd.url,
      this.apiServerFlags,
    );
    this.adopt(daemon);
    writeKubeconfig(this.kubeconfig, endpoint);
    const client = new Client(endpoint);
    await installCrds(client, crds);
    this.startedClient = client;
    await this.keepObjects();
  }

  /** Safe after a start that failed half way. */
  async stop() {
    for (const daemon of this.daemons.splice(0).reverse()) await daemon.stop();
    if (this.startedFolder) rmSync(this.startedFolder, { recursive: true, force: true, maxRetries: 3 });
    this.startedFolder = this.startedClient = undefined;
  }

  /** Ends a process, if it is still running, when the cluster stops. */
  adopt(daemon: Daemon) {
    this.daemons.push(daemon);
  }

  /** Runs the real kubectl as the administrator. */
  kubectl(...args: string[]) {
    const options = { cwd: this.folder, env: { HOME: this.folder, KUBECONFIG: this.kubeconfig } };
    return new Promise<{ succeeded: boolean; stdout: string; stderr: string }>((resolve) => {
      execFile(this.programs.kubectl, args, options, (error, stdout, stderr) =>
        resolve({ succeeded: !error, stdout, stderr: stderr || (error?.message ?? '') }),
      );
    });
  }

  /** Every object that tests or controllers have made, but for namespaces, CRDs and events. */
  async objects() {
    const kinds = (await this.client.kinds()).filter(
      ({ kind, verbs }) => verbs.includes('list') && !UNTRACKED_KINDS.has(kind),
    );
    const objects = await Promise.all(kinds.map((kind) => this.client.list(kind)));
    return objects.flat().filter(({ metadata }) => !this.fixtures.has(metadata.uid) && !isSystem(metadata.namespace));
  }

  /** Makes what exists now a part of the cluster, which `objects()` leaves out and `clear()` keeps. */
  async keepObjects() {
    for (const { metadata } of await this.objects()) this.fixtures.add(metadata.uid);
  }

  /** Deletes all of `objects()`. */
  async clear() {
    await Promise.all((await this.objects()).map((object) => this.client.delete(object)));
    // No controller is there to take a finalizer off.
    await Promise.all((await this.objects()).map((held) => this.client.patch(held, { metadata: { finalizers: [] } })));
  }

  protected crds() {
    return publishedCrds();
  }
}

function isSystem(namespace = '') {
  return namespace.startsWith('kube-');
}

function started<T>(value: T | undefined) {
  if (value === undefined) throw new Error('The cluster is not running. Use it in a test, after it has started.');
  return value;
}
