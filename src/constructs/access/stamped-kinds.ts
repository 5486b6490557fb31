import type { IConstruct } from 'constructs';
import type { ManagedKind } from '../templates/contract';

type Listener = (template: IConstruct, kinds: readonly ManagedKind[]) => void;

interface Board {
  readonly announced: Parameters<Listener>[];
  readonly listeners: Listener[];
}

const boards = new WeakMap<IConstruct, Board>();

function boardOf({ node: { root } }: IConstruct): Board {
  if (!boards.has(root)) boards.set(root, { announced: [], listeners: [] });
  return boards.get(root)!;
}

/** A template says what it stamps: the kind that its body names, or else those that it declares. */
export function announceStamps(
  template: IConstruct,
  named: ManagedKind[],
  declared: readonly ManagedKind[] = [],
): void {
  const kinds = named.length > 0 ? named : declared.filter(({ readOnly }) => !readOnly);
  const { announced, listeners } = boardOf(template);
  announced.push([template, kinds]);
  for (const listener of listeners) listener(template, kinds);
}

/** Hears of every template of the app, those that come later too, so that the order of constructs does not matter. */
export function onStamps(scope: IConstruct, listener: Listener): void {
  const { announced, listeners } = boardOf(scope);
  listeners.push(listener);
  for (const each of announced) listener(...each);
}
