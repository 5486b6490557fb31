// The resources that fetch an environment's folder and deploy it with the target's overlay.
import type { Construct } from 'constructs';
import {
  componentLabels,
  DEPLOY_PARAMS,
  fetchedName,
  FLUX_COMPLETION,
  GIT_PARAMS,
  gitRepository,
  KAPP_COMPLETION,
  kappApp,
  kustomization,
  type Owner,
  partName,
} from '../../catalog/building-blocks';
import {
  ConfigTemplate,
  core,
  DeploymentTemplate,
  SourceTemplate,
  text,
  fn,
  type DeploymentContext,
  type Reference,
  type TemplateContract,
} from '../../constructs';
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

function amended<B extends object>(body: B, fields: object): B {
  return { ...body, spec: { ...(body as { spec: object }).spec, ...fields } };
}

/** Git's rules bring a folder back only if each one above it is brought back too. */
function allBut(parent: string, folder: Reference<string>): Reference<string> {
  const above = parent.split('/').map((_, index, parts) => parts.slice(0, index + 1).join('/'));
  return text`/*\n${above.map((each) => `!/${each}/\n/${each}/*\n`).join('')}!/${folder}/\n`;
}

/**
 * Outputs Flux's whole artifact. Its URL and revision change with every commit to the repository. Its digest changes
 * only with the Workload's folder, because the artifact holds nothing else.
 */
export function fetchTemplate(scope: Construct, model: Model, target: Target): TemplateContract {
  return new ConfigTemplate(scope, 'fetch', {
    name: `${nameFor(model, target)}.fetch`,
    params: GIT_PARAMS,
    needs: ['source.git', 'source.subPath'],
    template: (context) =>
      amended(gitRepository(fetchedName(context.deliverable), context), {
        ignore: allBut(target.environment.folder, context.deliverable.spec.source.subPath),
      }),
    configPath: '.status.artifact',
    healthRule: { singleConditionType: 'Ready' },
  });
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
          labels: componentLabels(deliverable, 'deploy'),
          annotations: { [URL]: inputs.artifact.url, [REVISION]: inputs.artifact.revision },
        },
        data:
          model.deployer === 'kapp'
            ? yttFiles(withOverlay(target.overlays, names, (merged) => ({ ...merged, name: names.name })))
            : undefined,
      });
    },
    urlPath: `.metadata.annotations.${URL}`,
    revisionPath: `.metadata.annotations.${REVISION}`,
  });
}

/** The deployers' own params, without those whose values are worked out here. */
const { serviceAccount: _, ...PARAMS } = DEPLOY_PARAMS;

type Context = DeploymentContext<{}, typeof PARAMS>;

function withParams(context: Context, more: object): never {
  return { ...context, params: { ...context.params, ...more } } as never;
}

export function kappTemplate(scope: Construct, model: Model, target: Target): TemplateContract {
  const serviceAccount = nameFor(model, target);
  return new DeploymentTemplate(scope, 'deploy', {
    name: `${serviceAccount}.deploy`,
    params: PARAMS,
    template: (context: Context) => {
      const app = kappApp(
        withParams(context, { serviceAccount, deploy_overlays: [partName(context.deliverable, 'release')] }),
      );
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
