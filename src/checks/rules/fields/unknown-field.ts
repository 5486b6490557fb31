import { CARTO_GROUP } from '../../../manifests/carto';
import { type FieldPath, formatFieldPath } from '../../../manifests/json';
import { nearMiss } from '../../../manifests/near-miss';
import { schemaAt } from '../../../manifests/schemas';
import { asText, isSet } from '../../../manifests/unvalidated';
import { isMiscased } from '../../admission/decoding';
import { valueAt } from '../../model/spot';
import type { Submitted } from '../../model/submitted';
import { pathsTo } from '../../paths';
import { rule } from '../../rule';
import { quote, series } from '../../words';

export const unknownField = rule({
  id: 'unknown-field',
  severity: 'error',
  summary: 'An object, or what a template stamps, has a field that its kind does not have.',
  compileError: 'partly: in the props of constructs and in typed bodies',
  object(object, report) {
    for (const violation of object.violations) {
      if (violation.problem !== 'unknown-field') continue;
      const { path, meant, parent } = violation;
      const [holder, name] = [path.slice(0, -1), asText(path.at(-1))];
      const deeper = pathsTo(parent, name).slice(0, 1);
      const moved = deeper[0]?.split('.') ?? [];
      const higher = nearestHolder(object, holder, name);
      const isCase = meant?.toLowerCase() === name.toLowerCase();
      let fix = `Remove it. Here there can be only ${series(parent.fields.keys()) || 'an empty map'}.`;
      // Moved up, a setting of one task would be a setting of all.
      if (higher && !(meant && holder.at(-2) === 'taskRunSpecs')) {
        fix = `Move it up to ${formatFieldPath([...higher, name])}.`;
      } else if (deeper.length > 0 && !isCase && nearMiss(name, [meant ?? '']) === undefined) {
        fix = `Did you mean ${quote(deeper[0])}?`;
      } else if (meant) {
        fix = `Did you mean ${quote(meant)}?`;
      }
      if (isMiscased(object, violation)) {
        const cause = `${object.field(...path)} is in the wrong case. It works here only because Go reads keys in any case.`;
        report({ at: object.at(...path), cause, fix, severity: 'warning' });
        continue;
      }
      const effect =
        object.origin === 'input' ? 'kubectl refuses it, and other tools drop it' : 'the cluster drops or refuses it';
      report({
        at: object.at(...path),
        cause: `${object.field(...path)} is not in the schema of ${object.content.apiVersion}: ${effect}.`,
        fix,
        severity: isHarmless(object, path) ? 'warning' : undefined,
        explains: [
          meant && [...holder, meant],
          moved.length > 0 && [...holder, ...moved],
          higher && [...higher, name],
        ].flatMap((field) => (field ? object.at(...field) : [])),
      });
    }
  },
});

/** The closest enclosing object that could have the field and does not, as when a line is indented too far. */
function nearestHolder({ known, content }: Submitted, holder: FieldPath, name: string): FieldPath | undefined {
  for (let length = holder.length - 1; length >= Math.max(0, holder.length - 3); length--) {
    const path = holder.slice(0, length);
    const schema = schemaAt(known?.schema, path);
    if (schema?.type === 'object' && schema.fields.has(name) && !isSet(valueAt(content, [...path, name]))) return path;
  }
  return undefined;
}

/** An object from a cluster has the fields of that cluster's release. Cartographer's own examples have two leftovers. */
function isHarmless(object: Submitted, path: FieldPath): boolean {
  const isNamedDeployment = object.kind === 'ClusterDelivery' && path.slice(-2).join('.') === 'deployment.name';
  const isSpareOutput = object.kind === 'ClusterTemplate' && /^spec\.\w+Path$/.test(path.join('.'));
  return (
    isNamedDeployment ||
    isSpareOutput ||
    (object.origin === 'input' && isSet(object.metadata.uid) && object.group !== CARTO_GROUP)
  );
}
