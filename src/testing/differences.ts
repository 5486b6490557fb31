import { inspect } from 'node:util';
import { formatFieldPath, isJsonObject, type FieldPath } from '../manifests/json';
import { didYouMean } from '../manifests/near-miss';
import { isSecret } from '../plan/api-server/secrets';

/** What `expect.any(String)` and its like return. */
interface AsymmetricMatcher {
  asymmetricMatch(value: unknown): boolean;
  toAsymmetricMatcher?(): string;
}

const isMatcher = (value: unknown): value is AsymmetricMatcher =>
  typeof (value as Partial<AsymmetricMatcher> | undefined)?.asymmetricMatch === 'function';

export function describe(value: unknown): string {
  if (value === undefined) return 'nothing';
  return isMatcher(value)
    ? (value.toAsymmetricMatcher?.() ?? inspect(value))
    : inspect(value, { depth: 2, breakLength: Infinity, maxStringLength: 300 });
}

/**
 * One line for each field in which two values differ. With `subset`, a map may have more keys than expected; a list
 * must still have the same length. No line quotes a Secret's data.
 */
export function differences(expected: unknown, actual: unknown, mode: 'subset' | 'equal'): string[] {
  const walk = (want: unknown, got: unknown, at: FieldPath, secret: boolean, hint?: string): string[] => {
    const line = (text: string): string[] => [`${formatFieldPath(at) || 'the object'}: ${text}`];
    if (isMatcher(want)) {
      if (want.asymmetricMatch(got)) return [];
    } else if (Array.isArray(want) && Array.isArray(got)) {
      if (want.length !== got.length) return line(`expected a list of ${want.length}, found one of ${got.length}`);
      return want.flatMap((item, index) => walk(item, got[index], [...at, index], secret));
    } else if (isJsonObject(want) && isJsonObject(got)) {
      const keys = new Set([...Object.keys(want), ...(mode === 'equal' ? Object.keys(got) : [])]);
      return [...keys].flatMap((key) => {
        const [wanted, found] = [want, got].map((map) => (Object.hasOwn(map, key) ? map[key] : undefined));
        const isData = isSecret(got) && (key === 'data' || key === 'stringData');
        const near = found === undefined ? didYouMean(key, Object.keys(got)) : undefined;
        return walk(wanted, found, [...at, key], secret || isData, near);
      });
    } else if (want === got) {
      return [];
    }
    if (secret) return line("differs (a Secret's data is not shown)");
    const looksAlike = typeof want === 'string' && typeof got === 'string' && want.normalize() === got.normalize();
    const remark = looksAlike ? 'They differ only in how Unicode composes their letters.' : hint;
    return line(`expected ${describe(want)}, found ${describe(got)}${remark === undefined ? '' : `. ${remark}`}`);
  };
  return walk(expected, actual, [], false);
}
