import type { Condition } from '../../manifests/meta';
import type { Cluster } from '../api-server/cluster';
import { FAMILIES } from '../api-server/kinds';
import { eventualName } from '../api-server/live';
import { condition, NOT_EVALUATED } from '../conditions';
import { nameOf } from '../object-fields';
import type { OwnerPlan, ResourcePlan } from '../types';

const OPTION_PREFIX = 'get template name from resource: find matching template option: ';

function missingValue(path: string, object: string, namespace: string, health: Condition | undefined): string {
  const place = `object [${object}] in namespace [${namespace}]`;
  if (health?.status === 'True') return `cannot read value [${path}] from healthy ${place}, contact Platform Eng`;
  if (health?.status !== 'False') return `waiting to read value [${path}] from ${place}`;
  return `cannot read value [${path}] from unhealthy ${place}, examine object, particularly whether it is receiving proper inputs`;
}

/**
 * The condition that tells how a resource went, with the controller's reason and words. Its quirks are kept: it calls
 * a delivery a supply chain, gives a deployment's conditions the owner's type, and files option errors as unknown.
 */
export function submittedCondition(
  type: string,
  owner: OwnerPlan,
  resource: ResourcePlan,
  cluster: Cluster,
): Condition {
  const { problem, name, passThrough, stamped } = resource;
  if (problem === undefined) return condition(type, 'True', passThrough ? 'PassThrough' : 'ResourceSubmissionComplete');

  const { message } = problem;
  const blueprint = `in ${FAMILIES.Workload.noun} [${owner.blueprint?.name}]`;
  const where = `for resource [${name}] ${blueprint}`;
  const apiResource = stamped ? cluster.resourceOf(stamped) : '';
  const objectName = stamped ? eventualName(resource.observed ?? stamped) : '';
  const unknownError = (text: string): Condition => condition(type, 'False', 'UnknownError', text);
  const noOutput = (path: string): Condition => {
    if (owner.kind === 'Deliverable' && path === '') {
      const source = passThrough
        ? `pass through [${passThrough}]`
        : `stamped object [${owner.namespace}/${objectName}] of type [${apiResource}]`;
      return unknownError(`unable to retrieve outputs from ${source} ${where}: ${message}`);
    }
    if (passThrough) {
      return condition('SupplyChainReady', 'False', 'PassThrough', `unable to find passthrough [${passThrough}] in []`);
    }
    const text = missingValue(
      path || '<no jsonpath context>',
      `${apiResource}/${objectName}`,
      owner.namespace,
      resource.health,
    );
    return condition(type, 'Unknown', 'MissingValueAtPath', text);
  };

  switch (problem.kind) {
    case 'not-evaluated':
    case 'unknown-template':
      return condition(type, 'Unknown', NOT_EVALUATED, `resource [${name}] is not evaluated: ${message}`);
    case 'no-option':
    case 'option-tie': {
      const names = resource.options?.winners.map((option) => (option.passThrough ? '' : option.name)) ?? [];
      return unknownError(`${OPTION_PREFIX}${message} ${names.length > 0 ? `[${names.join(', ')}] ` : ''}${where}`);
    }
    case 'bad-selector': {
      const option = resource.options?.candidates.find(({ error }) => error !== undefined);
      return unknownError(
        `${OPTION_PREFIX}error matching against template option [${option?.passThrough ? '' : option?.name}] ${where}: ${message}`,
      );
    }
    case 'rejected': {
      const object = `${owner.namespace}/${stamped ? nameOf(stamped) : ''}`;
      return condition(
        type,
        'False',
        'TemplateRejectedByAPIServer',
        `unable to apply object [${object}] ${where}: ${message}`,
      );
    }
    case 'output-missing':
      return noOutput(problem.path);
    case 'input-missing':
      return noOutput('');
    case 'deployment-incomplete':
      return condition(
        'ResourcesSubmitted',
        'Unknown',
        'ConditionNotMet',
        `resource [${name}] condition not met: ${message}`,
      );
    case 'deployment-failed':
      return condition(
        'ResourcesSubmitted',
        'False',
        'FailedConditionMet',
        `resource [${name}] failed condition met: ${message}`,
      );
    case 'no-observed-generation': {
      const text = `resource [${name}] cannot satisfy observedCompletion without observedGeneration in object status`;
      return condition('ResourcesSubmitted', 'False', 'TemplateStampFailure', text);
    }
    default: {
      const template = `for template [${resource.templateKind}/${resource.templateName}]`;
      return condition(
        type,
        'False',
        'TemplateStampFailure',
        `unable to stamp object for resource [${name}] ${template} ${blueprint}: ${message}`,
      );
    }
  }
}
