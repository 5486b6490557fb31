import type { Scene } from './model/scene';
import type { Spot } from './model/spot';
import type { Submitted } from './model/submitted';
import type { Severity } from '../manifests/finding';

/** One mistake, as a rule states it. */
export interface Complaint {
  readonly at: Spot;
  /** What is wrong and why it matters. */
  readonly cause: string;
  readonly fix: string;
  /** Lower than the rule's own, when this case is less sure or less harmful. */
  readonly severity?: Severity;
  /** Tells apart several mistakes in one field, such as two tags in a string. */
  readonly topic?: string;
  /** Other fields that are wrong only because of this mistake. */
  readonly explains?: readonly Spot[];
}

export type Report = (complaint: Complaint) => void;

/** A rule has a method for each stage in which it has something to say. The stages run in this order. */
export interface Rule<Id extends string = string> {
  readonly id: Id;
  /** The highest that it reports. */
  readonly severity: Severity;
  readonly summary: string;
  /** Whether the typed constructs refuse this mistake: `yes`, or `partly: …`. For `docs/rules.md`. */
  readonly compileError?: string;
  /** The API groups whose objects `object` is given. With none, it is given all. */
  readonly groups?: readonly string[];
  /** Whether `object` is also given what a template writes as text and no schema describes. */
  readonly judgesUnknownText?: boolean;
  /** Judges the input as it is written. */
  written?(scene: Scene, report: Report): void;
  /** Judges one object that goes to the API server: each of the input, each template's body, then each stamped one. */
  object?(object: Submitted, report: Report, scene: Scene): void;
  /** Judges what the controller would do. */
  planned?(scene: Scene, report: Report): void;
  /** Judges the suppressions, once it is known which were used. */
  last?(scene: Scene, report: Report, ruleIds: readonly string[]): void;
}

/** Keeps a rule's id as a literal type. */
export function rule<const Id extends string>(definition: Rule<Id>): Rule<Id> {
  return definition;
}
