import type { ClusterDiff, ObjectChange } from './compare';
import { diffToMarkdown, diffToText } from '../../diff';
import { fieldLines } from '../../diff/wording';
import { counted } from '../../manifests/words';
import { titleOf } from '../objects';
import { forbiddenLines, page, paint, type Screen, wrap } from '../screen/screen';

const WORDS = {
  created: ['+', 'is created', 'green'],
  updated: ['~', 'is updated', 'yellow'],
  refused: ['!', 'is refused', 'red'],
  unknown: ['?', 'may change', 'dim'],
} as const;

/** A comment's room is limited, and the owners' part needs most of it. */
const MOST_MARKDOWN_CHARACTERS = 4000;

function changeLines(screen: Screen, object: ObjectChange): string[] {
  const [sign, words, ink] = WORDS[object.change];
  return [
    `${paint(screen, ink, sign)} ${titleOf(object)} ${words}`,
    ...(object.message ? wrap(screen, object.message, '    ') : []),
    ...(object.fields ?? []).flatMap(fieldLines).map((line) => `  ${line}`),
  ];
}

function objectBlocks({ objects, orphans, forbidden }: ClusterDiff, screen: Screen): string[][] {
  const refusedFirst = objects.toSorted((a, b) => Number(b.change === 'refused') - Number(a.change === 'refused'));
  return [
    refusedFirst.flatMap((object) => changeLines(screen, object)),
    orphans.length > 0
      ? ['Left on the cluster, with nothing using it:', ...orphans.map((each) => `  ${titleOf(each)}`)]
      : [],
    forbiddenLines(screen, forbidden),
  ];
}

function summaryOf({ objects, unchanged }: ClusterDiff): string {
  const counts = Object.keys(WORDS).flatMap((change) => {
    const { length } = objects.filter((object) => object.change === change);
    return length > 0 ? `${length} ${change}` : [];
  });
  return `Of the app's ${counted(objects.length + unchanged, 'object')}: ${[...counts, `${unchanged} unchanged`].join(', ')}.`;
}

export function clusterDiffText(result: ClusterDiff, screen: Screen): string {
  return page([...objectBlocks(result, screen), [diffToText({ ...result, definitions: [] }) + summaryOf(result)]]);
}

export function clusterDiffMarkdown(result: ClusterDiff): string {
  const whole = page(objectBlocks(result, { columns: 120, colour: false })).trimEnd();
  const text = whole.length > MOST_MARKDOWN_CHARACTERS ? `${whole.slice(0, MOST_MARKDOWN_CHARACTERS)}\n…` : whole;
  const fence = '`'.repeat(Math.max(2, ...(text.match(/`+/g) ?? []).map(({ length }) => length)) + 1);
  const section = [`**${summaryOf(result)}**`, ...(text ? [`${fence}diff\n${text}\n${fence}`] : [])];
  return `${diffToMarkdown({ ...result, definitions: [] })}\n${section.join('\n\n')}\n`;
}
