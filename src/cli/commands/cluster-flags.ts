import type { Command } from '../command';

/** They mean what they do to kubectl. */
export const CLUSTER_FLAGS: Command['flags'] = {
  kubeconfig: { value: 'FILE', help: 'The kubeconfig, in the place of KUBECONFIG or ~/.kube/config' },
  context: { value: 'NAME', help: "The kubeconfig's context, in the place of its current one" },
  namespace: { value: 'NAME', short: 'n', help: "The namespace, in the place of the context's" },
  'all-namespaces': { short: 'A', help: 'Look in every namespace' },
};
