import { describe, differences } from './differences';
import { shown } from './snapshots';
import { findingsOf, type Subject } from './subject';
import { RULES, type RuleId } from '../checks';
import { formatFinding, type Finding, type Severity } from '../manifests/finding';
import type { Manifest } from '../manifests/meta';
import { didYouMean } from '../manifests/near-miss';
import { toYaml } from '../manifests/yaml-text';
import type { OwnerPlan, Plan, ResourcePlan, RunnablePlan } from '../plan';
import { submittedObject } from '../plan/planner';
import { READER_RULES } from '../reader';

/** What a finding must have. With no fields, every finding does. */
export interface ExpectedFinding {
  /** The id of its rule. */
  readonly rule?: RuleId | keyof typeof READER_RULES;
  /** Error, warning or info. */
  readonly severity?: Severity;
  /** A part of its message, or a pattern for it. */
  readonly message?: string | RegExp;
}

/** What `expect.extend(matchers)` adds. Jest's global `expect` has these types already. */
export interface CartographerMatchers<R = void> {
  /** That a plan, an owner, a resource or a Runnable stamps an object with at least these fields. */
  toStamp(expected: object): R;
  /** That an app, some manifests or a path has such a finding. */
  toHaveFinding(expected?: ExpectedFinding | NonNullable<ExpectedFinding['rule']>): R;
}

declare global {
  // eslint-disable-next-line @typescript-eslint/no-namespace
  namespace jest {
    interface Matchers<R> extends CartographerMatchers<R> {}
  }
}

interface MatcherResult {
  readonly pass: boolean;
  message(): string;
}

type Planned = Plan | OwnerPlan | ResourcePlan | RunnablePlan;
type Leaf = OwnerPlan | ResourcePlan | RunnablePlan;

/** All that could stamp under a part of a plan, and the owners on the way, whose own problems matter too. */
function partsOf(planned: Planned): Leaf[] {
  if ('owners' in planned) {
    return [...planned.owners, ...planned.runnables].filter(({ stampedBy }) => !stampedBy).flatMap(partsOf);
  }
  if ('resources' in planned) return [planned, ...planned.resources.flatMap(partsOf)];
  return [planned, ...('child' in planned && planned.child ? partsOf(planned.child) : [])];
}

const indented = (text: string): string => text.trimEnd().replace(/^/gm, '  ');
const section = (title: string, lines: readonly string[]): string[] =>
  lines.length === 0 ? [] : [`${title}\n${lines.map(indented).join('\n')}`];
const titleOf = ({ kind, metadata }: Manifest): string => `${kind} ${metadata.name ?? `${metadata.generateName}*`}`;

function toStamp(received: unknown, expected: object): MatcherResult {
  if (typeof received !== 'object' || received === null || !('owners' in received || 'state' in received)) {
    throw new TypeError("toStamp needs a plan or a part of one, as in expect(planOf(app).owner('cart')).");
  }
  const parts = partsOf(received as Planned);
  const candidates = parts
    .flatMap((part) => ('resources' in part ? [] : (submittedObject(part) ?? [])))
    .map((object) => ({ object, lines: differences(expected, object, 'subset') }));
  const distance = ({ lines }: { lines: string[] }): number =>
    lines.length + (lines.some((line) => line.startsWith('kind:')) ? 1000 : 0);
  const [closest, ...others] = candidates.sort((a, b) => distance(a) - distance(b));
  const objectText = (): string[] => (closest === undefined ? [] : [toYaml(shown(closest.object))]);
  if (closest?.lines.length === 0) {
    return { pass: true, message: () => section('Expected no such object, but it stamps:', objectText()).join() };
  }

  const troubles = parts.flatMap(({ name, state, problem }) =>
    problem ? `${name} (${state}): ${problem.message}` : [],
  );
  const message = (): string =>
    [
      closest === undefined
        ? 'It stamps nothing.'
        : section(`No stamped object matches. The closest is ${titleOf(closest.object)}:`, closest.lines),
      section('That object is:', objectText()),
      section('It also stamps:', [...new Set(others.map(({ object }) => titleOf(object)))].slice(0, 20)),
      section('These did not get through:', troubles.slice(0, 20)),
    ]
      .flat()
      .join('\n\n');
  // Neither the matcher nor its negation may pass on a guess.
  if (parts.some(({ state }) => state === 'not-evaluated')) {
    throw new Error(`Part of the plan is not evaluated, so what it stamps is not known.\n\n${message()}`);
  }
  return { pass: false, message };
}

function fits(finding: Finding, { rule, severity, message = '' }: ExpectedFinding): boolean {
  const says = typeof message === 'string' ? finding.message.includes(message) : finding.message.search(message) >= 0;
  return says && finding.rule === (rule ?? finding.rule) && finding.severity === (severity ?? finding.severity);
}

function toHaveFinding(received: unknown, given: ExpectedFinding | string = {}): MatcherResult {
  const expected = (typeof given === 'string' ? { rule: given } : given) as ExpectedFinding;
  const rules = [...RULES.map(({ id }): string => id), ...Object.keys(READER_RULES)];
  if (expected.rule !== undefined && !rules.includes(expected.rule)) {
    throw new TypeError(`There is no rule '${expected.rule}'. ${didYouMean(expected.rule, rules) ?? ''}`.trimEnd());
  }
  const findings = findingsOf(received as Subject);
  const fitting = findings.filter((finding) => fits(finding, expected));
  if (fitting.length > 0) {
    return { pass: true, message: () => section('Expected no such finding, but:', fitting.map(formatFinding)).join() };
  }
  const lack = `No finding matches ${describe(expected)}.`;
  return {
    pass: false,
    message: () => section(`${lack} There are:`, findings.map(formatFinding))[0] ?? `${lack} There are no findings.`,
  };
}

/** For `expect.extend(matchers)`. */
export const matchers = {
  /** That a plan or a part of one stamps an object with at least these fields. */
  toStamp,
  /** That an app, some manifests or a path has such a finding. */
  toHaveFinding,
};
