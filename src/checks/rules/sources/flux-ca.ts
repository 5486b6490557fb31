import { fluxSpecOf } from './flux';
import { spot } from '../../model/spot';
import { rule } from '../../rule';

export const fluxCa = rule({
  id: 'flux-ca',
  severity: 'warning',
  summary: 'A bundle is pushed with `ca_cert_data`, and the Flux source that pulls it is given no CA.',
  planned(scene, report) {
    for (const owner of scene.outcome.owners) {
      for (const { child, params } of owner.plan.resources) {
        if (child?.kind !== 'Deliverable') continue;
        const given = params.find(({ name, value }) => name === 'ca_cert_data' && value)?.source;
        const pulled = given && child.resources.map((each) => fluxSpecOf(each, 'OCIRepository')).find(Boolean);
        if (!given || !pulled || pulled.certSecretRef || pulled.insecure) continue;
        report({
          at: given.level === 'owner' ? owner.at(...given.field) : spot(given.manifest, ...given.field),
          cause: `The param 'ca_cert_data' does not reach Flux, which pulls the bundle of ${owner.title} and takes a CA only from a Secret.`,
          fix: "Unless Flux's own pod trusts that CA, put it in a Secret as 'ca.crt', and name that in the OCIRepository's certSecretRef. In the catalog, that is the delivery's param 'source_ca_secret'.",
        });
      }
    }
  },
});
