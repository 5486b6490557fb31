import type { JsonObject } from '../../manifests/json';
import type { Condition } from '../../manifests/meta';
import { goPrint } from '../../templating';
import type { Cluster } from '../api-server/cluster';
import type { Live } from '../api-server/live';
import { condition, findCondition, NOT_EVALUATED, withReady } from '../conditions';
import { mapOf, nameOf, namespaceOf, specOf, textOf } from '../object-fields';
import type { Problem } from '../problem';
import { ASSUMED } from '../resources/health';

const TYPE = 'RunTemplateReady';

function templateCondition(
  runnable: JsonObject,
  problem: Problem | undefined,
  run: Live | undefined,
  cluster: Cluster,
): Condition {
  if (problem === undefined) return condition(TYPE, 'True', 'Ready');
  const { runTemplateRef, selector } = specOf(runnable);
  const name = textOf(mapOf(runTemplateRef).name);
  const namespace = namespaceOf(runnable);
  const fail = (reason: string, text: string): Condition =>
    condition(TYPE, 'False', reason, `${text}: ${problem.message}`);
  switch (problem.kind) {
    case 'not-evaluated':
      return condition(TYPE, 'Unknown', NOT_EVALUATED, problem.message);
    case 'unknown-template': {
      const cause = `failed to get run template object from api server [ClusterRunTemplate/${name}]: ClusterRunTemplate.carto.run "${name}" not found`;
      return condition(TYPE, 'False', 'RunTemplateNotFound', `unable to get run template [${name}]: ${cause}`);
    }
    case 'selected-count': {
      const { apiVersion, kind } = mapOf(mapOf(selector).resource);
      const labels = goPrint(mapOf(mapOf(selector).matchingLabels));
      return fail(
        'TemplateStampFailure',
        `unable to resolve selector [${labels}], apiVersion [${textOf(apiVersion)}], kind [${textOf(kind)}]`,
      );
    }
    case 'rejected':
      return fail(
        'StampedObjectRejectedByAPIServer',
        `unable to apply object in namespace [${namespace}] for run template [${name}]`,
      );
    case 'output-missing': {
      const [type, object] = run ? [cluster.resourceOf(run.object), nameOf(run.object)] : [];
      return fail(
        'OutputPathNotSatisfied',
        `waiting to read value from resource [${type}/${object}] in namespace [${namespace}]: ` +
          `unable to retrieve outputs from stamped object [${namespace}/${object}] of type [${type}] for run template [${name}]: ` +
          `failed to evaluate path [${problem.path}]`,
      );
    }
    default:
      return fail('TemplateStampFailure', `unable to stamp object for run template [${name}]`);
  }
}

/** A Runnable's conditions, where `run` is the run of its present stamp. */
export function runnableConditions(
  runnable: JsonObject,
  problem: Problem | undefined,
  run: Live | undefined,
  cluster: Cluster,
): Condition[] {
  const succeeded =
    findCondition(run?.object.status, 'Succeeded') ?? (run?.assuming ? condition('', 'True', '', ASSUMED) : undefined);
  return withReady([
    templateCondition(runnable, problem, run, cluster),
    condition(
      'StampedObjectCondition',
      succeeded?.status ?? 'Unknown',
      succeeded ? 'SucceededCondition' : 'Unknown',
      succeeded?.message,
    ),
  ]);
}
