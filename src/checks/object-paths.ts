import { containsStandIn } from '../manifests/stand-in';
import type { Spot } from './model/spot';
import type { Template } from './model/template';
import type { FieldPath } from '../manifests/json';
import { mapOf, mapsOf } from '../manifests/unvalidated';
import { type JsonPath, parsePath, type PathStep } from '../templating';

/** A path with which a template looks into the object that it stamped. */
export interface ObjectPath {
  readonly path: JsonPath;
  readonly at: Spot;
  /** `the imagePath of ClusterImageTemplate 'build'` */
  readonly title: string;
  /** What the path must lead to. */
  readonly wants: 'text' | 'anything';
  /** Whether the owner is never ready while the path finds nothing. */
  readonly vital: boolean;
}

export function objectPathsOf(template: Template): ObjectPath[] {
  const { spec } = template;
  const paths: ObjectPath[] = [];
  const add = (text: unknown, field: FieldPath, wants: ObjectPath['wants'], vital: boolean): void => {
    const title = `the ${field.filter((step) => typeof step === 'string').join('.')} of ${template.title}`;
    if (typeof text === 'string' && !containsStandIn(text)) {
      paths.push({ path: parsePath(text), at: template.at(...field), title, wants, vital });
    }
  };

  for (const field of ['urlPath', 'revisionPath', 'imagePath']) add(spec[field], [field], 'text', true);
  add(spec.configPath, ['configPath'], 'anything', true);
  for (const [name, text] of Object.entries(mapOf(spec.outputs))) add(text, ['outputs', name], 'anything', true);
  for (const side of ['succeeded', 'failed']) {
    const { key } = mapOf(mapOf(spec.observedCompletion)[side]);
    add(key, ['observedCompletion', side, 'key'], 'text', side === 'succeeded');
  }
  mapsOf(spec.observedMatches).forEach((match, index) => {
    for (const side of ['input', 'output']) add(match[side], ['observedMatches', index, side], 'anything', true);
  });
  for (const side of ['healthy', 'unhealthy']) {
    const field = ['healthRule', 'multiMatch', side, 'matchFields'];
    mapsOf(mapOf(mapOf(mapOf(spec.healthRule).multiMatch)[side]).matchFields).forEach((match, index) => {
      const vital = side === 'healthy' && match.operator !== 'DoesNotExist';
      add(match.key, [...field, index, 'key'], match.operator === 'In' ? 'text' : 'anything', vital);
      if (match.messagePath) add(match.messagePath, [...field, index, 'messagePath'], 'anything', false);
    });
  }
  return paths;
}

/** The `x` of a step `[?(@.field=="x")]`. */
export function soughtBy(step: PathStep | undefined, field: string): string | undefined {
  if (step?.kind !== 'filter' || step.operator !== '==') return undefined;
  const [[left], [right]] = [step.left, step.right];
  const isField = step.left.length === 1 && left.kind === 'field' && left.name === field;
  return isField && right?.kind === 'literal' && typeof right.value === 'string' ? right.value : undefined;
}
