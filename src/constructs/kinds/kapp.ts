import { bodyHelper, type BodyHelper, type CommonStatus, type LocalReference, type TextMap } from './typed-body';

interface Folder extends LocalReference {
  readonly directoryPath?: string;
}

interface InlineFiles {
  readonly paths?: TextMap;
  readonly pathsFrom?: readonly { readonly secretRef?: Folder; readonly configMapRef?: Folder }[];
}

interface Fetch {
  /** Where the fetched files go, when there are several fetches. */
  readonly path?: string;
  readonly inline?: InlineFiles;
  readonly http?: {
    readonly url: string;
    readonly sha256?: string;
    readonly subPath?: string;
    readonly secretRef?: LocalReference;
  };
  readonly image?: { readonly url: string; readonly subPath?: string; readonly secretRef?: LocalReference };
  readonly imgpkgBundle?: { readonly image: string; readonly secretRef?: LocalReference };
  readonly git?: {
    readonly url: string;
    readonly ref?: string;
    readonly subPath?: string;
    readonly secretRef?: LocalReference;
    readonly lfsSkipSmudge?: boolean;
  };
  readonly helmChart?: {
    readonly name: string;
    readonly version?: string;
    readonly repository?: { readonly url: string; readonly secretRef?: LocalReference };
  };
}

interface Values {
  readonly path?: string;
  readonly secretRef?: LocalReference;
  readonly configMapRef?: LocalReference;
}

interface TemplateStep {
  readonly ytt?: {
    readonly paths?: readonly string[];
    readonly fileMarks?: readonly string[];
    readonly strict?: boolean;
    readonly ignoreUnknownComments?: boolean;
    readonly inline?: InlineFiles;
    readonly valuesFrom?: readonly Values[];
  };
  readonly kbld?: { readonly paths?: readonly string[] };
  readonly helmTemplate?: {
    readonly name?: string;
    readonly namespace?: string;
    readonly path?: string;
    readonly valuesFrom?: readonly Values[];
  };
  readonly sops?: {
    readonly paths?: readonly string[];
    readonly pgp?: { readonly privateKeysSecretRef: LocalReference };
    readonly age?: { readonly privateKeysSecretRef: LocalReference };
  };
}

interface Options {
  readonly rawOptions?: readonly string[];
}

export interface AppSpec {
  /** The account that deploys. An App needs this or `cluster`. */
  readonly serviceAccountName?: string;
  readonly cluster?: {
    readonly namespace?: string;
    readonly kubeconfigSecretRef: { readonly name: string; readonly key?: string };
  };
  readonly fetch: readonly Fetch[];
  readonly template: readonly TemplateStep[];
  readonly deploy: readonly {
    readonly kapp: Options & {
      readonly intoNs?: string;
      readonly mapNs?: readonly string[];
      readonly inspect?: Options;
      readonly delete?: Options;
    };
  }[];
  readonly defaultNamespace?: string;
  readonly syncPeriod?: string;
  readonly paused?: boolean;
  readonly canceled?: boolean;
  readonly noopDelete?: boolean;
}

interface Stage {
  readonly exitCode?: number;
  readonly error?: string;
  readonly stderr?: string;
  readonly updatedAt?: string;
}

export interface AppStatus extends CommonStatus {
  readonly friendlyDescription?: string;
  readonly usefulErrorMessage?: string;
  readonly managedAppName?: string;
  readonly consecutiveReconcileSuccesses?: number;
  readonly consecutiveReconcileFailures?: number;
  readonly fetch?: Stage;
  readonly template?: Stage;
  readonly deploy?: Stage & { readonly finished?: boolean; readonly stdout?: string };
}

/** Typed bodies for kapp-controller. */
export const kapp: {
  /** An App. Its conditions are `Reconciling`, `ReconcileSucceeded` and `ReconcileFailed`; it has no `Ready`. */
  readonly app: BodyHelper<{ readonly spec: AppSpec }, AppStatus>;
} = { app: bodyHelper('kappctrl.k14s.io/v1alpha1', 'App') };
