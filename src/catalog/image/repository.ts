import { fn, param, text, type Reference, type TemplateContext } from '../../constructs';
import type { Owner } from '../owner';

/** Where images are pushed: to `SERVER/REPOSITORY/WORKLOAD-NAMESPACE`. */
export interface Registry {
  /** Such as `registry.example.com`. */
  readonly server: string;
  /** The path under which each Workload gets a repository, such as `shop`. */
  readonly repository: string;
}

export const REGISTRY_PARAMS = {
  registry: param.object({ server: param.string(), repository: param.string() }).describe('Where images are pushed.'),
};

/** The repository of the owner's images. */
export function repositoryOf(
  { metadata }: Owner,
  { registry }: TemplateContext<{}, typeof REGISTRY_PARAMS>['params'],
): Reference<string> {
  return text`${fn.trimSuffix(registry.server, '/')}/${registry.repository}/${metadata.name}-${metadata.namespace}`;
}
