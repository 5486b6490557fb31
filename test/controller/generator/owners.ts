import { awkwardJson } from '../../support/arbitraries';
import type { Dice } from '../../support/dice';

export type OwnerKind = 'Workload' | 'Deliverable';

export const PARAMS = ['colour', 'size', 'a.b/c'];
export const ACCOUNTS = ['default', 'builder'];

const LABELS = { tier: ['web', 'batch'], 'example.com/team': ['red', 'blue'] };
const QUANTITIES = [1, '0.5', '250m', '1000m', '2048Mi', '1.5Gi', '1e3', '12e6', '100000', '0.1Ki', '0'];

export function paramValue(dice: Dice) {
  return dice.chance(0.4) ? dice.pick(['red', 'blue', 7, true]) : (dice.draw(awkwardJson) ?? 'none');
}

export function owner(dice: Dice, kind: OwnerKind, name: string, platform: string) {
  const labels = dice.some(Object.entries(LABELS), 0.7).map(([key, values]) => [key, dice.pick(values)]);
  const env = () =>
    dice.some([
      { name: 'MODE', value: dice.pick(['fast', '', '<a&b>']) },
      { name: 'TOKEN', valueFrom: { secretKeyRef: { name: 'vault', key: 'token', optional: false } } },
      { name: 'CPUS', valueFrom: { resourceFieldRef: { resource: 'limits.cpu' } } },
    ]);
  const git = () => ({
    url: 'https://git.example.com/app.git',
    ref: dice.maybe(0.8, () => dice.pick([{ branch: 'main' }, { tag: 'v1' }, { branch: '' }, {}])),
  });
  return {
    apiVersion: 'carto.run/v1alpha1',
    kind,
    metadata: {
      name,
      namespace: 'generated',
      labels: dice.maybe(0.97, () => Object.fromEntries([['platform', platform], ...labels])),
      annotations: dice.maybe(0.3, () => ({ note: 'kept' })),
    },
    spec: {
      serviceAccountName: dice.maybe(0.3, () => dice.pick(ACCOUNTS)),
      source: dice.maybe(0.8, () =>
        dice.pick([{ git: git() }, { git: git(), subPath: 'app' }, { image: 'example.com/src' }]),
      ),
      params: dice.maybe(0.7, () => dice.some(PARAMS).map((param) => ({ name: param, value: paramValue(dice) }))),
      ...(kind === 'Workload' && {
        image: dice.maybe(0.3, () => 'example.com/app'),
        env: dice.maybe(0.5, env),
        build: dice.maybe(0.3, () => ({ env: dice.maybe(0.7, env) })),
        resources: dice.maybe(0.5, () => ({
          limits: { cpu: dice.pick(QUANTITIES), memory: dice.pick(QUANTITIES) },
          requests: {},
        })),
        serviceClaims: dice.maybe(0.2, () => [{ name: 'db' }]),
      }),
    },
  };
}

export function requirement(dice: Dice, key: string, values: readonly string[]) {
  const operator = dice.pick(['In', 'NotIn', 'Exists', 'DoesNotExist']);
  return { key, operator, values: operator.endsWith('In') ? [dice.pick(values), 'other'] : undefined };
}

/** Up to `most` terms, in an option's spelling. */
export function selector(dice: Dice, kind: OwnerKind, most: number) {
  const fields: [string, string[]][] = [
    ['spec.source', ['x']],
    ['spec.source.git', ['x']],
    ['spec.source.git.ref.branch', ['main', '']],
    ['spec.source.subPath', ['app']],
    ['spec.serviceAccountName', ['builder', '']],
    ['spec.params[?(@.name=="colour")].value', ['red', 'blue', '7']],
    ['metadata.annotations.note', ['kept']],
    ['metadata.labels.example\\.com/team', ['red']],
  ];
  if (kind === 'Workload') {
    fields.push(
      ['spec.image', ['example.com/app']],
      ['spec.build', ['x']],
      ['spec.env[?(@.name=="MODE")].value', ['fast', '']],
    );
    if (dice.chance(0.3)) fields.push(['spec.env[0].name', ['MODE']], ['spec.resources.limits.cpu', ['1', '500m']]);
  }
  const terms = {
    matchLabels: {} as Record<string, string>,
    matchExpressions: [] as object[],
    matchFields: [] as object[],
  };
  dice.times(Math.min(1, most), most, () => {
    const [key, values] = dice.pick(Object.entries(LABELS));
    const form = dice.below(4);
    if (form === 0) terms.matchLabels[key] = dice.pick(values);
    else if (form === 1) terms.matchExpressions.push(requirement(dice, key, values));
    else terms.matchFields.push(requirement(dice, ...dice.pick(fields)));
  });
  return terms;
}
