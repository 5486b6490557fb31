import type { FieldPath } from '../../manifests/json';
import type { PathStep } from '../../templating';

/** One place where a template reads its context. A read of a map, such as `params`, reads all that is in it. */
export interface Read {
  /** From the root of the context. */
  readonly steps: readonly PathStep[];
  /** As its author wrote it. */
  readonly text: string;
  /** In a simple template, the string that holds the tag. */
  readonly field: FieldPath;
  /** The value becomes the whole of that field, with its own type. */
  readonly whole: boolean;
  /** Within the ytt text, or the string that holds the tag. */
  readonly line?: number;
  /**
   * What comes of a value that is not there: stamping fails (`always`), fails if a branch is taken (`sometimes`), or
   * goes on, because the template looks before it reads (`never`). A `guess` may not be a read at all.
   */
  readonly fails: 'always' | 'sometimes' | 'never' | 'guess';
}
