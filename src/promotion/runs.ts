import { componentLabels, type Owner } from '../catalog/building-blocks';
import { fn, text, type Text, type tekton } from '../constructs';

/** The name, labels and account of a run. Nothing else would start it again if its pod were evicted. */
export function runFor(
  owner: Owner,
  purpose: string,
  account: Text,
): tekton.RunSettings & { readonly retries: number } {
  return {
    metadata: {
      generateName: text`${fn.replace(owner.metadata.name, '.', '-')}-${purpose}-`,
      labels: componentLabels(owner, 'promotion'),
    },
    serviceAccountName: account,
    podTemplate: { automountServiceAccountToken: false },
    retries: 2,
  };
}
