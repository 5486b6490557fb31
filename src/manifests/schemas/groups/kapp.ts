import type { SchemaGroup } from '../schema';

export const KAPP: SchemaGroup = {
  kinds: {
    'kappctrl.k14s.io/v1alpha1': {
      App: `{
        spec!:{
          serviceAccountName defaultNamespace syncPeriod:duration paused:bool canceled:bool noopDelete:bool
          cluster:{ namespace kubeconfigSecretRef:{ name key } }
          fetch:[kapp.Fetch] template:[kapp.Template]
          deploy:[{
            kapp:{
              intoNs mapNs:[string] rawOptions:[string] inspect:{ rawOptions:[string] } delete:{ rawOptions:[string] }
            }
          }]
        }
        status:{
          observedGeneration:int conditions:[{ type status reason message }] friendlyDescription usefulErrorMessage
          managedAppName consecutiveReconcileSuccesses:int consecutiveReconcileFailures:int
          template:{ ...kapp.Stage -stdout } inspect:kapp.Stage fetch:{ ...kapp.Stage startedAt }
          deploy:{
            ...kapp.Stage startedAt finished:bool
            kapp:{ associatedResources:{ label namespaces:[string] groupKinds:[{ group kind }] } }
          }
        }
      }`,
    },
  },
  types: {
    'kapp.Name': '{ name }',
    'kapp.Stage': '{ exitCode:int error stdout stderr updatedAt }',
    'kapp.Selection': '{ semver:{ constraints prereleases:{ identifiers:[string] } } }',
    'kapp.Inline': `{
      paths:<string> pathsFrom:[{ secretRef:{ name directoryPath } configMapRef:{ name directoryPath } }]
    }`,
    'kapp.Fetch': `{
      path inline:kapp.Inline
      http:{ url sha256 subPath secretRef:kapp.Name }
      image:{ url subPath secretRef:kapp.Name tagSelection:kapp.Selection }
      imgpkgBundle:{ image secretRef:kapp.Name tagSelection:kapp.Selection }
      git:{
        url ref subPath secretRef:kapp.Name refSelection:kapp.Selection lfsSkipSmudge:bool forceHTTPBasicAuth:bool
        depth:int
      }
      helmChart:{ name version repository:{ url secretRef:kapp.Name } }
    }`,
    'kapp.Values': `{
      path secretRef:kapp.Name configMapRef:kapp.Name
      downwardAPI:{
        items:[{
          name fieldPath kubernetesVersion:{ version } kappControllerVersion:{ version }
          kubernetesAPIs:{ groupVersions:[string] }
        }]
      }
    }`,
    'kapp.Template': `{
      ytt:{
        paths:[string] fileMarks:[string] strict:bool ignoreUnknownComments:bool inline:kapp.Inline
        valuesFrom:[kapp.Values]
      }
      kbld:{ paths:[string] } kustomize:{} jsonnet:{}
      helmTemplate:{
        name namespace path valuesFrom:[kapp.Values] kubernetesVersion:{ version }
        kubernetesAPIs:{ groupVersions:[string] }
      }
      cue:{ paths:[string] valuesFrom:[kapp.Values] inputExpression outputExpression }
      sops:{ paths:[string] pgp:{ privateKeysSecretRef:kapp.Name } age:{ privateKeysSecretRef:kapp.Name } }
    }`,
  },
};
