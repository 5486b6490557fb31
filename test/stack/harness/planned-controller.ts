import { isDeepStrictEqual } from 'node:util';
import { clientAs } from './accounts';
import { condition, now } from './control';
import type { Mirror } from './mirror';
import { CARTO_API_VERSION, TEMPLATE_KINDS } from '../../../src/manifests/carto';
import { type OwnerPlan, plan, type RunnablePlan, type Stamping } from '../../../src/plan';
import { Client, type Kind, type LiveObject, nameOf } from '../../cluster/harness/client';
import { ApiError, ignoring } from '../../cluster/harness/http';
import { createControllerAccount } from '../../controller/harness/installation';

const OWN_KINDS = [
  ...TEMPLATE_KINDS,
  ...['ClusterRunTemplate', 'ClusterSupplyChain', 'ClusterDelivery', 'Workload', 'Deliverable', 'Runnable'],
].map((kind) => ({ apiVersion: CARTO_API_VERSION, kind }));

const withoutTimes = (status: unknown) =>
  JSON.parse(JSON.stringify(status ?? {}, (key, value) => (key === 'lastTransitionTime' ? undefined : value)));

function withTimes(status: unknown) {
  const dated = (key: string, value: unknown) =>
    Array.isArray(value) && ['conditions', 'outputs'].includes(key)
      ? value.map((each) => ({ ...each, lastTransitionTime: now() }))
      : value;
  return JSON.parse(JSON.stringify(status), dated);
}

/**
 * Stands in for Cartographer. The plan decides what to stamp and what to report. This writes it as v0.8.11 does: with
 * the owner's account, over the whole of any object whose spec has changed, and heedless of a deletion under way.
 */
export class PlannedController {
  static async start(mirror: Mirror) {
    const controller = new PlannedController(mirror, new Client(await createControllerAccount(mirror.client)));
    await mirror.follow(...OWN_KINDS);
    mirror.onChange((object) => (controller.stale ||= controller.kinds.has(object.kind + object.apiVersion)));
    void controller.run();
  }

  private readonly kinds = new Map<string, Kind>(OWN_KINDS.map((kind) => [kind.kind + kind.apiVersion, kind]));
  /** For each resource of each owner: its last stamp, and the spec that the API server made of that. */
  private readonly submitted = new Map<string, { stamp: string; spec: unknown }>();
  /** Owners whose account was missing. Only a change to the owner or its blueprint gets them another turn. */
  private readonly stranded = new Set<string>();
  private stale = true;

  private constructor(
    private readonly mirror: Mirror,
    private readonly ownAccount: Client,
  ) {}

  private async run() {
    while (!this.mirror.signal.aborted) {
      if (this.stale) {
        this.stale = false;
        await this.pass().catch((error) => this.retry('A pass', error));
      }
      await this.mirror.pause(150).catch(() => {});
    }
  }

  private retry(what: string, error: Error) {
    this.mirror.log(`${what}: ${error.message}`);
    setTimeout(() => (this.stale = true), 1000).unref();
  }

  private async pass() {
    const objects = [...this.kinds.values()].flatMap((kind) => this.mirror.all(kind));
    const { blueprints, owners, runnables } = plan(objects, { assume: false });
    const subjects = [...owners, ...runnables].filter(({ manifest }) => this.mirror.get(manifest));
    if (await this.followKindsOf(subjects)) return;
    for (const { manifest, status } of blueprints) await this.report(manifest as LiveObject, status);
    const given = new Map(objects.map((object) => [nameOf(object), object]));
    await Promise.all(
      subjects.map((subject) => {
        const live = given.get(nameOf(subject.manifest));
        // The plan of a stamped owner is that of its new stamp, which counts only once it has been written.
        const isCurrent = live && (!subject.stampedBy || this.isSettled(subject, owners));
        return isCurrent && this.reconcile(subject, live).catch((error) => this.retry(nameOf(live), error));
      }),
    );
  }

  private isSettled({ stampedBy }: OwnerPlan | RunnablePlan, owners: readonly OwnerPlan[]) {
    const parent = owners.find(({ manifest }) => manifest === stampedBy?.owner);
    const resource = parent?.resource(stampedBy!.resource);
    return !resource || !this.needsWriting(`${parent?.manifest.metadata.uid} ${resource.name}`, resource, true);
  }

  /** Returns whether there was a new one, of which the plan has seen no object. */
  private async followKindsOf(subjects: readonly (OwnerPlan | RunnablePlan)[]) {
    const wanted = subjects.flatMap((subject): any[] =>
      subject.kind === 'Runnable'
        ? [subject.stamped, (subject.manifest as LiveObject).spec.selector?.resource]
        : [...subject.stamped],
    );
    const known = this.kinds.size;
    for (const { apiVersion, kind } of wanted.filter(Boolean)) {
      if (this.kinds.has(kind + apiVersion) || !(await this.mirror.client.find({ apiVersion, kind }))) continue;
      await this.mirror.follow({ apiVersion, kind });
      this.kinds.set(kind + apiVersion, { apiVersion, kind });
    }
    this.stale ||= this.kinds.size > known;
    return this.kinds.size > known;
  }

  private async reconcile(subject: OwnerPlan | RunnablePlan, live: LiveObject) {
    const isRunnable = subject.kind === 'Runnable';
    const account = subject.serviceAccount;
    if (!account || (!isRunnable && subject.problem)) return this.report(live, subject.status);

    const { uid, generation } = live.metadata;
    const turn = `${uid} ${generation} ${isRunnable || subject.blueprint?.manifest.metadata.generation}`;
    if (this.stranded.has(turn)) return;
    const client = await clientAs(this.mirror, account.namespace, account.name).catch((error) => error as Error);
    if (!(client instanceof Client)) {
      this.stranded.add(turn);
      const what = `failed to get service account object from api server [${account.namespace}/${account.name}]`;
      return this.reportRefusal(live, 'ServiceAccountError', new Error(`${what}: ${client.message}`));
    }

    for (const stamping of isRunnable ? [subject] : subject.resources) {
      const key = `${uid} ${stamping.name}`;
      const mutable = 'lifecycle' in stamping && stamping.lifecycle === 'mutable';
      for (const run of stamping.expired ?? []) await client.delete(run);
      if (!this.needsWriting(key, stamping, mutable)) continue;
      const { apiVersion, kind } = stamping.stamped!;
      if (!(await this.mirror.client.find({ apiVersion, kind }))) {
        const unserved = new Error(`no matches for kind "${kind}" in version "${apiVersion}"`);
        await this.reportRefusal(live, 'TemplateRejectedByAPIServer', unserved);
        throw unserved;
      }
      try {
        await this.write(client, key, stamping, mutable);
      } catch (error) {
        if (error instanceof ApiError && error.code !== 409) {
          await this.reportRefusal(live, 'TemplateRejectedByAPIServer', error);
        }
        throw error;
      }
      // Later resources must see the new version of this object.
      this.stale = true;
      return;
    }
    await this.report(live, subject.status);
    if (!isRunnable) await this.deleteOrphans(live, subject);
  }

  private needsWriting(key: string, { stamped, observed }: Stamping, mutable: boolean) {
    if (!stamped) return false;
    const last = this.submitted.get(key);
    if (!observed || last?.stamp !== JSON.stringify(stamped)) return true;
    return mutable && !isDeepStrictEqual(last.spec, contentOf(observed));
  }

  private async write(client: Client, key: string, { stamped, observed }: Stamping, mutable: boolean) {
    const metadata = { ...stamped!.metadata, resourceVersion: (observed as LiveObject)?.metadata.resourceVersion };
    const written = await (mutable && observed ? client.update({ ...stamped!, metadata }) : client.create(stamped!));
    this.submitted.set(key, { stamp: JSON.stringify(stamped), spec: contentOf(this.mirror.remember(written)) });
  }

  /** A refusal is logged once, and the object forgotten. */
  private async deleteOrphans(live: LiveObject, { status, resources }: OwnerPlan) {
    const identity = ({ apiVersion, kind, namespace, name }: any) => ({
      apiVersion,
      kind,
      metadata: { namespace, name },
    });
    const kept = ((status.resources as any[]) ?? []).map(({ stampedRef }) => stampedRef && identity(stampedRef));
    for (const { name, stampedRef, templateRef } of live.status?.resources ?? []) {
      const successor = resources.find((each) => each.name === name && each.templateName === templateRef?.name);
      if (!stampedRef || (successor && successor.lifecycle !== 'mutable')) continue;
      if (kept.some((each) => isDeepStrictEqual(each, identity(stampedRef)))) continue;
      await this.ownAccount.delete(identity(stampedRef)).catch((error) => this.mirror.log(error.message));
    }
  }

  private reportRefusal(live: LiveObject, reason: string, { message }: Error) {
    const conditions = ['ResourcesSubmitted', 'Ready'].map((type) => condition(type, 'False', reason, message));
    return this.report(live, { ...live.status, observedGeneration: live.metadata.generation, conditions });
  }

  private async report(live: LiveObject, status: object) {
    if (isDeepStrictEqual(withoutTimes(status), withoutTimes(live.status))) return;
    const written = await this.ownAccount
      .update({ ...live, status: withTimes(status) }, '/status')
      .catch(ignoring(404));
    if (written) this.mirror.remember(written);
  }
}

/** The controller compares specs, and always patches an object that has none. */
function contentOf({ metadata: _, status: __, ...content }: any) {
  return content.spec ?? content;
}
