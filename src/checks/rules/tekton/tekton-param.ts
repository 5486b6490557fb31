import type { Json, JsonObject } from '../../../manifests/json';
import { nearMiss } from '../../../manifests/near-miss';
import { containsStandIn, isStandIn } from '../../../manifests/stand-in';
import { asText, isSet, listOf, mapOf, mapsOf, textOf } from '../../../manifests/unvalidated';
import { lacks, namesIn } from '../../names';
import { rule } from '../../rule';
import { fieldOf, partsOf } from '../../tekton/parts';
import { TEKTON_GROUP } from '../../tekton/reference';
import { TYPE_WORDS as TYPES, typeOfValue } from '../../tekton/values';
import { variablesOf } from '../../tekton/variables';
import { quote, quoteAll, suggest } from '../../words';

export const tektonParam = rule({
  id: 'tekton-param',
  severity: 'error',
  summary:
    'A run or pipeline task leaves out a required param, gives one of the wrong type, or gives one that is not declared.',
  compileError: 'partly: with typed Tasks and Pipelines',
  groups: [TEKTON_GROUP],
  object(object, report, scene) {
    for (const { node, path, title, callee, params, pipeline } of partsOf(object, scene).calls) {
      if (callee === undefined || params === undefined || namesIn(callee.spec.params) === undefined) continue;
      const declared = new Map(mapsOf(callee.spec.params).map((param) => [asText(param.name), param]));
      // An inline spec can use params that it does not declare, and gets those of its Pipeline.
      const extra = [...params].filter((name) => !declared.has(name));
      const isHandedDown = (name: string): boolean =>
        callee.inline && pipeline !== undefined && !lacks(pipeline.params, name);
      const missing = [...declared].filter(
        ([name, param]) => !isSet(param.default) && !params.has(name) && !isHandedDown(name),
      );
      if (missing.length > 0) {
        const names = missing.map(([name]) => name);
        const meant = names.flatMap((name) => nearMiss(name, extra) ?? []);
        report({
          at: object.at(...path, 'params'),
          cause: `${title} does not give ${quoteAll(names, 'or')}, which ${callee.title} requires, so the run fails at once.`,
          fix:
            meant.length > 0
              ? `Did you mean ${quote(nearMiss(meant[0], names) ?? names[0])} for ${quote(meant[0])}?`
              : `Add it to params, or give it a default in the ${callee.kind}.`,
        });
      }
      for (const [index, { name, default: own }] of mapsOf(callee.spec.params).entries()) {
        const outer = pipeline && fieldOf(pipeline).get('params').named(asText(name));
        if (!callee.inline || !isSet(own) || !outer || params.has(asText(name))) continue;
        if (asText(outer.get('default').value) === asText(own)) continue;
        report({
          at: object.at(...callee.path, 'params', index, 'default'),
          cause: `${callee.title} has a default for the param ${quote(name)}, but Tekton hands down the Pipeline's param of that name, so the default is never used.`,
          fix: 'Give the task the value that it should have, or rename one of the two.',
          severity: 'warning',
        });
      }
      const takesArrays = [...declared.values()].some(
        (param) => param.type === 'array' || Array.isArray(param.default),
      );
      for (const { text, root, names } of takesArrays ? variablesOf(callee) : []) {
        const index = root === 'params' ? /\[(\d+)\]\)$/.exec(text)?.[1] : undefined;
        if (index === undefined) continue;
        const given = mapsOf(node.params).find(({ name }) => name === names[0]);
        const items = given ? given.value : callee.inline && pipeline ? undefined : declared.get(names[0])?.default;
        if (!Array.isArray(items) || Number(index) < items.length || asText(items).includes('[*]')) continue;
        report({
          at: object.at(...path, 'params'),
          topic: text,
          cause: `${callee.title} uses ${text}, but ${title} gives that param ${items.length} items, so the run fails at once.`,
          fix: 'Give it more items. The first has the index 0.',
          severity: object.origin === 'outline' ? 'warning' : undefined,
        });
      }
      // Tekton lets a run give a Pipeline more than it declares, so that one run can serve many Pipelines.
      const isSpare = (name: string): boolean =>
        callee.kind === 'Pipeline' &&
        !nearMiss(
          name,
          [...declared.keys()].filter((other) => !params.has(other)),
        );
      mapsOf(node.params).forEach(({ name, value }, index) => {
        const param = declared.get(asText(name));
        const fault = param && valueFault(param, value);
        if (fault) {
          report({
            at: object.at(...path, 'params', index, 'value'),
            cause: `${title} gives the param ${quote(name)} ${fault.given}, but ${callee.title} wants ${fault.wanted}, so the run fails at once.`,
            fix: `Give it ${fault.wanted}.`,
            severity: isSet(value) ? undefined : 'warning',
          });
        } else if (param === undefined && missing.length === 0 && !callee.inline && !isSpare(asText(name))) {
          report({
            at: object.at(...path, 'params', index, 'name'),
            cause: `${title} gives the param ${quote(name)}, which ${callee.title} does not declare. Tekton ignores it${callee.kind === 'Task' ? ', and older releases fail the run' : ''}.`,
            fix: suggest(asText(name), declared.keys(), `Remove it, or declare it in the ${callee.kind}.`),
            severity: 'warning',
          });
        }
      });
    }
  },
});

const typeOf = (value: Json | undefined): string => typeOfValue({ value });

function valueFault(param: JsonObject, value: Json | undefined): { given: string; wanted: string } | undefined {
  const wanted = textOf(param.type) ?? (param.properties ? 'object' : typeOf(param.default));
  if (wanted === 'string' && typeof value === 'string' && /^\$\((params|tasks)\.[\w.-]+\[\*\]\)$/.test(value)) {
    return { given: 'a whole array or object', wanted: TYPES[wanted] };
  }
  if (
    TYPES[wanted] === undefined ||
    isStandIn(param.default) ||
    (typeof value === 'string' && (containsStandIn(value) || value.includes('$(')))
  ) {
    return undefined;
  }
  if (!isSet(value)) return { given: 'no value', wanted: TYPES[wanted] };
  const isMixed = typeof value === 'object' && typeOf(value) === 'string';
  if (typeOf(value) !== wanted && !isMixed) return { given: TYPES[typeOf(value)], wanted: TYPES[wanted] };
  const keys = Object.keys(mapOf(param.properties)).filter((key) => !isSet(mapOf(param.default)[key]));
  const lacking = wanted === 'object' ? keys.filter((key) => !isSet(mapOf(value)[key])) : [];
  if (lacking.length > 0) return { given: `no key ${quoteAll(lacking, 'or')}`, wanted: `the keys ${quoteAll(keys)}` };
  const choices = listOf(param.enum).map(asText);
  return choices.length === 0 || choices.includes(asText(value))
    ? undefined
    : { given: `the value ${quote(value)}`, wanted: quoteAll(choices, 'or') };
}
