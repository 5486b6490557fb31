// What Tekton's webhook refuses, no more and no less. test/conformance/tekton holds this to the webhook's own code.
import { Admission, type TektonRefusal, type TektonRuleId } from './context';
import { judgePipeline } from './pipeline';
import { judgePipelineRun, judgeTaskRun } from './run';
import { judgeParamsInSteps, judgeStepAction, judgeTaskSpec } from './task';
import { isGarbled } from '../../admission/decoding';
import { Field } from '../../admission/field';
import { entryOf } from '../../collections';
import type { Scene } from '../../model/scene';
import type { Submitted } from '../../model/submitted';
import type { Template } from '../../model/template';
import type { Report } from '../../rule';
import { quote } from '../../words';
import { settingsOf } from '../settings';
import { typeOfValue } from '../values';

function judgeTask(admission: Admission, spec: Field): void {
  judgeTaskSpec(admission, spec);
  judgeParamsInSteps(admission, spec);
}

const JUDGES: Readonly<Record<string, (admission: Admission, spec: Field) => void>> = {
  Task: judgeTask,
  ClusterTask: judgeTask,
  StepAction: judgeStepAction,
  Pipeline: judgePipeline,
  TaskRun: judgeTaskRun,
  PipelineRun: judgePipelineRun,
};

const judged = new WeakMap<Submitted, readonly TektonRefusal[]>();
const stampedSpecs = new WeakMap<Template, Set<string>>();

/** Most templates stamp the same inline spec for every owner, and it is judged for the first. */
function isNewIn({ origin, template, spec: run }: Submitted, spec: Field): boolean {
  if (origin !== 'stamp' || template === undefined) return true;
  const given = new Field(run)
    .get('params')
    .items.map((param) => [param.get('name').text, typeOfValue(param.get('value'))]);
  const seen = entryOf(stampedSpecs, template, () => new Set());
  return seen.size < seen.add(JSON.stringify([given, spec.value])).size;
}

function refusalsOf(object: Submitted, scene: Scene): readonly TektonRefusal[] {
  return entryOf(judged, object, () => {
    // A run that has a status has been admitted, by the Tekton of its day.
    if (object.known === undefined || (object.kind.endsWith('Run') && object.content.status !== undefined)) return [];
    // template-body reports this.
    if (object.template?.isRunTemplate && object.content.spec === undefined) return [];
    const isBeta = object.content.apiVersion !== 'tekton.dev/v1';
    const admission = new Admission(settingsOf(scene), isBeta, (spec) => isNewIn(object, spec));
    JUDGES[object.kind]?.(admission, new Field(object.content).get('spec'));
    return admission.refusals;
  });
}

/** Reports those of the webhook's refusals that belong to one rule. */
export function reportRefusals(rule: TektonRuleId, object: Submitted, report: Report, scene: Scene): void {
  for (const refusal of refusalsOf(object, scene)) {
    const { at, subject = at, what, fix, variable, unless } = refusal;
    // An outline holds the fields of all its branches at once, so its structure is judged when it is stamped.
    if (refusal.rule !== rule || (object.origin === 'outline' && rule !== 'tekton-feature' && !variable)) continue;
    if (isGarbled(object) && (!variable || variable.param !== undefined)) continue;
    const spot = object.at(...at.path);
    const isCartographers = object.template?.params.some(({ name }) => name === variable?.param);
    report({
      at: object.origin === 'input' || object.origin === 'shape' ? { ...spot, line: variable?.line } : spot,
      topic: variable?.text,
      cause: `${object.field(...subject.path)} ${what}, so Tekton refuses it${unless ? ` unless ${unless}` : ''}.`,
      fix: variable && isCartographers ? `Did you mean Cartographer's tag ${quote(`${variable.text}$`)}?` : fix,
      severity: unless ? 'warning' : undefined,
    });
  }
}
