import type { Change, Diff, Group, OwnerDiff } from './types';
import { DANGER_TITLES, fieldLines, messageOf, ownerList, ownerName, subjectOf, summaryOf } from './wording';
import { printable } from '../manifests/printable';
import { counted } from '../manifests/words';

function changeLines(change: Change, owner: OwnerDiff): string[] {
  return [
    `  ${change.danger === undefined ? '*' : '!'} ${subjectOf(change, owner)} ${messageOf(change)}`,
    ...(change.fields ?? []).flatMap(fieldLines).map((line) => `    ${line}`),
  ];
}

function groupText(group: Group): string {
  const { dangers, owners } = group;
  return [
    `${counted(owners.length, owners[0].kind)}: ${ownerList(group, (name) => name)}`,
    ...(dangers.length === 0 ? [] : [`  Danger: ${dangers.map((danger) => DANGER_TITLES[danger]).join(', ')}`]),
    ...(owners.length === 1 ? [] : [`  As for ${ownerName(owners[0])}:`]),
    ...owners[0].changes.flatMap((change) => changeLines(change, owners[0])),
  ].join('\n');
}

export function diffToText(diff: Diff): string {
  const definitions = diff.definitions.map(({ kind, name, change }) => printable(`${kind} ${name} is ${change}`));
  const blocks = [definitions.join('\n'), ...diff.groups.map(groupText), summaryOf(diff)];
  return `${blocks.filter((block) => block !== '').join('\n\n')}\n`;
}
