// What steps, pipeline tasks and runs have in common.
import { celFault } from './cel';
import type { Admission } from './context';
import { LABEL_KEY } from '../../../manifests/schemas/formats';
import type { Field } from '../../admission/field';
import { timeoutOf } from '../values';

export const lowerCase = (text: string): string => text.toLowerCase();

/** A reference that a resolver looks up is a beta feature, for a custom task too. */
export function judgeResolving(admission: Admission, reference: Field): void {
  const resolving = [reference.get('resolver'), reference.get('params')].find(({ isFilled }) => isFilled);
  if (resolving) admission.needs('beta', resolving);
}

export function judgeReference(admission: Admission, reference: Field): void {
  if (!reference.isGiven || reference.get('bundle').isGiven) return;
  const { structure, settings } = admission;
  const [name, resolver, params] = ['name', 'resolver', 'params'].map((key) => reference.get(key));
  const isUrl = /[\w-]+:\//.test(name.text);
  const hasResolver = !resolver.isMissing || (name.isMissing && settings.resolver !== undefined);
  judgeResolving(admission, reference);
  structure.atMostOne(reference, ['name', 'params']);
  structure.unique(params.each('name'), lowerCase);
  if (isUrl) admission.needs('conciseResolvers', name, 'is a URL');
  if (!hasResolver && (isUrl || params.isGiven)) {
    structure.require(reference, 'resolver');
  } else if (!hasResolver && name.isMissing) {
    structure.require(reference, 'name');
  } else if (!hasResolver) {
    structure.format(name, LABEL_KEY);
  } else if (resolver.isGiven && name.isGiven && !isUrl && !params.isGiven) {
    structure.refuse(name, 'stands beside a resolver', 'Give the name in the params of the resolver.');
  }
}

export function judgeWhen(admission: Admission, when: Field): void {
  const { structure } = admission;
  for (const test of when.items) {
    const cel = test.get('cel');
    if (cel.isMissing) {
      structure.require(test, 'operator', 'values');
      continue;
    }
    admission.needs('cel', cel);
    if (['input', 'operator', 'values'].some((key) => test.get(key).isFilled)) {
      structure.refuse(cel, 'stands beside input, operator or values', 'Make two tests of it.');
    }
    const fault = celFault(cel.text);
    if (fault) structure.refuse(cel, fault, "Write it as CEL, with each variable in quotes: '$(params.a)' == 'b'.");
  }
}

export function judgeOnError({ structure }: Admission, onError: Field): void {
  if (onError.isGiven && !onError.text.startsWith('$(params')) structure.choice(onError, ['continue', 'stopAndFail']);
}

export function judgeTimeout({ structure }: Admission, timeout: Field): void {
  if ((timeoutOf(timeout) ?? 0) < 0) structure.refuse(timeout, 'is negative', 'Give a duration, or 0s for no limit.');
}

export const TASK_ARTIFACT = /\$\(tasks\.[^.]+\.(inputs|outputs)\.[^.)]+\)/;
