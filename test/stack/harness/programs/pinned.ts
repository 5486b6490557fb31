import { join } from 'node:path';
import { moduleFolder, programPath } from '../../../support/programs';

let found: ReturnType<typeof find> | undefined;

/** Every pinned program of the stack, and the folders of their manifests. The first call may have to build them. */
export function stackPrograms() {
  return (found ??= find());
}

function find() {
  // The cluster that the stack stands on finds these by itself.
  for (const name of ['etcd', 'kube-apiserver', 'kubectl'] as const) programPath(name);
  return {
    ytt: programPath('ytt'),
    crane: programPath('crane'),
    controllerManager: programPath('kube-controller-manager'),
    tekton: {
      controller: programPath('tekton-controller'),
      webhook: programPath('tekton-webhook'),
      entrypoint: programPath('tekton-entrypoint'),
      workingdirinit: programPath('tekton-workingdirinit'),
      config: join(moduleFolder('tekton', 'github.com/tektoncd/pipeline'), 'config'),
    },
    flux: {
      source: programPath('source-controller'),
      kustomize: programPath('kustomize-controller'),
      crds: ['source', 'kustomize'].map((name) =>
        join(moduleFolder('flux', `github.com/fluxcd/${name}-controller`), 'config', 'crd', 'bases'),
      ),
    },
  };
}
