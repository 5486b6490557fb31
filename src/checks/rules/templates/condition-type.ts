import { isStandIn } from '../../../manifests/stand-in';
import { isSet, mapOf, mapsOf } from '../../../manifests/unvalidated';
import { parsePath } from '../../../templating';
import type { Spot } from '../../model/spot';
import type { Template } from '../../model/template';
import { objectPathsOf, soughtBy } from '../../object-paths';
import { follow } from '../../paths';
import { namesOf } from '../../reads';
import { rule } from '../../rule';
import { quote, series, suggest } from '../../words';

const FLUX_SOURCE = [
  'Ready',
  'Reconciling',
  'Stalled',
  'ArtifactInStorage',
  'ArtifactOutdated',
  'FetchFailed',
  'SourceVerified',
  'IncludeUnavailable',
  'StorageOperationFailed',
];

/** The conditions that each kind's controller sets, the one for success first. */
const CONDITIONS: Readonly<Record<string, readonly string[]>> = {
  '/Pod': ['Ready', 'ContainersReady', 'Initialized', 'PodScheduled', 'PodReadyToStartContainers', 'DisruptionTarget'],
  'apps/Deployment': ['Available', 'Progressing', 'ReplicaFailure'],
  'apps/StatefulSet': [],
  'apps/DaemonSet': [],
  'batch/Job': ['Complete', 'Failed', 'Suspended', 'FailureTarget', 'SuccessCriteriaMet'],
  'carto.run/Runnable': ['Ready', 'RunTemplateReady', 'StampedObjectCondition'],
  'kappctrl.k14s.io/App': ['ReconcileSucceeded', 'ReconcileFailed', 'Reconciling', 'Deleting', 'DeleteFailed'],
  'kpack.io/Build': ['Succeeded'],
  'kpack.io/Image': ['Ready', 'BuilderReady', 'BuilderUpToDate'],
  'kustomize.toolkit.fluxcd.io/Kustomization': ['Ready', 'Healthy', 'Reconciling', 'Stalled'],
  'serving.knative.dev/Service': ['Ready', 'ConfigurationsReady', 'RoutesReady'],
  'source.toolkit.fluxcd.io/GitRepository': FLUX_SOURCE,
  'source.toolkit.fluxcd.io/OCIRepository': FLUX_SOURCE,
  'tekton.dev/PipelineRun': ['Succeeded'],
  'tekton.dev/TaskRun': ['Succeeded'],
};

export const conditionType = rule({
  id: 'condition-type',
  severity: 'error',
  summary: 'A template waits for a condition that the stamped kind never has.',
  written({ shapes, faults }, report) {
    for (const { template, known, group, kind } of shapes) {
      const hasNone = known && follow(known.schema, parsePath('.status.conditions').steps).deadEnd;
      const types = hasNone ? [] : CONDITIONS[`${group}/${kind}`];
      if (types === undefined) continue;
      for (const { type, at, vital, implied } of awaitedBy(template)) {
        if (typeof type !== 'string' || type === '' || types.includes(type) || isStandIn(type) || faults.touch(at)) {
          continue;
        }
        const has = types.length === 0 ? 'has no conditions' : `has only ${series(types)}`;
        const advice = types.length === 0 ? 'Use alwaysHealthy, or match on fields.' : `Use ${quote(types[0])}.`;
        report({
          at,
          cause: `${template.title} ${implied ? `is ${implied}, so it ` : ''}waits for the condition ${quote(type)}, but a ${kind} ${has}. ${vital ? 'The owner is never ready.' : 'That never matches.'}`,
          fix: implied
            ? "Use a template with 'lifecycle: immutable' and a healthRule that suits the kind."
            : suggest(type, types, advice),
          severity: vital ? undefined : 'warning',
        });
      }
    }
  },
});

function awaitedBy(template: Template): { type: unknown; at: Spot; vital: boolean; implied?: string }[] {
  const { healthRule, lifecycle, outputs } = template.spec;
  const { singleConditionType, multiMatch } = mapOf(healthRule);
  const matched = ['healthy', 'unhealthy'].flatMap((side) =>
    mapsOf(mapOf(mapOf(multiMatch)[side]).matchConditions).map(({ type }, index) => ({
      type,
      at: template.at('healthRule', 'multiMatch', side, 'matchConditions', index, 'type'),
      vital: side === 'healthy',
    })),
  );
  const filtered = objectPathsOf(template)
    .filter(({ path }) => namesOf(path).join() === 'status,conditions')
    .map(({ path, at, vital }) => ({ type: soughtBy(path.steps[2], 'type'), at, vital }));
  const succeeded = { type: 'Succeeded', vital: true };
  return [
    { type: singleConditionType, at: template.at('healthRule', 'singleConditionType'), vital: true },
    ...matched,
    ...filtered,
    ...(lifecycle === 'tekton' && !isSet(healthRule)
      ? [{ ...succeeded, at: template.at('lifecycle'), implied: 'of lifecycle tekton' }]
      : []),
    ...(Object.keys(mapOf(outputs)).length > 0
      ? [{ ...succeeded, at: template.at('outputs'), implied: 'a run template with outputs' }]
      : []),
  ];
}
