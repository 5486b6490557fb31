import type { SchemaGroup } from '../schema';

const builder = (account: string): string => `{ spec!:{ ...kpack.BuilderSpec ${account} } status:kpack.BuilderStatus }`;

const CLUSTER_KINDS = {
  ClusterBuilder: builder('serviceAccountRef:core.ObjectReference'),
  ClusterStore: `{
    spec!:{ sources:[{ image }] serviceAccountRef:core.ObjectReference }
    status:{ ...kpack.Status buildpacks:[{ * }] }
  }`,
  ClusterStack: `{
    spec!:{ id buildImage:{ image } runImage:{ image } serviceAccountRef:core.ObjectReference }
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
      Builder: builder('serviceAccountName serviceAccount'),
      Image: `{
        spec!:{
          ...kpack.ImageSpec serviceAccountName cache:{ volume:{ size:quantity storageClassName } registry:{ tag } }
          additionalTags:[string] projectDescriptorPath defaultProcess cosign:kpack.Cosign cascadeDelete:bool
          build:{ ...kpack.BuildSettings buildTimeout:int }
        }
        status:kpack.ImageStatus
      }`,
      Build: `{
        spec!:{
          ...kpack.BuildSettings tags:[string] builder:{ image imagePullSecrets:[{ name }] ref:core.ObjectReference }
          serviceAccountName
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
      Builder: builder('serviceAccount'),
      Image: `{
        spec!:{
          ...kpack.ImageSpec serviceAccount cacheSize:quantity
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
    'kpack.Cosign': '{ annotations:[{ name value }] }',
    'kpack.Source': `{
      subPath git:{ url! revision! initializeSubmodules:bool } blob:{ url! stripComponents:int auth }
      registry:{ image! imagePullSecrets:[{ name }] }
    }`,
    'kpack.ImageSpec': `{
      tag! builder:core.ObjectReference source!:kpack.Source imageTaggingStrategy:(None|BuildNumber)
      failedBuildHistoryLimit:positive successBuildHistoryLimit:positive notary:kpack.Notary
    }`,
    'kpack.BuildSettings': `{
      env:[core.EnvVar] resources:core.ResourceRequirements services:[core.ObjectReference] cnbBindings:[kpack.Binding]
      tolerations:[core.Toleration] nodeSelector:<string> affinity:core.Affinity runtimeClassName schedulerName
      creationTime
    }`,
    'kpack.ImageStatus': `{
      ...kpack.Status latestImage latestStack latestBuildRef latestBuildReason latestBuildImageGeneration:int
      buildCounter:int buildCacheName
    }`,
    'kpack.BuilderSpec': `{
      tag stack:core.ObjectReference store:core.ObjectReference lifecycle:core.ObjectReference
      additionalLabels:<string> order:[{ group:[{ ...core.ObjectReference id version image optional:bool }] }]
    }`,
    'kpack.BuilderStatus': `{
      ...kpack.Status latestImage os stack:{ id runImage } builderMetadata:[kpack.Metadata] lifecycle:{ * }
      order:[{ group:[{ id version optional:bool }] }] observedStackGeneration:int observedStoreGeneration:int
      signaturePaths:[{ * }]
    }`,
  },
};
