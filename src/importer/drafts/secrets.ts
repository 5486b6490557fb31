import { outlineOf } from '../../checks/reads/ytt-outline';
import { scanYtt } from '../../checks/reads/ytt-source';
import { isStandIn } from '../../manifests/stand-in';
import { mapOf } from '../../manifests/unvalidated';
import { isSecret } from '../../plan/api-server/secrets';
import { parseTags } from '../../templating';

export const SECRET_FIELDS = ['data', 'stringData'];

/** Punctuation between tags gives nothing away. */
export const maySaySomething = (text: string): boolean => /[\p{L}\p{N}]/u.test(text);

/** Whether YAML or ytt spells out some of a Secret's data. */
export function spellsOutSecret(text: string): boolean {
  if (!/\bkind"?:\s*["']?Secret\b/.test(text)) return false;
  return text.split(/^---.*$/m).some((document) => {
    const object = outlineOf(scanYtt(document))?.shape;
    if (object === undefined || !isSecret(object)) return false;
    const values = SECRET_FIELDS.flatMap((field) => Object.values(mapOf(object[field])));
    const pieces = values.flatMap((value) => (isStandIn(value) ? [] : parseTags(String(value ?? '')).parts));
    return pieces.some((piece) => typeof piece === 'string' && maySaySomething(piece));
  });
}
