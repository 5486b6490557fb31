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

/** The spec of a kapp-controller App. */
export interface AppSpec {
  /** The account that deploys. An App needs this or `cluster`. */
  readonly serviceAccountName?: string;
  /** Another cluster to deploy to. */
  readonly cluster?: {
    readonly namespace?: string;
    readonly kubeconfigSecretRef: { readonly name: string; readonly key?: string };
  };
  /** Where the files come from. */
  readonly fetch: readonly Fetch[];
  /** The tools that the files go through, in order. */
  readonly template: readonly TemplateStep[];
  /** How kapp applies the result. */
  readonly deploy: readonly {
    readonly kapp: Options & {
      readonly intoNs?: string;
      readonly mapNs?: readonly string[];
      readonly inspect?: Options;
      readonly delete?: Options;
    };
  }[];
  /** The namespace of objects that name none. */
  readonly defaultNamespace?: string;
  /** How often it is fetched and deployed again, such as `1m`. */
  readonly syncPeriod?: string;
  /** Whether later changes wait. A deployment under way goes on. */
  readonly paused?: boolean;
  /** Whether it stops, even during a deployment. */
  readonly canceled?: boolean;
  /** Whether the deployed objects stay when the App is deleted. */
  readonly noopDelete?: boolean;
}

interface Stage {
  readonly exitCode?: number;
  readonly error?: string;
  readonly stderr?: string;
  readonly updatedAt?: string;
}

/** The status of a kapp-controller App. */
export interface AppStatus extends CommonStatus {
  /** Its state in a few words. */
  readonly friendlyDescription?: string;
  /** What the failing stage printed. */
  readonly usefulErrorMessage?: string;
  /** The name by which kapp knows it. */
  readonly managedAppName?: string;
  /** How many rounds in a row have succeeded. */
  readonly consecutiveReconcileSuccesses?: number;
  /** How many rounds in a row have failed. */
  readonly consecutiveReconcileFailures?: number;
  /** How the last fetch went. */
  readonly fetch?: Stage;
  /** How the last templating went. */
  readonly template?: Stage;
  /** How the last deployment went. */
  readonly deploy?: Stage & { readonly finished?: boolean; readonly stdout?: string };
}

/** Typed bodies for kapp-controller. */
export const kapp: {
  /** An App. Its conditions are `Reconciling`, `ReconcileSucceeded` and `ReconcileFailed`; it has no `Ready`. */
  readonly app: BodyHelper<{ readonly spec: AppSpec }, AppStatus>;
} = { app: bodyHelper('kappctrl.k14s.io/v1alpha1', 'App') };
