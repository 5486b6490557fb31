import { formatFieldPath } from '../../manifests/json';
import type { Manifest } from '../../manifests/meta';
import { didYouMean } from '../../manifests/near-miss';
import { formatSteps, type JsonPath, parsePath, type PathFailure } from '../../templating';
import { eventualName } from '../api-server/live';
import { entriesOf, hasStatus, mapOf, textOf } from '../object-fields';
import type { FailedTag, Problem } from '../problem';
import type { Candidate, Selection } from '../types';

// Problems in plain words. The controller's own are in the status.

const KEYS_SHOWN = 8;
const INPUT_ALIASES = ['source', 'image', 'config'];

export const objectTitle = (object: Manifest): string => `${textOf(object.kind) || 'object'} ${eventualName(object)}`;

export function terms(candidate: Candidate, holds: boolean | undefined): string {
  return candidate.terms.flatMap((term) => (term.holds === holds ? term.text : [])).join(', ');
}

const tied = (selection: Selection | undefined): string => {
  const winners = selection?.winners ?? [];
  return `${winners.map(({ name }) => name).join(' and ')} tie with a score of ${winners[0]?.score}`;
};

/** Where a path ran out, and what was there instead. */
function deadEnd(path: JsonPath, failure: PathFailure, root: string): string {
  if (failure.kind === 'many') return 'it has more than one result.';
  if (failure.kind !== 'missing') return `${failure.message.replace(/^evaluate: (failed to [^:]*: )?/, '')}.`;
  const step = path.steps[failure.step];
  const parent = formatSteps(path.steps.slice(0, failure.step)).replace(/^\./, '') || root;
  if (failure.opaque) return `${parent} can only be read whole, and no path leads into it.`;
  if (step?.kind !== 'field') return `nothing in ${parent} matches ${formatSteps(step ? [step] : [])}.`;
  const { available } = failure;
  if (available.length === 0) {
    return `${parent} ${failure.step > 0 ? 'is unset or empty, so it ' : ''}has no '${step.name}'.`;
  }
  const listed = available.length > KEYS_SHOWN ? '' : `, only ${available.join(', ')}`;
  return [`${parent} has no '${step.name}'${listed}.`, didYouMean(step.name, available) ?? []].flat().join(' ');
}

function explainTag({ tag, cause, follows }: FailedTag): string {
  const place = `$(${tag.path.text})$ in ${formatFieldPath(tag.field)}`;
  if (follows !== undefined) return `${place} needs the output of ${follows}.`;
  if (cause.kind === 'null') return `${place} fails: it is null, which cannot be part of a text.`;
  if (tag.path.text.includes('$(')) return `${place} fails: it is read as one tag, from a $( to the next )$.`;
  const [root] = tag.path.steps;
  if (cause.kind === 'missing' && cause.step === 0 && root.kind === 'field' && INPUT_ALIASES.includes(root.name)) {
    return `${place} fails: '${root.name}' exists only while exactly one ${root.name} input arrives.`;
  }
  return `${place} fails: ${deadEnd(tag.path, cause, 'the context')}`;
}

/** What an object says of itself when all is not well, which is often the real cause. */
export function complaints(object: Manifest | undefined): string[] {
  return entriesOf(mapOf(object?.status).conditions).flatMap(({ entry: { type, status, reason, message } }) => {
    if (status === 'True' || object === undefined) return [];
    const detail = [textOf(reason), textOf(message)].filter(Boolean).join(': ');
    return `${objectTitle(object)} reports ${textOf(type)}=${textOf(status)}${detail && ` (${detail})`}`;
  });
}

function explainMissingOutput({ path, failure, object }: Problem & { kind: 'output-missing' }): string[] {
  if (failure === undefined || object === undefined) return ['No run is healthy yet, so there is no output.'];
  const parsed = parsePath(path);
  const [first] = parsed.steps;
  if (!hasStatus(object) && first?.kind === 'field' && first.name === 'status') {
    return [`${objectTitle(object)} has no status yet, so there is nothing at ${path}.`];
  }
  return [`${objectTitle(object)} has nothing at ${path}: ${deadEnd(parsed, failure, 'it')}`];
}

function sentence(text: string): string {
  return /^[a-z]+ /.test(text) && !text.startsWith('ytt') ? `${text[0].toUpperCase()}${text.slice(1)}.` : `${text}.`;
}

/** A problem as lines of text. `selection` is that of the owner or the resource that has the problem. */
export function explain(problem: Problem, selection?: Selection): string[] {
  switch (problem.kind) {
    case 'no-labels':
      return ['It has no labels, and the controller refuses that even if a selector uses fields alone.'];
    case 'no-blueprint':
      return ['No selector in the input matches it.'];
    case 'no-option':
      return ['No option matches.'];
    case 'blueprint-tie':
    case 'option-tie':
      return [`${tied(selection)}, and exactly one must win.`];
    case 'unknown-template':
      return [`${problem.templateKind} ${problem.templateName} is not in the input.`];
    case 'tags':
      return problem.tags.map(explainTag);
    case 'ytt':
      return [
        'ytt fails:',
        ...problem.stderr
          .replace(/^ytt: Error: \n?/, '')
          .trimEnd()
          .split('\n')
          .map((line) => `  ${line}`),
      ];
    case 'other-namespace':
      return [`The template names the namespace ${problem.namespace}, and only the owner's is allowed.`];
    case 'rejected':
      return [`The API server would refuse the object: ${problem.message}.`];
    case 'output-missing':
      return explainMissingOutput(problem);
    case 'input-missing':
      return [`The input '${problem.input}', which it hands on, does not arrive.`];
    case 'no-observed-generation':
      return ['observedCompletion needs status.observedGeneration, which the object does not have.'];
    case 'deployment-incomplete':
      return [`The deployment is not complete: ${problem.message.replace(/%!s\((?:\w+=)?(.*?)\)/g, '$1')}.`];
    case 'selected-count':
      return [
        `The selector must match one object, and matches ${problem.matches.map(objectTitle).join(' and ') || 'none'}.`,
      ];
    default:
      return [sentence(problem.message)];
  }
}
