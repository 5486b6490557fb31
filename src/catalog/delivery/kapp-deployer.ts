import type { Construct } from 'constructs';
import { DEPLOYED_KINDS, DEPLOY_PARAMS } from './deploying';
import {
  DeploymentTemplate,
  fn,
  kapp,
  param,
  text,
  type AppSpec,
  type AppStatus,
  type Body,
  type DeploymentContext,
  type DeploymentOutput,
  type HealthRule,
  type ManagedKind,
  type NamedMetadata,
  type ObjectProps,
  type OnCluster,
} from '../../constructs';
import { accountOf, componentLabels } from '../owner';

const KAPP_PARAMS = {
  ...DEPLOY_PARAMS,
  deploy_overlays: param
    .list(param.string(), [])
    .describe('ConfigMaps of ytt overlays and extra objects, applied to what was fetched.'),
};

/** What {@link kappDeployer} makes. */
export type KappDeployer = DeploymentTemplate<{}, typeof KAPP_PARAMS, never, 'mutable', App>;

const ofKind = (apiVersion: string, kind: string): object => ({ apiVersionKindMatcher: { apiVersion, kind } });
const KNATIVE_SERVICE = ofKind('serving.knative.dev/v1', 'Service');

const keptUnlessGiven = (matcher: object, ...path: string[]): object => ({
  path,
  type: 'copy',
  sources: ['new', 'existing'],
  resourceMatchers: [matcher],
});

/** kapp replaces objects whole, and takes a kind that it does not know to be healthy at once. */
const KAPP_CONFIG = {
  apiVersion: 'kapp.k14s.io/v1alpha1',
  kind: 'Config',
  rebaseRules: [
    // Knative refuses an update that lacks these.
    keptUnlessGiven(KNATIVE_SERVICE, 'metadata', 'annotations', 'serving.knative.dev/creator'),
    keptUnlessGiven(KNATIVE_SERVICE, 'metadata', 'annotations', 'serving.knative.dev/lastModifier'),
    // An autoscaler may have set this.
    keptUnlessGiven(ofKind('apps/v1', 'Deployment'), 'spec', 'replicas'),
  ],
  waitRules: [
    {
      supportsObservedGeneration: true,
      conditionMatchers: [
        { type: 'Ready', status: 'True', success: true },
        { type: 'Ready', status: 'False', failure: true },
      ],
      resourceMatchers: [KNATIVE_SERVICE],
    },
  ],
};

type App = OnCluster<{ readonly spec: AppSpec }, AppStatus>;

export function kappApp({
  deliverable,
  deployment,
  params,
}: DeploymentContext<{}, typeof KAPP_PARAMS>): Body<NamedMetadata, App> {
  return kapp.app({
    metadata: { name: deliverable.metadata.name, labels: componentLabels(deliverable, 'deploy') },
    spec: {
      serviceAccountName: accountOf(deliverable, params),
      syncPeriod: params.deploy_interval,
      fetch: [{ http: { url: deployment.url, subPath: fn.ifSet(deliverable.spec.source.subPath) } }],
      template: [
        {
          ytt: {
            ignoreUnknownComments: true,
            inline: {
              paths: { 'kapp-config.yaml': fn.toYaml(KAPP_CONFIG) },
              pathsFrom: fn.map(params.deploy_overlays, (overlay) => ({
                configMapRef: { name: overlay, directoryPath: overlay },
              })),
            },
          },
        },
      ],
      deploy: [{ kapp: { rawOptions: [text`--wait-timeout=${params.deploy_timeout}`] } }],
    },
  });
}

export const KAPP_COMPLETION: DeploymentOutput<App> & { readonly healthRule: HealthRule<App> } = {
  observedCompletion: {
    succeeded: {
      key: (app) => fn.entry(app.status.conditions, { type: 'ReconcileSucceeded' }).status,
      value: 'True',
    },
    failed: { key: (app) => fn.entry(app.status.conditions, { type: 'ReconcileFailed' }).status, value: 'True' },
  },
  healthRule: {
    multiMatch: {
      healthy: { matchConditions: [{ type: 'ReconcileSucceeded', status: 'True' }] },
      unhealthy: { matchConditions: [{ type: 'ReconcileFailed', status: 'True' }] },
    },
  },
};

/** kapp keeps its record of an app in ConfigMaps. */
const KAPP_KINDS: readonly ManagedKind[] = [...DEPLOYED_KINDS, { apiVersion: 'v1', kind: 'ConfigMap' }];

/** Deploys a source with a kapp-controller App, and outputs it once all its objects are healthy. */
export function kappDeployer(scope: Construct, id: string, props: ObjectProps = {}): KappDeployer {
  return new DeploymentTemplate(scope, id, {
    ...props,
    params: KAPP_PARAMS,
    manages: KAPP_KINDS,
    template: kappApp,
    ...KAPP_COMPLETION,
  });
}
