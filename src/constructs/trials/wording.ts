import { holdsNothing, INNER, type Difference } from './compare';
import type { Sample } from './samples';
import type { Reading } from './subject';
import { quote } from '../../checks/words';
import { formatFieldPath, type Json } from '../../manifests/json';
import { AuthoringError } from '../core/authoring-error';
import { CallSite } from '../core/call-site';
import type { Problem } from '../core/problem';
import { sourceLine } from '../core/source-text';
import type { Typed } from '../references/typed';

const RULE = 'plain-javascript';
const NO_VALUE = 'has no value until the controller stamps the template';

const COMPARING = /[=!]==?|\b(switch|includes|has|indexOf|test)\s*\(/;

/** The function of `fn` for what a line seems to do. It only words the advice: the trial finds the mistake. */
const ADVICE: readonly [RegExp, string][] = [
  [/\batob\(|from\(.*['"]base64['"]\)\s*\.toString/, 'fn.fromBase64(…)'],
  [/isArray|typeof|instanceof/, 'the declared type, which always holds, or fn.length(…)'],
  [/base64|\bbtoa\(/, 'fn.toBase64(…)'],
  [/createHash/, 'fn.sha256(…)'],
  [/JSON\.stringify/, 'fn.toJson(…)'],
  [/yaml\.(stringify|dump)/i, 'fn.toYaml(…)'],
  [/\.replace(All)?\(/, 'fn.replace(…), fn.trimPrefix(…) or fn.trimSuffix(…)'],
  [/\.split\(/, 'fn.split(…)'],
  [/\.(slice|substring|substr)\(/, 'fn.truncate(…)'],
  [/\.(startsWith|endsWith)\(/, 'fn.when(…) with fn.startsWith(…) or fn.endsWith(…)'],
  [/\.(includes|indexOf|has)\(/, 'fn.when(…) with fn.contains(…)'],
  [/[=!]==?|\bswitch\b/, 'fn.when(fn.eq(…), …, …)'],
  [/\w\[(`|params\.)/, 'fn.get(map, key)'],
];

function adviceFor({ shape }: Typed, sample: Sample, site: CallSite | undefined): string {
  if (sample === null || sample === undefined) {
    return 'Use fn.fallback(value, otherwise), fn.ifSet(value) or fn.when(fn.isSet(value), …) instead.';
  }
  if (typeof sample === 'boolean') return 'Use fn.when(test, value, otherwise), with fn.and, fn.or or fn.not, instead.';
  const place = site?.directPlace;
  const named = place && ADVICE.find(([pattern]) => pattern.test(sourceLine(place)))?.[1];
  if (named) return `Use ${named} instead.`;
  if (shape.kind === 'number') return 'Use fn.when(…) with fn.eq or fn.gt, or fn.add and its kin, instead.';
  return sample === '' || (shape.kind === 'string' && shape.values)
    ? 'Use fn.when(fn.eq(…), …, …) or fn.get(map, key) instead.'
    : 'Use a function of fn instead, such as fn.when, fn.replace, fn.truncate, fn.toJson or fn.toBase64.';
}

const nameOf = ({ spelling }: Typed): string => (spelling === 'fn(…)' ? 'The result of fn' : `'${spelling}'`);

function withSample(sample: Sample): string {
  if (sample === null || sample === undefined) return 'When it is unset';
  if (typeof sample === 'string' && sample.length > 200) return 'When it is long';
  return `When it is ${typeof sample === 'string' ? quote(sample) : JSON.stringify(sample)}`;
}

/** The texts are left out, because the body may be a Secret's. */
function effectOf({ path, stamped, meant }: Difference): string {
  const steps = path.filter((step) => !String(step).startsWith(INNER));
  const field = steps.length === 0 ? 'the result' : `'${formatFieldPath(steps)}'`;
  if (meant === undefined) return `the code leaves out ${field}, but the template would not`;
  if (stamped === undefined) return `the code writes ${field}, but the template would not`;
  return `the code gives another value for ${field} than the template would`;
}

/** A null or empty field in place of none does little harm. */
const isHarmless = ({ stamped, meant }: Difference): boolean =>
  [stamped, meant].every((value: Json | undefined) => holdsNothing(value) && !(value && typeof value === 'object'));

export function disagreement(
  { typed }: Reading,
  sample: Sample,
  found: readonly Difference[],
  site: CallSite | undefined,
): Problem {
  const harmful = found.find((difference) => !isHarmless(difference));
  return {
    rule: RULE,
    severity: harmful ? undefined : 'warning',
    cause: `${nameOf(typed)} ${NO_VALUE}, so JavaScript cannot test or change it. ${withSample(sample)}, ${effectOf(harmful ?? found[0])}.`,
    fix: adviceFor(typed, sample, site),
    site: site?.directPlace && site,
  };
}

/** Only the author's own `throw` is a check that is lost. Anything else is code that a sample does not suit. */
export function uncheckedThrow({ typed }: Reading, sample: Sample, thrown: unknown): Problem | undefined {
  if (thrown instanceof AuthoringError || typeof (thrown as Partial<Error>)?.stack !== 'string') return undefined;
  const site = new CallSite(thrown as Error);
  if (site.directPlace === undefined || !/\bthrow\b/.test(sourceLine(site.directPlace))) return undefined;
  return {
    rule: RULE,
    severity: 'warning',
    cause: `${nameOf(typed)} ${NO_VALUE}, so this check never sees it. ${withSample(sample)}, the code throws, but the template would be stamped.`,
    fix: 'Use fn.when(test, fn.fail(message), value) instead.',
    site,
  };
}

/** No sample made a difference, but the value is read only on a line that compares. */
export function comparedInVain({ typed }: Reading, sites: readonly CallSite[]): Problem | undefined {
  const site = sites.find(({ directPlace }) => directPlace && COMPARING.test(sourceLine(directPlace)));
  return (
    site && {
      rule: RULE,
      severity: 'warning',
      cause: `${nameOf(typed)} is read, and reaches nothing that is stamped. It ${NO_VALUE}, so JavaScript cannot compare it.`,
      fix: 'Use fn.when(…) with fn.eq or fn.contains instead.',
      site,
    }
  );
}

/** A list or map in a string is stamped as JSON, which is seldom what was meant. */
export function wholeInText({ shape, spelling }: Typed): Problem {
  const fields = shape.kind === 'object' ? Object.keys(shape.fields) : [];
  const instead = fields.length > 0 ? `Read a field, such as ${spelling}.${fields[0]}.` : 'Use fn.join(…) for a list.';
  return {
    rule: RULE,
    severity: 'warning',
    cause: `'${spelling}' is ${shape.kind === 'list' ? 'a list' : 'an object'}, so in text it is stamped whole, as JSON.`,
    fix: `${instead} If JSON is meant, say so with fn.toJson(…).`,
    site: new CallSite(),
  };
}
