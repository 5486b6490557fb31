import type { OwnerFamily } from '../api-server/kinds';
import { condition, withReady } from '../conditions';
import { entriesOf, mapOf, metadataOf, nameOf, specOf, textOf } from '../object-fields';
import { type MergedParams, mergeParams, NO_PARAMS, type ParamEntry, readParams } from './params';
import { contender, Contest } from './selection';
import { type Lifecycle, TEMPLATE_KINDS } from '../../manifests/carto';
import { type FieldPath, isJsonObject, type JsonObject } from '../../manifests/json';
import type { Condition, Manifest } from '../../manifests/meta';
import type { Cluster } from '../api-server/cluster';
import { OBJECT_TYPES } from '../resources/go-types';
import { assumedHarvest, type Harvest } from '../resources/harvest';
import { type OutputPath, outputPathsOf } from '../resources/outputs';
import { Wiring } from '../resources/wiring';
import type { BlueprintPlan, PlannedInput } from '../types';

/** What a resource does once its options are settled: stamp a template, or pass an input through. */
export interface Choice {
  readonly field: FieldPath;
  readonly templateName?: string;
  readonly passThrough?: string;
  readonly template?: Manifest;
  readonly lifecycle: Lifecycle;
  /** All but the owner's. */
  readonly params: MergedParams;
  readonly outputs: readonly OutputPath[];
  /** What comes of an object that is left to other controllers, where that is the same for every owner. */
  readonly assumed?: Harvest;
}

/** A resource with everything worked out that does not depend on the owner. */
export interface Step {
  readonly name: string;
  readonly index: number;
  readonly templateKind: string;
  /** The choice that `templateRef.name` makes. With options it names nothing, and has the params alone. */
  readonly named: Choice;
  readonly options?: Contest<Choice>;
  readonly wiring: Wiring;
}

export interface Blueprint {
  readonly plan: BlueprintPlan;
  readonly templatesReady: Condition;
  readonly steps: readonly Step[];
}

function readInputs(resource: JsonObject, { ownerKind }: OwnerFamily): PlannedInput[] {
  const listed = (kind: 'source' | 'image' | 'config'): PlannedInput[] =>
    entriesOf(resource[`${kind}s`]).map(({ entry }) => ({
      kind,
      name: textOf(entry.name),
      from: textOf(entry.resource),
    }));
  const deployment: PlannedInput[] = isJsonObject(resource.deployment)
    ? [{ kind: 'deployment', name: 'deployment', from: textOf(resource.deployment.resource) }]
    : [];
  return [...listed('source'), ...(ownerKind === 'Workload' ? listed('image') : deployment), ...listed('config')];
}

function readStep(
  blueprint: Manifest,
  resource: JsonObject,
  index: number,
  family: OwnerFamily,
  cluster: Cluster,
): Step {
  const at = ['spec', 'resources', index];
  const reference = mapOf(resource.templateRef);
  const templateKind = textOf(reference.kind);
  const given: ParamEntry[] = [
    ...readParams('blueprint', blueprint, ['spec'], specOf(blueprint)),
    ...readParams('resource', blueprint, at, resource),
  ];
  const choose = (entry: JsonObject, field: FieldPath): Choice => {
    const passThrough = textOf(entry.passThrough);
    if (passThrough) return { field, passThrough, lifecycle: 'mutable', params: NO_PARAMS, outputs: [] };
    const templateName = textOf(entry.name) || undefined;
    const isTemplateKind = TEMPLATE_KINDS.some((kind) => kind === templateKind);
    const template = templateName && isTemplateKind ? cluster.template(templateKind, templateName) : undefined;
    const spec = mapOf(template?.spec);
    const defaults = template ? readParams('template', template, ['spec'], spec) : [];
    const lifecycle = spec.lifecycle === 'immutable' || spec.lifecycle === 'tekton' ? spec.lifecycle : 'mutable';
    const params = mergeParams(NO_PARAMS, [...defaults, ...given]);
    const outputs = outputPathsOf(templateKind, spec, textOf(resource.name));
    const assumed = template && lifecycle === 'mutable' ? assumedHarvest(template, outputs) : undefined;
    return { field, templateName, template, lifecycle, params, outputs, assumed };
  };
  const options = entriesOf(reference.options).map(({ entry, index: place }) => {
    const field = [...at, 'templateRef', 'options', place];
    const { matchLabels, matchExpressions, matchFields } = mapOf(entry.selector);
    const choice = choose(entry, field);
    return contender(
      choice,
      {
        name: choice.passThrough ?? choice.templateName ?? '',
        passThrough: choice.passThrough !== undefined,
        manifest: blueprint,
        field,
      },
      { labels: matchLabels, expressions: matchExpressions, fields: matchFields },
    );
  });
  return {
    name: textOf(resource.name),
    index,
    templateKind,
    named: choose({ name: reference.name }, [...at, 'templateRef']),
    options: options.length > 0 ? new Contest(options, OBJECT_TYPES[family.ownerKind]) : undefined,
    wiring: new Wiring(readInputs(resource, family)),
  };
}

function readBlueprint(manifest: Manifest, family: OwnerFamily, cluster: Cluster): Blueprint {
  const steps = entriesOf(specOf(manifest).resources).map(({ entry, index }) =>
    readStep(manifest, entry, index, family, cluster),
  );
  const missingTemplates = steps.flatMap(({ name: resource, templateKind: kind, named, options }) =>
    (options && !named.templateName ? options.contenders.map(({ choice }) => choice) : [named]).flatMap(
      ({ templateName: name, template, field }) =>
        name && !template ? [{ resource, kind, name, field: [...field, 'name'] }] : [],
    ),
  );
  const message = `did not find the template of the resource(s) [${missingTemplates.map(({ resource }) => resource).join(', ')}]`;
  const templatesReady =
    missingTemplates.length > 0
      ? condition('TemplatesReady', 'False', 'TemplatesNotFound', message)
      : condition('TemplatesReady', 'True', 'Ready');
  const status = { conditions: withReady([templatesReady]), observedGeneration: metadataOf(manifest).generation ?? 1 };
  return {
    plan: { kind: family.blueprintKind, name: nameOf(manifest), manifest, missingTemplates, status },
    templatesReady,
    steps,
  };
}

/** Reads the blueprints of one family, ready for its owners to choose among. */
export function readBlueprints(family: OwnerFamily, cluster: Cluster): Contest<Blueprint> {
  const contenders = cluster.all(family.blueprintKind).map((manifest) => {
    const { selector, selectorMatchExpressions, selectorMatchFields } = specOf(manifest);
    return contender(
      readBlueprint(manifest, family, cluster),
      { name: nameOf(manifest), manifest, field: ['spec'] },
      { labels: selector, expressions: selectorMatchExpressions, fields: selectorMatchFields },
    );
  });
  return new Contest(contenders, OBJECT_TYPES[family.ownerKind]);
}
