// The objects of tekton.dev/v1, and StepAction, as they are written in YAML.
import type * as core from 'kubernetes-types/core/v1';
import type { Duration, TextMap } from './scalars';

/**
 * Tekton takes any other value for a string of JSON.
 * @schema any
 */
export type Value = string | readonly string[] | TextMap;

export type ValueType = 'string' | 'array' | 'object';

/** A value for a param. */
export interface Param {
  readonly name: string;
  readonly value?: Value;
}

/** What a step writes for later steps. */
export interface StepResult {
  readonly name: string;
  readonly type?: ValueType;
  readonly description?: string;
  /** The keys of an object. */
  readonly properties?: { readonly [key: string]: { readonly type?: string } };
}

/** What a Task writes. */
export interface TaskResult extends StepResult {
  /** The result of a step that it stands for. */
  readonly value?: Value;
}

/** The declaration of a param. */
export interface ParamSpec extends StepResult {
  readonly default?: Value;
  readonly enum?: readonly string[];
}

/** Labels and annotations for a TaskRun. */
export interface Metadata {
  readonly labels?: TextMap;
  readonly annotations?: TextMap;
}

/** Names a StepAction, or the resolver that fetches it. */
export interface Reference {
  readonly name?: string;
  readonly resolver?: string;
  readonly params?: readonly Param[];
}

export interface PipelineRef extends Reference {
  readonly apiVersion?: string;
}

export interface TaskRef extends PipelineRef {
  readonly kind?: string;
}

/** A test, which is either `input`, `operator` and `values`, or `cel`. */
export interface When {
  readonly input?: string;
  readonly operator?: 'in' | 'notin';
  readonly values?: readonly string[];
  readonly cel?: string;
}

/** A volume whose name may hold a variable. */
export interface Volume extends core.Volume {
  readonly name: string;
}

/** What steps, sidecars and the step template share. */
export interface Container {
  /** The container image. */
  readonly image?: string;
  /** `Always`, `IfNotPresent` or `Never`. */
  readonly imagePullPolicy?: string;
  /** The program to run, in place of the image's entry point. No shell reads it. */
  readonly command?: readonly string[];
  /** The arguments of the command or script. */
  readonly args?: readonly string[];
  /** The folder in which it starts. */
  readonly workingDir?: string;
  /** Environment variables. */
  readonly env?: readonly core.EnvVar[];
  /** ConfigMaps and Secrets whose keys all become environment variables. */
  readonly envFrom?: readonly core.EnvFromSource[];
  /** Where the Task's volumes are mounted. Nothing may be under `/tekton`, except in `/tekton/home`. */
  readonly volumeMounts?: readonly core.VolumeMount[];
  /** Block devices. */
  readonly volumeDevices?: readonly core.VolumeDevice[];
  /** Its user and privileges. */
  readonly securityContext?: core.SecurityContext;
  /** Requests and limits of CPU and memory. */
  readonly computeResources?: core.ResourceRequirements;
}

/** What steps and sidecars share. */
export interface Script extends Container {
  /** Its name, which no other of the Task has. */
  readonly name?: string;
  /** Runs in place of `command`. Give it values through `env`. */
  readonly script?: string;
  /** The workspaces that it has to itself: only the containers that list one get it. */
  readonly workspaces?: readonly { readonly name: string; readonly mountPath?: string }[];
}

export interface Step extends Script {
  /** What a dashboard calls it. */
  readonly displayName?: string;
  /** Such as `10m`. */
  readonly timeout?: Duration;
  readonly onError?: string;
  /** A file that gets a copy of its standard output. Alpha. */
  readonly stdoutConfig?: { readonly path?: string };
  /** A file that gets a copy of its standard error. Alpha. */
  readonly stderrConfig?: { readonly path?: string };
  readonly ref?: Reference;
  readonly params?: readonly Param[];
  readonly results?: readonly StepResult[];
  readonly when?: readonly When[];
}

/** What only a container that keeps running has. */
export interface Server {
  /** The ports on which it listens. */
  readonly ports?: readonly core.ContainerPort[];
  /** It is restarted when this fails. */
  readonly livenessProbe?: core.Probe;
  /** The steps start once this passes. */
  readonly readinessProbe?: core.Probe;
  /** The other probes wait for this one. */
  readonly startupProbe?: core.Probe;
  /** What runs after it starts and before it stops. */
  readonly lifecycle?: core.Lifecycle;
  /** The file that holds its last message. */
  readonly terminationMessagePath?: string;
  /** `File` or `FallbackToLogsOnError`. */
  readonly terminationMessagePolicy?: string;
  /** Whether it has a standard input. */
  readonly stdin?: boolean;
  /** Whether that closes after the first client. */
  readonly stdinOnce?: boolean;
  /** Whether it has a terminal. */
  readonly tty?: boolean;
}

export interface Sidecar extends Script, Server {
  /** `Always` makes it a sidecar of Kubernetes' own kind. */
  readonly restartPolicy?: string;
}

export interface PipelineWorkspace {
  readonly name: string;
  /** What it is for. */
  readonly description?: string;
  /** @default false */
  readonly optional?: boolean;
}

export interface TaskWorkspace extends PipelineWorkspace {
  /**
   * Only for a Task.
   * @default false
   */
  readonly readOnly?: boolean;
  /**
   * Only for a Task.
   * @default '/workspace/NAME'
   */
  readonly mountPath?: string;
}

/** What Tasks, Pipelines and their tasks say of themselves. */
export interface Described {
  /** What a dashboard calls it. */
  readonly displayName?: string;
  /** What it does. */
  readonly description?: string;
}

export interface TaskSpec extends Described {
  readonly params?: readonly ParamSpec[];
  readonly results?: readonly TaskResult[];
  readonly workspaces?: readonly TaskWorkspace[];
  readonly volumes?: readonly Volume[];
  readonly stepTemplate?: Container;
  readonly steps?: readonly Step[];
  readonly sidecars?: readonly Sidecar[];
}

export interface StepActionSpec extends Omit<
  Script,
  'name' | 'workspaces' | 'imagePullPolicy' | 'envFrom' | 'volumeDevices' | 'computeResources'
> {
  /** What it does. */
  readonly description?: string;
  readonly params?: readonly ParamSpec[];
  readonly results?: readonly StepResult[];
}

/** A Task that is inline in a Pipeline, or the `spec` of a custom task. */
export interface EmbeddedTask extends TaskSpec {
  readonly apiVersion?: string;
  readonly kind?: string;
  readonly spec?: unknown;
  readonly metadata?: Metadata;
}

export interface PipelineTask extends Described {
  readonly name?: string;
  readonly taskRef?: TaskRef;
  readonly taskSpec?: EmbeddedTask;
  readonly pipelineRef?: PipelineRef;
  readonly pipelineSpec?: PipelineSpec;
  readonly params?: readonly Param[];
  readonly matrix?: {
    readonly params?: readonly Param[];
    readonly include?: readonly { readonly name?: string; readonly params?: readonly Param[] }[];
  };
  readonly workspaces?: readonly { readonly name: string; readonly workspace?: string; readonly subPath?: string }[];
  readonly runAfter?: readonly string[];
  readonly when?: readonly When[];
  /**
   * How many more times it is tried when it fails.
   * @default 0
   */
  readonly retries?: number;
  /**
   * Such as `30m`.
   * @default - the cluster's limit, which is an hour unless it says otherwise, however long the run may take
   */
  readonly timeout?: Duration;
  readonly onError?: string;
}

export interface PipelineSpec extends Described {
  readonly params?: readonly ParamSpec[];
  readonly workspaces?: readonly PipelineWorkspace[];
  readonly results?: readonly {
    readonly name: string;
    readonly type?: string;
    readonly description?: string;
    readonly value: Value;
  }[];
  readonly tasks?: readonly PipelineTask[];
  readonly finally?: readonly PipelineTask[];
}

/** Settings for the Pods of a run. */
export interface PodTemplate extends Pick<
  core.PodSpec,
  | 'nodeSelector'
  | 'tolerations'
  | 'affinity'
  | 'securityContext'
  | 'runtimeClassName'
  | 'priorityClassName'
  | 'schedulerName'
  | 'automountServiceAccountToken'
  | 'dnsPolicy'
  | 'dnsConfig'
  | 'enableServiceLinks'
  | 'imagePullSecrets'
  | 'hostAliases'
  | 'hostNetwork'
  | 'hostUsers'
  | 'topologySpreadConstraints'
> {
  /** Variables for every step. */
  readonly env?: readonly core.EnvVar[];
  /** Volumes that steps can mount. */
  readonly volumes?: readonly Volume[];
}

/** The volume behind a workspace. Give exactly one kind. */
export interface WorkspaceVolume extends Pick<
  core.Volume,
  'emptyDir' | 'configMap' | 'secret' | 'projected' | 'csi' | 'persistentVolumeClaim'
> {
  /** A claim that is made for the run, and deleted with it. */
  readonly volumeClaimTemplate?: {
    readonly apiVersion?: string;
    readonly kind?: string;
    /** @schema { ...meta.ObjectMeta labels:<string> annotations:<string> } */
    readonly metadata?: Metadata & { readonly name?: string };
    readonly spec?: core.PersistentVolumeClaimSpec;
    readonly status?: core.PersistentVolumeClaimStatus;
  };
  /** The folder of the volume that the workspace is. */
  readonly subPath?: string;
}

export interface WorkspaceBinding extends WorkspaceVolume {
  readonly name: string;
}

/** Other resources for one step or sidecar. */
export interface Override extends Pick<Container, 'computeResources'> {
  /** The name of the step or sidecar. */
  readonly name: string;
}

/** Whose Pods they are, and how they are made. */
export interface TaskRunTemplate {
  /**
   * The account whose Secrets and permissions the steps have.
   * @default 'default'
   */
  readonly serviceAccountName?: string;
  /** @default - none */
  readonly podTemplate?: PodTemplate;
}

/** What a TaskRun takes, whether it is written out or made for a task of a Pipeline. */
export interface TaskRunSettings extends TaskRunTemplate {
  /** Such as `30m`. */
  readonly timeout?: Duration;
  /** Requests and limits for the whole Task, which its steps share. */
  readonly computeResources?: core.ResourceRequirements;
  /** Requests and limits for single steps, in place of `computeResources`. */
  readonly stepSpecs?: readonly Override[];
  /** Requests and limits for single sidecars. */
  readonly sidecarSpecs?: readonly Override[];
}

export interface PipelineTaskRunSpec extends TaskRunSettings {
  /** The task that these settings are for. */
  readonly pipelineTaskName?: string;
  /** Labels and annotations for its TaskRun. */
  readonly metadata?: Metadata;
}

export interface RunSpec {
  readonly params?: readonly Param[];
  readonly workspaces?: readonly WorkspaceBinding[];
  /** The controller that runs it, if that is not Tekton's. */
  readonly managedBy?: string;
}

export interface TaskRunSpec extends RunSpec, TaskRunSettings {
  readonly taskRef?: TaskRef;
  readonly taskSpec?: TaskSpec;
  /**
   * How many more times a run that fails is tried.
   * @default 0
   */
  readonly retries?: number;
  /** Holds the run back, or cancels it. */
  readonly status?: 'TaskRunPending' | 'TaskRunCancelled';
  /** Why it has that status. */
  readonly statusMessage?: string;
  /** Where the run stops, so that one can look into its Pod. Alpha. */
  readonly debug?: {
    readonly breakpoints?: { readonly onFailure?: 'enabled'; readonly beforeSteps?: readonly string[] };
  };
}

export interface PipelineRunSpec extends RunSpec {
  readonly pipelineRef?: PipelineRef;
  readonly pipelineSpec?: PipelineSpec;
  /** Holds the run back, or ends it. */
  readonly status?: 'PipelineRunPending' | 'Cancelled' | 'CancelledRunFinally' | 'StoppedRunFinally';
  /** How long the whole run may take, and within that its tasks and its finally tasks. `0s` is no limit. */
  readonly timeouts?: { readonly pipeline?: Duration; readonly tasks?: Duration; readonly finally?: Duration };
  /** Settings for every task. */
  readonly taskRunTemplate?: TaskRunTemplate;
  /** Settings for single tasks. */
  readonly taskRunSpecs?: readonly PipelineTaskRunSpec[];
}
