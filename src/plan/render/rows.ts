import { objectTitle, terms } from './explain';
import { isJsonObject, type Json, type JsonObject } from '../../manifests/json';
import type { Condition, Manifest } from '../../manifests/meta';
import { ENVIRONMENTS_ANNOTATION } from '../../manifests/promotion';
import { isStandIn } from '../../manifests/stand-in';
import { toYaml } from '../../manifests/yaml-text';
import { hideSecrets } from '../api-server/secrets';
import { labelsOf, metadataOf } from '../object-fields';
import { ASSUMED } from '../resources/health';
import type { OutputPath } from '../resources/outputs';
import type { Candidate, ParamSource, PlannedParam, ResourcePlan, Selection, Stamping } from '../types';

// The facts of the text form, each as lines that go beside a label.

const LABEL_WIDTH = 9;
const LONGEST_VALUE = 100;
const LONGEST_SCRIPT = 30;
const LOSERS_SHOWN = 5;
const CONTROLLER_LABEL =
  /^carto\.run\/((workload|deliverable)-name(space)?|(supply-chain|delivery|resource|cluster-template|runnable|run-template)-name|template-(kind|lifecycle))$/;

export function row(label: string, lines: readonly string[]): string[] {
  return lines
    .flatMap((line) => line.trimEnd().split('\n'))
    .map((line, at) => (at === 0 ? label : '').padEnd(LABEL_WIDTH) + line);
}

function show(value: Json | undefined): string {
  const text = isStandIn(value) ? value : JSON.stringify(hideSecrets(value ?? null));
  return text.length > LONGEST_VALUE ? `${text.slice(0, LONGEST_VALUE)}… (${text.length} characters)` : text;
}

/** Lines up the notes that follow some texts, unless a text is too long to leave room for them. */
function annotated(pairs: readonly (readonly [string, string])[]): string[] {
  const width = Math.max(0, ...pairs.map(([text]) => (text.length > LONGEST_VALUE / 2 ? 0 : text.length)));
  return pairs.map(([text, note]) => `${text.padEnd(width)}  ${note}`);
}

export function conditionText({ status, reason, message }: Condition): string {
  const detail = [reason, message === ASSUMED ? '' : message].filter(Boolean).join(': ');
  return `${status}${message === ASSUMED ? ', assumed' : ''}${detail && ` (${detail.trimEnd()})`}`;
}

/** Who won and on which terms, then why each of the nearest others did not. */
export function selectionLines({ winners, candidates }: Selection): string[] {
  const name = (candidate: Candidate): string =>
    candidate.passThrough ? `pass-through of ${candidate.name}` : candidate.name;
  const verdict = (candidate: Candidate): string => {
    if (candidate.error) return 'has a selector that cannot be evaluated';
    if (candidate.matches === undefined) return `may match: ${terms(candidate, undefined)} is not known yet`;
    if (!candidate.matches) {
      return candidate.score === 0 ? 'has no selector' : `does not match (unmet: ${terms(candidate, false)})`;
    }
    const outcome = !winners.includes(candidate)
      ? 'matches too, with a lower'
      : winners.length > 1
        ? 'ties with a'
        : 'wins with a';
    return `${outcome} score of ${candidate.score}: ${terms(candidate, true)}`;
  };
  const unmet = (candidate: Candidate): number => candidate.terms.filter(({ holds }) => !holds).length;
  const losers = candidates.filter((candidate) => !winners.includes(candidate)).sort((a, b) => unmet(a) - unmet(b));
  const more = losers.length - LOSERS_SHOWN;
  return [
    ...[...winners, ...losers.slice(0, LOSERS_SHOWN)].map((candidate) => `${name(candidate)} ${verdict(candidate)}`),
    ...(more > 0 ? [`and ${more} more, no nearer to winning`] : []),
  ];
}

export function paramLines(params: readonly PlannedParam[], names: { owner: string; blueprint: string }): string[] {
  const origin = ({ level, fixed }: ParamSource): string => {
    if (level === 'owner') return `set by the ${names.owner}`;
    const who = level === 'blueprint' ? names.blueprint : level;
    return fixed ? `fixed by the ${who}` : `default of the ${who}`;
  };
  return annotated(
    params.flatMap(({ name, value, source, overrode, ignored }): [string, string][] => [
      [`${name} = ${show(value)}`, origin(source)],
      ...overrode.toReversed().map((lost): [string, string] => [`  overrides ${show(lost.value)}`, origin(lost)]),
      ...(ignored ? [[`  ignores ${show(ignored.value)}`, origin(ignored)] as [string, string]] : []),
    ]),
  );
}

function obstacle(consumer: ResourcePlan, provider: ResourcePlan | undefined): string {
  if (provider === undefined) return 'which is not a resource';
  if (provider.index >= consumer.index) return 'which does not come earlier';
  return provider.problem ? 'which has no output' : 'which has no output of that kind';
}

export function inputLines(resource: ResourcePlan, all: readonly ResourcePlan[]): string[] {
  return annotated(
    resource.inputs.flatMap(({ kind, name, from, value }): [string, string][] => {
      const path = kind === 'deployment' ? kind : `${kind}s.${name}`;
      if (value === undefined) {
        return [
          [
            path,
            `does not arrive from ${from}, ${obstacle(
              resource,
              all.find((other) => other.name === from),
            )}`,
          ],
        ];
      }
      return Object.entries(value).map(([key, member]) => [`${path}.${key} = ${show(member)}`, `from ${from}`]);
    }),
  );
}

export function outputLines({ outputs = {}, stamped }: Stamping, paths: readonly OutputPath[]): string[] {
  return annotated(
    Object.entries(outputs).map(([name, value]) => {
      const { path, assumed } = paths.find((output) => output.name === name) ?? {};
      const isOwn = value === assumed;
      const note =
        path === undefined || stamped === undefined ? 'handed on' : isOwn ? `to be read at ${path}` : `read at ${path}`;
      return [`${name} = ${show(value)}`, note];
    }),
  );
}

/** The object without what the controller puts on every one. */
function ownContent(object: Manifest): JsonObject {
  const labels = Object.entries(labelsOf(object)).filter(([key]) => !CONTROLLER_LABEL.test(key));
  const metadata = { ...metadataOf(object), labels: labels.length > 0 ? Object.fromEntries(labels) : undefined };
  return { ...object, metadata: { ...metadata, namespace: undefined, ownerReferences: undefined } };
}

/** Leaves out what would bury the rest: a long script, and the annotation that is shown as a Workload's environments. */
function abridged(value: Json | undefined, key?: string): Json | undefined {
  if (Array.isArray(value)) return value.map((item: Json) => abridged(item) ?? null);
  if (isJsonObject(value)) {
    return Object.fromEntries(Object.keys(value).map((name) => [name, abridged(value[name], name)]));
  }
  if (typeof value !== 'string') return value;
  if (key === ENVIRONMENTS_ANNOTATION) return '(see the environments below)';
  const lines = key === 'script' || key?.endsWith('.sh') ? value.trimEnd().split('\n').length : 0;
  return lines > LONGEST_SCRIPT ? `(${lines} lines, which --format yaml shows)` : value;
}

export function yamlLines(object: JsonObject): string[] {
  return toYaml(hideSecrets(object))
    .trimEnd()
    .split('\n')
    .map((line) => `│ ${line}`);
}

export function stampLines({ stamped, observed, droppedLabel, expired = [] }: Stamping, mutable: boolean): string[] {
  if (stamped === undefined) return [];
  const note = observed ? ', which is in the input' : mutable ? '' : ', a new one whenever this changes';
  return [
    objectTitle(observed ?? stamped) + note,
    ...yamlLines(abridged(ownContent(stamped)) as JsonObject),
    ...(droppedLabel === undefined
      ? []
      : [`The template's labels are all dropped, because '${droppedLabel}' is not a string.`]),
    ...(expired.length === 0 ? [] : [`The retention policy deletes ${expired.map(objectTitle).join(', ')}.`]),
  ];
}
