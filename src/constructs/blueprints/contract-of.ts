import { App, Chart } from 'cdk8s';

/**
 * The contract of the blueprint that `define` creates, for a platform package to export. The blueprint is built in an
 * app of its own that is never synthesized, so the importing program writes only its owners.
 */
export function contractOf<Contract>(define: (chart: Chart) => { readonly contract: Contract }): Contract {
  return define(new Chart(new App(), 'contract')).contract;
}
