import { parseDuration } from '../../../manifests/duration';
import { asText, mapOf, mapsOf } from '../../../manifests/unvalidated';
import { rule } from '../../rule';
import { partsOf } from '../../tekton/parts';
import { TEKTON_GROUP } from '../../tekton/reference';
import { quote } from '../../words';

const HOUR = parseDuration('1h')!;

export const runTimeout = rule({
  id: 'run-timeout',
  severity: 'warning',
  summary: 'A PipelineRun may take longer than its tasks can, which get an hour each.',
  groups: [TEKTON_GROUP],
  object(object, report, scene) {
    const { pipeline, ...others } = mapOf(object.spec.timeouts);
    const limit = parseDuration(asText(pipeline));
    if (object.kind !== 'PipelineRun' || !limit || limit <= HOUR || Object.keys(others).length > 0) return;
    const { spec } = partsOf(object, scene).calls.find((call) => call.pipeline === undefined)?.callee ?? {};
    const tasks = [...mapsOf(spec?.tasks), ...mapsOf(spec?.finally)];
    const takesLonger = [...tasks, ...mapsOf(object.spec.taskRunSpecs)].some(
      ({ timeout, retries }) => timeout || retries,
    );
    if (tasks.length === 0 || takesLonger || limit <= BigInt(tasks.length) * HOUR) return;
    report({
      at: object.at('spec', 'timeouts', 'pipeline'),
      cause: `${object.title} may take ${quote(pipeline)}, but Tekton stops each of its tasks at the cluster's default, which is an hour unless it was changed.`,
      fix: 'Set timeouts.tasks too, or give the long task a timeout in the Pipeline.',
    });
  },
});
