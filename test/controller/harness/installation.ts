import { copyFileSync, mkdtempSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { CARTO_API_VERSION, CARTO_GROUP, TEMPLATE_KINDS } from '../../../src/manifests/carto';
import { createNamespaces, grant } from '../../cluster/harness/accounts';
import type { Client } from '../../cluster/harness/client';
import type { Cluster } from '../../cluster/harness/cluster';
import { LOOPBACK, startDaemon, withFreePorts } from '../../cluster/harness/daemon';
import type { Endpoint } from '../../cluster/harness/http';
import { servingFiles, writeKubeconfig } from '../../cluster/harness/servers';

const ACCOUNT = { namespace: 'cartographer-system', name: 'cartographer-controller' };
const VALIDATED_KINDS = [...TEMPLATE_KINDS, 'ClusterRunTemplate', 'ClusterSupplyChain', 'ClusterDelivery'];

/** Starts the real controller, with its account and its admission webhook. */
export async function startCartographer({ client, folder }: Cluster, program: string, ytt: string) {
  const home = mkdtempSync(join(folder, 'cartographer-'));
  const { certificate, key } = servingFiles(folder);
  copyFileSync(certificate, join(home, 'tls.crt'));
  copyFileSync(key, join(home, 'tls.key'));
  symlinkSync(ytt, join(home, 'ytt'));
  writeKubeconfig(join(home, 'kubeconfig'), await createControllerAccount(client));
  return withFreePorts(async (nextPort) => {
    const port = await nextPort();
    await registerWebhook(client, { url: `https://${LOOPBACK}:${port}`, certificate: client.endpoint.certificate });
    return startDaemon({
      program,
      folder,
      // The metrics and profiling listeners are off unless given a port.
      args: [`-Port=${port}`, `-cert-dir=${home}`],
      env: { KUBECONFIG: join(home, 'kubeconfig'), PATH: home },
      isReady: () => webhookAnswers(client),
    });
  });
}

/** Makes the controller's account, with the role of a stock install: it writes only statuses, tokens and events. */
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
async function registerWebhook(client: Client, { url, certificate }: Endpoint) {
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
function webhookAnswers(client: Client) {
  const template = { apiVersion: CARTO_API_VERSION, kind: 'ClusterTemplate', metadata: { name: 'empty' }, spec: {} };
  return client.dryRun(template).then(
    () => false,
    (error) => String(error).includes('denied the request'),
  );
}
