// Builds the real programs ahead of the suites that need them, in the order of that need.
import { programPath } from './programs';

for (const name of [
  'ytt',
  'kubectl',
  'crane',
  'etcd',
  'kube-apiserver',
  'kube-controller-manager',
  'tekton-controller',
  'tekton-webhook',
  'tekton-entrypoint',
  'tekton-workingdirinit',
  'tekton-judge',
  'source-controller',
  'kustomize-controller',
] as const) {
  programPath(name);
}
