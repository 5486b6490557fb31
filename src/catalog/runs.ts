// What the catalog's Tekton runs share.
import { fn, param, text, type Ref, type Reference, type tekton } from '../constructs';
import { componentLabels, type Owner } from './owner';

/** The steps of one Task share files, so they must share a user. */
export function unprivileged(user: number): tekton.StepSettings['securityContext'] {
  return {
    runAsUser: user,
    runAsGroup: user,
    runAsNonRoot: true,
    allowPrivilegeEscalation: false,
    capabilities: { drop: ['ALL'] },
    seccompProfile: { type: 'RuntimeDefault' },
  };
}

/** `nobody`, whom most images know by name, as `ssh` insists. */
export const NOBODY = 65534;

/** Any user can write here, which Tekton must do to hand a step the account's credentials. */
export const HOME = '/tekton/home';

/** The name, labels, account and time limit of a run. */
export function runOf(
  owner: Owner,
  component: string,
  account: Ref<string>,
  timeout: Ref<string>,
): tekton.RunSettings & { readonly podTemplate: { readonly automountServiceAccountToken: false } } {
  return {
    metadata: { generateName: text`${owner.metadata.name}-${component}-`, labels: componentLabels(owner, component) },
    serviceAccountName: account,
    timeout,
    // The steps run a repository's code, which must not get the account's rights on the cluster.
    podTemplate: { automountServiceAccountToken: false },
  };
}

/**
 * Tekton's controller, the kubelet and Tekton's entrypoint each replace some `$(…)` in a step's variables and
 * arguments, and only the kubelet has an escape. This leaves them no `$`. The script gets the text back with `printf %b`.
 */
export function verbatim(value: Reference<string>): Ref<string> {
  return fn.replace(fn.replace(value, '\\', '\\\\'), '$', '\\0044');
}

/** For a step that reaches the registry. */
export const CA_PARAMS = {
  ca_cert_data: param.string().optional().describe('A private CA of the Git host or the registry, as PEM.'),
};

/** The folder of the owner's source that holds the app. */
export function subPathOf(owner: Owner): Ref<string> {
  return fn.fallback(owner.spec.source.subPath, '.');
}

/** What a run was given as a param, for an output path. */
export function given<Name extends string>(
  run: Ref<{ readonly spec: { readonly params: readonly { readonly name: Name; readonly value: string }[] } }>,
  name: NoInfer<Name>,
): Reference<string> {
  return fn.entry(run.spec.params, { name }).value;
}
