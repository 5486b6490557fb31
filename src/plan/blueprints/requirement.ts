import type { Json, JsonObject } from '../../manifests/json';
import { containsStandIn } from '../../manifests/stand-in';
import { evaluatePath, type GoType, parsePath } from '../../templating';
import { labelText, listOf, textOf } from '../object-fields';

/** A test on a label or a field, as selectors and health rules state it. */
export interface Requirement {
  readonly key: string;
  readonly operator: string;
  readonly values: readonly string[];
}

/** `undefined` when a stand-in leaves it open. An error is the controller's message. */
export type Verdict = boolean | undefined | { readonly error: string };

export function readRequirement(entry: JsonObject): Requirement {
  return { key: textOf(entry.key), operator: textOf(entry.operator), values: listOf(entry.values).map(labelText) };
}

export function describeRequirement({ key, operator, values }: Requirement): string {
  if (operator === 'Exists' || operator === 'DoesNotExist') {
    return `${key} is ${operator === 'Exists' ? '' : 'not '}set`;
  }
  if (values.length === 1 && operator === 'In') return `${key}=${values[0]}`;
  return `${key} ${operator === 'NotIn' ? 'not in' : operator.toLowerCase()} (${values.join(', ')})`;
}

function isAmong(value: Json, values: readonly string[]): boolean | undefined {
  if (typeof value !== 'string') return false;
  if (values.includes(value)) return true;
  return containsStandIn(value) || values.some(containsStandIn) ? undefined : false;
}

/** Tests a value, where null means that there is none. */
export function testValue({ operator, values }: Requirement, value: Json): Verdict {
  if (operator === 'Exists' || operator === 'DoesNotExist') return (value !== null) === (operator === 'Exists');
  if (operator !== 'In' && operator !== 'NotIn') return { error: `invalid operator ${operator} for field selector` };
  const among = isAmong(value, values);
  return among === undefined ? undefined : among === (operator === 'In');
}

/** Tests a field. Unlike a null one, a field that the path does not reach satisfies only `DoesNotExist`. */
export function testField(requirement: Requirement, object: Json, type?: GoType): Verdict {
  const { value, failure, guessed } = evaluatePath(parsePath(requirement.key), object, type);
  if (failure) return failure.kind === 'missing' ? requirement.operator === 'DoesNotExist' : { error: failure.message };
  return guessed ? undefined : testValue(requirement, value);
}
