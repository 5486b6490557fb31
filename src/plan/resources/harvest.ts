import type { AppliedStamp } from './apply-stamp';
import { readDeployment } from './deployment';
import { ASSUMED, healthRuleOf, resourceHealth } from './health';
import { type OutputPath, type Reading, readOutputs } from './outputs';
import type { Condition, Manifest } from '../../manifests/meta';
import { mapOf, specOf } from '../object-fields';
import type { PlannedInput } from '../types';

export interface Harvest extends Reading {
  readonly health?: Condition;
}

/** Reads the outputs and the health of an object that has been applied. */
export function harvest(
  template: Manifest,
  paths: readonly OutputPath[],
  onCluster: AppliedStamp,
  inputs: readonly PlannedInput[],
): Harvest {
  const deployment = inputs.find(({ kind }) => kind === 'deployment');
  const reading =
    template.kind === 'ClusterDeploymentTemplate'
      ? readDeployment(specOf(template), onCluster.healthy, deployment)
      : readOutputs(paths, onCluster.healthy);
  // A null image or config is no output, and no error either.
  const outputs = reading.outputs?.image === null || reading.outputs?.config === null ? {} : reading.outputs;
  const health = resourceHealth(template, onCluster.current, outputs);
  return {
    outputs,
    health,
    assumed: reading.assumed || health.message === ASSUMED || onCluster.childAssumed,
    problem: reading.problem,
  };
}

/** If a template reads only the status, what is assumed of an object that has none yet, whoever its owner is. */
export function assumedHarvest(template: Manifest, paths: readonly OutputPath[]): Harvest | undefined {
  const { healthy, unhealthy } = mapOf(healthRuleOf(template)?.multiMatch);
  const readsMore =
    template.kind === 'ClusterDeploymentTemplate' ||
    paths.some(({ path }) => !path.startsWith('.status.')) ||
    [healthy, unhealthy].some((side) => mapOf(side).matchFields !== undefined);
  if (readsMore) return undefined;
  const blank = { object: { apiVersion: '', kind: '', metadata: {} }, assuming: true };
  const assumed = harvest(template, paths, { current: blank, healthy: blank }, []);
  return assumed.problem ? undefined : assumed;
}
