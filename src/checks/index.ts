import { entryOf } from './collections';
import { Findings } from './findings';
import { Embedded } from './model/embedded';
import { Scene } from './model/scene';
import { Stamp } from './model/stamp';
import type { Submitted } from './model/submitted';
import type { Report, Rule } from './rule';
import { RULES } from './rules';
import type { Finding } from '../manifests/finding';
import type { ExistingObject, LocatedManifest } from '../manifests/located';
import type { Manifest } from '../manifests/meta';

export { type RuleId, RULES } from './rules';

export interface CheckOptions {
  /** CustomResourceDefinitions to take schemas from, besides those of the input. They are not themselves checked. */
  readonly crds?: readonly Manifest[];
  /** Templates and blueprints that are already on the cluster. */
  readonly existing?: readonly ExistingObject[];
  /** What a program found wrong with its own declarations. */
  readonly mistakes?: readonly Finding[];
}

interface ReportingRule {
  readonly rule: Rule;
  readonly report: Report;
}

const concerns = ({ groups }: Rule, group: string): boolean => groups?.includes(group) ?? true;

/** Text of a kind with no schema may be any tool's settings, to which the rules of objects do not apply. */
function judgeIfMeant({ rule, report }: ReportingRule, object: Submitted, scene: Scene): void {
  if (object.known || rule.judgesUnknownText || !(object instanceof Embedded)) rule.object?.(object, report, scene);
}

function judgeWritten(scene: Scene, rules: readonly ReportingRule[]): void {
  const embedded = scene.templates.flatMap((template) => scene.embedded.ofTemplate(template));
  const written = [...scene.inputs, ...scene.shapes, ...embedded];
  const ofGroups = new Map<string | undefined, Submitted[]>();
  for (const each of rules) {
    const { rule, report } = each;
    rule.written?.(scene, report);
    if (rule.object === undefined) continue;
    const objects = entryOf(ofGroups, rule.groups?.join(), () => written.filter(({ group }) => concerns(rule, group)));
    objects.forEach((object) => judgeIfMeant(each, object, scene));
  }
}

function judgeStamps(scene: Scene, rules: readonly ReportingRule[]): void {
  const byGroup = new Map<string, ReportingRule[]>();
  const judgesOf = (group: string): ReportingRule[] =>
    rules.filter(({ rule }) => rule.object !== undefined && concerns(rule, group));
  const judge = (object: Submitted): void => {
    for (const each of entryOf(byGroup, object.group, judgesOf)) judgeIfMeant(each, object, scene);
  };

  scene.outcome.stampings.forEach((stamping) => {
    if (stamping.plan.stamped === undefined) return;
    const stamp = new Stamp(stamping.plan.stamped, stamping, scene.schemas);
    const inner = scene.embedded.ofStamp(stamp);
    if (inner.length > 0) {
      stamping.embeds = inner.map(({ content, kind }) => ({ apiVersion: String(content.apiVersion), kind }));
    }
    judge(stamp);
    for (const object of inner) if (!object.isPassedOn) judge(object);
  });
}

/** Finds the mistakes in some objects, in the order of their files and lines. An error means that it cannot work. */
export function check(objects: readonly LocatedManifest[], options: CheckOptions = {}): Finding[] {
  const { crds = [], existing = [], mistakes = [] } = options;
  // Manifests made from wrong declarations would only show the same mistakes again.
  if (mistakes.some(({ severity }) => severity === 'error')) return [...mistakes];
  const scene = new Scene(objects, crds, existing);
  const findings = new Findings(scene);
  const rules = RULES.map((rule: Rule) => ({ rule, report: findings.reporter(rule) }));

  judgeWritten(scene, rules);
  judgeStamps(scene, rules);
  for (const { rule, report } of rules) rule.planned?.(scene, report);

  const found = findings.take();
  const ruleIds = RULES.map(({ id }) => id);
  for (const { rule, report } of rules) rule.last?.(scene, report, ruleIds);
  return [...mistakes, ...found, ...findings.take()].sort(byPlace);
}

function byPlace(a: Finding, b: Finding): number {
  return a.file === b.file ? a.line - b.line : a.file < b.file ? -1 : 1;
}
