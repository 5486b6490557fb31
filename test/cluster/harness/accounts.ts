import type { Client, Kind } from './client';
import { send } from './http';
import { waitFor } from './wait';
import { apiGroupOf } from '../../../src/manifests/meta';

const RBAC_GROUP = 'rbac.authorization.k8s.io';
const STAMPING_VERBS = ['get', 'list', 'watch', 'create', 'update', 'patch', 'delete'];

export interface Account {
  readonly namespace: string;
  readonly name: string;
}

export type Rule = { readonly apiGroups: string[]; readonly resources: string[]; readonly verbs: string[] };

/** Makes namespaces, each with the `default` account that the controller manager would add. */
export async function createNamespaces(client: Client, names: Iterable<string>) {
  for (const namespace of new Set(names)) {
    await client.apply({ apiVersion: 'v1', kind: 'Namespace', metadata: { name: namespace } });
    await createAccount(client, { namespace, name: 'default' });
  }
}

/** Lets an account stamp these kinds, or any kind if none are given, in one namespace. */
export async function allowStamping(
  client: Client,
  account: Account,
  { kinds, namespace = account.namespace }: { kinds?: readonly Kind[]; namespace?: string } = {},
) {
  const rules = kinds
    ? await Promise.all(kinds.map((kind) => stampingRule(client, kind)))
    : [{ apiGroups: ['*'], resources: ['*'], verbs: STAMPING_VERBS }];
  await grant(client, account, rules, namespace);
}

/** Makes the account if need be, gives it a role in one namespace or in all, and waits until that is in force. */
export async function grant(client: Client, account: Account, rules: readonly Rule[], namespace?: string) {
  await createAccount(client, account);
  const apiVersion = `${RBAC_GROUP}/v1`;
  const kind = namespace ? 'Role' : 'ClusterRole';
  const metadata = { name: `test:${account.namespace}:${account.name}`, namespace };
  const roleRef = { apiGroup: RBAC_GROUP, kind, name: metadata.name };
  const subjects = [{ kind: 'ServiceAccount', namespace: account.namespace, name: account.name }];
  await client.apply(
    { apiVersion, kind, metadata, rules },
    { apiVersion, kind: `${kind}Binding`, metadata, roleRef, subjects },
  );

  // The authorizer reads a cache, and the controller does not retry what was forbidden.
  const user = `system:serviceaccount:${account.namespace}:${account.name}`;
  for (const { apiGroups, resources, verbs } of rules) {
    const resourceAttributes = { namespace, group: apiGroups[0], resource: resources[0], verb: verbs[0] };
    await waitFor(`the role of ${user}`, async () => {
      const review = { spec: { user, resourceAttributes } };
      return (await send(client.endpoint, 'POST', '/apis/authorization.k8s.io/v1/subjectaccessreviews', review)).status
        .allowed;
    });
  }
}

async function createAccount(client: Client, { namespace, name }: Account) {
  const account = { apiVersion: 'v1', kind: 'ServiceAccount', metadata: { namespace, name } };
  if (!(await client.get(account))) await client.apply(account);
}

async function stampingRule(client: Client, kind: Kind): Promise<Rule> {
  const { plural } = await client.mustFind(kind);
  return { apiGroups: [apiGroupOf(kind.apiVersion)], resources: [plural], verbs: STAMPING_VERBS };
}
