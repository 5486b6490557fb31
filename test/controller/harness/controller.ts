import { copyFileSync, mkdirSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { createControllerAccount, registerWebhook, webhookAnswers } from './installation';
import { settle } from './settle';
import { Cluster, START_TIMEOUT } from '../../cluster/harness/cluster';
import { type Daemon, LOOPBACK, startDaemon, withFreePorts } from '../../cluster/harness/daemon';
import { PLAYERS } from '../../cluster/harness/players';
import { servingFiles, writeKubeconfig } from '../../cluster/harness/servers';
import { givenProgram, programPath } from '../../support/programs';

/** Starts a cluster with Cartographer before the tests of this file, and stops it after them. Call it at the top. */
export function useController() {
  const cluster = new ControlledCluster(controllerPath());
  beforeAll(() => cluster.start(), START_TIMEOUT);
  afterAll(() => cluster.stop());
  return cluster;
}

/** A cluster on which the real controller and its admission webhook run. */
export class ControlledCluster extends Cluster {
  private readonly ytt = programPath('ytt');
  private controller?: Daemon;

  constructor(private readonly program: string) {
    super();
  }

  override async start() {
    await super.start();
    const { certificate, key } = servingFiles(this.folder);
    mkdirSync(this.home);
    copyFileSync(certificate, join(this.home, 'tls.crt'));
    copyFileSync(key, join(this.home, 'tls.key'));
    symlinkSync(this.ytt, join(this.home, 'ytt'));
    writeKubeconfig(join(this.home, 'kubeconfig'), await createControllerAccount(this.client));
    await this.startController();
    await this.keepObjects();
  }

  override async stop() {
    await this.controller?.stop();
    await super.stop();
  }

  /** The controller is restarted, so that it neither stamps while objects are deleted nor remembers them. */
  override async clear() {
    await this.controller?.stop();
    await super.clear();
    await this.startController();
  }

  /** Runs until nothing more changes. With no players, nothing but Cartographer writes a status. */
  settle(players = PLAYERS) {
    return settle(this.client, players);
  }

  private get home() {
    return join(this.folder, 'cartographer');
  }

  private async startController() {
    this.controller = await withFreePorts(async (nextPort) => {
      const port = await nextPort();
      const { certificate } = this.client.endpoint;
      await registerWebhook(this.client, { url: `https://${LOOPBACK}:${port}`, certificate });
      return startDaemon({
        program: this.program,
        folder: this.home,
        // The metrics and profiling listeners are off unless given a port.
        args: [`-Port=${port}`, `-cert-dir=${this.home}`],
        env: { KUBECONFIG: join(this.home, 'kubeconfig'), PATH: this.home },
        isReady: () => webhookAnswers(this.client),
      });
    });
  }
}

function controllerPath() {
  const path = givenProgram('cartographer');
  if (path) return path;
  throw new Error(
    'These tests run the Cartographer controller, which is not built for you. Set TEST_CARTOGRAPHER to its path.\n' +
      'Read "The controller" in docs/real-systems.md first: an unchanged build listens on every network interface.',
  );
}
