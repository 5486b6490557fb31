import { entryOf } from '../../collections';
import type { Breach, Constraint } from './constraints/constraint';
import { CONTROLLER_CONSTRAINTS } from './constraints/controllers';
import { NETWORKING_CONSTRAINTS } from './constraints/networking';
import { POD_CONSTRAINTS } from './constraints/pods';
import { type FieldPath, isJsonObject, type Json } from '../../../manifests/json';
import { builtInType, type Schema } from '../../../manifests/schemas';
import type { Scene } from '../../model/scene';
import { valueAt } from '../../model/spot';
import { severityOfText } from '../../placeholder';
import { rule } from '../../rule';

let bySchema: ReadonlyMap<Schema, Constraint> | undefined;

function constraintOf(schema: Schema): Constraint | undefined {
  const all = (): [string, Constraint][] =>
    Object.entries({ ...POD_CONSTRAINTS, ...CONTROLLER_CONSTRAINTS, ...NETWORKING_CONSTRAINTS });
  bySchema ??= new Map(all().map(([name, constraint]) => [builtInType(name), constraint]));
  return bySchema.get(schema);
}

/** For each schema, the latest value that broke nothing. What owners stamp alike is one object. */
type Passed = Map<Schema, Json | undefined>;

const passedIn = new WeakMap<Scene, Passed>();

/** What Kubernetes' validation finds in a value beyond its schema. */
export function breachesOf(
  value: Json | undefined,
  schema: Schema | undefined,
  start: FieldPath = [],
  passed?: Passed,
): Breach[] {
  const [found, path] = [[] as Breach[], [...start]];
  const descend = (step: string | number, part: Json | undefined, inner: Schema | undefined): void => {
    if (typeof part !== 'object' || inner === undefined || passed?.get(inner) === part) return;
    const before = found.length;
    path.push(step);
    visit(part, inner);
    path.pop();
    if (found.length === before) passed?.set(inner, part);
  };
  const visit = (part: Json | undefined, own: Schema | undefined): void => {
    if (own?.type === 'list' && Array.isArray(part)) part.forEach((item, index) => descend(index, item, own.items));
    if (own?.type !== 'object' || !isJsonObject(part)) return;
    for (const breach of constraintOf(own)?.(part) ?? []) found.push({ ...breach, path: [...path, ...breach.path] });
    for (const key in part) descend(key, part[key], own.fields.get(key));
  };
  visit(value, schema);
  return found;
}

export const fieldConstraint = rule({
  id: 'field-constraint',
  severity: 'error',
  summary:
    "Fields break a rule of Kubernetes' own that no schema states, such as a request above its limit, or two ports with no names.",
  groups: ['', 'apps', 'batch', 'autoscaling', 'policy', 'networking.k8s.io', 'serving.knative.dev'],
  object(object, report, scene) {
    // An outline holds the fields of all its branches at once.
    if (object.origin === 'outline') return;
    const schema = object.known?.schema.fields.get('spec');
    const passed = entryOf(passedIn, scene, () => new Map());
    for (const { path, what, fix, effect } of breachesOf(object.spec, schema, ['spec'], passed)) {
      // Knative gives a probe the port of its container, and a handler if it has none.
      if (object.group === 'serving.knative.dev' && path.some((step) => String(step).endsWith('Probe'))) continue;
      const at = object.at(...path);
      if (
        scene.faults.touch(at.shared?.spot ?? at) ||
        object.violations.some((each) => each.problem === 'unknown-field')
      ) {
        continue;
      }
      report({
        at,
        cause: `${object.field(...path)} ${what}, so ${effect ?? 'the cluster refuses the object'}.`,
        fix,
        severity: effect ? 'warning' : severityOfText(valueAt(object.content, path)),
      });
    }
  },
});
