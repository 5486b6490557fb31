import { argumentsCode, bindingsCode, type Lookup } from './calls';
import { calleeOf } from './pipeline';
import { Variables } from './variables';
import { isJsonObject, type JsonObject } from '../../../manifests/json';
import { builtInType, childSchema } from '../../../manifests/schemas';
import { isSet, mapOf } from '../../../manifests/unvalidated';
import { compileTemplate } from '../../../templating';
import type { Fields } from '../../code/tree';
import { Untypable } from '../draft';
import { omit, pick } from '../typable';
import type { Slot } from '../values';

const TARGETS = ['taskRef', 'taskSpec', 'pipelineRef', 'pipelineSpec'];

/** The props of a run, but for its metadata. `tag` is for a run that is a template's body. */
export function runProps(kind: string, spec: JsonObject, lookup: Lookup, tag?: Slot['tag']): Fields {
  const lists = [spec.params, spec.workspaces].filter(isSet);
  const names = lists.flatMap((each) =>
    Array.isArray(each) ? each.map((item) => (isJsonObject(item) ? item.name : item)) : each,
  );
  if (tag && compileTemplate([pick(spec, ...TARGETS), ...names.filter(isSet)]).tags.length > 0) {
    throw new Untypable('What it runs, or what it gives that, depends on the owner.');
  }
  const variables = new Variables(tag);
  const schema = builtInType(`tekton.${kind}Spec`);
  const { code, signature } = calleeOf(spec, lookup);
  const settings = Object.entries(omit(spec, ...TARGETS, 'params', 'workspaces'));
  return {
    [kind === 'TaskRun' ? 'task' : 'pipeline']: code,
    params: argumentsCode(spec, signature, variables),
    workspaces: bindingsCode(spec, signature, (binding) =>
      variables.code(
        Object.keys(binding).length > 1 ? omit(mapOf(binding), 'name') : { emptyDir: {} },
        undefined,
        builtInType('tekton.WorkspaceVolume'),
      ),
    ),
    ...Object.fromEntries(
      settings.map(([key, value]) => [key, variables.code(value ?? null, key, childSchema(schema, key))]),
    ),
  };
}
