import { type Ink, paint, type Screen, wrap } from './screen';
import type { Cause, State } from '../status/types';

/** Each state has a mark and a word too, so that nothing hangs on colour. */
const LOOKS: Readonly<Record<State | 'unknown' | 'overtaken', readonly [string, Ink]>> = {
  ready: ['✓', 'green'],
  working: ['…', 'cyan'],
  waiting: ['·', 'dim'],
  held: ['!', 'yellow'],
  failed: ['✗', 'red'],
  overtaken: ['»', 'yellow'],
  unknown: ['?', 'dim'],
};

export type Look = keyof typeof LOOKS;

export const inked = (screen: Screen, state: Look, text: string = state): string =>
  paint(screen, LOOKS[state][1], text);
export const markOf = (screen: Screen, state: Look): string => inked(screen, state, LOOKS[state][0]);

const DETAIL_LINES = 6;

/** The words, the controller's own, the end of the log, the line of source, and the fix. */
export function causeLines(screen: Screen, lead: string, cause: Cause): string[] {
  const { summary, detail, url, log, place, fix } = cause;
  const quoted = (text: string): string[] => wrap(screen, text, '  │ ', '  │ ');
  const said = detail?.trim() ? quoted(detail.trim()) : [];
  const shown = said.length > DETAIL_LINES ? [...said.slice(0, 2), '  │ …', ...said.slice(3 - DETAIL_LINES)] : said;
  const width = screen.columns - 4;
  const logged = (log?.lines ?? []).flatMap(
    (line) => line.slice(0, 3 * width).match(new RegExp(`.{1,${width}}(?= |$)|.{${width}}`, 'gu')) ?? [],
  );
  const toRead = log && !log.lines ? `$ kubectl logs -n ${log.namespace} ${log.pod} -c ${log.container}` : undefined;
  const [first, ...rest] = wrap(screen, `${lead}${summary}`, '  ');
  return [
    first.replace(lead.trim(), (words) => paint(screen, 'bold', words)),
    ...rest,
    ...shown.map((line) => paint(screen, 'dim', line)),
    ...logged.map((line) => `  ${paint(screen, 'dim', '│')} ${line}`.trimEnd()),
    ...[url, toRead, fix].flatMap((text) => (text ? wrap(screen, text, '  ') : [])),
    ...(place ? [`  Declared at ${paint(screen, 'bold', `${place.file}:${place.line}`)}`] : []),
  ];
}
