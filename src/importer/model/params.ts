// YAML declares only the params that have a default. The rest follow from what is read and what is given.
import { canBeKey } from './conform';
import { shapeOfUses, shapeOfValues } from './param-types';
import type { Blueprint, Resource, Template } from './platform';
import { entryOf } from '../../checks/collections';
import { namesOf, readsAny } from '../../checks/reads';
import type { Presence } from '../../constructs/params/param';
import type { Shape } from '../../constructs/params/shape';
import type { BlueprintParam } from '../../manifests/carto';
import type { Json } from '../../manifests/json';

export interface Declared {
  readonly name: string;
  readonly presence: Presence;
  readonly shape: Shape;
  readonly defaultValue?: Json;
}

const NAME_FILTER = /@\.name\s*==\s*["']([^"']+)["']/;

const namesIn = (params: readonly BlueprintParam[] = []): string[] => params.map(({ name }) => name);
const ownersParams = ({ owners }: Blueprint): BlueprintParam[] => owners.flatMap(({ spec }) => spec.params ?? []);

function givenTo({ spec, blueprint }: Resource): BlueprintParam[] {
  return [...(spec.params ?? []), ...(blueprint.spec.params ?? []), ...ownersParams(blueprint)];
}

/** Selectors and tags can go round the params, to the owner's own list. An owner must be able to set those too. */
function readFromOwner({ reads }: Template, resource: Resource): string[] {
  const { blueprint, spec } = resource;
  const tests = [
    ...(spec.templateRef.options ?? []).flatMap(({ selector }) => selector.matchFields ?? []),
    ...(blueprint.resources[0] === resource ? (blueprint.spec.selectorMatchFields ?? []) : []),
  ];
  const paths = [
    ...tests.map(({ key }) => key).filter((key) => key.startsWith('spec.params')),
    ...reads
      .filter((read) => ['workload', 'deliverable'].some((root) => readsAny([read], root, 'spec', 'params')))
      .map(({ text }) => text),
  ];
  return paths.flatMap((path) => NAME_FILTER.exec(path)?.[1] ?? namesIn(ownersParams(blueprint)));
}

function presencesOf(template: Template): Map<string, Presence> {
  const { given, reads, resources } = template;
  const presences = new Map<string, Presence>();
  const declare = (presence: Presence, names: readonly string[]): void => {
    for (const name of names) if (canBeKey(name) && !presences.has(name)) presences.set(name, presence);
  };
  const read = (...fails: string[]): string[] =>
    reads
      .filter((each) => fails.includes(each.fails))
      .map(namesOf)
      .flatMap(([root, name]) => (root === 'params' ? (name ?? []) : []));
  const reaching = new Set(namesIn(resources.flatMap(givenTo)));
  declare('default', namesIn(given?.spec.params));
  declare('required', read('always'));
  declare('optional', read('sometimes', 'never'));
  declare(
    'optional',
    [...reaching].filter((name) => readsAny(reads, 'params', name)),
  );
  declare(
    'optional',
    resources.flatMap((resource) => readFromOwner(template, resource)),
  );
  if (given === undefined) {
    declare(
      'optional',
      resources.flatMap(({ spec }) => namesIn(spec.params)),
    );
  }
  return presences;
}

/** Templates that meet in a blueprint, which must agree on the type of each name. */
function circlesOf(templates: readonly Template[]): Map<Template, readonly Template[]> {
  const circles = new Map(templates.map((template) => [template, [template]]));
  const blueprints = new Set(templates.flatMap(({ resources }) => resources.map(({ blueprint }) => blueprint)));
  const meetings = [...blueprints].map(({ resources }) => resources.flatMap((resource) => resource.templates));
  // Those that are only named share one list of params.
  for (const met of [...meetings, templates.filter(({ given }) => given === undefined)]) {
    const merged = [...new Set(met.map((template) => circles.get(template) ?? []))].flat();
    for (const template of merged) circles.set(template, merged);
  }
  return circles;
}

/** The params of every template. */
export class Params {
  private readonly presences: ReadonlyMap<Template, ReadonlyMap<string, Presence>>;
  private readonly circles: ReadonlyMap<Template, readonly Template[]>;
  private readonly shapes = new Map<readonly Template[], Map<string, Shape>>();

  constructor(private readonly templates: readonly Template[]) {
    this.presences = new Map(templates.map((template) => [template, presencesOf(template)]));
    this.circles = circlesOf(templates);
  }

  of(template: Template): Declared[] {
    return [...(this.presences.get(template) ?? [])].map(([name, presence]) => ({
      name,
      presence,
      shape: this.shapeOf(name, template),
      defaultValue: template.given?.spec.params?.find((param) => param.name === name)?.default,
    }));
  }

  /** What a blueprint or an owner gives that would have no effect, unless a template that is only named reads it. */
  unplaced(): Declared[] {
    const unknown = this.templates.filter(({ given }) => given === undefined);
    const blueprints = new Set(unknown.flatMap(({ resources }) => resources.map(({ blueprint }) => blueprint)));
    const names = [...blueprints].flatMap((blueprint) => {
      const isPlaced = (name: string): boolean =>
        blueprint.resources.some(
          ({ templates, spec }) =>
            !namesIn(spec.params).includes(name) && templates.some((each) => this.presences.get(each)?.has(name)),
        );
      const given = new Set(namesIn([...(blueprint.spec.params ?? []), ...ownersParams(blueprint)]));
      return [...given].filter((name) => !isPlaced(name));
    });
    return [...new Set(names)].map((name) => ({ name, presence: 'optional', shape: this.shapeOf(name, unknown[0]) }));
  }

  private shapeOf(name: string, template: Template): Shape {
    const circle = this.circles.get(template) ?? [];
    return entryOf(
      entryOf(this.shapes, circle, () => new Map()),
      name,
      () => {
        const resources = new Set(circle.flatMap((each) => each.resources));
        const blueprints = new Set([...resources].map(({ blueprint }) => blueprint));
        const entries: readonly BlueprintParam[] = [
          ...circle.flatMap(({ given }) => given?.spec.params ?? []),
          ...[...resources, ...blueprints].flatMap(({ spec }) => spec.params ?? []),
          ...[...blueprints].flatMap(ownersParams),
        ];
        const values = entries.filter((entry) => entry.name === name).map(valueOf);
        return values.length > 0 ? shapeOfValues(name, values) : shapeOfUses(circle, ['params', name]);
      },
    );
  }
}

export const valueOf = (entry: BlueprintParam): Json => ('value' in entry ? entry.value : entry.default) ?? null;
