import { type Bound, type Draft } from './draft';
import { optionalCode, valueCode } from './values';
import type { BlueprintContract, RunTemplateContract } from '../../constructs';
import { impliedLabels } from '../../constructs/blueprints/selector';
import type { RunnableSpec } from '../../manifests/carto';
import type { FieldPath, Json, JsonObject } from '../../manifests/json';
import type { LocatedManifest } from '../../manifests/located';
import { noteOn } from '../authored';
import { call, type Entry, type Fields, literal, mapUnlessEmpty, named } from '../code/tree';
import { canBeKey } from '../model/conform';
import type { Owner, Typed } from '../model/platform';
import type { Note } from '../note';

interface Given {
  readonly name: string;
  readonly value: Json;
  readonly at: FieldPath;
  /** Why it has no effect. */
  readonly futile?: string;
}

function marked(object: LocatedManifest, noun: string, given: readonly Given[]): { entries: Entry[]; notes: Note[] } {
  const entries = given.map(({ name, value, futile }): Entry => {
    const code = valueCode(value, { label: name });
    if (futile === undefined) return { key: name, value: code };
    return { key: name, value: call('ignored', code), comment: `No effect: ${futile}.` };
  });
  const notes = given.flatMap(({ name, at, futile }) =>
    futile === undefined ? [] : noteOn(object, 'no-effect', `it sets ${noun} '${name}', but ${futile}.`, at),
  );
  return { entries, notes };
}

const fieldsOf = (spec: JsonObject): Fields =>
  Object.fromEntries(Object.entries(spec).map(([key, value]) => [key, optionalCode(value)]));

function futility(name: string, { readings, blueprint }: BlueprintContract): string | undefined {
  const readers = readings.filter((reading) => reading.name === name);
  if (readers.length === 0) return 'no template reads it';
  return readers.every(({ state }) => state === 'fixed') ? `the ${blueprint} fixes it` : undefined;
}

export function ownerDraft(
  { object, spec: { params = [], ...spec } }: Owner,
  blueprint?: Bound<BlueprintContract>,
): Draft {
  const { kind } = object.manifest;
  const given = params.map(({ name, value }, index) => ({
    name,
    value,
    at: ['spec', 'params', index],
    futile: blueprint && futility(name, blueprint.value),
  }));
  const { entries, notes } = marked(object, 'param', given);
  return {
    className: kind,
    props: {
      [kind === 'Workload' ? 'supplyChain' : 'delivery']: blueprint && named(blueprint.variable),
      ...fieldsOf(spec),
      params: mapUnlessEmpty(entries),
    },
    impliedLabels: blueprint && impliedLabels(blueprint.value.selector),
    notes,
  };
}

export function runnableDraft({ object, spec }: Typed<RunnableSpec>, template: Bound<RunTemplateContract>): Draft {
  const { runTemplateRef, inputs = {}, ...rest } = spec;
  const given = Object.keys(inputs)
    .filter(canBeKey)
    .map((name) => ({
      name,
      value: inputs[name] ?? null,
      at: ['spec', 'inputs', name],
      futile: name in template.value.inputs ? undefined : 'the run template does not read it',
    }));
  const { entries, notes } = marked(object, 'input', given);
  return {
    className: 'Runnable',
    props: {
      runTemplate: named(template.variable),
      runTemplateKind: runTemplateRef.kind === 'ClusterRunTemplate' ? literal(runTemplateRef.kind) : undefined,
      ...fieldsOf(rest),
      inputs: mapUnlessEmpty(entries),
    },
    notes,
  };
}
