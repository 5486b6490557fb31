import type { Construct } from 'constructs';
import { DEPLOYED_KINDS, DEPLOY_PARAMS, deployingOf, type Deploying } from './deploying';
import { KAPP_CONFIG } from './kapp-config';
import { EARLY_FAILURES, keptFinalizers } from './kapp-finalizer';
import {
  DeploymentTemplate,
  fn,
  kapp,
  param,
  text,
  type AppSpec,
  type AppStatus,
  type Body,
  type Conditional,
  type DeploymentOutput,
  type HealthRule,
  type ManagedKind,
  type NamedMetadata,
  type ObjectProps,
  type OnCluster,
  type Templated,
  type Text,
} from '../../constructs';

const KAPP_PARAMS = {
  ...DEPLOY_PARAMS,
  deploy_overlays: param
    .list(param.string(), [])
    .describe('ConfigMaps of ytt overlays and extra objects, applied to what was fetched.'),
};

/** What {@link kappDeployer} makes. */
export type KappDeployer = DeploymentTemplate<{}, typeof KAPP_PARAMS, never, 'mutable', App>;

type App = OnCluster<{ readonly spec: AppSpec }, AppStatus>;

interface OverlayFiles<Name = string> {
  readonly configMapRef: { readonly name: Name; readonly directoryPath: Name };
}

/** Gives ytt the files of a ConfigMap, in a folder of their own. */
export function filesOfConfigMap<Name extends Text>(name: Name): OverlayFiles<Name> {
  return { configMapRef: { name, directoryPath: name } };
}

/** kapp-controller writes an App back as Go prints it, so this has no empty field and no other spelling of a duration. */
export function kappApp(
  { deliverable, deployment, labels, account, subPath, interval, timeout, protect }: Deploying,
  overlays: Templated<readonly OverlayFiles[]> | Conditional<readonly OverlayFiles[]>,
): Body<NamedMetadata, App> {
  return kapp.app({
    metadata: { name: deliverable.metadata.name, labels, finalizers: keptFinalizers(deliverable) },
    spec: {
      serviceAccountName: account,
      syncPeriod: fn.duration(interval),
      noopDelete: fn.when(protect, true),
      fetch: [{ http: { url: deployment.url, subPath } }],
      template: [
        {
          ytt: {
            ignoreUnknownComments: true,
            inline: {
              paths: { 'kapp-config.yaml': fn.toYaml(KAPP_CONFIG) },
              pathsFrom: overlays,
            },
          },
        },
      ],
      deploy: [{ kapp: { rawOptions: [text`--wait-timeout=${timeout}`] } }],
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
      unhealthy: {
        matchFields: [
          ...EARLY_FAILURES,
          {
            key: '.status.conditions[?(@.type=="ReconcileFailed")].status',
            operator: 'In',
            values: ['True'],
            messagePath: '.status.usefulErrorMessage',
          },
        ],
      },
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
    template: (context) => {
      const { serviceAccount, deploy_overlays: names } = context.params;
      const overlays = fn.when(fn.gt(fn.length(names), 0), fn.map(names, filesOfConfigMap));
      return kappApp(deployingOf(context, serviceAccount), overlays);
    },
    ...KAPP_COMPLETION,
  });
}
