import * as pulumi from '@pulumi/pulumi';
import { ApiObject, type App, type Chart } from 'cdk8s';
import type { IConstruct } from 'constructs';
import { createChild } from './create-child';
import { withPredecessors, type Entry } from './waiting';
import { AuthoringError } from '../constructs/core/authoring-error';
import { ManifestObject, type DeferredValues } from '../constructs/core/manifest-object';
import { stageOf } from '../constructs/install/creation-order';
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
}

// The type and the children's names are in users' state. Changing either would delete live objects.
const COMPONENT_TYPE = 'cdk8s-cartographer:index:CartographerResources';

function childName(component: string, { kind, metadata }: Manifest): string {
  return [component, kind, metadata.namespace, metadata.name].filter(Boolean).join('/');
}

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

function awaited(manifest: Manifest, { waitForReady, timeoutSeconds }: CartographerResourcesArgs): Manifest {
  if (!waitForReady || !['blueprint', 'owner'].includes(stageOf(manifest))) return manifest;
  const annotations = {
    'pulumi.com/waitFor': 'condition=Ready',
    ...(timeoutSeconds === undefined ? {} : { 'pulumi.com/timeoutSeconds': String(timeoutSeconds) }),
    ...manifest.metadata.annotations,
  };
  return { ...manifest, metadata: { ...manifest.metadata, annotations } };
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
    for (const [{ object, manifest }, before] of withPredecessors(entries)) {
      const dependsOn = before.map((other) => this.resourceOf(other.object));
      const child = createChild(childName(name, manifest), awaited(manifest, args), deferred, {
        parent: this,
        dependsOn,
      });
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
