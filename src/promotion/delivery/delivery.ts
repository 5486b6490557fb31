import type { Construct } from 'constructs';
import { fluxTemplate, kappTemplate, releaseTemplate } from './deploying';
import { addFetch } from './fetching';
import { promoterTemplate } from './promoter';
import { arrivalTemplate, gateTemplate, soakTemplate, verifyTemplate } from './trials';
import { Delivery, fixed, overridable, type BlueprintContract, type TemplateContract } from '../../constructs';
import { typedView } from '../../constructs/core/views';
import { deliveryName, deliverySelector, labelFor, nameFor } from '../labels';
import { downstreamOf, isStampedByChain, type Model, type Target } from '../model';
import { addFor, byLabel, type Steps } from '../steps';

/** With one more term, this selector wins over that of the target's other delivery. */
const NOT_STAMPED = { matchExpressions: [{ key: 'carto.run/workload-name', operator: 'DoesNotExist' }] } as const;

function addGate(deployed: Steps, scope: Construct, model: Model, target: Target): Steps {
  const { verify, soak } = target.environment;
  const trials = Object.entries({
    verify: verify && verifyTemplate(scope, model, target, verify),
    soak: soak && soakTemplate(scope, model, target, soak),
  });
  let steps = deployed.add('arrival', arrivalTemplate(scope, model, target), { inputs: { artifact: 'fetch' } });
  let passed = 'arrival';
  for (const [name, template] of trials) {
    if (!template) continue;
    steps = steps.add(name, template, { inputs: { arrival: passed, deployed: 'deploy' } });
    passed = name;
  }
  return steps.add('gate', gateTemplate(scope, model, target), {
    deployment: 'deploy',
    inputs: { arrival: 'arrival', passed },
  });
}

/** The promotion's settings, for templates that read them as params. */
function settingsOf({ pollInterval, deployTimeout }: Model, { environment }: Target): object {
  return {
    ...(pollInterval && { source_interval: overridable(pollInterval) }),
    ...(deployTimeout && { deploy_timeout: overridable(deployTimeout) }),
    ...(environment.protect && { deploy_protect: fixed(true) }),
  };
}

/** The templates that several targets use. */
export interface SharedTemplates {
  readonly scripts: (target: Target) => TemplateContract;
  readonly publicFetch: () => TemplateContract;
}

/** A target's delivery: fetch, deploy, the trials and their gate, and a promoter for each environment that follows. */
export function targetDelivery(
  scope: Construct,
  model: Model,
  target: Target,
  shared: SharedTemplates,
): BlueprintContract<'delivery'> {
  const { environment } = target;
  const downstream = downstreamOf(model, environment);
  const resources = (start: Steps): Steps => {
    let steps = addFetch(start, scope, model, target, shared.publicFetch)
      .add('release', releaseTemplate(scope, model, target), { inputs: { artifact: 'fetch' } })
      .add('deploy', (model.deployer === 'flux' ? fluxTemplate : kappTemplate)(scope, model, target), {
        deployment: 'release',
      });
    if (environment.verify || environment.soak || downstream.length > 0) steps = addGate(steps, scope, model, target);
    if (downstream.length > 0) steps = steps.add('scripts', shared.scripts(target));
    for (const next of downstream) {
      const split = model.isSelective ? byLabel(labelFor(next)) : undefined;
      const template = promoterTemplate(scope, model, target, next);
      steps = addFor(
        steps,
        `promote-${next.name}`,
        template,
        { gate: 'gate', arrival: 'arrival', scripts: 'scripts' },
        split,
      );
    }
    return steps;
  };
  return new Delivery(scope, 'delivery', {
    name: deliveryName(model, target),
    selector: { matchLabels: deliverySelector(model, target), ...(target.isManual && NOT_STAMPED) },
    serviceAccountRef: { name: nameFor(model, target) },
    params: isStampedByChain(target) ? {} : settingsOf(model, target),
    resources: typedView(resources),
  });
}
