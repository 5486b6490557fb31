import type { Json } from '../../manifests/json';
import { compileTemplate } from '../../templating';
import { HIDDEN, hideSecrets, isSecret } from '../api-server/secrets';
import { mapOf, specOf, textOf } from '../object-fields';
import type { OwnerPlan, ParamSource, PlannedParam, ResourcePlan } from '../types';

function leavesOf(value: Json | undefined): string[] {
  if (typeof value === 'object') return Object.values(value ?? {}).flatMap(leavesOf);
  return value === undefined || value === '' ? [] : [String(value)];
}

/** Whether a resource's template declares a param or, as far as its text shows, reads it. */
export function usesParam({ template }: ResourcePlan, { name, source, overrode }: PlannedParam): boolean {
  if ((overrode[0] ?? source).level === 'template') return true;
  const spec = template ? specOf(template) : {};
  if (!spec.template) return textOf(spec.ytt).includes(name);
  return compileTemplate(spec.template).tags.some(({ path: { steps } }) => {
    const [root, key] = steps;
    return root?.kind === 'field' && root.name === 'params' && (key?.kind !== 'field' || key.name === name);
  });
}

/** Returns a function that makes a param safe to print: one whose value ends up in a Secret shows no value at all. */
export function paramHider(owner: OwnerPlan): (param: PlannedParam) => PlannedParam {
  const secretNames = new Set<string>();
  for (const resource of owner.resources) {
    const { stamped, template, params } = resource;
    const body = stamped ?? mapOf(template && specOf(template).template);
    if (!isSecret(body)) continue;
    const encoded = leavesOf(body.data);
    const decoded = encoded.map((text) => Buffer.from(text, 'base64').toString());
    const data = [...leavesOf(body.stringData), ...encoded, ...decoded].join('\n');
    for (const param of params) {
      const lands = stamped ? leavesOf(param.value).some((text) => data.includes(text)) : data.includes(param.name);
      if (lands && usesParam(resource, param)) secretNames.add(param.name);
    }
  }
  return ({ name, source, overrode, ignored }) => {
    const hide = (given: ParamSource): ParamSource => ({
      ...given,
      value: secretNames.has(name) ? HIDDEN : hideSecrets(given.value),
    });
    const winner = hide(source);
    return {
      name,
      value: winner.value,
      source: winner,
      overrode: overrode.map(hide),
      ignored: ignored && hide(ignored),
    };
  };
}
