/** A service account, by name or as a cdk8s-plus construct. */
export interface ServiceAccountRef {
  readonly name: string;
  /** @default - the namespace of the construct, or else of each owner */
  readonly namespace?: string;
  readonly metadata?: { readonly namespace?: string };
}

export function accountSpec(account: ServiceAccountRef | undefined): { name: string; namespace?: string } | undefined {
  return account && { name: account.name, namespace: account.namespace ?? account.metadata?.namespace };
}
