import { execFile } from 'node:child_process';
import { mkdtempSync, renameSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { isNativeError } from 'node:util/types';
import { parseAllDocuments } from 'yaml';
import { deploy, remove, labelOf } from './kapp';
import { conditionOf, type LiveObject } from '../../../cluster/harness/client';
import { ignoring } from '../../../cluster/harness/http';
import { writeFiles } from '../../../support/tekton/objects';
import { clientAs } from '../accounts';
import { control, now } from '../control';
import type { Mirror } from '../mirror';
import { download } from '../programs/flux';
import { stackPrograms } from '../programs/pinned';

export const APP = { apiVersion: 'kappctrl.k14s.io/v1alpha1', kind: 'App' };

const FINALIZER = 'finalizers.kapp-ctrl.k14s.io/delete';
const run = promisify(execFile);

function secondsIn(duration: string) {
  const units: Record<string, number> = { h: 3600, m: 60, s: 1 };
  return [...duration.matchAll(/([\d.]+)([hms])/g)].reduce(
    (sum, [, count, unit]) => sum + Number(count) * units[unit],
    0,
  );
}

/** A spec that has been through Go's types: a duration as Go prints it, and nothing that is empty. */
function typedSpec({ syncPeriod, ...spec }: any) {
  const isEmpty = (value: any, key: string) =>
    value === '' || value === false || ((Array.isArray(value) || key === 'paths') && Object.keys(value).length === 0);
  const seconds = syncPeriod && secondsIn(syncPeriod);
  const hours = seconds >= 3600 ? `${Math.floor(seconds / 3600)}h` : '';
  const minutes = seconds >= 60 ? `${Math.floor(seconds / 60) % 60}m` : '';
  return {
    ...JSON.parse(JSON.stringify(spec), (key, value) => (isEmpty(value, key) ? undefined : value)),
    syncPeriod: syncPeriod && `${hours}${minutes}${seconds % 60}s`,
  };
}

/** Plays kapp-controller, for Apps that fetch over HTTP and template with the real ytt. */
export class KappController {
  /** When each App is next deployed, though nothing has changed, and the ConfigMaps that it was deployed with. */
  private readonly deployed = new Map<string, { due: number; configMaps: string }>();

  constructor(
    private readonly mirror: Mirror,
    private readonly folder: string,
  ) {}

  async start() {
    await this.mirror.follow({ apiVersion: 'v1', kind: 'ConfigMap' });
    await control(this.mirror, APP, async (app) => {
      await ((app.metadata as any).deletionTimestamp ? this.delete(app) : this.sync(app));
      return 1000;
    });
  }

  private async sync(app: LiveObject) {
    const { uid, generation } = app.metadata;
    const configMaps = JSON.stringify(this.configMapsOf(app).map(({ held }) => held?.metadata.resourceVersion));
    const last = this.deployed.get(uid);
    const isCurrent = app.status?.observedGeneration === generation && last?.configMaps === configMaps;
    if (app.spec.paused || (isCurrent && Date.now() < last.due)) return;

    await this.report(app, 'Reconciling');
    const error = await this.deploy(app).catch((each) => each as Error);
    const failures = error ? (app.status?.consecutiveReconcileFailures ?? 0) + 1 : 0;
    const period = Math.max(30, secondsIn(app.spec.syncPeriod ?? ''));
    this.deployed.set(uid, { due: Date.now() + 1000 * (error ? Math.min(2 ** failures, period) : period), configMaps });
    await this.report(app, error ? 'ReconcileFailed' : 'ReconcileSucceeded', {
      usefulErrorMessage: error?.message ?? null,
      consecutiveReconcileFailures: failures,
      consecutiveReconcileSuccesses: error ? 0 : (app.status?.consecutiveReconcileSuccesses ?? 0) + 1,
    });
  }

  private async deploy(app: LiveObject) {
    const folder = mkdtempSync(join(this.folder, 'app-'));
    const documents = await this.stage(app, 'fetch', () => this.fetch(app, folder))
      .then(() => this.stage(app, 'template', () => this.template(app, folder)))
      .finally(() => rmSync(folder, { recursive: true, force: true }));
    await this.report(app, 'Reconciling', { deploy: { startedAt: now() } });
    // Only now is a lost finalizer put back.
    if (!(app.metadata as any).finalizers?.includes(FINALIZER)) await this.setFinalizer(app, true);
    const kapp = await this.kappFor(app);
    const isHealthy = await deploy(kapp, documents);
    const associatedResources = { label: await labelOf(kapp), namespaces: [kapp.namespace] };
    await this.report(app, 'Reconciling', { deploy: { kapp: { associatedResources } } });
    const limit = /--wait-timeout=(\S+)/.exec(app.spec.deploy[0].kapp.rawOptions?.join(' ') ?? '')?.[1] ?? '5m';
    for (const deadline = Date.now() + 1000 * secondsIn(limit); !(await isHealthy()); await this.mirror.pause(500)) {
      const current: any = this.mirror.get(app);
      if (!current || current.metadata.deletionTimestamp) throw new Error('The App was deleted');
      if (Date.now() > deadline) throw new Error(`Timed out waiting after ${limit}`);
    }
  }

  private configMapsOf({ metadata: { namespace }, spec }: LiveObject) {
    return ((spec.template[0].ytt.inline?.pathsFrom ?? []) as any[]).map(
      ({ configMapRef: { name, directoryPath } }) => ({
        name,
        directoryPath,
        held: this.mirror.get({ apiVersion: 'v1', kind: 'ConfigMap', metadata: { name, namespace } }) as any,
      }),
    );
  }

  /** The status keeps a stage's error until that stage runs again. */
  private async stage<T>(app: LiveObject, name: string, work: () => Promise<T>) {
    const outcome = await work().catch((error) => error as Error);
    await this.report(app, 'Reconciling', { [name]: { error: isNativeError(outcome) ? `The ${name} failed` : null } });
    if (isNativeError(outcome)) throw outcome;
    return outcome;
  }

  private async fetch({ spec }: LiveObject, cwd: string) {
    const [{ http }] = spec.fetch;
    writeFiles(cwd, { archive: await download(this.mirror, 'kapp-controller', http.url) });
    await run('tar', ['-xzf', 'archive', '--one-top-level=all'], { cwd });
    renameSync(join(cwd, 'all', http.subPath ?? ''), join(cwd, 'fetched'));
  }

  private async template(app: LiveObject, cwd: string) {
    const [{ ytt }] = app.spec.template;
    writeFiles(join(cwd, 'inline'), ytt.inline?.paths ?? {});
    for (const { name, directoryPath = '', held } of this.configMapsOf(app)) {
      if (!held) throw new Error(`configmaps "${name}" not found`);
      writeFiles(join(cwd, 'inline', directoryPath), held.data ?? {});
    }
    const flags = ytt.ignoreUnknownComments ? ['--ignore-unknown-comments'] : [];
    const { stdout } = await run(stackPrograms().ytt, [...flags, '-f', 'fetched', '-f', 'inline'], { cwd });
    return parseAllDocuments(stdout).map((document) => document.toJS());
  }

  private async kappFor({ metadata: { name, namespace = '' }, spec }: LiveObject) {
    return {
      client: await clientAs(this.mirror, namespace, spec.serviceAccountName),
      record: { name: `${name}.app`, namespace },
      namespace: spec.defaultNamespace ?? namespace,
    };
  }

  private async delete(app: LiveObject) {
    if (!(app.metadata as any).finalizers?.includes(FINALIZER)) return;
    try {
      const isSpared = app.spec.noopDelete || (await this.goesWithItsNamespaces(app));
      if (isSpared || (await remove(await this.kappFor(app)))) await this.setFinalizer(app, false);
    } catch (error) {
      if (conditionOf(app, 'DeleteFailed')) return;
      await this.report(app, 'DeleteFailed', { usefulErrorMessage: (error as Error).message });
    }
  }

  private async goesWithItsNamespaces({ metadata, status }: LiveObject) {
    const deployedTo = status?.deploy?.kapp?.associatedResources.namespaces;
    for (const name of [metadata.namespace, ...(deployedTo ?? [])]) {
      const namespace = await this.mirror.client.get({ apiVersion: 'v1', kind: 'Namespace', metadata: { name } });
      if (namespace?.status.phase === 'Active') return false;
    }
    return deployedTo !== undefined;
  }

  /** It reads the App into Go's types, and writes all of it back. */
  private async setFinalizer(app: LiveObject, present: boolean) {
    const held: any = await this.mirror.client.get(app);
    if (!held) throw new Error('The App was deleted');
    const others = (held.metadata.finalizers ?? []).filter((each: string) => each !== FINALIZER);
    const metadata = { ...held.metadata, finalizers: present ? [...others, FINALIZER] : others };
    await this.mirror.client.update({ ...held, metadata, spec: typedSpec(held.spec) });
  }

  private async report(app: LiveObject, type: string, fields = {}) {
    const status = { observedGeneration: app.metadata.generation, conditions: [{ type, status: 'True' }], ...fields };
    const written = await this.mirror.client.writeStatus(app, status).catch(ignoring(404));
    if (written) this.mirror.remember(written);
  }
}
