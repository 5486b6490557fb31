import type { SchemaGroup } from '../schema';

export const KNATIVE: SchemaGroup = {
  kinds: {
    'serving.knative.dev/v1': {
      // Which pod fields Knative lets through depends on the cluster's feature flags, so all are allowed here.
      Service: `{
        spec:{
          traffic:[knative.Traffic]
          template:{
            metadata:meta.ObjectMeta
            spec:{
              ...~core.PodSpec containers!:[knative.Container] containerConcurrency:count timeoutSeconds:count
              responseStartTimeoutSeconds:count idleTimeoutSeconds:count
            }
          }
        }
        status:{
          ...knative.Status url latestCreatedRevisionName latestReadyRevisionName traffic:[knative.Traffic]
          address:{ url name audience CACerts }
        }
      }`,
    },
  },
  types: {
    'knative.Container': '{ ...~core.Container name ports:[{ ...~core.ContainerPort containerPort:count }] }',
    'knative.Traffic': '{ tag revisionName configurationName latestRevision:bool percent:count url }',
    // Tekton and kpack are built on Knative's libraries, and share these two.
    'knative.Condition': '{ type status severity reason message lastTransitionTime }',
    'knative.Status': '{ observedGeneration:int conditions:[knative.Condition] annotations:<string> }',
  },
};
