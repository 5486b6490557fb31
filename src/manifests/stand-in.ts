const OPEN = '«';
const CLOSE = '»';
const WHOLE = /^«[^«»]+»$/;
const PART = /«[^«»]+»/;

/** Marks a value that nobody knows yet, such as an image that is still to be built or a Pulumi Output. */
export function standIn(origin: string): string {
  return `${OPEN}${origin}${CLOSE}`;
}

/** True when the whole value is unknown. It may turn out to be of any type. */
export function isStandIn(value: unknown): value is string {
  return typeof value === 'string' && value.startsWith(OPEN) && WHOLE.test(value);
}

/** True when some of the text is unknown, so that its length and format cannot be judged. */
export function containsStandIn(text: string): boolean {
  return PART.test(text);
}
