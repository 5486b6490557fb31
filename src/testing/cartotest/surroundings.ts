// What a template is given beside the Workload: by a mock, or by a resource of a real supply chain.
import { readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { field, readDocument } from './files';
import type { Setup } from './setup';
import type { Json, JsonObject } from '../../manifests/json';
import type { Manifest } from '../../manifests/meta';
import { mapOf, textOf } from '../../manifests/unvalidated';
import { plan, type PlannedInput } from '../../plan';
import { mergeParams, NO_PARAMS, readParams } from '../../plan/blueprints/params';
import { contextOf } from '../../plan/resources/context';
import { connectionOf } from '../../plan/resources/wiring';

export interface Surroundings {
  readonly context: JsonObject;
  readonly labels: JsonObject;
}

export interface Given {
  readonly setup: Setup;
  readonly template: Manifest;
  readonly workload: Manifest;
  /** The Workload as a template sees it. */
  readonly view: JsonObject;
}

const OUTPUTS = { source: ['url', 'revision'], image: ['image'], config: ['config'] } as const;

function outputsOf(kind: keyof typeof OUTPUTS, holder: Json | undefined): JsonObject {
  return Object.fromEntries(OUTPUTS[kind].map((key) => [key, field(holder, key) ?? null]));
}

function ownLabels({ template, workload }: Given): JsonObject {
  return {
    'carto.run/workload-name': workload.metadata.name ?? '',
    'carto.run/workload-namespace': workload.metadata.namespace ?? '',
    'carto.run/template-kind': template.kind,
    'carto.run/cluster-template-name': template.metadata.name ?? '',
  };
}

function mocked(given: Given): Surroundings {
  const { setup, template, workload, view } = given;
  const { values: params } = mergeParams(NO_PARAMS, [
    ...readParams('template', template, [], mapOf(template.spec)),
    ...readParams('blueprint', template, [], { params: field(setup.mock, 'blueprintParams') }),
    ...readParams('owner', workload, [], mapOf(workload.spec)),
  ]);
  const context: Record<string, Json | undefined> = { workload: view, params };
  for (const kind of ['source', 'image', 'config'] as const) {
    const inputs = Object.entries(mapOf(field(setup.mock, 'blueprintInputs', `${kind}s`))).map(
      ([name, input]): [string, JsonObject] => [name, { ...outputsOf(kind, input), name: field(input, 'name') ?? '' }],
    );
    context[`${kind}s`] = inputs.length === 0 ? null : Object.fromEntries(inputs);
    if (inputs.length === 1) context[kind] = kind === 'source' ? inputs[0][1] : inputs[0][1][kind];
  }
  return { context, labels: ownLabels(given) };
}

function readChains({ chainFiles, chainValues }: Setup): Manifest[] {
  return chainFiles
    .flatMap((path) =>
      statSync(path, { throwIfNoEntry: false })?.isDirectory()
        ? readdirSync(path).map((name) => join(path, name))
        : path,
    )
    .map((file) => readDocument(file, chainValues) as Manifest);
}

function chained(given: Given): Surroundings {
  const { setup, template, workload, view } = given;
  const fail = (cause: string): never => {
    throw new Error(`${setup.folder}: ${cause}`);
  };
  const owner = plan([...readChains(setup), template, workload]).owners.find(({ manifest }) => manifest === workload);
  if (owner?.blueprint === undefined) return fail(`the Workload has no supply chain: ${owner?.problem?.message}.`);
  const target =
    textOf(field(setup.chain, 'targetResourceName')) ??
    fail("info.yaml must name the resource to test, in 'given.supplyChain.targetResourceName'.");
  const resource = owner.resource(target);
  if (resource.template !== template) {
    const other = resource.templateName && `it uses ${resource.templateKind} ${resource.templateName}`;
    const why = other ?? resource.problem?.message ?? 'it passes an input through';
    fail(`resource '${target}' does not use ${setup.template}: ${why}.`);
  }
  const inputs = resource.inputs.flatMap(({ kind, name, from }): PlannedInput[] => {
    const output = mapOf(field(setup.chain, 'previousOutputs'))[from];
    if (kind === 'deployment' || field(output, kind) === undefined) return [];
    return [{ kind, name, from, value: outputsOf(kind, kind === 'source' ? field(output, kind) : output) }];
  });
  const labels = {
    ...ownLabels(given),
    'carto.run/supply-chain-name': owner.blueprint.name,
    'carto.run/resource-name': target,
    'carto.run/cluster-template-name': resource.options ? '' : resource.templateName,
    'carto.run/template-lifecycle': resource.lifecycle,
  };
  const params = Object.fromEntries(resource.params.map(({ name, value }) => [name, value]));
  return { context: contextOf(view, params, connectionOf(inputs), labels), labels };
}

export function surroundingsOf(given: Given): Surroundings {
  const { folder, mock, chain, chainFiles } = given.setup;
  if (chainFiles.length === 0 && chain === undefined) return mocked(given);
  if (Object.keys(mapOf(mock)).length === 0) return chained(given);
  throw new Error(`${folder} has both a supply chain and 'given.mockSupplyChain'. Remove one of them.`);
}
