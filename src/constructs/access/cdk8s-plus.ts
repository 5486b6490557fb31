import type * as plus from 'cdk8s-plus-27';

/** cdk8s-plus takes as long to load as all the rest, so only programs with a DeveloperNamespace pay for it. */
export function cdk8sPlus(): typeof plus {
  // eslint-disable-next-line @typescript-eslint/no-require-imports
  return require('cdk8s-plus-27') as typeof plus;
}
