import type { Arrow, Box, Cargo, Diagram, Line } from './model';
import { promotionDiagram } from './promotion';
import { selectorLines } from './selector-text';
import { linesOf, wrapped } from './wording';
import { CARTO_GROUP } from '../manifests/carto';
import type { Json, JsonObject } from '../manifests/json';
import { apiGroupOf, type Manifest } from '../manifests/meta';
import { printable } from '../manifests/printable';
import { containsStandIn } from '../manifests/stand-in';
import { isSet, mapOf, mapsOf, textOf } from '../manifests/unvalidated';
import type { BlueprintPlan, OwnerPlan, Plan } from '../plan';
import { evaluate, readYtt, UNKNOWN_CONTEXT } from '../templating';

const CARGO_OF_KIND = new Map<Json | undefined, Cargo>([
  ['ClusterSourceTemplate', 'source'],
  ['ClusterImageTemplate', 'image'],
  ['ClusterConfigTemplate', 'config'],
  ['ClusterDeploymentTemplate', 'deployment'],
]);

const OWNERS_NAMED = 3;

type Templates = ReadonlyMap<string, Manifest>;

/** Our own ytt may hold other objects too, in its functions. */
function generatedKind(ytt: string): string | undefined {
  const body = readYtt(ytt);
  const result = body && evaluate(body, UNKNOWN_CONTEXT);
  const kind = result?.kind === 'value' ? textOf(mapOf(result.value).kind) : undefined;
  return kind === undefined || containsStandIn(kind) ? undefined : kind;
}

/** The kind that a template stamps. For hand-written ytt that is its one unindented `kind`, if it has just one. */
function stampedKind(template: Manifest): string | undefined {
  const spec = mapOf(template.spec);
  const ytt = textOf(spec.ytt) ?? '';
  const inYtt = new Set(ytt.match(/(?<=^kind: *["']?)\w+/gm));
  return textOf(mapOf(spec.template).kind) ?? (inYtt.size === 1 ? [...inYtt][0] : generatedKind(ytt));
}

function templateText(kind: Json | undefined, name: Json | undefined, templates: Templates): string {
  const template = templates.get(`${textOf(kind)}/${textOf(name)}`);
  if (template === undefined) return `${textOf(name) ?? '?'} (not in the input)`;
  const stamped = stampedKind(template);
  return stamped === undefined ? `${textOf(name)}` : `${textOf(name)} → ${stamped}`;
}

function templateLines({ kind, name, options }: JsonObject, templates: Templates): Line[] {
  if (mapsOf(options).length === 0) return linesOf('plain', templateText(kind, name, templates));
  return mapsOf(options).flatMap((option, index) => {
    const passed = textOf(option.passThrough);
    const choice = passed === undefined ? templateText(kind, option.name, templates) : `pass ${passed} through`;
    const { matchLabels, matchExpressions, matchFields } = mapOf(option.selector);
    return [
      ...linesOf('plain', index === 0 ? choice : `or ${choice}`),
      ...linesOf('detail', ...selectorLines('if', matchLabels, matchExpressions, matchFields)),
    ];
  });
}

function inputsOf(resource: JsonObject): { cargo: Cargo; label: string; provider: string }[] {
  const named = (['source', 'image', 'config'] as const).flatMap((cargo) =>
    mapsOf(resource[`${cargo}s`]).map((input) => ({ cargo, input })),
  );
  const deployment = isSet(resource.deployment) ? [{ cargo: 'deployment' as const, input: resource.deployment }] : [];
  return [...named, ...deployment].map(({ cargo, input }) => {
    const name = textOf(mapOf(input).name) ?? cargo;
    const label = wrapped(name === cargo ? cargo : `${cargo}: ${name}`).join(' ');
    return { cargo, label, provider: textOf(mapOf(input).resource) ?? '?' };
  });
}

function ownersNote({ kind }: BlueprintPlan, owners: readonly OwnerPlan[]): string[] {
  if (owners.length === 0) return [];
  const noun = `${kind === 'ClusterDelivery' ? 'Deliverable' : 'Workload'}${owners.length === 1 ? '' : 's'}`;
  const names = owners.slice(0, OWNERS_NAMED).map(({ namespace, name }) => `${namespace}/${name}`);
  return [
    `${noun}: ${names.join(', ')}${owners.length > names.length ? ` and ${owners.length - names.length} more` : ''}`,
  ];
}

function diagramOf(blueprint: BlueprintPlan, owners: readonly OwnerPlan[], templates: Templates): Diagram {
  const spec = mapOf(blueprint.manifest.spec);
  const earlier = new Map<Json | undefined, number>();
  const arrows: Arrow[] = [];
  const boxes = mapsOf(spec.resources).map((resource, to): Box => {
    const templateRef = mapOf(resource.templateRef);
    const lines = templateLines(templateRef, templates);
    for (const { cargo, label, provider } of inputsOf(resource)) {
      const from = earlier.get(provider);
      if (from !== undefined) arrows.push({ from, to, cargo, label });
      else lines.push(...linesOf('mistake', `${label} never arrives: no earlier '${provider}'`));
    }
    earlier.set(resource.name, to);
    const title = wrapped(textOf(resource.name) ?? '?').join('');
    return { title, cargo: CARGO_OF_KIND.get(templateRef.kind) ?? 'nothing', lines };
  });
  const selector = selectorLines('Selects', spec.selector, spec.selectorMatchExpressions, spec.selectorMatchFields);
  return {
    title: `${blueprint.kind === 'ClusterDelivery' ? 'Delivery' : 'Supply chain'} ${printable(blueprint.name)}`,
    notes: [...selector, ...ownersNote(blueprint, owners)].flatMap(wrapped),
    boxes,
    arrows,
  };
}

/** A diagram for each promotion of a plan, then one for each blueprint, with the owners that it wins. */
export function diagramsOf({ manifests, blueprints, owners }: Plan): Diagram[] {
  const templates = new Map(
    manifests
      .filter(({ apiVersion, kind }) => kind.endsWith('Template') && apiGroupOf(apiVersion) === CARTO_GROUP)
      .map((template) => [`${template.kind}/${textOf(template.metadata.name)}`, template]),
  );
  const won = new Map(blueprints.map((blueprint): [BlueprintPlan, OwnerPlan[]] => [blueprint, []]));
  for (const owner of owners) if (owner.blueprint !== undefined) won.get(owner.blueprint)?.push(owner);
  return [
    ...[...templates.values()].flatMap(promotionDiagram),
    ...[...won].map(([blueprint, itsOwners]) => diagramOf(blueprint, itsOwners, templates)),
  ];
}
