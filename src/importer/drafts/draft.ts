import type { Fields, Statement } from '../code/tree';
import type { Note } from '../note';

/** One way to write an object with a construct. Its id and metadata are added to it. */
export interface Draft {
  readonly className: string;
  readonly props: Fields;
  /** The labels that the construct adds by itself. */
  readonly impliedLabels?: Readonly<Record<string, string>>;
  /** With more JSON patches than this, the next draft reads better. */
  readonly mostPatches?: number;
  readonly notes?: readonly Note[];
}

/** Says why a construct cannot stand for an object. */
export class Untypable extends Error {}

/** The code for one object, or for one thing that objects refer to. */
export interface Declaration {
  /** The file that it goes in when the app has several, without `.ts`. */
  readonly module: string;
  /** What its text files are called after. */
  readonly stem: string;
  readonly statements: readonly Statement[];
}

/** A variable of the app, and what it holds when the app runs. */
export interface Bound<Value> {
  readonly variable: string;
  readonly value: Value;
}
