import { toYaml } from '../../manifests/yaml-text';
import { clusterObjects, focusPlan, formatBriefPlan, formatPlan, type Plan, plan, planToJson } from '../../plan';
import { EXIT, type Invocation, type Outcome, UsageError } from '../command';
import { announce, loadManifests } from '../input';
import { jsonPieces } from '../output';

function focused(whole: Plan, owner: string | undefined): Plan {
  try {
    return owner === undefined ? whole : focusPlan(whole, owner);
  } catch (error) {
    throw new UsageError((error as Error).message);
  }
}

function* yamlPieces(shown: Plan): Generator<string> {
  for (const [index, object] of clusterObjects(shown).entries()) yield (index === 0 ? '' : '---\n') + toYaml(object);
}

export function run({ paths, format, flags, progress }: Invocation): Outcome {
  if (flags.has('brief') && format !== 'text') {
    throw new UsageError(`--brief shortens the text, so it cannot go with --format ${format}.\nLeave out one of them.`);
  }
  const asText = flags.has('brief') ? formatBriefPlan : formatPlan;
  const { manifests, borrowed, status } = loadManifests(paths, progress);
  if (manifests.length === 0) return { output: [], status };
  announce('Planning', manifests.length, progress);
  const shown = focused(
    plan([...borrowed, ...manifests], { assume: !flags.has('no-assume') }),
    flags.get('owner')?.[0],
  );
  const fails = [...shown.owners, ...shown.runnables].some(({ state }) => state === 'failed');
  return {
    output: format === 'yaml' ? yamlPieces(shown) : format === 'json' ? jsonPieces(planToJson(shown)) : [asText(shown)],
    status: status === EXIT.fine && fails ? EXIT.errorsFound : status,
  };
}
