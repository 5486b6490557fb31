// The resources that deploy an environment's folder with the target's overlay.
import type { Construct } from 'constructs';
import { labelsFor } from './known-deliverables';
import {
  DEPLOY_PARAMS,
  type Deploying,
  deployingOf,
  filesOfConfigMap,
  FLUX_COMPLETION,
  KAPP_COMPLETION,
  kappApp,
  kustomization,
  type Owner,
  partName,
} from '../../catalog/building-blocks';
import {
  core,
  DeploymentTemplate,
  SourceTemplate,
  fn,
  type DeploymentContext,
  type TemplateContract,
} from '../../constructs';
import { deliveryName, LABELS, nameFor } from '../labels';
import { isStampedByChain, type Model, type Target } from '../model';
import { fluxPatches } from '../overlays/flux-patches';
import { withOverlay } from '../overlays/overlay';
import type { OverlayNames } from '../overlays/overlay-types';
import { yttFiles } from '../overlays/ytt-files';

const URL = 'cdk8s-cartographer/url';
const REVISION = 'cdk8s-cartographer/revision';
const READY = 'cdk8s-cartographer/awaited-readiness';

export function namesOf({ metadata: { labels } }: Owner): OverlayNames {
  return { name: labels[LABELS.workload], app: labels[LABELS.app] };
}

export function amended<B extends object>(body: B, fields: object): B {
  return { ...body, spec: { ...(body as { spec: object }).spec, ...fields } };
}

/** Outputs the artifact as a source. For kapp-controller it also holds the overlay, which is thus there before the App. */
export function releaseTemplate(scope: Construct, model: Model, target: Target): TemplateContract {
  return new SourceTemplate(scope, 'release', {
    name: `${deliveryName(model, target)}.release`,
    inputs: { artifact: 'config' },
    template: ({ deliverable, config: artifact }) => {
      const names = namesOf(deliverable);
      return core.configMap({
        metadata: {
          name: partName(deliverable, 'release'),
          labels: labelsFor(target, deliverable, 'deploy'),
          annotations: { [URL]: artifact.url, [REVISION]: artifact.revision },
        },
        data: model.deployer === 'kapp' ? yttFiles(target, names) : undefined,
      });
    },
    urlPath: `.metadata.annotations.${URL}`,
    revisionPath: `.metadata.annotations.${REVISION}`,
  });
}

/** The account is the target's own. */
const { serviceAccount: _, ...PARAMS } = DEPLOY_PARAMS;

type Context = DeploymentContext<{}, typeof PARAMS>;

function deployingFor(model: Model, target: Target, context: Context): Deploying {
  const account = nameFor(model, target);
  if (!isStampedByChain(target)) return deployingOf(context, account);
  const { deliverable, deployment } = context;
  return {
    deliverable,
    deployment,
    labels: labelsFor(target, deliverable, 'deploy'),
    account,
    subPath: deliverable.spec.source.subPath,
    interval: String(PARAMS.deploy_interval.defaultValue),
    timeout: model.deployTimeout || String(PARAMS.deploy_timeout.defaultValue),
    protect: target.environment.protect ?? false,
  };
}

function deployProps(model: Model, target: Target): { name: string; params: typeof PARAMS; needs: 'source.subPath'[] } {
  return {
    name: `${deliveryName(model, target)}.deploy`,
    params: isStampedByChain(target) ? ({} as typeof PARAMS) : PARAMS,
    needs: isStampedByChain(target) ? ['source.subPath'] : [],
  };
}

export function kappTemplate(scope: Construct, model: Model, target: Target): TemplateContract {
  return new DeploymentTemplate(scope, 'deploy', {
    ...deployProps(model, target),
    template: (context: Context) => {
      const overlays = [filesOfConfigMap(partName(context.deliverable, 'release'))];
      return amended(kappApp(deployingFor(model, target, context), overlays), { defaultNamespace: target.namespace });
    },
    ...KAPP_COMPLETION,
  });
}

export function fluxTemplate(scope: Construct, model: Model, target: Target): TemplateContract {
  return new DeploymentTemplate(scope, 'deploy', {
    ...deployProps(model, target),
    template: (context: Context) => {
      const names = namesOf(context.deliverable);
      const patches = withOverlay(target.overlays, names, (merged) =>
        fluxPatches(merged, names.name, target.namespace),
      );
      const body = kustomization(deployingFor(model, target, context), patches);
      const metadata = {
        ...body.metadata,
        annotations: fn.merge(body.metadata.annotations as object, { [READY]: 'True' }),
      };
      return amended({ ...body, metadata }, { targetNamespace: target.namespace });
    },
    healthRule: FLUX_COMPLETION.healthRule,
    observedMatches: [
      ...(FLUX_COMPLETION.observedMatches ?? []),
      // Flux keeps the applied revision when the app falls ill later, which must shut the gate.
      { input: `.metadata.annotations.${READY}`, output: '.status.conditions[?(@.type=="Ready")].status' },
    ],
  });
}
