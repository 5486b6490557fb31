import { createHash } from 'node:crypto';
import { hideSecrets } from '../api-server/secrets';
import { submittedObject } from '../planner';
import { submittedCondition } from './submitted';
import { CARTO_API_VERSION } from '../../manifests/carto';
import type { Json, JsonObject } from '../../manifests/json';
import type { Condition } from '../../manifests/meta';
import { containsStandIn, standIn } from '../../manifests/stand-in';
import { goPrint, goYaml } from '../../templating';
import type { Cluster } from '../api-server/cluster';
import { FAMILIES } from '../api-server/kinds';
import { eventualName } from '../api-server/live';
import { condition, findCondition, NOT_EVALUATED, summary, withReady } from '../conditions';
import { entriesOf, mapOf, metadataOf } from '../object-fields';
import type { OwnerPlan, ResourcePlan } from '../types';

const PREVIEW_BYTES = 1024;

/** The controller looks at an owner's resources only once it has one blueprint, and that has all its templates. */
const isRealized = (owner: OwnerPlan): boolean => owner.problem === undefined;

function blueprintCondition({ kind, problem, manifest }: OwnerPlan): Condition | undefined {
  const { title, noun } = FAMILIES[kind];
  const refuse = (reason: string, message: string): Condition => condition(`${title}Ready`, 'False', reason, message);
  switch (problem?.kind) {
    case undefined:
      return condition(`${title}Ready`, 'True', 'Ready');
    case 'no-labels':
      return refuse(`${kind}LabelsMissing`, problem.message);
    case 'no-blueprint':
      return refuse(
        `${title}NotFound`,
        `no ${noun} found where full selector is satisfied by labels: ${goPrint(metadataOf(manifest).labels ?? {})}`,
      );
    case 'blueprint-tie':
      return refuse(`Multiple${title}Matches`, problem.message);
    case 'unknown-template':
      return refuse('TemplatesNotFound', problem.message);
    case 'not-evaluated':
      return condition(`${title}Ready`, 'Unknown', NOT_EVALUATED, problem.message);
    default:
      return undefined;
  }
}

/** What an owner from a cluster last said of a resource. The controller repeats it while the resource stamps nothing. */
function carriedOver(owner: OwnerPlan, resource: ResourcePlan): JsonObject | undefined {
  if (submittedObject(resource) || resource.state === 'not-evaluated') return undefined;
  return entriesOf(mapOf(owner.manifest.status).resources).find(({ entry }) => entry.name === resource.name)?.entry;
}

function healthOf(owner: OwnerPlan, resource: ResourcePlan): Condition[] {
  const previous = carriedOver(owner, resource);
  const health = previous ? findCondition(previous, 'Healthy') : resource.health;
  return health ? [health] : [];
}

export function ownerConditions(owner: OwnerPlan, cluster: Cluster): Condition[] {
  const selected = blueprintCondition(owner);
  if (selected === undefined) return withReady([]);
  if (!isRealized(owner)) return withReady([selected]);
  const troubled = owner.resources.find(({ state }) => state !== 'done' && state !== 'not-evaluated');
  const unknown = owner.resources.find(({ state }) => state === 'not-evaluated');
  // What is known to fail outranks what is not known at all.
  const first = troubled ?? unknown;
  const submitted = first
    ? submittedCondition('ResourcesSubmitted', owner, first, cluster)
    : condition('ResourcesSubmitted', 'True', 'ResourceSubmissionComplete');
  const health = summary(
    'ResourcesHealthy',
    owner.resources.flatMap((resource) => healthOf(owner, resource)),
  );
  return withReady([selected, submitted, { ...health, reason: 'HealthyConditionRule' }]);
}

function outputStatus(name: string, value: Json): JsonObject {
  const text = goYaml(value);
  const shown = hideSecrets(value);
  // Go cuts by bytes, and then replaces each byte of a broken character.
  const bytes = Buffer.from(shown === value ? text : goYaml(shown)).subarray(0, PREVIEW_BYTES);
  const whole = new TextDecoder('utf-8', { ignoreBOM: true }).decode(bytes, { stream: true });
  const preview = whole + '\ufffd'.repeat(bytes.length - Buffer.byteLength(whole));
  const hash = containsStandIn(text) ? standIn('digest') : createHash('sha256').update(text).digest('hex');
  return { name, preview, digest: `sha256:${hash}` };
}

function realizedResource(resource: ResourcePlan, cluster: Cluster): JsonObject {
  const object = submittedObject(resource);
  const outputs = Object.entries(resource.outputs ?? {}).map(([name, value]) => outputStatus(name, value ?? null));
  return {
    name: resource.name,
    ...(object && {
      stampedRef: {
        apiVersion: object.apiVersion,
        kind: object.kind,
        namespace: object.metadata.namespace,
        name: eventualName(resource.observed ?? object),
        resource: cluster.resourceOf(object),
      },
    }),
    ...(resource.template && {
      templateRef: { apiVersion: CARTO_API_VERSION, kind: resource.templateKind, name: resource.templateName },
    }),
    ...(resource.inputs.length > 0 && { inputs: resource.inputs.map(({ from }) => ({ name: from })) }),
    ...(outputs.length > 0 && { outputs }),
  };
}

export function ownerStatus(owner: OwnerPlan, conditions: readonly Condition[], cluster: Cluster): JsonObject {
  const { statusRef } = FAMILIES[owner.kind];
  const previous = mapOf(owner.manifest.status);
  const resources = isRealized(owner)
    ? owner.resources.map((resource) => ({
        ...(carriedOver(owner, resource) ?? realizedResource(resource, cluster)),
        conditions: withReady([
          submittedCondition('ResourceSubmitted', owner, resource, cluster),
          ...healthOf(owner, resource),
        ]),
      }))
    : entriesOf(previous.resources).map(({ entry }) => entry);
  return {
    observedGeneration: metadataOf(owner.manifest).generation ?? 1,
    conditions,
    [statusRef]: owner.blueprint
      ? { kind: owner.blueprint.kind, name: owner.blueprint.name }
      : mapOf(previous[statusRef]),
    ...(resources.length > 0 && { resources }),
  };
}
