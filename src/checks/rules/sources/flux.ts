import type { JsonObject } from '../../../manifests/json';
import type { Manifest } from '../../../manifests/meta';
import { mapOf } from '../../../manifests/unvalidated';
import type { ResourcePlan } from '../../../plan';

export const FLUX_SOURCES = 'source.toolkit.fluxcd.io';

export function isFluxSource(object: Manifest | undefined): object is Manifest {
  return typeof object?.apiVersion === 'string' && object.apiVersion.startsWith(`${FLUX_SOURCES}/`);
}

/** The spec of what a resource stamps, if that is a Flux source of the kind. */
export function fluxSpecOf({ stamped }: Pick<ResourcePlan, 'stamped'>, kind: string): JsonObject | undefined {
  return stamped?.kind === kind && isFluxSource(stamped) ? mapOf(stamped.spec) : undefined;
}
