// The specs of v1alpha2 come from shapes/kpack.ts. Here are the statuses, Builds, and the fields of other releases.
import type { SchemaGroup } from '../schema';

const BUILDPACKS_STATUS = 'status:{ ...kpack.Status buildpacks:[{ * }] }';

const CLUSTER_KINDS = {
  ClusterBuilder: '{ spec!:kpack.ClusterBuilderSpec status:kpack.BuilderStatus }',
  ClusterStore: `{ spec!:kpack.ClusterStoreSpec ${BUILDPACKS_STATUS} }`,
  ClusterStack: `{
    spec!:kpack.ClusterStackSpec
    status:{
      ...kpack.Status id mixins:[string] userId:int groupId:int
      buildImage:{ image latestImage } runImage:{ image latestImage }
    }
  }`,
};

export const KPACK: SchemaGroup = {
  kinds: {
    'kpack.io/v1alpha2': {
      ...CLUSTER_KINDS,
      Builder: '{ spec!:kpack.NamespacedBuilderSpec status:kpack.BuilderStatus }',
      Buildpack: `{ spec!:kpack.BuildpackSpec ${BUILDPACKS_STATUS} }`,
      ClusterBuildpack: `{ spec!:kpack.ClusterImageSpec ${BUILDPACKS_STATUS} }`,
      ClusterLifecycle: `{
        spec!:kpack.ClusterImageSpec status:{ ...kpack.Status image:{ image latestImage } version api:{ * } apis:{ * } }
      }`,
      Image: `{
        spec!:{
          ...kpack.ImageSpec tag! source!:kpack.Source notary:kpack.Notary
          build:{ ...kpack.ImageBuild cnbBindings:[kpack.Binding] }
        }
        status:kpack.ImageStatus
      }`,
      Build: `{
        spec!:{
          ...kpack.BuildPod tags:[string] builder:{ image imagePullSecrets:[{ name }] ref:core.ObjectReference }
          serviceAccountName cnbBindings:[kpack.Binding]
          source!:kpack.Source runImage:{ image } activeDeadlineSeconds:int priorityClassName
          cache:{ volume:{ persistentVolumeClaimName } registry:{ tag } } projectDescriptorPath defaultProcess
          lastBuild:{ image stackId cache:{ image } } notary:kpack.Notary cosign:kpack.Cosign
        }
        status:{
          ...kpack.Status latestImage latestCacheImage latestAttestationImage podName lifecycleVersion
          stack:{ id runImage } buildMetadata:[kpack.Metadata] stepStates:[core.ContainerState] stepsCompleted:[string]
        }
      }`,
    },
    'kpack.io/v1alpha1': {
      ...CLUSTER_KINDS,
      Builder: '{ spec!:{ ...kpack.BuilderSpec serviceAccount } status:kpack.BuilderStatus }',
      Image: `{
        spec!:{
          ...kpack.ImageSpec (tag|builder|source|imageTaggingStrategy|failedBuildHistoryLimit|successBuildHistoryLimit)
          tag! source!:kpack.Source notary:kpack.Notary serviceAccount cacheSize:quantity
          build:{ env:[core.EnvVar] resources:core.ResourceRequirements bindings:[kpack.Binding] }
        }
        status:kpack.ImageStatus
      }`,
    },
  },
  types: {
    'kpack.Status': '{ ...knative.Status -annotations }',
    'kpack.Metadata': '{ id version homepage }',
    'kpack.Binding': '{ name metadataRef:{ name } secretRef:{ name } }',
    'kpack.Notary': '{ v1:{ url secretRef:{ name } } }',
    'kpack.ImageStatus': '{ ...kpack.Status ...kpack.ImageProgress }',
    'kpack.BuilderStatus': `{
      ...kpack.Status latestImage os stack:{ id runImage } builderMetadata:[kpack.Metadata] lifecycle:{ * }
      order:[{ group:[{ id version optional:bool }] }] observedStackGeneration:int observedStoreGeneration:int
      signaturePaths:[{ * }]
    }`,
  },
};
