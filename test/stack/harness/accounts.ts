import type { Mirror } from './mirror';
import { Client, type LiveObject } from '../../cluster/harness/client';

export const SERVICE_ACCOUNT = { apiVersion: 'v1', kind: 'ServiceAccount' };

const clients = new Map<string, Client>();

/** A client with a service account's token, which stops working when that account is deleted. */
export async function clientAs(mirror: Mirror, namespace: string, name: string) {
  const account = await mirror.client.get({ ...SERVICE_ACCOUNT, metadata: { namespace, name } });
  if (!account) throw new Error(`serviceaccounts "${name}" not found`);
  const { uid } = account.metadata;
  if (!clients.has(uid)) clients.set(uid, new Client(await mirror.client.endpointFor(namespace, name)));
  return clients.get(uid)!;
}

/** The text of the first Docker configuration among some Secrets, or of an empty one. */
export async function dockerConfigIn(client: Client, namespace: string, references: { name: string }[] = []) {
  for (const { name } of references) {
    const secret: (LiveObject & { data?: any }) | undefined = await client.get({
      apiVersion: 'v1',
      kind: 'Secret',
      metadata: { namespace, name },
    });
    const config = secret?.data?.['.dockerconfigjson'];
    if (config) return Buffer.from(config, 'base64').toString();
  }
  return '{}';
}
