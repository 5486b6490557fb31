import { changedLines, withoutCommonEnds } from './lines';
import type { FieldChange, Group, OwnerDiff } from './types';

const WORD_EDGE = /\b|(?=\W)/;

/** What is edited in a field. For text that leaves out what stays, which is often the owner's own part of it. */
function editOf({ before, after }: FieldChange): unknown {
  if (typeof before !== 'string' || typeof after !== 'string') return [before, after];
  const lines = changedLines(before, after);
  const [old, next] = ['-', '+'].map((wanted) =>
    lines.flatMap(([sign, text]) => (sign === wanted ? [text] : [])).join('\n'),
  );
  return withoutCommonEnds(old.split(WORD_EDGE), next.split(WORD_EDGE)).map((words) => words.join(''));
}

const isWordCharacter = (character: string | undefined): boolean => /[a-z0-9]/i.test(character ?? '');

function without(word: string, text: string): string {
  if (word === '') return text;
  return text.replaceAll(word, (_, at: number) =>
    isWordCharacter(text[at - 1]) || isWordCharacter(text[at + word.length]) ? word : '\0',
  );
}

/** Equal for owners whose changes differ only by their own names and namespaces. */
function signatureOf({ kind, namespace, name, changes }: OwnerDiff): string {
  const general = (_: string, value: unknown): unknown =>
    typeof value === 'string' ? without(namespace, without(name, value)) : value;
  const parts = changes.map(({ type, danger, resource, object, message, fields = [] }) => [
    [type, danger, resource, object?.kind, fields.map(({ path }) => path.replace(`[name=${name}]`, '[]'))],
    JSON.stringify([type === 'fails' || type === 'not-evaluated' ? message : '', fields.map(editOf)], general),
    type === 'moved' ? message : '',
  ]);
  return JSON.stringify([kind, parts]);
}

export function grouped(owners: readonly OwnerDiff[]): Group[] {
  const bySignature = new Map<string, OwnerDiff[]>();
  for (const owner of owners) {
    const signature = signatureOf(owner);
    if (!bySignature.get(signature)?.push(owner)) bySignature.set(signature, [owner]);
  }
  return [...bySignature.values()]
    .map((members) => ({
      dangers: [...new Set(members[0].changes.flatMap(({ danger }) => danger ?? []))],
      owners: members,
    }))
    .sort(
      (one, other) =>
        Math.sign(other.dangers.length) - Math.sign(one.dangers.length) || other.owners.length - one.owners.length,
    );
}
