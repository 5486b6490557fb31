// Go's `time.Duration`. Kubernetes controllers read any spelling of one, and write it back in Go's own.

const MICROSECOND = 1000n;
const MILLISECOND = 1000n * MICROSECOND;
const SECOND = 1000n * MILLISECOND;
const MINUTE = 60n * SECOND;
const HOUR = 60n * MINUTE;
const LONGEST = 2n ** 63n - 1n;

// Go takes both the micro sign and the Greek letter.
const UNITS: Readonly<Record<string, bigint>> = {
  ns: 1n,
  us: MICROSECOND,
  µs: MICROSECOND,
  μs: MICROSECOND,
  ms: MILLISECOND,
  s: SECOND,
  m: MINUTE,
  h: HOUR,
};

const WHOLE = /^[-+]?(0|((\d+(\.\d*)?|\.\d+)([nuµμm]?s|m|h))+)$/;
const PART = /(\d*)\.?(\d*)([^\d.+-]+)/g;

/** The nanoseconds of a duration such as `1h30m`, or nothing for a text that Go would refuse. */
export function parseDuration(text: string): bigint | undefined {
  if (!WHOLE.test(text)) return undefined;
  let total = 0n;
  for (const [, whole, fraction, unit] of text.matchAll(PART)) {
    total += (BigInt(whole + fraction) * UNITS[unit]) / 10n ** BigInt(fraction.length);
  }
  return total > LONGEST ? undefined : text.startsWith('-') ? -total : total;
}

function decimal(nanoseconds: bigint, unit: bigint): string {
  const fraction = String(unit + (nanoseconds % unit)).slice(1);
  return `${nanoseconds / unit}.${fraction}`.replace(/\.?0*$/, '');
}

/** Nanoseconds as Go prints them, such as `1h30m0s`. */
export function printDuration(nanoseconds: bigint): string {
  if (nanoseconds < 0n) return `-${printDuration(-nanoseconds)}`;
  if (nanoseconds === 0n) return '0s';
  if (nanoseconds < MICROSECOND) return `${nanoseconds}ns`;
  if (nanoseconds < MILLISECOND) return `${decimal(nanoseconds, MICROSECOND)}µs`;
  if (nanoseconds < SECOND) return `${decimal(nanoseconds, MILLISECOND)}ms`;
  const hours = nanoseconds < HOUR ? '' : `${nanoseconds / HOUR}h`;
  const minutes = nanoseconds < MINUTE ? '' : `${(nanoseconds % HOUR) / MINUTE}m`;
  return `${hours}${minutes}${decimal(nanoseconds % MINUTE, SECOND)}s`;
}

/** A duration as a controller writes it back (`5m` is `5m0s`), or nothing for a text that is no duration. */
export function canonicalDuration(text: string): string | undefined {
  const nanoseconds = parseDuration(text);
  return nanoseconds === undefined ? undefined : printDuration(nanoseconds);
}
