import { refuse } from './authoring-error';
import { CallSite, callingFile } from './call-site';
import { reportSoon } from './problem';
import { didYouMean } from '../../manifests/near-miss';
import { watcher } from '../references/watcher';

/** The folders whose checks of props are about the caller's props. The catalog passes its own options on. */
const DECLARING_CODE = ['constructs', 'promotion'];

/** A near miss is refused. Any other prop is only warned of, because a program may spread a larger object on purpose. */
export function refuseMisspeltProps(props: object, known: readonly string[]): void {
  for (const key of Object.keys(props)) {
    if (known.includes(key)) continue;
    const unused = known.filter((name) => !(name in props));
    const hint = didYouMean(key, unused);
    if (hint !== undefined) refuse(`There is no prop '${key}', so its value would be lost.`, hint);
    if (Reflect.get(props, key) === undefined || watcher().isTrial || callingFile(DECLARING_CODE) === undefined) {
      continue;
    }
    reportSoon({
      rule: 'value-dropped',
      severity: 'warning',
      cause: `There is no prop '${key}' here, so its value is lost.`,
      fix: `Remove it, or give it where it belongs. The props here are: ${known.join(', ')}.`,
      site: new CallSite(),
    });
  }
}
