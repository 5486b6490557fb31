import { FLUX_SOURCES } from './flux';
import { parseDuration } from '../../../manifests/duration';
import { asText, mapOf } from '../../../manifests/unvalidated';
import { rule } from '../../rule';
import { quote } from '../../words';

const HOUR = parseDuration('1h')!;

export const commitPolled = rule({
  id: 'commit-polled',
  severity: 'warning',
  summary: 'A GitRepository that names a commit is fetched more than once an hour, each time with its whole history.',
  groups: [FLUX_SOURCES],
  object(object, report) {
    const { ref, interval, suspend } = object.spec;
    const { commit, branch } = mapOf(ref);
    // An outline may have its commit and its interval in different branches.
    if (object.kind !== 'GitRepository' || object.origin === 'outline' || !commit || suspend === true) return;
    if ((parseDuration(asText(interval)) ?? HOUR) >= HOUR) return;
    report({
      at: object.at('spec', 'interval'),
      cause: `${object.title} names a commit and has the interval ${quote(interval)}, so Flux clones the whole history of ${branch ? 'its branch' : 'every branch'} that often.`,
      fix: `Give a commit an interval such as 24h${branch ? '' : ', and name its branch'}. Flux still fetches a new one at once.`,
    });
  },
});
