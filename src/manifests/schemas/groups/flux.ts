import { urlWithScheme } from '../formats';
import type { SchemaGroup } from '../schema';

const OCI_REPOSITORY = `{
  spec:{
    url!:flux.OciUrl interval!:duration timeout:flux.FetchTimeout ignore insecure:bool suspend:bool serviceAccountName
    provider:(generic|aws|azure|gcp) ref:{ digest semver semverFilter tag }
    secretRef:flux.Name certSecretRef:flux.Name proxySecretRef:flux.Name
    layerSelector:{ mediaType operation:(extract|copy) }
    verify:{
      provider:(cosign|notation) secretRef:flux.Name trustedRootSecretRef:flux.Name
      matchOIDCIdentity:[{ issuer! subject! }]
    }
  }
  status:{ ...flux.SourceStatus url observedLayerSelector:{ mediaType operation } }
}`;

const BETA_GIT_REPOSITORY = `{
  spec:{ ...flux.GitSpec gitImplementation:(go-git|libgit2) accessFrom:any verify:{ mode secretRef:flux.Name } }
  status:{ ...flux.GitStatus url contentConfigChecksum artifact:flux.BetaArtifact }
}`;

const BETA_KUSTOMIZATION = `{
  spec:{ ...flux.KustomizationSpec validation patchesStrategicMerge:[any] patchesJson6902:[any] }
  status:{ ...flux.KustomizationStatus snapshot:any }
}`;

export const FLUX: SchemaGroup = {
  kinds: {
    'source.toolkit.fluxcd.io/v1': {
      GitRepository: '{ spec:flux.GitSpec status:flux.GitStatus }',
      OCIRepository: OCI_REPOSITORY,
    },
    'source.toolkit.fluxcd.io/v1beta2': {
      GitRepository: BETA_GIT_REPOSITORY,
      OCIRepository: `{ ...${OCI_REPOSITORY} status:{ ...flux.SourceStatus artifact:flux.BetaArtifact * } }`,
    },
    'source.toolkit.fluxcd.io/v1beta1': { GitRepository: BETA_GIT_REPOSITORY },
    'kustomize.toolkit.fluxcd.io/v1': {
      Kustomization: '{ spec:flux.KustomizationSpec status:flux.KustomizationStatus }',
    },
    'kustomize.toolkit.fluxcd.io/v1beta2': { Kustomization: BETA_KUSTOMIZATION },
    'kustomize.toolkit.fluxcd.io/v1beta1': { Kustomization: BETA_KUSTOMIZATION },
  },
  types: {
    'flux.GitUrl': urlWithScheme('https', 'http', 'ssh'),
    'flux.OciUrl': urlWithScheme('oci'),
    'flux.FetchTimeout': {
      type: 'string',
      format: {
        pattern: /^(\d+(\.\d+)?(ms|s|m))+$/,
        description: 'a duration with a unit of s or m, such as 90s or 60m',
      },
    },
    'flux.Name': '{ name! }',
    'flux.Artifact': '{ url revision digest path size:int lastUpdateTime metadata:<string> }',
    'flux.BetaArtifact': '{ ...flux.Artifact checksum }',
    'flux.Status': '{ observedGeneration:int conditions:[meta.Condition] lastHandledReconcileAt }',
    'flux.SourceStatus': '{ ...flux.Status artifact:flux.Artifact observedIgnore }',
    'flux.Include': '{ repository!:flux.Name fromPath toPath }',
    'flux.GitSpec': `{
      url!:flux.GitUrl interval!:duration timeout:flux.FetchTimeout ignore suspend:bool recurseSubmodules:bool
      ref:{ branch tag semver name commit } secretRef:flux.Name proxySecretRef:flux.Name provider serviceAccountName
      include:[flux.Include] sparseCheckout:[string] verify:{ mode:(head|HEAD|Tag|TagAndHEAD) secretRef!:flux.Name }
    }`,
    'flux.GitStatus': `{
      ...flux.SourceStatus includedArtifacts:[flux.Artifact] observedInclude:[flux.Include]
      observedRecurseSubmodules:bool observedSparseCheckout:[string] sourceVerificationMode
    }`,
    'flux.Target': '{ group version kind name namespace labelSelector annotationSelector }',
    'flux.KustomizationSpec': `{
      interval!:duration retryInterval:duration timeout:duration prune!:bool path force:bool wait:bool suspend:bool
      sourceRef!:{ apiVersion kind!:(GitRepository|OCIRepository|Bucket|ExternalArtifact) name! namespace }
      serviceAccountName targetNamespace namePrefix nameSuffix components:[string] ignoreMissingComponents:bool
      deletionPolicy:(MirrorPrune|Delete|WaitForTermination|Orphan)
      commonMetadata:{ labels:<string> annotations:<string> } dependsOn:[{ name! namespace readyExpr }]
      decryption:{ provider! secretRef:flux.Name serviceAccountName }
      kubeConfig:{ secretRef:{ name! key } configMapRef:flux.Name }
      healthChecks:[{ apiVersion kind! name! namespace }]
      healthCheckExprs:[{ apiVersion! kind current! failed inProgress }]
      images:[{ name! newName newTag digest }] patches:[{ patch! target:flux.Target }]
      buildMetadata:[string] ignore:[{ paths:[string] target:flux.Target }]
      postBuild:{
        substitute:<string> substituteStrategy substituteFrom:[{ kind!:(Secret|ConfigMap) name! optional:bool }]
      }
    }`,
    'flux.KustomizationStatus': `{
      ...flux.Status lastAppliedRevision lastAppliedOriginRevision lastAttemptedRevision
      inventory:{ entries:[{ id v }] }
      history:[{
        digest firstReconciled lastReconciled lastReconciledDuration lastReconciledStatus totalReconciliations:int
        metadata:<string>
      }]
    }`,
  },
};
