import type { Change, Diff, Group, OwnerDiff } from './types';
import { DANGER_TITLES, fieldLines, messageOf, ownerList, ownerName, subjectOf, summaryOf } from './wording';
import { printable } from '../manifests/printable';
import { counted } from '../manifests/words';

/** GitHub refuses a comment of more than 65,536 characters. */
const MOST_CHARACTERS = 60_000;
const DEFINITIONS_NAMED = 20;

function backticksAround(text: string, least: number): string {
  const longest = (text.match(/`+/g) ?? []).reduce((most, run) => Math.max(most, run.length), 0);
  return '`'.repeat(Math.max(least, longest + 1));
}

/** Users' text goes only in code spans and blocks, where no markup, link or mention is read. */
function code(text: string): string {
  const ticks = backticksAround(text, 1);
  const padding = /^[` ]|[` ]$|^$/.test(text) ? ' ' : '';
  return `${ticks}${padding}${text}${padding}${ticks}`;
}

/** These messages quote a blueprint's name or the controller. The others are wholly ours. */
const QUOTING_TYPES = new Set<Change['type']>(['moved', 'fails', 'not-evaluated']);

function changeBlock(change: Change, owner: OwnerDiff): string {
  const message = messageOf(change);
  const words = [
    ...(change.danger === undefined ? [] : ['⚠️']),
    code(subjectOf(change, owner)),
    QUOTING_TYPES.has(change.type) ? code(message) : message,
  ];
  const lines = (change.fields ?? []).flatMap(fieldLines);
  const fence = backticksAround(lines.join('\n'), 3);
  const block = lines.length === 0 ? [] : [`${fence}diff`, ...lines, fence];
  return [`- ${words.join(' ')}`, ...block].join('\n  ');
}

function groupBlocks(group: Group): string[] {
  const { dangers, owners } = group;
  const danger = dangers.length === 0 ? '' : `: ⚠️ ${dangers.map((each) => DANGER_TITLES[each]).join(', ')}`;
  const example = owners.length === 1 ? '' : `. As for ${code(ownerName(owners[0]))}:`;
  return [
    `### ${counted(owners.length, owners[0].kind)}${danger}\n\n${ownerList(group, code)}${example}`,
    ...owners[0].changes.map((change) => changeBlock(change, owners[0])),
  ];
}

/** A comment for a pull request. If it would be too long, the dangerous groups are the ones that stay. */
export function diffToMarkdown(diff: Diff): string {
  const definitions = diff.definitions
    .slice(0, DEFINITIONS_NAMED)
    .map(({ kind, name, change }) => `- ${code(printable(`${kind} ${name}`))} is ${change}`);
  if (diff.definitions.length > definitions.length) {
    definitions.push(`- and ${diff.definitions.length - definitions.length} more`);
  }
  let text = ['## Cartographer diff', `**${summaryOf(diff)}**`, definitions.join('\n')].join('\n\n').trimEnd();
  for (const block of diff.groups.flatMap(groupBlocks)) {
    if (text.length + block.length > MOST_CHARACTERS) {
      return `${text}\n\nThe rest is too long for a comment. Run the diff with \`--format text\` to see it.\n`;
    }
    text += `\n\n${block}`;
  }
  return `${text}\n`;
}
