import { entriesOf, labelText, mapOf, memberOf, metadataOf } from '../object-fields';
import {
  describeRequirement,
  readRequirement,
  type Requirement,
  testField,
  testValue,
  type Verdict,
} from './requirement';
import type { OwnerKind } from '../../manifests/carto';
import type { Json, JsonObject } from '../../manifests/json';
import type { Manifest } from '../../manifests/meta';
import { containsStandIn, isStandIn } from '../../manifests/stand-in';
import type { GoType } from '../../templating';
import { viewOf } from '../owners/owner-view';
import type { Candidate, Selection } from '../types';

interface Term extends Requirement {
  readonly on: 'label' | 'field';
  readonly text: string;
}

/** A blueprint or an option, with its selector read once. */
export interface Contender<Choice> {
  readonly choice: Choice;
  readonly terms: readonly Term[];
  /** What it is as a candidate whenever it matches. */
  readonly matched: Candidate;
}

export interface Outcome<Choice> {
  readonly selection: Selection;
  readonly verdict: 'one' | 'none' | 'tie' | 'undecided' | 'error';
  readonly choice?: Choice;
  /** The candidate whose selector cannot be evaluated. */
  readonly broken?: Candidate;
}

export function contender<Choice>(
  choice: Choice,
  where: Pick<Candidate, 'name' | 'passThrough' | 'manifest' | 'field'>,
  selector: { readonly labels?: Json; readonly expressions?: Json; readonly fields?: Json },
): Contender<Choice> {
  const term = (on: Term['on'], requirement: Requirement): Term => ({
    ...requirement,
    on,
    text: describeRequirement(requirement),
  });
  const terms = [
    ...Object.entries(mapOf(selector.labels)).map(([key, value]) =>
      term('label', { key, operator: 'In', values: [labelText(value)] }),
    ),
    ...entriesOf(selector.expressions).map(({ entry }) => term('label', readRequirement(entry))),
    ...entriesOf(selector.fields).map(({ entry }) => term('field', readRequirement(entry))),
  ];
  const held = terms.map(({ text }) => ({ text, holds: true }));
  return { choice, terms, matched: { ...where, matches: true, score: terms.length, terms: held } };
}

function testTerm(term: Term, owner: JsonObject, type: GoType): Verdict {
  if (term.on === 'field') return testField(term, owner, type);
  const { labels } = metadataOf(owner);
  return isStandIn(labels) ? undefined : testValue(term, memberOf(mapOf(labels), term.key) ?? null);
}

/** The controller stops at the first term that fails, so an error in a later one goes unnoticed. */
function testAll(terms: readonly Term[], owner: JsonObject, type: GoType): Verdict {
  let open = false;
  for (const term of terms) {
    const verdict = testTerm(term, owner, type);
    if (verdict === false) return false;
    if (verdict === undefined) open = true;
    if (typeof verdict === 'object') {
      const asked = `key [${term.key}] operator [${term.operator}] values [[${term.values.join(' ')}]]`;
      const error =
        term.on === 'field'
          ? `failed to evaluate selector matchFields: unable to match field requirement with ${asked}: ${verdict.error}`
          : `selector labels or matchExpressions are not valid: "${term.operator}" is not a valid label selector operator`;
      return { error };
    }
  }
  return open ? undefined : terms.length > 0;
}

function explain({ terms, matched }: Contender<unknown>, owner: JsonObject, type: GoType): Candidate {
  const verdict = testAll(terms, owner, type);
  if (verdict === true) return matched;
  const settle = (result: Verdict): boolean | undefined => (typeof result === 'object' ? false : result);
  return {
    ...matched,
    matches: settle(verdict),
    terms: terms.map((term) => ({ text: term.text, holds: settle(testTerm(term, owner, type)) })),
    ...(typeof verdict === 'object' && verdict),
  };
}

/** Few selections are ever explained, so this keeps only what it takes to work the explanation out. */
class LazySelection implements Selection {
  readonly #contest: Contest<unknown>;
  readonly #owner: Manifest;
  #candidates?: readonly Candidate[];

  constructor(
    readonly winners: readonly Candidate[],
    contest: Contest<unknown>,
    owner: Manifest,
  ) {
    this.#contest = contest;
    this.#owner = owner;
  }

  get candidates(): readonly Candidate[] {
    return (this.#candidates ??= this.#contest.explainAll(this.#owner));
  }
}

/** Picks among blueprints, or among a resource's options. An owner is tested only against those that could match. */
export class Contest<Choice> {
  private readonly byFirstLabel = new Map<string, Map<string, Contender<Choice>[]>>();
  private readonly unindexed: Contender<Choice>[] = [];

  constructor(
    readonly contenders: readonly Contender<Choice>[],
    private readonly ownerType: GoType,
  ) {
    for (const entrant of contenders) {
      const [first] = entrant.terms;
      if (first?.on !== 'label' || first.operator !== 'In' || first.values.some(containsStandIn)) {
        this.unindexed.push(entrant);
        continue;
      }
      const byValue = this.byFirstLabel.get(first.key) ?? new Map<string, Contender<Choice>[]>();
      this.byFirstLabel.set(first.key, byValue);
      for (const value of new Set(first.values)) {
        if (!byValue.get(value)?.push(entrant)) byValue.set(value, [entrant]);
      }
    }
  }

  explainAll(manifest: Manifest): Candidate[] {
    const owner = viewOf(manifest, manifest.kind as OwnerKind);
    return this.contenders.map((entrant) => explain(entrant, owner, this.ownerType));
  }

  /** `owner` is the view of `manifest`. */
  decide(manifest: Manifest, owner: JsonObject): Outcome<Choice> {
    let best: Contender<Choice>[] = [];
    let bestOpenScore = 0;
    let broken: Candidate | undefined;
    for (const entrant of this.plausible(owner)) {
      const verdict = testAll(entrant.terms, owner, this.ownerType);
      const lead = entrant.terms.length - (best[0]?.terms.length ?? 0);
      if (typeof verdict === 'object') broken ??= explain(entrant, owner, this.ownerType);
      if (verdict === undefined) bestOpenScore = Math.max(bestOpenScore, entrant.terms.length);
      if (verdict === true && lead > 0) best = [entrant];
      if (verdict === true && lead === 0) best.push(entrant);
    }
    const undecided = bestOpenScore >= (best[0]?.terms.length ?? 1);
    if (best.length > 1) best.sort((a, b) => this.contenders.indexOf(a) - this.contenders.indexOf(b));
    const selection = new LazySelection(broken || undecided ? [] : best.map(({ matched }) => matched), this, manifest);
    if (broken) return { selection, verdict: 'error', broken };
    if (undecided) return { selection, verdict: 'undecided' };
    if (best.length === 1) return { selection, verdict: 'one', choice: best[0].choice };
    return { selection, verdict: best.length === 0 ? 'none' : 'tie' };
  }

  private plausible(owner: JsonObject): readonly Contender<Choice>[] {
    if (this.byFirstLabel.size === 0) return this.unindexed;
    const { labels } = metadataOf(owner);
    if (isStandIn(labels)) return this.contenders;
    let found: readonly Contender<Choice>[] = this.unindexed;
    for (const [key, value] of Object.entries(mapOf(labels))) {
      const byValue = this.byFirstLabel.get(key);
      if (byValue === undefined || typeof value !== 'string') continue;
      if (containsStandIn(value)) return this.contenders;
      found = found.concat(byValue.get(value) ?? []);
    }
    return found;
  }
}
