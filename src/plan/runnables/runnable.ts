import { isJsonObject, type Json, type JsonObject } from '../../manifests/json';
import type { Manifest } from '../../manifests/meta';
import { isStandIn, standIn } from '../../manifests/stand-in';
import { type Live, stored } from '../api-server/live';
import { findCondition } from '../conditions';
import { mapOf, metadataOf, specOf, textOf } from '../object-fields';
import { viewOf } from '../owners/owner-view';
import type { Problem } from '../problem';
import { runnableConditions } from './runnable-status';
import { findRuns } from './runs';
import { type Planner, stateOf } from '../planner';
import { CONTEXT_TYPES } from '../resources/go-types';
import { SUCCEEDED_RULE } from '../resources/health';
import { readOutputs, runOutputPaths } from '../resources/outputs';
import { stamp } from '../resources/stamp';
import type { RunnablePlan, StampedBy, Stamping } from '../types';

interface RunResult extends Partial<Stamping> {
  readonly selected?: Manifest;
  readonly current?: Live;
}

interface Selected {
  readonly value: Json;
  readonly manifest?: Manifest;
  readonly problem?: Problem;
}

function select(runnable: JsonObject, origin: string, { cluster, assume }: Planner): Selected {
  const { selector } = specOf(runnable);
  if (selector === undefined) return { value: null };
  const { resource, matchingLabels } = mapOf(selector);
  const matches = cluster.select(mapOf(resource), textOf(metadataOf(runnable).namespace), mapOf(matchingLabels));
  if (matches.length === 1) return { value: stored(matches[0]), manifest: matches[0] };
  // The object usually belongs to a team, and is in another repository.
  if (matches.length === 0 && assume) return { value: standIn(`${origin}.selected`) };
  const message = matches.length === 0 ? 'selector did not match any objects' : 'selector matched multiple objects';
  return { value: null, problem: { kind: 'selected-count', matches, message } };
}

function run(runnable: JsonObject, template: Manifest, origin: string, planner: Planner): RunResult {
  const selected = select(runnable, origin, planner);
  if (selected.problem) return { problem: selected.problem };

  const labels = {
    'carto.run/runnable-name': metadataOf(runnable).name,
    'carto.run/run-template-name': metadataOf(template).name,
  };
  const context = { runnable, selected: selected.value };
  const made = stamp({
    template,
    context,
    contextType: CONTEXT_TYPES.Runnable,
    owner: runnable,
    labels,
    mutable: false,
  });
  if (made.problem || !made.stamped) return { ...made, selected: selected.manifest };

  const retention = specOf(runnable).retentionPolicy;
  const request = { stamped: made.stamped, labels, rule: SUCCEEDED_RULE, retention };
  const { observed, current, healthy, expired } = findRuns(request, planner.cluster, planner.assume);
  // Until a run succeeds, a Runnable keeps the outputs that it had.
  const { outputs: had } = mapOf(runnable.status);
  const reading = healthy
    ? readOutputs(runOutputPaths(specOf(template), origin), healthy)
    : { outputs: isJsonObject(had) ? had : undefined };
  const assumed = current.assuming || isStandIn(selected.value);
  return { ...made, ...reading, selected: selected.manifest, observed, current, expired, assumed };
}

export function planRunnable(manifest: Manifest, stampedBy: StampedBy | undefined, planner: Planner): RunnablePlan {
  const view = viewOf(manifest, 'Runnable');
  const [name, namespace] = [textOf(metadataOf(view).name), textOf(metadataOf(view).namespace)];
  const templateName = textOf(mapOf(specOf(view).runTemplateRef).name);
  const templateKind = 'ClusterRunTemplate';
  const template = planner.cluster.template(templateKind, templateName);
  const { current, ...result }: RunResult = template
    ? run(view, template, stampedBy?.resource ?? name, planner)
    : {
        problem: {
          kind: 'unknown-template',
          templateKind,
          templateName,
          message: `${templateKind} ${templateName} is not in the input`,
        },
      };

  const account = textOf(specOf(view).serviceAccountName);
  const conditions = runnableConditions(view, result.problem, current, planner.cluster);
  const outputs = Object.entries(result.outputs ?? {});
  // The API server prunes an output that is null.
  const written = outputs.length > 0 && { outputs: Object.fromEntries(outputs.filter(([, value]) => value !== null)) };
  return {
    kind: 'Runnable',
    name,
    namespace,
    manifest,
    stampedBy,
    state: stateOf(result.problem),
    templateName,
    template,
    serviceAccount: { name: account || 'default', namespace, from: account ? 'owner' : 'default' },
    assumed: false,
    ...result,
    ready: conditions[conditions.length - 1],
    reported: findCondition(manifest.status, 'Ready'),
    status: {
      observedGeneration: metadataOf(view).generation,
      conditions,
      ...written,
    },
  };
}
