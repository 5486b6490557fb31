import type { Construct } from 'constructs';
import { fluxTemplate, kappTemplate, releaseTemplate } from './deploying';
import { addFetch } from './fetching';
import { promoterTemplate } from './promoter';
import { arrivalTemplate, gateTemplate, soakTemplate, verifyTemplate } from './trials';
import { Delivery, fixed, overridable, type BlueprintContract, type TemplateContract } from '../../constructs';
import { typedView } from '../../constructs/core/views';
import { deliverySelector, labelFor, nameFor } from '../labels';
import { downstreamOf, type Model, type Target } from '../model';
import { addFor, byLabel, type Steps } from '../steps';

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

/** A target's delivery: fetch, deploy, the trials and their gate, and a promoter for each environment that follows. */
export function targetDelivery(
  scope: Construct,
  model: Model,
  target: Target,
  scripts: () => TemplateContract,
): BlueprintContract<'delivery'> {
  const { environment } = target;
  const downstream = downstreamOf(model, environment);
  const resources = (start: Steps): Steps => {
    let steps = addFetch(start, scope, model, target)
      .add('release', releaseTemplate(scope, model, target), { inputs: { artifact: 'fetch' } })
      .add('deploy', (model.deployer === 'flux' ? fluxTemplate : kappTemplate)(scope, model, target), {
        deployment: 'release',
      });
    if (environment.verify || environment.soak || downstream.length > 0) steps = addGate(steps, scope, model, target);
    if (downstream.length > 0) steps = steps.add('scripts', scripts());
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
  const given = Object.entries({ source_interval: model.pollInterval, deploy_timeout: model.deployTimeout });
  return new Delivery(scope, 'delivery', {
    name: nameFor(model, target),
    selector: { matchLabels: deliverySelector(model, target) },
    serviceAccountRef: { name: nameFor(model, target) },
    params: {
      ...Object.fromEntries(given.flatMap(([name, value]) => (value ? [[name, overridable(value)]] : []))),
      ...(environment.protect && { deploy_protect: fixed(true) }),
    },
    resources: typedView(resources),
  });
}
