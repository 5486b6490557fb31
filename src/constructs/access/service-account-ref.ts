/** A service account, by name or as a cdk8s-plus construct. */
export interface ServiceAccountRef {
  /** The account's name. */
  readonly name: string;
  /** @default - the namespace of the construct, or else of each owner */
  readonly namespace?: string;
  /** Where a cdk8s-plus construct keeps its namespace. */
  readonly metadata?: { readonly namespace?: string };
}

export function accountSpec(account: ServiceAccountRef | undefined): { name: string; namespace?: string } | undefined {
  return account && { name: account.name, namespace: account.namespace ?? account.metadata?.namespace };
}
