// The tools with which every compile error of this package is made to read as a sentence.

declare const mistake: unique symbol;

/**
 * The type of an argument that is a mistake. Nothing that you would write fits it, so the compiler prints the message.
 */
// A union of primitives, because against an object type the compiler adds lines about missing or excess properties.
export type Mistake<Message extends string> = `${Message}${bigint}` | typeof mistake;

/** Puts a sentence into a type, so that the compiler prints it. No value has this type. */
export interface Explanation<Message extends string> {
  readonly [mistake]: Message;
}

/** `Valid` if there is no problem, else a type that states the problem. */
export type Unless<Problem extends string, Valid> = [Problem] extends [never] ? Valid : Mistake<Problem>;

/** The first of two problems that exists, so that one mistake gives one message. */
export type FirstOf<Problem extends string, Next extends string> = [Problem] extends [never] ? Next : Problem;

/** `Checked`, while the compiler infers `Given` from what was written. The first branch is never taken. */
export type Inferring<Given, Checked> = [Given] extends [typeof mistake] ? Given : Checked;

/** `T`, hidden from inference. Unlike `NoInfer`, it leaves no trace in a hover. */
export type Settled<T> = [T][T extends unknown ? 0 : never];

/** A word, and each word that lacks one of its letters. */
type Shortenings<
  Word extends string,
  Head extends string = '',
  Found = Word,
> = Word extends `${infer Letter}${infer Rest}`
  ? Shortenings<Rest, `${Head}${Letter}`, Found | `${Head}${Rest}`>
  : Found;

type NearMisses<Word extends string, Candidate> = Candidate extends string
  ? [Shortenings<Lowercase<Word>> & Shortenings<Lowercase<Candidate>>] extends [never]
    ? never
    : Candidate
  : never;

/** " Did you mean 'x'?" when a candidate is one slip away from the word, else nothing. */
export type Hint<Word extends string, Candidates> =
  NearMisses<Word, Candidates> extends infer Near extends string
    ? [Near] extends [never]
      ? ''
      : ` Did you mean '${Near}'?`
    : never;
