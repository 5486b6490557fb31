// What the templates derive from the Workload or Deliverable that they are stamped for.
import { fn, param, text, type Ref, type Reference, type TemplateContext } from '../constructs';
import { called, givenOr } from '../constructs/references/fn';

export type Owner = TemplateContext['deliverable'];
export type TextMap = { readonly [key: string]: string };

/** A template cannot see the blueprint's account. With a default here, builds would quietly run without its Secrets. */
export const ACCOUNT_PARAMS = {
  serviceAccount: param.string().describe('The account, unless the owner names one.'),
};

/** The account whose Secrets and permissions the stamped object has. */
export function accountOf(owner: Owner, params: { readonly serviceAccount: string | Reference<string> }): Ref<string> {
  return givenOr(owner.spec.serviceAccountName, params.serviceAccount);
}

/** A name for one of several objects of a kind. With a dash, `cart` and `cart-config` could claim the same one. */
export function partName(owner: Owner, part: string | Reference<string>): Reference<string> {
  return text`${owner.metadata.name}.${part}`;
}

/** Tools mark what they have applied with these, and would prune or refuse any other object that had them. */
const OWNERSHIP_LABELS = [
  'app.kubernetes.io/instance',
  'app.kubernetes.io/managed-by',
  'applyset.kubernetes.io/part-of',
  'argocd.argoproj.io/instance',
  'helm.toolkit.fluxcd.io/name',
  'helm.toolkit.fluxcd.io/namespace',
  'kapp.k14s.io/app',
  'kapp.k14s.io/association',
  'kustomize.toolkit.fluxcd.io/name',
  'kustomize.toolkit.fluxcd.io/namespace',
];

/** The owner's labels, with some more. */
export function labelsOf(owner: Owner, more: TextMap | Reference<TextMap>): Ref<TextMap> {
  return fn.merge(called('own_labels', fn.omit(owner.metadata.labels, OWNERSHIP_LABELS)), more);
}

/** The owner's labels, and what the stamped object is for. */
export function componentLabels(owner: Owner, component: string): Ref<TextMap> {
  return labelsOf(owner, { 'app.kubernetes.io/component': component });
}
