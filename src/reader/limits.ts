import { getHeapStatistics } from 'node:v8';
import { Problem } from './problem';

const MIB = 1024 * 1024;

/** What the reader refuses. An API server takes no object above 3 MiB, so real input stays far below these. */
export const LIMITS = {
  fileBytes: 256 * MIB,
  /** Of one object. The items of a list count one by one. */
  objectCharacters: 8 * MIB,
  objectTokens: 500_000,
  nesting: 200,
  /** What aliases may add to one file, counted as the characters of its JSON. */
  aliasCharacters: 16 * MIB,
} as const;

const MESSAGES: Record<keyof typeof LIMITS, string> = {
  fileBytes: `The file is larger than the limit of ${LIMITS.fileBytes / MIB} MiB.\nSplit it into several files.`,
  objectCharacters: `This object is larger than the limit of ${LIMITS.objectCharacters / MIB} MiB, and no cluster would take it.\nMake it smaller, or put a '---' line between objects.`,
  objectTokens: `This object has more than the limit of ${LIMITS.objectTokens} tokens.\nMake it smaller, or put a '---' line between objects.`,
  nesting: `Maps and lists are nested deeper here than the limit of ${LIMITS.nesting} levels.\nFlatten them.`,
  aliasCharacters: `Aliases expand to more than the limit of ${LIMITS.aliasCharacters / MIB} MiB in this file.\nRefer to large anchors less often.`,
};

export function overLimit(limit: keyof typeof LIMITS, line?: number): Problem {
  return new Problem('input-limit', MESSAGES[limit], line);
}

/** Node counts its young generation in the heap's limit, though what we keep cannot stay there. */
const YOUNG_GENERATION_BYTES = 48 * MIB;

/** Refuses to go on when `bytes` more would nearly fill the heap, since Node would then abort with no useful word. */
export function requireMemory(bytes: number, line?: number): void {
  const { used_heap_size: used, heap_size_limit: limit } = getHeapStatistics();
  const usable = Math.max(limit - YOUNG_GENERATION_BYTES, limit / 2);
  if (used + bytes < usable * 0.9) return;
  throw new Problem(
    'input-limit',
    `The input is too large for Node's memory limit of ${Math.round(usable / MIB)} MiB.\nRead fewer objects at once, or raise the limit with NODE_OPTIONS=--max-old-space-size.`,
    line,
  );
}
