import type { SchemaGroup } from '../schema';

const template = (outputs: string): string => `{ spec!:{ ...carto.TemplateSpec ${outputs} } }`;

const blueprint = (kinds: string, inputs: string): string => `{
  spec!:{
    selector:labels selectorMatchExpressions:[carto.LabelRequirement] selectorMatchFields:[carto.FieldRequirement]
    serviceAccountRef:{ name! namespace } params:[carto.BlueprintParam]
    resources!:[{
      name! params:[carto.BlueprintParam] sources:[carto.Input] configs:[carto.Input] ${inputs}
      templateRef!:{ kind!:(${kinds}) name:nonEmpty options:[carto.Option] }
    }]
  }
  status:carto.Status
}`;

export const CARTO: SchemaGroup = {
  kinds: {
    'carto.run/v1alpha1': {
      ClusterTemplate: template(''),
      ClusterSourceTemplate: template('urlPath! revisionPath!'),
      ClusterImageTemplate: template('imagePath!'),
      ClusterConfigTemplate: template('configPath!'),
      ClusterDeploymentTemplate: template(
        'observedMatches:[{ input! output! }] observedCompletion:{ succeeded!:{ key! value! } failed:{ key! value! } }',
      ),
      ClusterRunTemplate: '{ spec!:{ template!:{ * } outputs:<string> } }',
      ClusterSupplyChain: blueprint(
        'ClusterSourceTemplate|ClusterImageTemplate|ClusterConfigTemplate|ClusterTemplate',
        'images:[carto.Input]',
      ),
      ClusterDelivery: blueprint(
        'ClusterSourceTemplate|ClusterDeploymentTemplate|ClusterConfigTemplate|ClusterTemplate',
        'deployment:{ resource! }',
      ),
      Workload: `{
        spec!:{
          ...carto.OwnerSpec image env:[carto.EnvVar] build:{ env:[carto.EnvVar] } resources:carto.Resources
          serviceClaims:[{ name! ref:{ apiVersion! kind! name! } }]
        }
        status:{ ...carto.OwnerStatus supplyChainRef:carto.Reference }
      }`,
      Deliverable: '{ spec!:carto.OwnerSpec status:{ ...carto.OwnerStatus deliveryRef:carto.Reference } }',
      Runnable: `{
        spec!:{
          runTemplateRef!:{ kind name!:nonEmpty } serviceAccountName inputs:<any> retentionPolicy:carto.Retention
          selector:{ resource!:{ apiVersion kind } matchingLabels!:<string> }
        }
        status:{ ...carto.Status outputs:<any> }
      }`,
    },
  },
  types: {
    'carto.TemplateSpec': `{
      template:{ * } ytt params:[{ name! default!:any }] lifecycle:(mutable|immutable|tekton)
      retentionPolicy:carto.Retention
      healthRule:{
        alwaysHealthy:{ * } singleConditionType multiMatch:{ healthy!:carto.HealthMatch unhealthy!:carto.HealthMatch }
      }
    }`,
    'carto.HealthMatch':
      '{ matchConditions:[{ type! status! }] matchFields:[{ ...carto.FieldRequirement messagePath }] }',
    'carto.Retention': '{ maxFailedRuns!:positive maxSuccessfulRuns!:positive }',
    'carto.Operator': '(In|NotIn|Exists|DoesNotExist)',
    'carto.LabelRequirement': '{ key!:labelKey operator!:carto.Operator values:[string] }',
    'carto.FieldRequirement': '{ key!:nonEmpty operator!:carto.Operator values:[string] }',
    'carto.BlueprintParam': '{ name! value:any default:any }',
    'carto.Input': '{ name! resource! }',
    'carto.Option': `{
      name:nonEmpty passThrough
      selector!:{ matchLabels:labels matchExpressions:[carto.LabelRequirement] matchFields:[carto.FieldRequirement] }
    }`,
    'carto.OwnerSpec': `{
      serviceAccountName params:[{ name! value!:any }] source:{ image subPath git:{ url ref:{ branch tag commit } } }
    }`,
    'carto.EnvVar': '{ ...core.EnvVar valueFrom:{ ...core.EnvVarSource -fileKeyRef } }',
    'carto.Resources': '{ ...core.ResourceRequirements claims:[{ name! }] }',
    'carto.Reference': '{ apiVersion kind name namespace }',
    'carto.Status': '{ observedGeneration:int conditions:[meta.Condition] }',
    'carto.OwnerStatus': `{
      ...carto.Status
      resources:[{
        name conditions:[meta.Condition] inputs:[{ name }] outputs:[{ name preview digest lastTransitionTime }]
        templateRef:core.ObjectReference stampedRef:{ ...core.ObjectReference resource }
      }]
    }`,
  },
};
