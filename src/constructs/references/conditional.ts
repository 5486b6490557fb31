import type { Expression } from '../../templating/expression/tree';

/** What `fn.when` and `fn.ifSet` return at run time: a field or list item with its condition. */
export class ConditionalValue {
  constructor(
    readonly when: Expression,
    readonly value: unknown,
  ) {}
}
