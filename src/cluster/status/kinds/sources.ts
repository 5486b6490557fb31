import type { Manifest } from '../../../manifests/meta';
import { conditionOf, nameOf, namespaceOf, textAt } from '../../objects';
import { causeIn, failed, NOT_PUBLISHED, working } from '../causes';
import type { Cause } from '../types';

/** For any of Flux's sources. */
export function sourceCause(source: Manifest): Cause | undefined {
  const { status, message } = conditionOf(source, 'Ready');
  if (status === 'True') return undefined;
  const url = textAt(source, 'spec.url') || nameOf(source);
  // While Flux tries again it sets Ready to Unknown, and keeps the failure in a condition of its own.
  const fetch = conditionOf(source, 'FetchFailed');
  if (status !== 'False' && fetch.status !== 'True') return working(`Flux is fetching ${url}.`);
  const detail = fetch.message || message;
  const known = causeIn(detail, namespaceOf(source));
  if (known) return known;
  if (/couldn't find remote ref|reference not found|repository is empty|MANIFEST_UNKNOWN|NAME_UNKNOWN/i.test(detail)) {
    const ref = ['branch', 'tag', 'name', 'commit'].find((key) => textAt(source, `spec.ref.${key}`));
    const what = ref ? `${ref === 'name' ? 'ref' : ref} '${textAt(source, `spec.ref.${ref}`)}'` : 'content';
    return failed(NOT_PUBLISHED, `${url} has no ${what}.`, { detail, fix: 'Push it, or name one that is there.' });
  }
  if (/authentication required|authorization failed|unable to authenticate|UNAUTHORIZED|DENIED/.test(detail)) {
    const secret = textAt(source, 'spec.secretRef.name');
    return failed(
      'login-refused',
      secret ? `${url} refuses the login in Secret '${secret}'.` : `${url} needs a login, and Flux is given no Secret.`,
      { detail, fix: 'Give it a Secret that may read the repository, and check the URL.' },
    );
  }
  return failed('fetch-failed', `Flux cannot fetch ${url}.`, { detail });
}
