import { isDeepStrictEqual } from 'node:util';
import type { Live } from '../api-server/live';
import { entriesOf, labelText, mapOf, textOf } from '../object-fields';
import { type Reading, readOrAssume } from './outputs';
import { type FieldPath, isJsonObject, type Json, type JsonObject } from '../../manifests/json';
import { containsStandIn } from '../../manifests/stand-in';
import { goPrint, type PathFailure } from '../../templating';
import type { Problem } from '../problem';
import type { PlannedInput } from '../types';

const incomplete = (message: string): Problem => ({ kind: 'deployment-incomplete', message });

/** A value as Go's `%s` prints it, which it does badly for all but text. */
function quoted(value: Json): string {
  if (typeof value === 'number') return `%!s(float64=${goPrint(value)})`;
  if (typeof value === 'boolean') return `%!s(bool=${value})`;
  return value === null ? '%!s(<nil>)' : goPrint(value);
}

/** Judges whether a deployment is complete, and notes when it had to take something on trust. */
class Completion {
  assumed = false;

  constructor(private readonly live: Live) {}

  byMatches(matches: Json | undefined): Problem | undefined {
    for (const { entry } of entriesOf(matches)) {
      const [inputPath, outputPath] = [textOf(entry.input), textOf(entry.output)];
      const [input, output] = [this.read(inputPath), this.read(outputPath)];
      if (input.failure) return incomplete(`could not find value on input [${inputPath}]: ${input.failure.message}`);
      if (output.failure) {
        return incomplete(`could not find value on output [${outputPath}]: ${output.failure.message}`);
      }
      if (input.value !== undefined && output.value !== undefined && !isDeepStrictEqual(input.value, output.value)) {
        const values = `${quoted(input.value)} != ${quoted(output.value)}`;
        return incomplete(`input [${inputPath}] and output [${outputPath}] do not match: ${values}`);
      }
    }
    return undefined;
  }

  byConditions(rule: JsonObject): Problem | undefined {
    return this.staleness() ?? this.failure(mapOf(rule.failed)) ?? this.lackOfSuccess(mapOf(rule.succeeded));
  }

  private staleness(): Problem | undefined {
    const generation = this.read('metadata.generation');
    if (generation.failure) return this.unreadable([], 'metadata.generation', generation.failure);
    const observed = this.read('status.observedGeneration');
    if (observed.failure) {
      return {
        kind: 'no-observed-generation',
        message: `failed to evaluate status.observedGeneration: ${observed.failure.message}`,
      };
    }
    if (observed.value === undefined || generation.value === undefined || observed.value === generation.value) {
      return undefined;
    }
    const values = `${quoted(observed.value)} != ${quoted(generation.value)}`;
    return incomplete(`status.observedGeneration does not equal metadata.generation: ${values}`);
  }

  private failure({ key, value: sign }: JsonObject): Problem | undefined {
    if (key === undefined) return undefined;
    const { value, failure } = this.read(textOf(key));
    if (failure && failure.kind !== 'missing') return this.unreadable(['failed', 'key'], textOf(key), failure);
    if (value !== labelText(sign)) return undefined;
    return { kind: 'deployment-failed', message: `deployment failure condition [${textOf(key)}] was: ${value}` };
  }

  private lackOfSuccess({ key, value: sign }: JsonObject): Problem | undefined {
    const { value, failure } = this.read(textOf(key));
    if (failure) return incomplete(`failed to evaluate succeededCondition.Key [${textOf(key)}]: ${failure.message}`);
    if (value === undefined || value === labelText(sign)) return undefined;
    return incomplete(
      `deployment success condition [${textOf(key)}] was: ${quoted(value)}, expected: ${labelText(sign)}`,
    );
  }

  private unreadable(within: FieldPath, path: string, failure: PathFailure): Problem {
    const field = ['spec', 'observedCompletion', ...within];
    return { kind: 'output-missing', field, path, failure, object: this.live.object, message: failure.message };
  }

  /** Gives neither a value nor a failure for what is not known yet. */
  private read(path: string): { readonly value?: Json; readonly failure?: PathFailure } {
    const result = readOrAssume(path, this.live);
    if (result && !(typeof result.value === 'string' && containsStandIn(result.value))) return result;
    this.assumed = true;
    return {};
  }
}

/** A deployment template hands its input on once the deployment is complete. */
export function readDeployment(spec: JsonObject, live: Live | undefined, input: PlannedInput | undefined): Reading {
  if (live === undefined) {
    return {
      problem: {
        kind: 'output-missing',
        field: ['spec'],
        path: '',
        message: 'failed to evaluate path of empty object',
      },
    };
  }
  const completion = new Completion(live);
  const problem = isJsonObject(spec.observedCompletion)
    ? completion.byConditions(spec.observedCompletion)
    : completion.byMatches(spec.observedMatches);
  if (problem) return { problem };
  if (input?.value) return { outputs: input.value, assumed: completion.assumed };
  return {
    problem: { kind: 'input-missing', input: 'deployment', message: 'deployment not found in upstream template' },
  };
}
