import type { Expression } from '../../templating/expression/tree';
import type { Shape } from '../params/shape';

/** An expression and what is known about its type. */
export interface Typed {
  readonly expression: Expression;
  readonly shape: Shape;
  /** How the author spelled it, such as `inputs.code.url`, for errors. */
  readonly spelling: string;
  /**
   * Tells it from the other references of a body.
   * @default - its spelling
   */
  readonly id?: string;
  /** Whether an owner or a template can leave it without a value. */
  readonly mayBeUnset?: boolean;
  /** Whether reading it can fail, because it or something above it may not be there. */
  readonly mayFail?: boolean;
}
