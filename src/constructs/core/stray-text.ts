import type { Problem } from './problem';
import { formatFieldPath, type FieldPath } from '../../manifests/json';

const SUSPECT = /undefined|\[object /;

/** The word as part of a name, a URL or a setting, and not of prose, a script or a compiler's flag. */
const UNDEFINED =
  /^undefined(?![\w ])|[\w$/][/:@.]undefined\b|\bundefined[/:@.-][\w$]|(?<![\w-])[a-z$][\w$]*[-=]undefined\b|\w: undefined$/im;
const OBJECT = /\[object (Object|Promise)\]/;

/** What JavaScript leaves in a string for a value that is missing, or that is no text. */
export function strayText(text: string, at: FieldPath): Problem | undefined {
  if (!SUSPECT.test(text)) return undefined;
  const [field, object] = [formatFieldPath(at), OBJECT.exec(text)];
  if (object === null && !UNDEFINED.test(text)) return undefined;
  return {
    rule: 'stray-text',
    severity: 'warning',
    cause: object
      ? `'${field}' has '${object[0]}' in its text, which is what JavaScript makes of an object in a string.`
      : `'${field}' has 'undefined' in its text, which is what JavaScript makes of a missing value, such as an unset environment variable.`,
    fix: object
      ? 'Put one of its fields in the string, or await it, or use fn.toJson(...).'
      : 'Give the value, or stop the program when it is missing.',
  };
}
