import { mkdtempSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { App } from 'cdk8s';
import { GitServers } from './git-servers';
import { Kubelet } from './kubelet/kubelet';
import { Mirror } from './mirror';
import { assertIsolated, Network } from './network';
import { PlannedController } from './planned-controller';
import { KappController } from './players/kapp-controller';
import { Knative } from './players/knative';
import { Kpack } from './players/kpack';
import { playServiceBindings } from './players/service-binding';
import { startControllerManager } from './programs/controller-manager';
import { fluxCrds, startFlux } from './programs/flux';
import { startKappController } from './programs/kapp-controller';
import { stackPrograms } from './programs/pinned';
import { Registry } from './programs/registry';
import { startTekton, tektonCrds } from './programs/tekton';
import { troubles } from './troubles';
import { conditionOf, type Identity, type LiveObject, nameOf } from '../../cluster/harness/client';
import { Cluster, START_TIMEOUT } from '../../cluster/harness/cluster';
import { waitFor } from '../../cluster/harness/wait';
import { startCartographer } from '../../controller/harness/installation';
import { givenProgram } from '../../support/programs';

export const MINUTE = 60_000;

/** Starts the stack before the tests of this file, and stops it after them. Call it at the top of the file. */
export function useStack(stack = new Stack()) {
  assertIsolated();
  jest.setTimeout(30 * MINUTE);
  beforeAll(() => stack.start(), 2 * START_TIMEOUT);
  afterAll(() => stack.stop());
  return stack;
}

/**
 * An empty cluster with Tekton, Flux, Git hosts and a registry. Cartographer and kapp-controller are real if
 * `TEST_CARTOGRAPHER` and `TEST_KAPP_CONTROLLER` say where they are. kpack, Knative and Service Binding are played.
 */
export class Stack extends Cluster {
  declare git: GitServers;
  declare registry: Registry;
  declare kubelet: Kubelet;
  declare kpack: Kpack;
  declare knative: Knative;
  declare network: Network;
  protected override readonly apiServerFlags: readonly string[] = [];

  override async start() {
    await super.start();
    this.adopt((this.network = new Network(this.folder)));
    this.adopt((this.git = await GitServers.start(this.network)));
    this.registry = await Registry.start(this, this.network);
    writeFileSync(this.playersLog, '');
    const mirror = new Mirror(this.client, this.playersLog);
    this.adopt(mirror);
    // It comes first, because Tekton takes the apps' port 8080 if that is free, and does without it if not.
    this.adopt((this.kubelet = new Kubelet(mirror, this.network, this.registry, this.folder)));
    await Promise.all([startTekton(this), startFlux(this, this.network)]);

    const [cartographer, kappController] = ['cartographer', 'kapp-controller'].map(givenProgram);
    if (kappController) await startKappController(this, kappController);
    else await new KappController(mirror, this.folder).start();
    // Its garbage collector would take half a minute to notice a kind that came later.
    this.adopt(await startControllerManager(this));
    if (cartographer) this.adopt(await startCartographer(this, cartographer, stackPrograms().ytt));
    else await PlannedController.start(mirror);

    this.kpack = new Kpack(mirror, this.registry, this.git);
    this.knative = new Knative(mirror, this.registry);
    await Promise.all([this.kubelet.start(), this.kpack.start(), this.knative.start(), playServiceBindings(mirror)]);
    await this.client.waitUntil({
      apiVersion: 'v1',
      kind: 'ConfigMap',
      metadata: { name: 'kube-root-ca.crt', namespace: 'servicebinding-system' },
    });
    await this.keepObjects();
  }

  /** Synthesizes an app into a new folder, and returns that. */
  synthesize(build: (app: App) => unknown) {
    const app = new App({ outdir: mkdtempSync(join(this.folder, 'dist-')) });
    build(app);
    app.synth();
    return app.outdir;
  }

  /** One `kubectl apply` of a folder, and of what a user keeps outside the app, such as Secrets. */
  async apply(folder: string, ...others: readonly object[]) {
    const file = join(mkdtempSync(join(this.folder, 'others-')), 'others.json');
    writeFileSync(file, JSON.stringify({ apiVersion: 'v1', kind: 'List', items: others }));
    await this.mustRun('apply', '-f', folder, ...(others.length > 0 ? ['-f', file] : []));
  }

  /** Runs kubectl, and throws if that fails. */
  async mustRun(...args: string[]) {
    const { succeeded, stdout, stderr } = await this.kubectl(...args);
    if (!succeeded) throw new Error(`kubectl ${args[0]} failed:\n${stderr}\n${await this.troubles()}`);
    return stdout;
  }

  /** Asks every second until the answer is truthy. If it never is, the error tells what is stuck. */
  async until<T>(what: string, ask: () => Promise<T>, timeout = 6 * MINUTE) {
    try {
      return await waitFor(what, ask, timeout, 1000);
    } catch (error) {
      throw new Error(`${(error as Error).message}\n${await this.troubles()}`);
    }
  }

  /** Waits until an object has a true condition that is about its current generation. */
  untilReady(identity: Identity, type = 'Ready', timeout?: number) {
    const ask = async () => {
      const object = await this.client.get(identity);
      return object && isReady(object, type) ? object : undefined;
    };
    return this.until(`${nameOf(identity)} to be ${type}`, ask, timeout);
  }

  async troubles() {
    const log = readFileSync(this.playersLog, 'utf8').split('\n').slice(-12).join('\n');
    return `${troubles(await this.objects(), this.kubelet)}\nThe players' log ends:\n${log}`;
  }

  protected override crds() {
    const real = [...tektonCrds(), ...fluxCrds()];
    const names = new Set(real.map(({ metadata }) => metadata.name));
    return [...super.crds().filter(({ metadata }) => !names.has(metadata.name)), ...real];
  }

  private get playersLog() {
    return join(this.folder, 'players.log');
  }
}

export function isReady(object: LiveObject, type = 'Ready') {
  const { generation } = object.metadata;
  return (
    conditionOf(object, type)?.status === 'True' && (object.status.observedGeneration ?? generation) === generation
  );
}
