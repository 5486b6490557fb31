import { type OwnerKind, PARAMS, paramValue, requirement } from './owners';
import type { Dice } from '../../support/dice';

/** A kind that may hold anything. Its player copies `spec.outcome` into its status. */
export const PROBE = { apiVersion: 'probe.example.com/v1', kind: 'Probe' };

/** Where a template is used: by which kind of owner, and with which inputs it can read. */
export interface Site {
  readonly ownerKind: OwnerKind;
  readonly inputPaths: readonly string[];
}

const SURE_PATHS = [
  'workload.metadata.name',
  'deliverable.metadata.labels',
  '.workload.kind',
  'workload.Name',
  'workload.metadata.generation',
  'workload.spec',
  'workload.spec.serviceAccountName',
  'params',
  'labels',
  'labels.carto\\.run/cluster-template-name',
  'sources',
  'images',
  'configs',
];
const NULLABLE_PATHS = ['workload.spec.source', 'workload.spec.params', 'workload.metadata.annotations', 'deployment'];
const WORKLOAD_PATHS = ['env', 'build', 'build.env', 'image', 'resources', 'serviceClaims'].map(
  (key) => `workload.spec.${key}`,
);
const RISKY_PATHS = [
  'workload.spec.source.git.url',
  'workload.spec.source.git.ref.tag',
  'workload.spec.source.subPath',
  'workload.spec.resources.limits.memory',
  'workload.spec.env[0].value',
  'workload.spec.env[*].name',
  'workload.spec.env[-1:].valueFrom',
  'workload.spec.env[?(@.valueFrom)].name',
  'workload.spec.env[?(@.name=="MODE")].value',
  'workload.spec.params[?(@.name=="size")].value',
  'workload.spec.params[?(@.value=="red")].name',
  "workload.metadata.labels['example\\.com/team']",
  'workload.metadata.labels["tier"]',
  'workload.spec..branch',
  'workload.spec.nope',
  'params.colour.a',
  'params.size[0]',
  'source.url',
  'config.value',
  ' workload.kind ',
];

const YTT_EXPRESSIONS = [
  'data.values.workload.spec',
  'data.values.params',
  'data.values.sources',
  'data.values.configs',
  'data.values.deployment',
  'data.values.labels',
  'hasattr(data.values, "image")',
  'hasattr(data.values.workload.spec, "env")',
  'data.values.params.colour',
];

const paramPath = (name: string) => `params.${name.replaceAll('.', '\\.')}`;

function tagged(dice: Dice, { ownerKind, inputPaths }: Site, declared: readonly string[]) {
  const sure = [...SURE_PATHS, ...declared.map(paramPath), ...inputPaths, ...inputPaths];
  const nullable = [...NULLABLE_PATHS, ...(ownerKind === 'Workload' ? WORKLOAD_PATHS : [])];
  const tag = (paths: readonly string[]) => `$(${dice.pick(paths)})$`;
  if (dice.chance(0.1)) return tag(RISKY_PATHS);
  if (dice.chance(0.03)) return `${dice.pick(['is', '$(date)', '$(a)$(b)'])} ${tag(nullable)}`;
  return dice.pick([
    tag(sure),
    tag(sure),
    tag(nullable),
    `${tag(sure)}/${tag(sure)} $(params.url)`,
    [{ in: tag(sure) }, 1.5],
  ]);
}

function outcome(dice: Dice, type: string) {
  const status = dice.pick(['True', 'True', 'True', 'True', 'False', 'Unknown']);
  return {
    conditions: dice.maybe(0.9, () => [{ type, status, reason: 'Played', message: `it is ${status}` }]),
    phase: dice.pick(['Done', 'Done', 'Done', 'Broken', 3]),
    result: dice.maybe(0.9, () => paramValue(dice)),
  };
}

function healthRule(dice: Dice) {
  const field = () => ({
    ...requirement(
      dice,
      ...dice.pick<[string, string[]]>([
        ['status.phase', ['Done', 'Broken']],
        ['.spec.outcome.phase', ['Done']],
        ['status.result', ['red']],
      ]),
    ),
    messagePath: dice.maybe(0.5, () => dice.pick(['spec.value', 'status.nope'])),
  });
  const side = (status: string) => {
    const matchConditions = [{ type: 'Succeeded', status }];
    return dice.pick([{ matchConditions }, { matchFields: [field()] }, { matchConditions, matchFields: [field()] }]);
  };
  return dice.pick([
    undefined,
    undefined,
    { alwaysHealthy: {} },
    { singleConditionType: dice.pick(['Succeeded', 'Succeeded', 'Ready']) },
    { multiMatch: { healthy: side('True'), unhealthy: side('False') } },
  ]);
}

function outputFields(dice: Dice, kind: string, paths: readonly string[]) {
  const path = () => (dice.chance(0.05) ? dice.pick(['.spec.nope', '.spec.*', 'spec.outcome[0]']) : dice.pick(paths));
  if (kind === 'ClusterSourceTemplate') return { urlPath: path(), revisionPath: path() };
  if (kind === 'ClusterImageTemplate') return { imagePath: path() };
  if (kind === 'ClusterConfigTemplate') return { configPath: path() };
  if (kind === 'ClusterTemplate') return {};
  const succeeded = { key: 'status.conditions[?(@.type=="Succeeded")].status', value: 'True' };
  const failed = dice.maybe(0.6, () => ({ key: 'status.phase', value: 'Broken' }));
  const output = dice.pick(['status.phase', 'spec.outcome.phase', 'kind']);
  return dice.pick([
    { observedCompletion: { succeeded, failed } },
    { observedMatches: [{ input: 'spec.outcome.phase', output }] },
  ]);
}

function yttBody(dice: Dice, name: string, nameKey: string, suffix: string) {
  return [
    '#@ load("@ytt:data", "data")',
    `apiVersion: ${PROBE.apiVersion}`,
    `kind: ${PROBE.kind}`,
    'metadata:',
    `  ${nameKey}: #@ data.values.workload.metadata.name + "-${name}${suffix}"`,
    'spec:',
    `  value: #@ ${dice.pick(YTT_EXPRESSIONS)}`,
    `  outcome: ${JSON.stringify({ ...outcome(dice, 'Succeeded'), result: 'red' })}`,
    ...(dice.chance(0.2) ? ['---', 'kind: Ignored'] : []),
  ].join('\n');
}

const carto = (kind: string, name: string, spec: object) => ({
  apiVersion: 'carto.run/v1alpha1',
  kind,
  metadata: { name },
  spec,
});

/** A run template, and the spec of a Runnable that uses it. */
export function runnableParts(dice: Dice, name: string, platform: string, input: unknown) {
  const selects = dice.chance(0.3);
  const sure = ['runnable.spec.inputs.given', 'runnable.spec', selects ? 'selected.spec' : 'selected'];
  const path = dice.pick(dice.chance(0.1) ? ['runnable.spec.inputs.given.a', 'selected.kind', 'params.colour'] : sure);
  const runTemplate = carto('ClusterRunTemplate', name, {
    outputs: dice.maybe(0.9, () => ({ result: dice.pick(['status.result', 'spec.value']) })),
    template: {
      ...PROBE,
      metadata: { generateName: '$(runnable.metadata.name)$-run-' },
      spec: { value: `$(${path})$`, outcome: outcome(dice, 'Succeeded') },
    },
  });
  const matchingLabels = { platform, role: dice.pick(['one', 'one', 'one', 'twin', 'none']) };
  const spec = {
    runTemplateRef: { name: dice.chance(0.95) ? name : 'absent' },
    selector: selects ? { resource: PROBE, matchingLabels } : undefined,
    inputs: { given: input },
  };
  return { runTemplate, spec };
}

/** A template, followed by its run template if it stamps a Runnable. */
export function templates(dice: Dice, kind: string, name: string, platform: string, site: Site): object[] {
  const declared = dice.some(PARAMS);
  const params = declared.map((param) => ({ name: param, default: paramValue(dice) }));
  const stampedName = `$(workload.metadata.name)$-${name}`;

  if (kind !== 'ClusterDeploymentTemplate' && dice.chance(0.12)) {
    const given = `$(${dice.pick(['params', ...site.inputPaths])})$`;
    const { runTemplate, spec } = runnableParts(dice, name, platform, given);
    const template = { apiVersion: 'carto.run/v1alpha1', kind: 'Runnable', metadata: { name: stampedName }, spec };
    const rule = dice.maybe(0.7, () => ({ singleConditionType: 'Ready' }));
    return [
      carto(kind, name, {
        params,
        template,
        healthRule: rule,
        ...outputFields(dice, kind, ['.status.outputs.result']),
      }),
      runTemplate,
    ];
  }

  const lifecycle = dice.pick([undefined, undefined, undefined, 'mutable', 'immutable', 'tekton']);
  const isRun = lifecycle === 'immutable' || lifecycle === 'tekton';
  const simple = () => ({
    ...PROBE,
    metadata: {
      ...(isRun
        ? { generateName: `${stampedName}-run-` }
        : { name: dice.chance(0.03) ? dice.pick(['Bad_Name', '']) : stampedName }),
      labels: dice.maybe(0.3, () =>
        dice.pick([
          { own: 'label', 'carto.run/resource-name': 'mine' },
          { own: 'label', flag: true },
          '$(workload.metadata.labels)$',
        ]),
      ),
    },
    spec: {
      // Of two tags in a map that both fail, the controller names one at random, and its status never settles.
      value: dice.chance(0.5) ? tagged(dice, site, declared) : dice.times(2, 2, () => tagged(dice, site, declared)),
      outcome: outcome(dice, 'Succeeded'),
    },
  });
  const body = dice.chance(0.1)
    ? { ytt: yttBody(dice, name, isRun ? 'generateName' : 'name', isRun ? '-run-' : '') }
    : { template: simple() };
  const paths = ['.spec.value', 'spec.value', '{.spec}', '.spec.outcome.result', '.status.result'];
  return [
    carto(kind, name, { params, lifecycle, healthRule: healthRule(dice), ...body, ...outputFields(dice, kind, paths) }),
  ];
}
