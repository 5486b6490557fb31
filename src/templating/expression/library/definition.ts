import type { Schema } from '../../../manifests/schemas';
import { TemplateFailure, asText, type Value } from '../value';

/** What a function means in the planner. */
export interface Meaning {
  /**
   * What must be known for it to work: `nothing` if it only moves values about, `outline` if its arguments must be
   * real lists and maps, and `all` if a stand-in anywhere makes the result one.
   */
  readonly mustKnow: 'nothing' | 'outline' | 'all';
  apply(...args: Value[]): Value;
}

/**
 * A function that an expression can call. Its Starlark is a `helper`, a `method` or a `builtIn`, unless the writer has
 * syntax for it. Changing that changes the manifests of everyone who uses the function.
 */
export interface TemplateFunction extends Meaning {
  /** The type of every result. Text can be joined with a plain `+`. */
  readonly gives?: Schema;
  /** The lines that define it at the top of a template. The helpers and modules that they use come along. */
  readonly helper?: readonly string[];
  /** A method of its first argument. */
  readonly method?: string;
  /** A function of Starlark, or of a module of ytt. */
  readonly builtIn?: string;
}

export const moving = (apply: Meaning['apply']): Meaning => ({ mustKnow: 'nothing', apply });
export const arranging = (apply: Meaning['apply']): Meaning => ({ mustKnow: 'outline', apply });
export const onText = (apply: (...texts: string[]) => Value): Meaning => ({
  mustKnow: 'all',
  apply: (...args) => apply(...args.map(asText)),
});

export function fail(message: string): never {
  throw new TemplateFailure(message);
}
