import type { Json, JsonObject } from '../../../manifests/json';
import { asText, isSet, listOf, mapsOf, textOf } from '../../../manifests/loose';
import { nearMiss } from '../../../manifests/near-miss';
import { containsStandIn, isStandIn } from '../../../manifests/stand-in';
import { lacks, namesIn } from '../../names';
import { rule } from '../../rule';
import { partsOf } from '../../tekton/parts';
import { TEKTON_GROUP } from '../../tekton/reference';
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

const TYPES: Readonly<Record<string, string>> = { string: 'a string', array: 'an array', object: 'an object' };

/** Tekton takes a list or map that holds anything but strings for a string of JSON. */
function typeOf(value: Json | undefined): string {
  if (
    typeof value !== 'object' ||
    value === null ||
    !Object.values(value).every((member) => typeof member === 'string')
  ) {
    return 'string';
  }
  return Array.isArray(value) ? 'array' : 'object';
}

function valueFault(param: JsonObject, value: Json | undefined): { given: string; wanted: string } | undefined {
  const wanted = textOf(param.type) ?? (param.properties ? 'object' : typeOf(param.default));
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
  const choices = listOf(param.enum).map(asText);
  return choices.length === 0 || choices.includes(asText(value))
    ? undefined
    : { given: `the value ${quote(value)}`, wanted: quoteAll(choices, 'or') };
}
