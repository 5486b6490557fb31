import { isSet } from '../../../manifests/unvalidated';
import { rule } from '../../rule';

export const fluxSource = rule({
  id: 'flux-source',
  severity: 'error',
  summary:
    "A GitRepository has an SSH URL with no Secret or with scp's colon, or an OCIRepository has a tag in its URL.",
  groups: ['source.toolkit.fluxcd.io'],
  object(object, report) {
    const { url, secretRef } = object.spec;
    if (typeof url !== 'string' || object.violations.length > 0) return;
    if (object.kind === 'GitRepository' && /^\w+:\/\/([^/]*@)?[^/:@[«]+:(?!\d*(\/|$))[^/@«$]*(\/|$)/.test(url)) {
      report({
        at: object.at('spec', 'url'),
        cause: `${object.title} has a URL with a ':' after the host, which is read as a port, so Flux cannot clone.`,
        fix: "Put a '/' in place of the ':', as in ssh://git@HOST/ORG/REPO.",
      });
    } else if (object.kind === 'GitRepository' && url.startsWith('ssh://') && !isSet(secretRef)) {
      report({
        at: object.at('spec', 'url'),
        cause: `${object.title} has an SSH URL and no secretRef, so Flux has no key and cannot clone.`,
        fix: "Set spec.secretRef to a Secret with 'identity' and 'known_hosts', or use an https URL.",
      });
    } else if (object.kind === 'OCIRepository' && /^oci:\/\/[^/]+\/[^«]*[:@]/.test(url)) {
      report({
        at: object.at('spec', 'url'),
        cause: `${object.title} has a tag or digest in its URL, which Flux refuses.`,
        fix: 'Move it to spec.ref.tag or spec.ref.digest.',
      });
    }
  },
});
