import type * as k8s from '@pulumi/kubernetes';
import * as pulumi from '@pulumi/pulumi';
import { ApiObject, type App, type Chart } from 'cdk8s';
import type { IConstruct } from 'constructs';
import { childNames } from './child-names';
import { createChild } from './create-child';
import { IN_THE_BACKGROUND, createAnchor, ownedBy, ownersServedBy, stampsDeployers } from './deletion';
import { Peers } from './peers';
import { withPredecessors, type Entry } from './waiting';
import { AuthoringError } from '../constructs/core/authoring-error';
import type { DeferredValues } from '../constructs/core/deferred';
import { ManifestObject } from '../constructs/core/manifest-object';
import { STAGES, stageOf } from '../constructs/install/creation-order';
import { cleanupRoleOf, isKept } from '../manifests/cleanup';
import type { Manifest } from '../manifests/meta';

/** What {@link CartographerResources} takes. */
export interface CartographerResourcesArgs {
  /** The app, or one chart of it, whose objects are deployed. Add them all before creating the component. */
  readonly from: App | Chart;
  /**
   * Whether `pulumi up` waits until each blueprint, Workload, Deliverable and Runnable is Ready. A first build can
   * take longer than Pulumi waits, which `timeoutSeconds` changes.
   * @default false
   */
  readonly waitForReady?: boolean;
  /**
   * How long to wait for each object to be Ready.
   * @default - the provider's limit of ten minutes
   */
  readonly timeoutSeconds?: number;
  /**
   * Whether `pulumi destroy` keeps accounts, roles, Secrets and namespaces until each stamped kapp App or Flux
   * Kustomization has removed what it deployed. For that the owners belong to a ClusterRole with no rules.
   * @default - true if a template stamps such a deployer
   */
  readonly waitForDeletion?: boolean;
}

// The type and the children's names are in users' state. Changing either would delete live objects.
const COMPONENT_TYPE = 'cdk8s-cartographer:index:CartographerResources';

/** The size that each app had when it was last validated, so that its other charts need not repeat that. */
const validatedSizes = new WeakMap<IConstruct, number>();

function validateOnce(root: IConstruct): void {
  const constructs = root.node.findAll();
  if (validatedSizes.get(root) === constructs.length) return;
  const errors = constructs.flatMap(({ node }) => node.validate().map((error) => `[${node.path}] ${error}`));
  if (errors.length > 0) throw new AuthoringError(`The app is not valid.\n  ${errors.join('\n  ')}`);
  validatedSizes.set(root, constructs.length);
}

/** Pulumi prints a RunError with no stack trace. */
function withoutStackTrace<T>(work: () => T): T {
  try {
    return work();
  } catch (error) {
    throw error instanceof AuthoringError ? new pulumi.RunError(error.message) : error;
  }
}

function render(object: ApiObject, deferred: DeferredValues): Manifest {
  return object instanceof ManifestObject ? object.render(deferred) : (object as ApiObject).toJson();
}

function annotated(manifest: Manifest, { waitForReady, timeoutSeconds }: CartographerResourcesArgs): Manifest {
  const stage = stageOf(manifest);
  const isAwaited = waitForReady === true && (stage === 'blueprint' || stage === 'owner');
  if (!isAwaited && stage !== 'owner') return manifest;
  const annotations = {
    ...(stage === 'owner' && IN_THE_BACKGROUND),
    ...(isAwaited && { 'pulumi.com/waitFor': 'condition=Ready' }),
    ...(isAwaited && timeoutSeconds !== undefined && { 'pulumi.com/timeoutSeconds': String(timeoutSeconds) }),
    ...manifest.metadata.annotations,
  };
  return { ...manifest, metadata: { ...manifest.metadata, annotations } };
}

/** Templates, blueprints and owners: while they exist, Cartographer stamps. */
const causesStamps = ({ manifest }: Entry): boolean => STAGES.indexOf(stageOf(manifest)) >= STAGES.indexOf('template');

function beforeAnyStamp(order: Iterable<Entry>): Entry[] {
  const entries = [...order];
  const first = entries.findIndex(causesStamps);
  return first < 0 ? entries : entries.slice(0, first);
}

/** Deploys the objects of a cdk8s app or chart, each as a resource of its own, after the same checks as a synth. */
export class CartographerResources extends pulumi.ComponentResource {
  private readonly children = new Map<ApiObject, pulumi.CustomResource>();

  constructor(name: string, args: CartographerResourcesArgs, options?: pulumi.ComponentResourceOptions) {
    const deferred: DeferredValues = new Map();
    const entries = withoutStackTrace(() => {
      validateOnce(args.from.node.root);
      const objects = args.from.node.findAll().filter(ApiObject.isApiObject);
      return objects.map((object): Entry => ({
        object,
        manifest: render(object, deferred),
      }));
    });
    super(COMPONENT_TYPE, name, {}, options);

    const peers = Peers.join({ from: args.from, entries, options: options ?? {} });
    const resourcesOf = (some: readonly Entry[]): pulumi.Resource[] =>
      some.flatMap((each) => peers.resources.get(each) ?? []);
    const prerequisites = peers.order.then((order) => resourcesOf(beforeAnyStamp(order.keys())));
    const anchor =
      (args.waitForDeletion ?? stampsDeployers(entries))
        ? createAnchor(name, { parent: this, dependsOn: prerequisites })
        : undefined;
    const anchored = anchor && ownersServedBy(entries);
    const names = childNames(name, entries);
    const roles = new Map<string | undefined, k8s.rbac.v1.ClusterRole>();

    for (const entry of withPredecessors(entries).keys()) {
      const { object, manifest } = entry;
      const dependsOn = peers.order.then((order) => [
        ...resourcesOf(order.get(entry)!),
        ...(anchor && causesStamps(entry) ? [anchor] : []),
      ]);
      // A part of a cleanup role outlives its resource, and goes with the role that gathers it.
      const gatherer = roles.get(cleanupRoleOf(manifest) ?? '');
      const deletedWith = anchored?.has(manifest) && !isKept(manifest) ? anchor : undefined;
      const owner = gatherer ?? deletedWith;
      const child = createChild(
        names.get(entry)!,
        annotated(manifest, args),
        deferred,
        { parent: this, dependsOn, deletedWith, ...((gatherer || isKept(manifest)) && { retainOnDelete: true }) },
        owner && { ownerReferences: ownedBy(owner, manifest) },
      );
      if (manifest.kind === 'ClusterRole') roles.set(manifest.metadata.name, child as k8s.rbac.v1.ClusterRole);
      peers.resources.set(entry, child);
      this.children.set(object, child);
    }
    this.registerOutputs();
  }

  /** The Pulumi resource of a construct, for other resources to depend on. */
  resourceOf(construct: IConstruct): pulumi.CustomResource {
    const child = this.children.get(ApiObject.of(construct));
    if (child !== undefined) return child;
    throw new pulumi.RunError(
      `'${construct.node.path}' is not deployed by this component. Add it to the chart before creating the component.`,
    );
  }
}
