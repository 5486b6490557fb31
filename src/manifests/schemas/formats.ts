import type { StringSchema } from './schema';

function formatted(pattern: RegExp, description: string, maxLength?: number): StringSchema {
  return { type: 'string', format: { pattern, description }, maxLength };
}

const DNS_LABEL = '[a-z0-9]([-a-z0-9]*[a-z0-9])?';
const DNS_SUBDOMAIN = `${DNS_LABEL}(\\.${DNS_LABEL})*`;
const ENDS = 'starting and ending with a letter or digit';

export const OBJECT_NAME = formatted(
  new RegExp(`^${DNS_SUBDOMAIN}$`),
  `lower-case letters, digits, '-' and '.', ${ENDS}`,
  253,
);

export const SHORT_NAME = formatted(new RegExp(`^${DNS_LABEL}$`), `lower-case letters, digits and '-', ${ENDS}`, 63);

export const LABEL_VALUE = formatted(
  /^([A-Za-z0-9]([-\w.]*[A-Za-z0-9])?)?$/,
  `letters, digits, '-', '_' and '.', ${ENDS}`,
  63,
);

const QUALIFIED_NAME = `^((?=[^/]{1,253}/)${DNS_SUBDOMAIN}/)?[A-Za-z0-9]([-\\w.]{0,61}[A-Za-z0-9])?$`;
const QUALIFIED = `an optional 'domain/' and up to 63 letters, digits, '-', '_' and '.', ${ENDS}`;

export const LABEL_KEY = formatted(new RegExp(QUALIFIED_NAME), QUALIFIED);
export const ANNOTATION_KEY = formatted(new RegExp(QUALIFIED_NAME, 'i'), QUALIFIED);
export const DATA_KEY = formatted(/^[-\w.]+$/, "letters, digits, '-', '_' and '.'", 253);

export const DURATION = formatted(
  /^[-+]?(0|((\d+(\.\d*)?|\.\d+)(ns|us|µs|μs|ms|s|m|h))+)$/,
  'a duration with a unit of s, m or h, such as 90s or 1h30m',
);

export const BASE64 = formatted(/^[A-Za-z0-9+/\r\n]*[=\r\n]*$/, 'base64');

export const QUANTITY = /^[-+]?(\d+(\.\d*)?|\.\d+)([KMGTPE]i|[numkMGTPE]|[eE][-+]?\d+)?$/;

/** Text that starts with one of some URL schemes. */
export function urlWithScheme(...schemes: string[]): StringSchema {
  const description = `a URL that starts with ${schemes.map((scheme) => `${scheme}://`).join(' or ')}`;
  return formatted(new RegExp(`^(${schemes.join('|')})://`), description);
}
