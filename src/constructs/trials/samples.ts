import type { Json } from '../../manifests/json';
import { sourceLines } from '../core/source-text';
import type { Typed } from '../references/typed';
import { IMAGE } from '../templates/context';

export type Sample = Json | undefined;

/** What some texts can be. A sample outside that would find fault with code that is right for every real value. */
interface Domain {
  readonly admits: RegExp;
  /** Each has the characters and lengths that code might treat specially. */
  readonly samples: { readonly [round: string]: string };
}

const DIGEST = `sha256:${'0123456789abcdef'.repeat(4)}`;
const long = (start: string): string => start.padEnd(63, 'x');

const NAME: Domain = {
  admits: /^[a-z\d]([a-z\d.-]*[a-z\d])?$/,
  samples: { usual: 'my-app', awkward: '2nd-app.v1-beta', long: long('my-app-') },
};
const NAMESPACE: Domain = { admits: /^[a-z\d]([a-z\d-]*[a-z\d])?$/, samples: { ...NAME.samples, awkward: '2nd-team' } };
const LABEL: Domain = { admits: /^[\w.-]*$/, samples: { ...NAME.samples, awkward: 'My_app.v1-beta', empty: '' } };
const LOCATION = /^[\w./:@-]+$/;
const IMAGE_NAME: Domain = {
  admits: LOCATION,
  samples: { usual: `registry.example.com:5000/my-team/my_app:v1@${DIGEST}` },
};
const URL: Domain = {
  admits: /^\w+:\/\/[\w./:@-]+$/,
  samples: { usual: 'https://git.example.com/My-team/my_app.git', awkward: 'http://example.com:8080/app.tar.gz' },
};
const REVISION: Domain = {
  admits: LOCATION,
  samples: { usual: 'feature/My_fix-1.2', awkward: `main@${DIGEST}` },
};
const TEXT: Domain = {
  admits: /^/,
  samples: {
    usual: 'sample',
    awkward: String.raw`Ab-c_d.e/f:g@h,i=j "k" 'l' \m+n&o#p;q<é>1`,
    long: 'sample-'.padEnd(5000, 'x'),
    padded: ' two\nlines ',
    url: 'https://example.com/app/',
    digits: '12',
    truth: 'true',
    empty: '',
  },
};

const DOMAINS: readonly [RegExp, Domain][] = [
  [/\.metadata\.(namespace|uid)$/, NAMESPACE],
  [/^(?!params|inputs).*\.(metadata\.name|serviceAccountName|runTemplateRef\.name)$|^(name|app)$/, NAME],
  [/^labels\b|\.metadata\.labels\b/, LABEL],
  [/^(workload|deliverable)\..*\.image$/, IMAGE_NAME],
  [/^(?!params).*\.url$/, URL],
  [/^(?!params).*\.(revision|ref\.(branch|tag|commit)|creationTimestamp)$|^\w+\.(apiVersion|kind)$/, REVISION],
];

function domainOf({ spelling, shape, id }: Typed): Domain {
  if (shape === IMAGE) return IMAGE_NAME;
  // What is computed may come of names alone, so it gets only samples that any text could be.
  if (id !== undefined && !/^(item|key|value)\b/.test(spelling)) return NAME;
  return DOMAINS.find(([pattern]) => pattern.test(spelling))?.[1] ?? TEXT;
}

const LITERAL = String.raw`(?:'([^'\\\n]*)'|"([^"\\\n]*)"|(\d+))`;
const COMPARED = new RegExp(
  String.raw`(?:[=!]==?|\bcase|\.(?:includes|startsWith|endsWith|indexOf|replace|replaceAll)\()\s*${LITERAL}|${LITERAL}\s*[=!]==?`,
  'g',
);
/** A placeholder that is filled in with `replace` is no value that a param would have. */
const PLACEHOLDER = /[{}<>$%]|__|^[A-Z_]{2,}$/;
const MOST_COMPARED = 24;
const MOST_MENTIONED = 200;

function literalsIn(code: string, pattern: RegExp, most: number): (string | number)[] {
  const found = [...code.matchAll(pattern)].map((match) => {
    const digits = match[3] ?? match[6];
    return digits === undefined ? (match[1] ?? match[2] ?? match[4] ?? match[5]) : Number(digits);
  });
  return [...new Set(found)].filter((literal) => !PLACEHOLDER.test(String(literal))).slice(0, most);
}

/** The constants that a callback, or else its file, compares something with. */
export function comparedIn(callback: object, file: string): (string | number)[] {
  return literalsIn([callback, ...sourceLines(file)].join('\n'), COMPARED, MOST_COMPARED);
}

/** All the constants in them. */
export function mentionedIn(callback: object, file: string): (string | number)[] {
  return literalsIn([callback, ...sourceLines(file)].join('\n'), new RegExp(LITERAL, 'g'), MOST_MENTIONED);
}

function admits(typed: Typed, value: unknown): value is Sample {
  const { shape } = typed;
  if (shape.kind === 'any') return ['string', 'number', 'boolean'].includes(typeof value);
  if (typeof value !== shape.kind) return false;
  return typeof value !== 'string' || (shape.kind === 'string' && !shape.values && domainOf(typed).admits.test(value));
}

function samplesOfType(typed: Typed): { readonly [round: string]: Sample } {
  const { shape } = typed;
  switch (shape.kind) {
    case 'boolean':
      return { usual: true, empty: false };
    case 'number':
      return { usual: 1, awkward: 8443, empty: 0 };
    case 'string':
      return shape.values ? Object.fromEntries(shape.values.entries()) : domainOf(typed).samples;
    case 'any':
      return { usual: 'my-app', awkward: true, empty: false };
    default:
      return {};
  }
}

/** The values to try for a reference, by round. Those of one round are alike, and are tried for all at once. */
export function samplesOf(typed: Typed, known: readonly unknown[]): [round: string, sample: Sample][] {
  const own = Object.entries(samplesOfType(typed));
  const more = known.flatMap((value, index): [string, Sample][] =>
    admits(typed, value) && !own.some(([, sample]) => sample === value) ? [[`known ${index}`, value]] : [],
  );
  return [...own, ...more];
}
