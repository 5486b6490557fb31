// The resources that deploy an environment's folder with the target's overlay.
import type { Construct } from 'constructs';
import { labelsFor } from './known-deliverables';
import {
  DEPLOY_PARAMS,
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
import { typedView } from '../../constructs/core/views';
import { LABELS, nameFor } from '../labels';
import type { Model, Target } from '../model';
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
    name: `${nameFor(model, target)}.release`,
    inputs: { artifact: 'config' },
    template: ({ deliverable, inputs }) => {
      const names = namesOf(deliverable);
      return core.configMap({
        metadata: {
          name: partName(deliverable, 'release'),
          labels: labelsFor(model, target, deliverable, 'deploy'),
          annotations: { [URL]: inputs.artifact.url, [REVISION]: inputs.artifact.revision },
        },
        data: model.deployer === 'kapp' ? yttFiles(target, names) : undefined,
      });
    },
    urlPath: `.metadata.annotations.${URL}`,
    revisionPath: `.metadata.annotations.${REVISION}`,
  });
}

/** The deployers' own params, without those whose values are worked out here. */
const { serviceAccount: _, ...PARAMS } = DEPLOY_PARAMS;

type Context = DeploymentContext<{}, typeof PARAMS>;

function withParams<Wider>(context: Context, more: object): Wider {
  return typedView({ ...context, params: { ...context.params, ...more } });
}

export function kappTemplate(scope: Construct, model: Model, target: Target): TemplateContract {
  const serviceAccount = nameFor(model, target);
  // The chain's Deliverables never set the interval, and as a param it takes twenty lines of ytt to spell it as Go does.
  const { deploy_interval: interval, ...otherParams } = PARAMS;
  const known = target.cluster ? undefined : { deploy_interval: interval.defaultValue };
  return new DeploymentTemplate(scope, 'deploy', {
    name: `${serviceAccount}.deploy`,
    params: (known ? otherParams : PARAMS) as typeof PARAMS,
    template: (context: Context) => {
      const overlays = [partName(context.deliverable, 'release')];
      const app = kappApp(withParams(context, { serviceAccount, deploy_overlays: overlays, ...known }));
      return amended(app, { defaultNamespace: target.namespace });
    },
    ...KAPP_COMPLETION,
  });
}

export function fluxTemplate(scope: Construct, model: Model, target: Target): TemplateContract {
  const serviceAccount = nameFor(model, target);
  return new DeploymentTemplate(scope, 'deploy', {
    name: `${serviceAccount}.deploy`,
    params: PARAMS,
    template: (context: Context) => {
      const names = namesOf(context.deliverable);
      const patches = withOverlay(target.overlays, names, (merged) =>
        fluxPatches(merged, names.name, target.namespace),
      );
      const body = kustomization(withParams(context, { serviceAccount, deploy_patches: patches }));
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
