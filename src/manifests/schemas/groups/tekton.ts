import type { SchemaGroup } from '../schema';

/** The parts in which v1 and v1beta1 differ, each a run of fields. */
interface Dialect {
  readonly container: string;
  readonly step: string;
  readonly stepTemplate: string;
  readonly reference: string;
  readonly spec: string;
  readonly taskRun: string;
  readonly pipelineRun: string;
  readonly taskRunStatus: string;
  readonly pipelineRunStatus: string;
}

const V1: Dialect = {
  container: 'computeResources:core.ResourceRequirements',
  step: '',
  stepTemplate: '',
  reference: '',
  spec: '',
  taskRun: 'stepSpecs:[tekton.v1.Override] sidecarSpecs:[tekton.v1.Override]',
  pipelineRun: `
    taskRunTemplate:{ serviceAccountName podTemplate:tekton.PodTemplate }
    taskRunSpecs:[{
      ...tekton.TaskRunSettings serviceAccountName podTemplate:tekton.PodTemplate
      stepSpecs:[tekton.v1.Override] sidecarSpecs:[tekton.v1.Override]
    }]`,
  taskRunStatus: 'results:[tekton.Result] artifacts:{ * }',
  pipelineRunStatus: 'results:[{ name value:any }]',
};

const V1BETA1: Dialect = {
  container: 'resources:core.ResourceRequirements',
  step: '...tekton.ServerFields',
  stepTemplate: '...tekton.ServerFields name',
  reference: 'bundle',
  spec: 'resources:any',
  taskRun: 'resources:any stepOverrides:[tekton.v1beta1.Override] sidecarOverrides:[tekton.v1beta1.Override]',
  pipelineRun: `
    serviceAccountName podTemplate:tekton.PodTemplate timeout:duration resources:any
    taskRunSpecs:[{
      ...tekton.TaskRunSettings taskServiceAccountName taskPodTemplate:tekton.PodTemplate
      stepOverrides:[tekton.v1beta1.Override] sidecarOverrides:[tekton.v1beta1.Override]
    }]`,
  taskRunStatus: 'taskResults:[tekton.Result] resourcesResult:[{ * }] cloudEvents:[{ * }]',
  pipelineRunStatus: 'pipelineResults:[{ name value:any }] taskRuns:<any> runs:<any>',
};

function typesOf(own: string, dialect: Dialect): Record<string, string> {
  return {
    [`${own}.Override`]: `{ name! ${dialect.container} }`,
    [`${own}.TaskSpec`]: `{
      displayName description params:[tekton.ParamSpec] volumes:[tekton.Volume] ${dialect.spec}
      results:[{ name! type:tekton.Type description properties:tekton.Properties value:any }]
      workspaces:[{ name! description mountPath readOnly:bool optional:bool }]
      stepTemplate:{ ...tekton.Container ${dialect.container} ${dialect.stepTemplate} }
      steps:[{ ...tekton.Step ${dialect.container} ${dialect.step} }]
      sidecars:[{ ...tekton.Script ...tekton.ServerFields ${dialect.container} restartPolicy }]
    }`,
    [`${own}.PipelineSpec`]: `{
      displayName description params:[tekton.ParamSpec] workspaces:[{ name! description optional:bool }]
      results:[{ name! type:tekton.Type description value!:any }] ${dialect.spec}
      tasks:[${own}.PipelineTask] finally:[${own}.PipelineTask]
    }`,
    [`${own}.PipelineTask`]: `{
      name displayName description params:[tekton.Param] runAfter:[string] when:[tekton.When] retries:int timeout onError
      taskRef:${own}.TaskRef pipelineRef:${own}.PipelineRef pipelineSpec:${own}.PipelineSpec ${dialect.spec}
      taskSpec:{ ...${own}.TaskSpec apiVersion kind spec:any metadata:tekton.Metadata }
      workspaces:[{ name! workspace subPath }] matrix:{ params:[tekton.Param] include:[{ name params:[tekton.Param] }] }
    }`,
    [`${own}.TaskRef`]: `{ ...tekton.Reference apiVersion kind ${dialect.reference} }`,
    [`${own}.PipelineRef`]: `{ ...tekton.Reference apiVersion ${dialect.reference} }`,
  };
}

function kindsOf(own: string, dialect: Dialect): Record<string, string> {
  return {
    Task: `{ spec:${own}.TaskSpec }`,
    Pipeline: `{ spec:${own}.PipelineSpec }`,
    TaskRun: `{
      spec:{
        ...tekton.RunSpec taskRef:${own}.TaskRef taskSpec:${own}.TaskSpec serviceAccountName statusMessage retries:int
        timeout:duration podTemplate:tekton.PodTemplate computeResources:core.ResourceRequirements
        debug:{ breakpoints:{ onFailure beforeSteps:[string] } } ${dialect.taskRun}
      }
      status:{
        ...tekton.RunStatus podName taskSpec:${own}.TaskSpec steps:[{ * }] sidecars:[{ * }] retriesStatus:any
        ${dialect.taskRunStatus}
      }
    }`,
    PipelineRun: `{
      spec:{
        ...tekton.RunSpec pipelineRef:${own}.PipelineRef pipelineSpec:${own}.PipelineSpec
        timeouts:{ pipeline:duration tasks:duration finally:duration } ${dialect.pipelineRun}
      }
      status:{
        ...tekton.RunStatus pipelineSpec:${own}.PipelineSpec finallyStartTime childReferences:[{ * }]
        skippedTasks:[{ * }] ${dialect.pipelineRunStatus}
      }
    }`,
  };
}

const STEP_ACTION = `{
  spec:{
    description image command:[string] args:[string] env:[core.EnvVar] script workingDir params:[tekton.ParamSpec]
    results:[tekton.StepResult] securityContext:core.SecurityContext volumeMounts:[core.VolumeMount]
  }
}`;

export const TEKTON: SchemaGroup = {
  kinds: {
    'tekton.dev/v1': kindsOf('tekton.v1', V1),
    'tekton.dev/v1beta1': {
      ...kindsOf('tekton.v1beta1', V1BETA1),
      ClusterTask: '{ spec:tekton.v1beta1.TaskSpec }',
      StepAction: STEP_ACTION,
    },
    'tekton.dev/v1alpha1': { StepAction: STEP_ACTION },
  },
  // Where Tekton replaces variables in a field, the field takes any text, whatever Kubernetes asks of it.
  types: {
    ...typesOf('tekton.v1', V1),
    ...typesOf('tekton.v1beta1', V1BETA1),
    'tekton.Type': '(string|array|object)',
    'tekton.Properties': '<{ type }>',
    'tekton.Metadata': '{ labels:<string> annotations:<string> }',
    'tekton.Param': '{ name! value:any }',
    'tekton.ParamSpec': '{ name! type:tekton.Type description default:any enum:[string] properties:tekton.Properties }',
    'tekton.StepResult': '{ name! type:tekton.Type description properties:tekton.Properties }',
    'tekton.Result': '{ name type value:any }',
    'tekton.Reference': '{ name resolver params:[tekton.Param] }',
    'tekton.When': '{ input operator:(in|notin) values:[string] cel }',
    'tekton.Volume': '{ ...core.Volume name! }',
    'tekton.Container': `{
      image imagePullPolicy command:[string] args:[string] workingDir env:[core.EnvVar] envFrom:[core.EnvFromSource]
      volumeMounts:[core.VolumeMount] volumeDevices:[core.VolumeDevice] securityContext:core.SecurityContext
    }`,
    'tekton.ServerFields': `{
      ports:[core.ContainerPort] livenessProbe:core.Probe readinessProbe:core.Probe startupProbe:core.Probe
      lifecycle:core.Lifecycle terminationMessagePath terminationMessagePolicy stdin:bool stdinOnce:bool tty:bool
    }`,
    'tekton.Script': '{ ...tekton.Container name script workspaces:[{ name! mountPath }] }',
    'tekton.Step': `{
      ...tekton.Script displayName timeout:duration onError stdoutConfig:{ path } stderrConfig:{ path }
      ref:tekton.Reference params:[tekton.Param] results:[tekton.StepResult] when:[tekton.When]
    }`,
    'tekton.PodTemplate': `{
      nodeSelector:<string> env:[core.EnvVar] tolerations:[core.Toleration] affinity:core.Affinity
      securityContext:core.PodSecurityContext volumes:[tekton.Volume] runtimeClassName priorityClassName schedulerName
      automountServiceAccountToken:bool dnsPolicy dnsConfig:core.PodDNSConfig enableServiceLinks:bool
      imagePullSecrets:[{ name }] hostAliases:[core.HostAlias] hostNetwork:bool hostUsers:bool
      topologySpreadConstraints:[core.TopologySpreadConstraint]
    }`,
    'tekton.TaskRunSettings': `{
      pipelineTaskName metadata:tekton.Metadata computeResources:core.ResourceRequirements timeout:duration
    }`,
    'tekton.RunSpec': `{
      params:[tekton.Param] status managedBy
      workspaces:[{
        name! subPath emptyDir:core.EmptyDirVolumeSource configMap:core.ConfigMapVolumeSource
        secret:core.SecretVolumeSource projected:core.ProjectedVolumeSource csi:core.CSIVolumeSource
        persistentVolumeClaim:core.PersistentVolumeClaimVolumeSource
        volumeClaimTemplate:{ apiVersion kind metadata:{ * } spec:core.PersistentVolumeClaimSpec status:any }
      }]
    }`,
    'tekton.RunStatus': '{ ...knative.Status startTime completionTime provenance:{ * } spanContext:<string> }',
  },
};
