import { type Signature } from './signature';
import type { Variables } from './variables';
import type { JsonObject } from '../../../manifests/json';
import { asText, mapsOf } from '../../../manifests/unvalidated';
import { type Code, mapUnlessEmpty } from '../../code/tree';

export type CalleeKind = 'Task' | 'Pipeline' | 'StepAction';

/** What a run, a pipeline task or a step names, as code. */
export interface Callee {
  readonly code: Code;
  readonly signature: Signature;
}

/** Finds what a `taskRef`, a `pipelineRef` or a step's `ref` stands for. */
export type Lookup = (kind: CalleeKind, ref: JsonObject) => Callee;

/** Values that are not declared are left to a patch, and one takes out again those that Tekton would hand down. */
export function argumentsCode(
  node: JsonObject,
  { params }: Signature,
  variables: Variables,
  varied: readonly string[] = [],
): Code | undefined {
  const given = new Map(mapsOf(node.params).map(({ name, value }) => [asText(name), value]));
  const lacking = params.filter(
    ({ name, defaultValue }) => defaultValue === undefined && !given.has(name) && !varied.includes(name),
  );
  for (const { name, shape } of lacking) given.set(name, `$(params.${name}${shape.kind === 'string' ? '' : '[*]'})`);
  return mapUnlessEmpty(
    [...given].flatMap(([key, value]) => {
      const declared = params.find(({ name }) => name === key);
      return declared ? { key, value: variables.argument(value, declared) } : [];
    }),
  );
}

export function bindingsCode(
  node: JsonObject,
  { workspaces }: Signature,
  codeOf: (binding: JsonObject) => Code,
): Code | undefined {
  const given = mapsOf(node.workspaces).filter((binding) => workspaces.some(({ name }) => name === binding.name));
  const lacking = workspaces.filter(
    ({ name, optional }) => !optional && !given.some((binding) => binding.name === name),
  );
  return mapUnlessEmpty(
    [...given, ...lacking.map(({ name }) => ({ name }))].map((binding) => ({
      key: asText(binding.name),
      value: codeOf(binding),
    })),
  );
}
