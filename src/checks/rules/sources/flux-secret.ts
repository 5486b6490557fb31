import { FLUX_SOURCES } from './flux';
import { asText, mapOf, textOf } from '../../../manifests/unvalidated';
import { rule } from '../../rule';
import { quoteAll } from '../../words';

export const fluxSecret = rule({
  id: 'flux-secret',
  severity: 'warning',
  summary: "A GitRepository's Secret is in the input, and lacks a key that Flux needs.",
  groups: [FLUX_SOURCES],
  object(object, report, scene) {
    const { url, secretRef } = object.spec;
    if (object.kind !== 'GitRepository' || !secretRef) return;
    const secret = scene.find('', 'Secret', mapOf(secretRef).name, textOf(object.metadata.namespace));
    if (secret === undefined) return;
    const keys = Object.keys({ ...mapOf(secret.content.data), ...mapOf(secret.content.stringData) });
    const lacking = keysFor(asText(url), keys).filter((key) => !keys.includes(key));
    // One with no keys is filled in by something else.
    if (keys.length === 0 || lacking.length === 0) return;
    report({
      at: secret.at(secret.content.stringData ? 'stringData' : 'data'),
      cause: `${secret.title} has no ${quoteAll(lacking, 'or')}, so Flux cannot clone with it.`,
      fix: keys.includes('ssh-privatekey')
        ? "Add what is missing. Flux does not read 'ssh-privatekey', so give the key as 'identity' too."
        : `Add ${quoteAll(lacking)}.`,
    });
  },
});

function keysFor(url: string, keys: readonly string[]): string[] {
  if (url.startsWith('ssh://')) return ['identity', 'known_hosts'];
  const namesNoUser = /^https?:\/\/[^/@«]+\//.test(url);
  return namesNoUser && keys.includes('password') && !keys.includes('bearerToken') ? ['username'] : [];
}
