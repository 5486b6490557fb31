import { argumentsCode, type Lookup } from './calls';
import { type Signature, signatureCode, signatureOf, spellingCode } from './signature';
import { functionOf, Variables } from './variables';
import { CONTEXT } from '../../../checks/tekton/variables';
import { isJsonObject, type Json, type JsonObject } from '../../../manifests/json';
import { asText, isSet, listOf, mapOf, mapsOf, textOf } from '../../../manifests/unvalidated';
import {
  type Code,
  entriesOf,
  type Fields,
  list,
  literal,
  map,
  mapUnlessEmpty,
  member,
  method,
  named,
  namesIn,
  type Statement,
} from '../../code/tree';
import { canBeKey } from '../../model/conform';
import { Names, variableName } from '../../names';
import { omit, pick } from '../typable';

const OFFERED = ['params', 'workspaces', 'results', 'context'];

export function plainFields(object: JsonObject, variables: Variables): Fields {
  return Object.fromEntries(Object.entries(object).map(([key, value]) => [key, variables.code(value ?? null, key)]));
}

export function conditionsCode(when: Json | undefined, variables: Variables): Code | undefined {
  const condition = (test: JsonObject): JsonObject =>
    textOf(test.cel) ? pick(test, 'cel') : { input: '', ...omit(test, 'cel') };
  return isSet(when) ? variables.code(mapsOf(when).map(condition)) : undefined;
}

function containerFields(container: JsonObject, variables: Variables): Fields {
  const { name, env, script, onError, when } = container;
  const variable = (each: JsonObject): [string, Json] => [asText(each.name), each.valueFrom ?? each.value ?? ''];
  const values = mapsOf(env)
    .map(variable)
    .filter(([key]) => canBeKey(key));
  return {
    ...plainFields(omit(container, 'ref', 'params', 'results'), variables),
    env: isSet(env) ? variables.code(Object.fromEntries(values)) : undefined,
    script: isSet(script) ? variables.code(script, textOf(name) ?? 'script') : undefined,
    onError: variables.choice(onError, ['continue', 'stopAndFail']),
    when: conditionsCode(when, variables),
  };
}

const containerCode = (container: JsonObject, variables: Variables): Code =>
  map(entriesOf(containerFields(container, variables)));

function variablesOf({ params, results, workspaces }: Signature): Variables {
  const variables = new Variables();
  variables.addAll('params', named('params'), params);
  for (const { name } of workspaces) {
    variables.addFields(['workspaces', asText(name)], ['path', 'bound', 'claim', 'volume']);
  }
  for (const { name } of results.filter((each) => !each.name.includes('.'))) {
    variables.addFields(['results', name], ['path']);
  }
  for (const holder of ['taskRun', 'task']) variables.addFields(['context', holder], [...CONTEXT[holder]]);
  return variables;
}

/** Where a step writes the Task's results too, its own stay text, because both are called `results`. */
function stepWithResults(step: JsonObject, own: Signature, variables: Variables): Code {
  const hidesTasks = namesIn(containerCode(omit(step, 'name'), variables)).has('results');
  const paths = own.results.filter(({ name }) => !hidesTasks && !name.includes('.')).map(({ name }) => name);
  const run = variables.within((inner) => {
    for (const name of paths) inner.addFields(['results', name], ['path'], 'step.');
    return containerCode(omit(step, 'name'), inner);
  });
  const props = {
    results: signatureCode(own).results,
    ...spellingCode(own),
    run: functionOf(hidesTasks ? [] : ['results'], run),
  };
  return method('tekton', 'step', literal(asText(step.name ?? 'unnamed')), map(entriesOf(props)));
}

function stepsCode(spec: JsonObject, signature: Signature, variables: Variables, lookup: Lookup): Code {
  const statements: Statement[] = [];
  const names = new Names();
  const text = JSON.stringify(spec);
  const steps = mapsOf(spec.steps).map((step) => {
    const name = asText(step.name ?? 'unnamed');
    const action = isJsonObject(step.ref) ? lookup('StepAction', step.ref) : undefined;
    const own = action?.signature ?? signatureOf(pick(step, 'results'));
    if (action === undefined && own.results.length === 0) return containerCode(step, variables);
    const settings = {
      params: action && argumentsCode(step, own, variables),
      ...containerFields(omit(step, 'name'), variables),
    };
    const code = action
      ? method('tekton', 'actionStep', literal(name), action.code, mapUnlessEmpty(entriesOf(settings)))
      : stepWithResults(step, own, variables);
    if (!text.includes(`$(steps.${name}.results.`)) return code;
    const variable = names.take([variableName(name, 'Step')], '');
    statements.push({ variable, code });
    variables.addAll(`steps.${name}.results`, member(named(variable), 'results'), own.results);
    return named(variable);
  });
  for (const { name, shape } of signature.results) {
    const value = textOf(mapsOf(spec.results).find((each) => each.name === name)?.value) ?? '';
    const source =
      shape.kind === 'string' ? variables.text(value) : variables.whole(value.replace(/\)$/, '[*])'), 'list');
    if (source && shape.kind !== 'object') {
      statements.push({ code: method(member(named('results'), name), 'from', source) });
    }
  }
  return functionOf(OFFERED, list(steps), statements);
}

export function taskProps(spec: JsonObject, lookup: Lookup): Fields {
  const signature = signatureOf(spec);
  const variables = variablesOf(signature);
  const orMade = (code: Code): Code =>
    OFFERED.some((name) => namesIn(code).has(name)) ? functionOf(OFFERED, code) : code;
  const { stepTemplate, sidecars, volumes } = spec;
  const around = {
    volumes: isSet(volumes) ? orMade(variables.code(volumes)) : undefined,
    stepTemplate: isSet(stepTemplate) ? orMade(containerCode(mapOf(stepTemplate), variables)) : undefined,
    sidecars: isSet(sidecars)
      ? orMade(list(listOf(sidecars).map((each) => containerCode(mapOf(each), variables))))
      : undefined,
  };
  return {
    ...plainFields(pick(spec, 'displayName', 'description'), new Variables()),
    ...signatureCode(signature),
    ...spellingCode(signature),
    ...around,
    steps: stepsCode(spec, signature, variables, lookup),
  };
}

export function stepActionProps(spec: JsonObject): Fields {
  const signature = signatureOf(spec);
  const variables = new Variables();
  variables.addAll('params', named('params'), signature.params);
  for (const { name } of signature.results) {
    if (!name.includes('.')) variables.addFields(['results', name], ['path'], 'step.');
  }
  return {
    ...plainFields(pick(spec, 'description'), new Variables()),
    ...signatureCode(signature),
    ...spellingCode(signature),
    run: functionOf(OFFERED, containerCode(omit(spec, 'description'), variables)),
  };
}
