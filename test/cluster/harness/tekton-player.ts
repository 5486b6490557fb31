import type { Client, LiveObject } from './client';

interface Declared {
  readonly name: string;
  readonly type?: string;
  readonly default?: unknown;
  readonly optional?: boolean;
  readonly properties?: object;
}

/**
 * The status of a finished TaskRun or PipelineRun. No step runs. As in Tekton, a run fails if its Task or Pipeline is
 * missing or lacks a param or workspace, and it has only the results that are declared.
 */
export async function runStatus(run: LiveObject, client: Client, digest: string) {
  const kind = run.kind.replace(/Run$/, '');
  const definition = await definitionOf(run, kind, client);
  if (!definition) return finished(run, 'False', `CouldntGet${kind}`, `The ${kind} was not found`);

  const params = new Map<string, unknown>(run.spec.params?.map(({ name, value }: any) => [name, value]));
  const workspaces = new Set<string>(run.spec.workspaces?.map(({ name }: Declared) => name));
  const missing: Declared[] = [
    ...(definition.params ?? []).filter((param: Declared) => param.default === undefined && !params.has(param.name)),
    ...(definition.workspaces ?? []).filter(({ name, optional }: Declared) => !optional && !workspaces.has(name)),
  ];
  if (missing.length > 0) {
    return finished(
      run,
      'False',
      `${run.kind}ValidationFailed`,
      `Not given: ${missing.map(({ name }) => name).join(', ')}`,
    );
  }

  // A result named like a param passes it on, as a test that gates its source does.
  const results = definition.results?.map((result: Declared) => ({
    name: result.name,
    value: params.get(result.name) ?? inventValue(result, digest.slice(0, 40)),
  }));
  return { ...finished(run, 'True', 'Succeeded', 'All steps have completed'), results };
}

function finished({ kind, metadata }: LiveObject, status: string, reason: string, message: string) {
  const podName = kind === 'TaskRun' ? `${metadata.name}-pod` : undefined;
  return { conditions: [{ type: 'Succeeded', status, reason, message }], podName };
}

async function definitionOf({ apiVersion, metadata, spec }: LiveObject, kind: string, client: Client) {
  const inline = spec[`${kind.toLowerCase()}Spec`];
  const name = spec[`${kind.toLowerCase()}Ref`]?.name;
  if (inline || !name) return inline;
  return (await client.get({ apiVersion, kind, metadata: { name, namespace: metadata.namespace } }))?.spec;
}

function inventValue({ name, type, properties = {} }: Declared, hash: string): unknown {
  if (type === 'array') return [hash];
  if (type === 'object') {
    return Object.fromEntries(Object.keys(properties).map((key) => [key, inventValue({ name: key }, hash)]));
  }
  return /url/i.test(name) ? `https://results.example.com/${hash}` : hash;
}
