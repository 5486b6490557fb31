import type { Place } from '../manifests/located';

/** What a reader of the written app should know, each with the heading that it is listed under. */
export const NOTE_KINDS = {
  'left-out': 'Left out',
  secret: 'Kept out of the code, in a folder that Git ignores',
  'by-name': 'Not in the input, so declared by name',
  'no-effect': 'Kept, although it has no effect',
  patched: 'Added by a JSON patch, because no prop says it',
  untyped: 'Not checked by the compiler',
  suppressed: 'Suppressed with an annotation, so that the app synthesizes',
} as const;

export interface Note extends Place {
  readonly kind: keyof typeof NOTE_KINDS;
  readonly message: string;
}

/** Input that no code can say. The message has the place, the cause and the fix. */
export class ImportError extends Error {}
