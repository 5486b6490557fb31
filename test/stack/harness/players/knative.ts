import { dockerConfigIn, SERVICE_ACCOUNT } from '../accounts';
import { condition, control } from '../control';
import type { Mirror } from '../mirror';
import type { Registry } from '../programs/registry';

export const KNATIVE_SERVICE = { apiVersion: 'serving.knative.dev/v1', kind: 'Service' };

/** Plays Knative Serving, with no Revisions or Pods: a Service is ready once its account can pull its image. */
export class Knative {
  /** While it is, no Service gets a status. */
  isDown = false;

  constructor(
    private readonly mirror: Mirror,
    private readonly registry: Registry,
  ) {}

  start() {
    const { client } = this.mirror;
    return control(this.mirror, KNATIVE_SERVICE, async (service) => {
      const { name, namespace = '', generation: observedGeneration } = service.metadata;
      if (this.isDown) return 500;
      if (service.status?.observedGeneration === observedGeneration) return undefined;
      const { serviceAccountName = 'default', containers } = service.spec.template.spec;
      const account: any = await client.get({ ...SERVICE_ACCOUNT, metadata: { namespace, name: serviceAccountName } });
      const login = await dockerConfigIn(client, namespace, account?.imagePullSecrets);
      const ready = await this.registry.crane(['manifest', containers[0].image], login).then(
        () => condition('Ready', 'True'),
        ({ stderr }) => condition('Ready', 'False', 'RevisionMissing', stderr),
      );
      const url = `https://${name}.${namespace}.example.com`;
      this.mirror.remember(await client.writeStatus(service, { observedGeneration, conditions: [ready], url }));
      return undefined;
    });
  }
}
