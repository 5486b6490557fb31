import { rule } from '../../rule';

const FLUX_BETA = /^(source|kustomize)\.toolkit\.fluxcd\.io\/v1beta\d$/;

export const oldVersion = rule({
  id: 'old-version',
  severity: 'info',
  summary: 'A Flux object has an API version that current releases no longer serve.',
  object(object, report) {
    const { known, group } = object;
    if (known === undefined || !FLUX_BETA.test(known.apiVersion)) return;
    report({
      at: object.at('apiVersion'),
      cause: `${object.title} is in ${known.apiVersion}, which only older releases of Flux serve.`,
      fix: `Move it to ${group}/v1 before you upgrade Flux.`,
    });
  },
});
