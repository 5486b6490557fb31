import { entryOf } from './collections';
import { Findings } from './findings';
import { Scene } from './model/scene';
import { Stamp } from './model/stamp';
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

interface Judge {
  readonly judge: NonNullable<Rule['object']>;
  readonly report: Report;
}

const concerns = ({ groups }: Rule, group: string): boolean => groups?.includes(group) ?? true;

/** Finds the mistakes in some objects, in the order of their files and lines. An error means that it cannot work. */
export function check(objects: readonly LocatedManifest[], options: CheckOptions = {}): Finding[] {
  const { crds = [], existing = [], mistakes = [] } = options;
  // Manifests made from wrong declarations would only show the same mistakes again.
  if (mistakes.some(({ severity }) => severity === 'error')) return [...mistakes];
  const scene = new Scene(objects, crds, existing);
  const findings = new Findings(scene);
  const rules = RULES.map((rule: Rule) => ({ rule, report: findings.reporter(rule) }));

  const embedded = scene.templates.flatMap((template) => scene.embedded.ofTemplate(template));
  const written = [...scene.inputs, ...scene.shapes, ...embedded.filter(({ known }) => known)];
  for (const { rule, report } of rules) {
    rule.written?.(scene, report);
    if (rule.object === undefined) continue;
    for (const object of written) if (concerns(rule, object.group)) rule.object(object, report, scene);
  }

  const judgesByGroup = new Map<string, Judge[]>();
  const judgesOf = (group: string): Judge[] =>
    rules.flatMap(({ rule, report }) => (rule.object && concerns(rule, group) ? { judge: rule.object, report } : []));
  for (const stamping of scene.outcome.stampings) {
    if (stamping.plan.stamped === undefined) continue;
    const stamp = new Stamp(stamping.plan.stamped, stamping, scene.schemas);
    const inner = scene.embedded.ofStamp(stamp);
    stamping.embeds.push(...inner.map(({ content, kind }) => ({ apiVersion: String(content.apiVersion), kind })));
    for (const object of [stamp, ...inner.filter(({ known }) => known)]) {
      for (const { judge, report } of entryOf(judgesByGroup, object.group, () => judgesOf(object.group))) {
        judge(object, report, scene);
      }
    }
  }
  for (const { rule, report } of rules) rule.planned?.(scene, report);

  const found = findings.take();
  const ruleIds = RULES.map(({ id }) => id);
  for (const { rule, report } of rules) rule.last?.(scene, report, ruleIds);
  return [...mistakes, ...found, ...findings.take()].sort(byPlace);
}

function byPlace(a: Finding, b: Finding): number {
  return a.file === b.file ? a.line - b.line : a.file < b.file ? -1 : 1;
}
