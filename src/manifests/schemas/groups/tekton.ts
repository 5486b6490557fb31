// The specs of v1 come from shapes/tekton.ts. Here are the statuses, and the ways in which v1beta1 differs.
import type { SchemaGroup } from '../schema';

const RESOURCES = '-computeResources resources:core.ResourceRequirements';
const OVERRIDES = `
  -stepSpecs -sidecarSpecs stepOverrides:[tekton.beta.Override] sidecarOverrides:[tekton.beta.Override]`;

const TASK_RUN_STATUS = '...tekton.RunStatus podName steps:[{ * }] sidecars:[{ * }] retriesStatus:any';
const PIPELINE_RUN_STATUS = '...tekton.RunStatus finallyStartTime childReferences:[{ * }] skippedTasks:[{ * }]';
const STEP_ACTION = '{ spec:tekton.StepActionSpec }';

export const TEKTON: SchemaGroup = {
  kinds: {
    'tekton.dev/v1': {
      Task: '{ spec:tekton.TaskSpec }',
      Pipeline: '{ spec:tekton.PipelineSpec }',
      TaskRun: `{
        spec:tekton.TaskRunSpec
        status:{ ${TASK_RUN_STATUS} taskSpec:tekton.TaskSpec results:[tekton.Result] artifacts:{ * } }
      }`,
      PipelineRun: `{
        spec:tekton.PipelineRunSpec
        status:{ ${PIPELINE_RUN_STATUS} pipelineSpec:tekton.PipelineSpec results:[{ name value:any }] }
      }`,
    },
    'tekton.dev/v1beta1': {
      Task: '{ spec:tekton.beta.TaskSpec }',
      Pipeline: '{ spec:tekton.beta.PipelineSpec }',
      TaskRun: `{
        spec:{
          ...tekton.TaskRunSpec ${OVERRIDES} taskRef:tekton.beta.TaskRef taskSpec:tekton.beta.TaskSpec resources:any
        }
        status:{
          ${TASK_RUN_STATUS} taskSpec:tekton.beta.TaskSpec taskResults:[tekton.Result] resourcesResult:[{ * }]
          cloudEvents:[{ * }]
        }
      }`,
      PipelineRun: `{
        spec:{
          ...tekton.PipelineRunSpec -taskRunTemplate ...tekton.TaskRunTemplate timeout:duration resources:any
          pipelineRef:tekton.beta.PipelineRef pipelineSpec:tekton.beta.PipelineSpec
          taskRunSpecs:[{
            ...tekton.PipelineTaskRunSpec ${OVERRIDES} -serviceAccountName -podTemplate taskServiceAccountName
            taskPodTemplate:tekton.PodTemplate
          }]
        }
        status:{
          ${PIPELINE_RUN_STATUS} pipelineSpec:tekton.beta.PipelineSpec pipelineResults:[{ name value:any }]
          taskRuns:<any> runs:<any>
        }
      }`,
      ClusterTask: '{ spec:tekton.beta.TaskSpec }',
      StepAction: STEP_ACTION,
    },
    'tekton.dev/v1alpha1': { StepAction: STEP_ACTION },
  },
  types: {
    'tekton.Result': '{ name type value:any }',
    'tekton.RunStatus': '{ ...knative.Status startTime completionTime provenance:{ * } spanContext:<string> }',
    'tekton.beta.Override': `{ ...tekton.Override ${RESOURCES} }`,
    'tekton.beta.TaskRef': '{ ...tekton.TaskRef bundle }',
    'tekton.beta.PipelineRef': '{ ...tekton.PipelineRef bundle }',
    'tekton.beta.TaskSpec': `{
      ...tekton.TaskSpec resources:any stepTemplate:{ ...tekton.Container ...tekton.Server ${RESOURCES} name }
      steps:[{ ...tekton.Step ...tekton.Server ${RESOURCES} }] sidecars:[{ ...tekton.Sidecar ${RESOURCES} }]
    }`,
    'tekton.beta.PipelineSpec': `{
      ...tekton.PipelineSpec resources:any tasks:[tekton.beta.PipelineTask] finally:[tekton.beta.PipelineTask]
    }`,
    'tekton.beta.PipelineTask': `{
      ...tekton.PipelineTask resources:any taskRef:tekton.beta.TaskRef pipelineRef:tekton.beta.PipelineRef
      taskSpec:{ ...tekton.EmbeddedTask ...tekton.beta.TaskSpec } pipelineSpec:tekton.beta.PipelineSpec
    }`,
  },
};
