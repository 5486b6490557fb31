import type { Expression } from '../../templating/expression/tree';
import type { Shape } from '../params/shape';

/** An expression and what is known about its type. */
export interface Typed {
  readonly expression: Expression;
  readonly shape: Shape;
  /** How the author spelled it, such as `inputs.code.url`, for errors. */
  readonly spelling: string;
}
