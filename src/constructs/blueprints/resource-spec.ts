import { inputsOf, outputOf, type Step } from './step';
import { unlessEmpty } from '../core/plain-data';
import { writtenValue } from '../params/ignored';
import { isSetting } from '../params/setting';
import { MANIFEST_KINDS, type InputKind } from '../templates/contract';

export function paramsSpec(settings: Step['params']): readonly object[] | undefined {
  return unlessEmpty(
    Object.entries(settings).flatMap(([name, entry]) => {
      const given = writtenValue(entry);
      return isSetting(given) ? [{ name, [given.setting === 'fixed' ? 'value' : 'default']: given.value }] : [];
    }),
  );
}

/** One entry of a blueprint's `spec.resources`, from a flattened step. */
export function resourceSpec(step: Step): object {
  const kinds = new Map(inputsOf(step));
  const wiredAs = (kind: InputKind): readonly object[] | undefined =>
    unlessEmpty(
      Object.entries(step.inputs).flatMap(([name, resource]) => (kinds.get(name) === kind ? [{ name, resource }] : [])),
    );
  return {
    name: step.name,
    templateRef: {
      kind: MANIFEST_KINDS[outputOf(step)],
      name: step.template?.name,
      options: step.options?.map(({ template, passThrough, selector }) => ({
        name: template?.name,
        passThrough,
        selector,
      })),
    },
    sources: wiredAs('source'),
    images: wiredAs('image'),
    configs: wiredAs('config'),
    deployment: step.deployment === undefined ? undefined : { resource: step.deployment },
    params: paramsSpec(step.params),
  };
}
