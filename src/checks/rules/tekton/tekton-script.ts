import type { FieldPath, JsonObject } from '../../../manifests/json';
import { asText, isSet, listOf, mapsOf } from '../../../manifests/loose';
import { rule } from '../../rule';
import { newDefinitionsOf } from '../../tekton/parts';
import { TEKTON_GROUP } from '../../tekton/reference';
import { variablesIn } from '../../tekton/variables';
import { quote, series } from '../../words';

/** Kubernetes keeps the characters of these harmless. */
const SAFE_TAG = /^«\.?(\w+\.metadata\.(name|namespace|uid|labels\..*)|labels\..*)»$/;

export const tektonScript = rule({
  id: 'tekton-script',
  severity: 'warning',
  summary: "A param, a task's result or a Cartographer tag is pasted into a script, where it can run as code.",
  groups: [TEKTON_GROUP],
  object(object, report, scene) {
    for (const { kind, spec, path, title } of newDefinitionsOf(object, scene)) {
      const isChoice = (name: string): boolean =>
        mapsOf(spec.params).some((param) => param.name === name && isSet(param.enum));
      for (const list of kind === 'Task' ? ['steps', 'sidecars'] : []) {
        mapsOf(spec[list]).forEach((step, index) => {
          const script = scriptOf(step);
          if (script === undefined) return;
          const field = [...path, list, index, ...script.field];
          const variables = variablesIn(script.text, field).filter(
            ({ root, names, inComment }) =>
              (root === 'params' || root === 'tasks') && !isChoice(names[0]) && !inComment,
          );
          const standIns = object.origin === 'shape' ? (script.text.match(/«[^«»]+»/g) ?? []) : [];
          const tags = standIns.filter((each) => !SAFE_TAG.test(each)).map((each) => `$(${each.slice(1, -1)})$`);
          const pasted = new Set([...variables.map(({ text }) => text), ...tags]);
          if (pasted.size === 0 || (object.template && !scene.isLegible(object.template))) return;
          const at = object.at(...field);
          report({
            at: object.origin === 'input' ? { ...at, line: variables[0]?.line } : at,
            cause: `Step ${quote(step.name ?? index + 1)} of ${title} has ${series(pasted)} in its script. Values are pasted in unescaped, so a quote or a ';' in one breaks the script or runs as code.`,
            fix: 'Pass each value through env, and use it as "$NAME".',
          });
        });
      }
    }
  },
});

/** A step's `script`, or the text that its command hands to a shell with `-c`. */
function scriptOf({ script, command, args }: JsonObject): { text: string; field: FieldPath } | undefined {
  if (typeof script === 'string') return { text: script, field: ['script'] };
  const words = [...listOf(command), ...listOf(args)];
  const index = words.findIndex((word) => /^-[a-z]*c[a-z]*$/.test(asText(word))) + 1;
  const text = words[index];
  if (index === 0 || typeof text !== 'string' || !/(^|\/)(ba|da|a|z)?sh$/.test(asText(words[0]))) return undefined;
  const { length } = listOf(command);
  return { text, field: index < length ? ['command', index] : ['args', index - length] };
}
