// The specs of v1 come from shapes/flux.ts. Here are the statuses, the formats, and the fields of earlier versions.
import { urlWithScheme } from '../formats';
import type { SchemaGroup } from '../schema';

const OCI_REPOSITORY = `{
  spec:flux.OciRepositorySpec
  status:{ ...flux.SourceStatus url observedLayerSelector:{ mediaType operation } }
}`;

const BETA_GIT_REPOSITORY = `{
  spec:{ ...flux.GitRepositorySpec gitImplementation:(go-git|libgit2) accessFrom:any verify:{ mode secretRef:flux.Name } }
  status:{ ...flux.GitStatus url contentConfigChecksum artifact:flux.BetaArtifact }
}`;

const BETA_KUSTOMIZATION = `{
  spec:{ ...flux.KustomizationSpec validation patchesStrategicMerge:[any] patchesJson6902:[any] }
  status:{ ...flux.KustomizationStatus snapshot:any }
}`;

export const FLUX: SchemaGroup = {
  kinds: {
    'source.toolkit.fluxcd.io/v1': {
      GitRepository: '{ spec:flux.GitRepositorySpec status:flux.GitStatus }',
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
    'flux.GitStatus': `{
      ...flux.SourceStatus includedArtifacts:[flux.Artifact] observedInclude:[flux.Include]
      observedRecurseSubmodules:bool observedSparseCheckout:[string] sourceVerificationMode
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
