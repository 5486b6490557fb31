import { fn, type Reference } from '../constructs';

/** The value, once an input has arrived. A template is held back only by an input that it reads. */
export function once<T extends object>(input: Reference<unknown>, value: T, otherwise: string): T {
  return fn.when(fn.isSet(input), value as object, fn.fail(otherwise)) as T;
}
