import type { FieldPath, JsonObject } from '../../manifests/json';
import { containsStandIn } from '../../manifests/stand-in';
import { asText, mapOf, mapsOf, textOf } from '../../manifests/unvalidated';

export const TEKTON_GROUP = 'tekton.dev';

export type CalledKind = 'Task' | 'Pipeline';

export interface Reference {
  readonly kind: string;
  readonly name: string;
  /** Where the call has the name. */
  readonly field: FieldPath;
  /** Given to the cluster resolver. Without it, the namespace is the run's. */
  readonly namespace?: string;
}

/** The field that names what a call runs, and the one that holds it inline. */
export function fieldsOf(kind: CalledKind): { readonly ref: string; readonly inline: string } {
  return kind === 'Task' ? { ref: 'taskRef', inline: 'taskSpec' } : { ref: 'pipelineRef', inline: 'pipelineSpec' };
}

/** What a call refers to, unless that is in a bundle or a repository, is a custom task, or is not known yet. */
export function referenceOf({
  node,
  kind,
}: {
  readonly node: JsonObject;
  readonly kind: CalledKind;
}): Reference | undefined {
  const { ref } = fieldsOf(kind);
  const reference = mapOf(node[ref]);
  if (reference.resolver === 'cluster') {
    const params = mapsOf(reference.params);
    const [name, namespace] = ['name', 'namespace'].map((key) => params.findIndex((param) => param.name === key));
    const [named, home] = [name, namespace].map((index) => plainText(params[index]?.value));
    return named && home ? { kind, name: named, namespace: home, field: [ref, 'params', name, 'value'] } : undefined;
  }
  const name = plainText(reference.name);
  const named = textOf(reference.kind) ?? kind;
  const isTektons = asText(reference.apiVersion ?? TEKTON_GROUP).startsWith(TEKTON_GROUP);
  if (name === undefined || reference.resolver || reference.bundle || !isTektons) return undefined;
  return named === kind || named === 'ClusterTask' ? { kind: named, name, field: [ref, 'name'] } : undefined;
}

function plainText(value: unknown): string | undefined {
  const text = textOf(value);
  return text === undefined || containsStandIn(text) || text.includes('$(') ? undefined : text;
}
