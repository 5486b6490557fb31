import { CARTO_API_VERSION, CARTO_GROUP, TEMPLATE_KINDS } from '../../../src/manifests/carto';
import { createNamespaces, grant } from '../../cluster/harness/accounts';
import type { Client } from '../../cluster/harness/client';
import type { Endpoint } from '../../cluster/harness/http';

const ACCOUNT = { namespace: 'cartographer-system', name: 'cartographer-controller' };
const VALIDATED_KINDS = [...TEMPLATE_KINDS, 'ClusterRunTemplate', 'ClusterSupplyChain', 'ClusterDelivery'];

/** Makes the controller's account. As in a real installation, it can stamp nothing without an owner's token. */
export async function createControllerAccount(client: Client) {
  await createNamespaces(client, [ACCOUNT.namespace]);
  await grant(client, ACCOUNT, [
    { apiGroups: ['*'], resources: ['*'], verbs: ['get', 'list', 'watch'] },
    { apiGroups: [CARTO_GROUP], resources: ['*/status'], verbs: ['update', 'patch'] },
    { apiGroups: [''], resources: ['serviceaccounts/token'], verbs: ['create'] },
    { apiGroups: [''], resources: ['events'], verbs: ['create', 'patch'] },
  ]);
  return client.endpointFor(ACCOUNT.namespace, ACCOUNT.name);
}

/** Sends every template and blueprint to the controller's admission webhook. */
export async function registerWebhook(client: Client, { url, certificate }: Endpoint) {
  const webhooks = VALIDATED_KINDS.map(async (kind) => {
    const { plural } = await client.mustFind({ apiVersion: CARTO_API_VERSION, kind });
    return {
      name: `${plural}.${CARTO_GROUP}`,
      admissionReviewVersions: ['v1'],
      sideEffects: 'None',
      failurePolicy: 'Fail',
      timeoutSeconds: 30,
      clientConfig: {
        url: `${url}/validate-carto-run-v1alpha1-${kind.toLowerCase()}`,
        caBundle: Buffer.from(certificate).toString('base64'),
      },
      rules: [{ apiGroups: [CARTO_GROUP], apiVersions: ['*'], operations: ['CREATE', 'UPDATE'], resources: [plural] }],
    };
  });
  await client.apply({
    apiVersion: 'admissionregistration.k8s.io/v1',
    kind: 'ValidatingWebhookConfiguration',
    metadata: { name: 'cartographer' },
    webhooks: await Promise.all(webhooks),
  });
}

/** True once the webhook is in force: it refuses a template that has no body, which the CRD alone would accept. */
export function webhookAnswers(client: Client) {
  const template = { apiVersion: CARTO_API_VERSION, kind: 'ClusterTemplate', metadata: { name: 'empty' }, spec: {} };
  return client.dryRun(template).then(
    () => false,
    (error) => String(error).includes('denied the request'),
  );
}
