import { startCartographer } from './installation';
import { settle } from './settle';
import { Cluster, START_TIMEOUT } from '../../cluster/harness/cluster';
import type { Daemon } from '../../cluster/harness/daemon';
import { PLAYERS } from '../../cluster/harness/players';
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
    this.controller = await startCartographer(this, this.program, this.ytt);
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
    this.controller = await startCartographer(this, this.program, this.ytt);
  }

  /** Runs until nothing more changes. With no players, nothing but Cartographer writes a status. */
  settle(players = PLAYERS) {
    return settle(this.client, players);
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
