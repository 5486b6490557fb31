import { isDeepStrictEqual } from 'node:util';
import { differences, INNER, type Difference } from './compare';
import { comparedIn, mentionedIn, samplesOf, type Sample } from './samples';
import { runOn, sitesOf, survey, type Assignment, type Reading, type Subject } from './subject';
import { comparedInVain, disagreement, uncheckedThrow } from './wording';
import type { CallSite } from '../core/call-site';
import type { Problem } from '../core/problem';

type Verdict = readonly Difference[] | { readonly thrown: unknown };

/** A difference must come out the same this often, which one that comes of a counter, a clock or chance does not. */
const CONFIRMATIONS = 8;

/** The search for JavaScript in one callback that needs the value of a reference. */
class Trial {
  private readonly readings: readonly Reading[];
  private readonly usesLibrary: boolean;
  private readonly found = new Map<string, Problem>();

  constructor(
    private readonly subject: Subject,
    private readonly ownersValues: (id: string) => readonly unknown[],
  ) {
    ({ readings: this.readings, usesLibrary: this.usesLibrary } = survey(subject));
  }

  problems(): Problem[] {
    for (const round of this.rounds().values()) this.narrow(round);
    for (const reading of this.readings) {
      if (reading.isUsed || reading.hasFields || this.found.has(reading.id)) continue;
      const problem = this.found.size === 0 && comparedInVain(reading, sitesOf(this.subject, reading.id));
      if (problem) this.found.set(reading.id, problem);
    }
    return [...this.found.values()];
  }

  private rounds(): Map<string, [Reading, Sample][]> {
    const { callback, file } = this.subject;
    const compared = comparedIn(callback, file);
    let mentioned: unknown[] | undefined;
    const rounds = new Map<string, [Reading, Sample][]>();
    for (const reading of this.readings.filter(({ isObjectInText }) => !isObjectInText)) {
      const { id, typed, hasFields, isUsed } = reading;
      const add = (round: string, sample: Sample): unknown =>
        rounds.set(round, [...(rounds.get(round) ?? []), [reading, sample]]);
      if (!hasFields) {
        // A value that reaches no output was most likely read to be compared, so it gets more to be compared with.
        const constants = isUsed ? compared : (mentioned ??= [...compared, ...mentionedIn(callback, file)]);
        const known = [...(this.subject.known?.(id) ?? []), ...this.ownersValues(id), ...constants];
        for (const [round, sample] of samplesOf(typed, known)) {
          // cdk8s-plus shortens the names that it derives, and takes 0 and '' for unset.
          if (!this.usesLibrary || (round !== 'long' && sample !== 0 && sample !== '')) add(round, sample);
        }
      }
      // One that is only looked at, as by Array.isArray or typeof.
      if (!hasFields && !isUsed && ['list', 'map'].includes(typed.shape.kind)) {
        add('bare', typed.shape.kind === 'list' ? [] : {});
      }
      if (typed.mayBeUnset && !this.subject.isNeeded?.(id)) {
        // An unset parent hides its fields, so it has a round of its own.
        for (const unset of [null, undefined]) add(hasFields ? `${unset} ${id}` : `${unset}`, unset);
      }
    }
    return rounds;
  }

  /** Tries many samples at once, and halves them until one is left that JavaScript and the template disagree on. */
  private narrow(all: readonly [Reading, Sample][]): void {
    const round = all.filter(([{ id }]) => !this.found.has(id) || this.found.get(id)?.severity === 'warning');
    if (round.length === 0) return;
    const samples = new Map(round.map(([{ id }, sample]) => [id, sample]));
    const verdict = this.verdict({ samples });
    if ('length' in verdict && verdict.length === 0) return;
    if (round.length > 1) {
      const middle = Math.floor(round.length / 2);
      for (const half of [round.slice(0, middle), round.slice(middle)]) this.narrow(half);
      return;
    }
    // A helper may take another road for a plain value than for a reference, and still come to the same.
    if (0 in verdict && !(0 in this.compare({ samples, isFolded: true }, false))) return;
    const [[reading, sample]] = round;
    const problem =
      'thrown' in verdict
        ? uncheckedThrow(reading, sample, verdict.thrown)
        : disagreement(reading, sample, verdict, this.culprit(reading, samples));
    if (problem && !(problem.severity === 'warning' && this.found.has(reading.id))) this.found.set(reading.id, problem);
  }

  /** The read whose value alone makes the difference. */
  private culprit({ id }: Reading, samples: Assignment['samples']): CallSite | undefined {
    const sites = sitesOf(this.subject, id);
    const differs = (only: number): boolean => 0 in this.verdict({ samples, only });
    return (sites.length > 1 && sites.find((_, only) => differs(only))) || sites[0];
  }

  private verdict(assignment: Assignment): Verdict {
    let lasting = this.compare(assignment, false);
    for (let again = 0; again < CONFIRMATIONS && 0 in lasting; again++) {
      const next = this.compare(assignment, again % 2 === 0);
      if ('thrown' in next || 'thrown' in lasting) return [];
      lasting = lasting.filter((difference) => next.some((other) => isDeepStrictEqual(difference, other)));
    }
    return lasting;
  }

  private compare(assignment: Assignment, isReversed: boolean): Verdict {
    try {
      const early = isReversed ? runOn(this.subject, assignment, 'javascript') : undefined;
      const stamped = runOn(this.subject, assignment, 'template');
      const meant = early ?? runOn(this.subject, assignment, 'javascript');
      const samples = [...assignment.samples.values()];
      // JavaScript and cdk8s both drop a field that is undefined, where a template writes null.
      const leniency = { samples, ignoresEmpty: this.usesLibrary || samples.includes(undefined) };
      const inner = Object.keys(stamped.replaced).filter((id) => id in meant.replaced);
      return [
        ...differences(stamped.value, meant.value, leniency),
        ...inner.flatMap((id) => [...differences(stamped.replaced[id], meant.replaced[id], leniency, [INNER])]),
      ];
    } catch (thrown) {
      return { thrown };
    }
  }
}

const SPEAKING = ['log', 'info', 'debug', 'warn', 'error'] as const;

/** Runs a callback again on samples, and reports each reference whose value its JavaScript would have needed. */
export function tryOut(subject: Subject, ownersValues: (id: string) => readonly unknown[]): Problem[] {
  const voices = SPEAKING.map((method) => [method, console[method]]);
  for (const method of SPEAKING) console[method] = () => undefined;
  try {
    return new Trial(subject, ownersValues).problems();
  } catch {
    // It ran once, so it is one that cannot run twice, such as one that creates a construct.
    return [];
  } finally {
    Object.assign(console, Object.fromEntries(voices));
  }
}
