import type { Construct } from 'constructs';
import { ManifestObject } from './manifest-object';
import type { JsonObject } from '../../manifests/json';
import { mapOf } from '../../manifests/unvalidated';

/** A whole Kubernetes object. */
export interface RawManifest {
  /** Such as `apps/v1`. */
  readonly apiVersion: string;
  /** Such as `Deployment`. */
  readonly kind: string;
  /** Written as it is, so give a name and any namespace. */
  readonly metadata: { readonly [field: string]: unknown };
  readonly [field: string]: unknown;
}

/**
 * An object of any kind, written as it is given. Unlike an `ApiObject`, it keeps nulls and text that YAML readers
 * disagree on, and gets neither a made-up name nor the chart's namespace.
 */
export class RawObject extends ManifestObject {
  constructor(
    scope: Construct,
    id: string,
    private readonly manifest: RawManifest,
  ) {
    const { apiVersion, kind, metadata } = manifest;
    const [name, namespace] = [metadata.name, metadata.namespace].map((text) =>
      typeof text === 'string' ? text : undefined,
    );
    super(scope, id, { apiVersion, kind, scope: namespace ? 'namespace' : 'cluster', props: [] }, { name, namespace });
  }

  /** @internal */
  protected override content({ name: _name, namespace: _namespace, ...added }: JsonObject): object {
    const metadata: Record<string, unknown> = { ...added, ...this.manifest.metadata };
    for (const field of ['labels', 'annotations'].filter((key) => added[key] !== undefined)) {
      metadata[field] = { ...mapOf(added[field]), ...mapOf(metadata[field]) };
    }
    const { name, generateName, namespace } = metadata;
    return { ...this.manifest, metadata: { name, generateName, namespace, ...metadata } };
  }
}
