import { refuse } from './authoring-error';
import { didYouMean } from '../../manifests/near-miss';

/** Only near misses are refused, because a program may well spread a larger object into the props. */
export function refuseMisspeltProps(props: object, known: readonly string[]): void {
  for (const key of Object.keys(props)) {
    if (known.includes(key)) continue;
    const hint = didYouMean(
      key,
      known.filter((name) => !(name in props)),
    );
    if (hint !== undefined) refuse(`There is no prop '${key}', so its value would be lost.`, hint);
  }
}
