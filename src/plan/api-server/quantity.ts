const QUANTITY = /^([-+]?)(\d*)(?:\.(\d*))?(?:([KMGTPE])i|([numkMGTPE])|[eE]([-+]?\d{1,3}))?$/;
const DECIMAL_SUFFIXES = ['n', 'u', 'm', '', 'k', 'M', 'G', 'T', 'P', 'E'];
const BINARY_SUFFIXES = ['', 'Ki', 'Mi', 'Gi', 'Ti', 'Pi', 'Ei'];
const NANOS = 10n ** 9n;

/** Divides by `base` for as long as nothing is lost, and counts the divisions. */
function reduce(amount: bigint, base: bigint, limit: number): [bigint, number] {
  let [rest, count] = [amount, 0];
  for (; count < limit && rest % base === 0n; count++) rest /= base;
  return [rest, count];
}

/** A quantity as Kubernetes writes it back: `0.5` is `500m`, and `2048Mi` is `2Gi`. Other text is left alone. */
export function canonicalQuantity(text: string): string {
  const [matched, sign, whole, fraction = '', binary, decimal, exponent] = QUANTITY.exec(text) ?? [];
  if (matched === undefined || whole + fraction === '') return text;
  const power = (decimal ? DECIMAL_SUFFIXES.indexOf(decimal) * 3 : 9 + Number(exponent ?? 0)) - fraction.length;
  const digits = BigInt(whole + fraction) * 1024n ** BigInt(binary ? BINARY_SUFFIXES.indexOf(`${binary}i`) : 0);
  const scale = 10n ** BigInt(Math.abs(power));
  const nanos = power >= 0 ? digits * scale : (digits + scale - 1n) / scale;
  if (nanos === 0n) return '0';

  const minus = sign === '-' ? '-' : '';
  if (binary && nanos % NANOS === 0n && nanos >= 1024n * NANOS) {
    const [amount, count] = reduce(nanos / NANOS, 1024n, BINARY_SUFFIXES.length - 1);
    return `${minus}${amount}${BINARY_SUFFIXES[count]}`;
  }
  const [amount, count] = reduce(nanos, 1000n, DECIMAL_SUFFIXES.length - 1);
  return `${minus}${amount}${exponent === undefined || count === 3 ? DECIMAL_SUFFIXES[count] : `e${count * 3 - 9}`}`;
}
