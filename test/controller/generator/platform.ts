import { ACCOUNTS, owner, type OwnerKind, PARAMS, paramValue, selector } from './owners';
import { PROBE, runnableParts, templates } from './templates';
import type { Manifest } from '../../../src/manifests/meta';
import { Dice } from '../../support/dice';

const KINDS = {
  Workload: ['ClusterSourceTemplate', 'ClusterImageTemplate', 'ClusterConfigTemplate', 'ClusterTemplate'],
  Deliverable: ['ClusterSourceTemplate', 'ClusterDeploymentTemplate', 'ClusterConfigTemplate', 'ClusterTemplate'],
};

const INPUTS: Record<string, { list: string; alias: string; fields: string[] }> = {
  ClusterSourceTemplate: { list: 'sources', alias: 'source.url', fields: ['url', 'revision', 'name'] },
  ClusterImageTemplate: { list: 'images', alias: 'image', fields: ['image'] },
  ClusterConfigTemplate: { list: 'configs', alias: 'config', fields: ['config'] },
};

interface Slot {
  readonly name: string;
  readonly kind: string;
}

function blueprintParams(dice: Dice) {
  return dice.some(PARAMS, 0.35).map((name) => ({ name, [dice.pick(['value', 'default'])]: paramValue(dice) }));
}

/** Wires a resource to earlier ones and, now and then, to a later one. */
function wiring(dice: Dice, slots: readonly Slot[], index: number) {
  const isDeployment = slots[index].kind === 'ClusterDeploymentTemplate';
  const providers = slots.filter(
    ({ kind }, at) =>
      kind in INPUTS && !(isDeployment && kind === 'ClusterConfigTemplate') && dice.chance(at < index ? 0.6 : 0.03),
  );
  const fields: Record<string, any> = {};
  const inputPaths = providers.flatMap(({ name, kind }) => {
    const { list, alias, fields: outputs } = INPUTS[kind];
    (fields[list] ??= []).push({ name: `in-${name}`, resource: name });
    return [alias, `${list}.in-${name}.${dice.pick(outputs)}`];
  });
  if (!isDeployment) return { fields, inputPaths };
  return {
    fields: { ...fields, deployment: { resource: dice.pick(slots.slice(0, index)).name } },
    inputPaths: [...inputPaths, 'deployment.url'],
  };
}

function blueprint(dice: Dice, ownerKind: OwnerKind, name: string, platform: string, terms: number) {
  const made: object[] = [];
  const slots = dice.times(1, 4, (index) => ({
    name: `r${index}`,
    kind: index === 0 ? KINDS[ownerKind][0] : dice.pick(KINDS[ownerKind]),
  }));
  const resources = slots.map((slot, index) => {
    const { fields, inputPaths } = wiring(dice, slots, index);
    const template = (suffix: string) => {
      const templateName = `${name}-${slot.name}${suffix}`;
      if (dice.chance(0.99)) {
        made.push(...templates(dice, slot.kind, templateName, platform, { ownerKind, inputPaths }));
      }
      return { name: templateName };
    };
    const options = () => {
      const passable = fields[INPUTS[slot.kind]?.list]?.[0].name;
      const fallback = passable && dice.chance(0.7) ? { passThrough: passable } : template('a');
      const narrow = selector(dice, ownerKind, 2);
      if (dice.chance(0.85)) narrow.matchLabels.platform = platform;
      const broad = { matchExpressions: [{ key: 'platform', operator: dice.chance(0.9) ? 'Exists' : 'DoesNotExist' }] };
      return {
        options: [
          { ...fallback, selector: broad },
          { ...template('b'), selector: narrow },
        ],
      };
    };
    const templateRef = { kind: slot.kind, ...(dice.chance(0.25) ? options() : template('')) };
    return { name: slot.name, templateRef, params: blueprintParams(dice), ...fields };
  });
  const { matchLabels, matchExpressions, matchFields } = selector(dice, ownerKind, terms);
  const spec = {
    selector: { platform, ...matchLabels },
    selectorMatchExpressions: matchExpressions,
    selectorMatchFields: matchFields,
    serviceAccountRef: dice.maybe(0.2, () => ({ name: dice.pick(ACCOUNTS) })),
    params: blueprintParams(dice),
    resources,
  };
  const kind = ownerKind === 'Workload' ? 'ClusterSupplyChain' : 'ClusterDelivery';
  return [...made, { apiVersion: 'carto.run/v1alpha1', kind, metadata: { name }, spec }];
}

/** A platform whose objects all have names that start with `p<seed>-`, so that many can share a cluster. */
export function generatePlatform(seed: number): Manifest[] {
  const dice = new Dice(seed);
  const platform = `p${seed}`;
  const kind = dice.chance(0.65) ? 'Workload' : 'Deliverable';
  const blueprints = dice.times(1, 3, (index) =>
    blueprint(dice, kind, `${platform}-b${index}`, platform, index === 0 && dice.chance(0.9) ? 0 : 2),
  );
  const objects: object[] = [
    ...blueprints.flat(),
    ...dice.times(1, 3, (index) => owner(dice, kind, `${platform}-o${index}`, platform)),
  ];

  const metadata = (name: string) => ({ name: `${platform}-${name}`, namespace: 'generated' });
  if (dice.chance(0.2)) {
    const { runTemplate, spec } = runnableParts(dice, `${platform}-alone`, platform, paramValue(dice));
    objects.push(runTemplate, {
      apiVersion: 'carto.run/v1alpha1',
      kind: 'Runnable',
      metadata: metadata('alone'),
      spec,
    });
  }
  const selectable = ['one', 'twin', 'twin'].map((role, index) => ({
    ...PROBE,
    metadata: { ...metadata(`given${index}`), labels: { platform, role } },
    spec: { value: role },
  }));
  const selects = JSON.stringify(objects).includes('matchingLabels');
  const text = JSON.stringify([...(selects ? selectable : []), ...objects]);
  // ytt refuses these in whichever data value the controller happens to pass first, so the status would never settle.
  return JSON.parse(text.includes('"ytt":') ? text.replace(/[\x7f-\x9f\ufeff\uffff]/g, '?') : text);
}
