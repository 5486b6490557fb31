import { type FieldPath, type JsonObject, setMember } from '../../manifests/json';
import { standIn } from '../../manifests/stand-in';
import { evaluatePath, parsePath, type PathResult } from '../../templating';
import { isWrittenLater, type Live } from '../api-server/live';
import { mapOf, textOf } from '../object-fields';
import type { Problem } from '../problem';

/** Outputs, or why there are none. */
export interface Reading {
  readonly outputs?: JsonObject;
  readonly assumed?: boolean;
  readonly problem?: Problem;
}

/** An output, and where its template states the path. */
export interface OutputPath {
  readonly name: string;
  readonly path: string;
  readonly field: FieldPath;
  /** What it is while it is assumed: a stand-in that bears the name of its resource. */
  readonly assumed: string;
}

const OUTPUT_FIELDS = new Map([
  ['ClusterSourceTemplate', Object.entries({ url: 'urlPath', revision: 'revisionPath' })],
  ['ClusterImageTemplate', Object.entries({ image: 'imagePath' })],
  ['ClusterConfigTemplate', Object.entries({ config: 'configPath' })],
]);

export function outputPathsOf(templateKind: string, spec: JsonObject, origin: string): OutputPath[] {
  const fields = OUTPUT_FIELDS.get(templateKind) ?? [];
  return fields.map(([name, key]) => ({
    name,
    path: textOf(spec[key]),
    field: ['spec', key],
    assumed: standIn(`${origin}.${name}`),
  }));
}

export function runOutputPaths(spec: JsonObject, origin: string): OutputPath[] {
  return Object.entries(mapOf(spec.outputs)).map(([name, path]) => ({
    name,
    path: textOf(path),
    field: ['spec', 'outputs', name],
    assumed: standIn(`${origin}.${name}`),
  }));
}

/** Reads a path of a live object. It gives nothing for a value that is assumed to be on its way. */
export function readOrAssume(path: string, { object, assuming }: Live): PathResult | undefined {
  const later = assuming && isWrittenLater(path, object);
  if (later && object.status === undefined && path.startsWith('.status.')) return undefined;
  const result = evaluatePath(parsePath(path), object);
  return later && result.failure && result.failure.kind !== 'many' ? undefined : result;
}

export function readOutputs(paths: readonly OutputPath[], live: Live | undefined): Reading {
  const outputs = {};
  let assumed = false;
  for (const { name, path, field, assumed: unknown } of paths) {
    if (live === undefined) {
      return { problem: { kind: 'output-missing', field, path, message: 'failed to evaluate path of empty object' } };
    }
    const result = readOrAssume(path, live);
    if (result?.failure) {
      const { failure } = result;
      return {
        problem: { kind: 'output-missing', field, path, failure, object: live.object, message: failure.message },
      };
    }
    assumed ||= result === undefined;
    setMember(outputs, name, result ? result.value : unknown);
  }
  return { outputs, assumed };
}
