import { type ChangedLine, changedLines } from './lines';
import type { Change, Danger, Diff, FieldChange, Group, OwnerDiff } from './types';
import type { Json } from '../manifests/json';
import { printable } from '../manifests/printable';
import { counted } from '../manifests/words';
import { toYaml } from '../manifests/yaml-text';

// What the text and the Markdown form both say. All that comes from here is printable, but not yet escaped.

export const DANGER_TITLES: Readonly<Record<Danger, string>> = {
  'blueprint-changed': 'changes blueprint',
  'object-deleted': 'deletes an object',
  'object-left': 'leaves an object behind',
  'field-immutable': 'changes a field that cannot be updated',
  'run-restarted': 'starts a run again',
  'starts-failing': 'starts failing',
};

const OWNERS_NAMED = 10;
const LINES_PER_FIELD = 40;
const LINE_CHARACTERS = 300;

const sizeOf = (groups: readonly Group[]): number => groups.reduce((sum, { owners }) => sum + owners.length, 0);

export function summaryOf({ groups, unaffected }: Diff): string {
  const [affected, endangered] = [sizeOf(groups), sizeOf(groups.filter(({ dangers }) => dangers.length > 0))];
  if (affected + unaffected === 0) return 'Neither input has a Workload, Deliverable or Runnable to try the change on.';
  if (affected === 0) return `No stamped object changes, for ${counted(unaffected, 'owner')}.`;
  const share = `${affected} of ${counted(affected + unaffected, 'owner')} ${affected === 1 ? 'is' : 'are'} affected`;
  return `${share}, ${endangered === 0 ? 'none' : endangered} dangerously.`;
}

export const ownerName = ({ namespace, name }: OwnerDiff): string => printable(`${namespace}/${name}`);

/** The first few owners, each dressed by `dress`, and the number of the rest. */
export function ownerList({ owners }: Group, dress: (name: string) => string): string {
  const names = owners.slice(0, OWNERS_NAMED).map((owner) => dress(ownerName(owner)));
  return names.join(', ') + (owners.length > names.length ? ` and ${owners.length - names.length} more` : '');
}

function clipped(text: string): string {
  const line = printable(text);
  return line.length > LINE_CHARACTERS ? `${line.slice(0, LINE_CHARACTERS)}…` : line;
}

/** As in "image: Image cart". A change to the owner itself has the owner's name. */
export function subjectOf({ resource, object }: Change, owner: OwnerDiff): string {
  if (resource === undefined) return ownerName(owner);
  return clipped(object === undefined ? resource : `${resource}: ${object.kind} ${object.name}`);
}

export const messageOf = ({ message }: Change): string => clipped(message.replace(/\s*\n\s*/g, ' ').trim());

function signed(sign: ChangedLine[0], value: Json | undefined): ChangedLine[] {
  const lines = value === undefined ? [] : toYaml(value).trimEnd().split('\n');
  return lines.map((line) => [sign, line]);
}

/** A field as lines of a diff: its path, then what goes and what comes. */
export function fieldLines({ path, before, after, immutable }: FieldChange): string[] {
  const isProse = typeof before === 'string' && typeof after === 'string' && `${before}${after}`.includes('\n');
  const lines = isProse ? changedLines(before, after) : [...signed('-', before), ...signed('+', after)];
  const rest = lines.length - LINES_PER_FIELD;
  return [
    `  ${clipped(path)}${immutable ? '  (cannot be updated)' : ''}`,
    ...lines.slice(0, LINES_PER_FIELD).map(([sign, text]) => `${sign}   ${clipped(text)}`),
    ...(rest > 0 ? [`    … and ${counted(rest, 'more line')}`] : []),
  ];
}
