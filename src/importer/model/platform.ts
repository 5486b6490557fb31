import { typedSpecOf } from './conform';
import { entryOf } from '../../checks/collections';
import { type Read, readsOf } from '../../checks/reads';
import type { InputKind } from '../../constructs';
import { MANIFEST_KINDS } from '../../constructs/templates/contract';
import {
  type BlueprintSpec,
  type ResourceSpec,
  type RunnableSpec,
  type RunTemplateSpec,
  TEMPLATE_KINDS,
  type TemplateSpec,
  type WorkloadSpec,
} from '../../manifests/carto';
import type { LocatedManifest } from '../../manifests/located';
import { textOf } from '../../manifests/unvalidated';
import { plan } from '../../plan';

export interface Typed<Spec> {
  readonly object: LocatedManifest;
  readonly spec: Spec;
}

/** A template or a run template that the input holds or names. */
export interface Template {
  readonly kind: string;
  readonly name: string;
  /** Absent when it is only named. */
  readonly given?: Typed<TemplateSpec & Partial<RunTemplateSpec>>;
  readonly reads: readonly Read[];
  readonly resources: Resource[];
  readonly runnables: Typed<RunnableSpec>[];
}

export interface Wire {
  readonly name: string;
  readonly kind: InputKind;
  readonly resource: string;
}

export interface Resource {
  readonly blueprint: Blueprint;
  readonly spec: ResourceSpec;
  readonly wires: readonly Wire[];
  /** Its one template, or those of its options. */
  readonly templates: readonly Template[];
}

export interface Blueprint extends Typed<BlueprintSpec> {
  readonly resources: Resource[];
  readonly owners: Owner[];
}

export interface Owner extends Typed<WorkloadSpec> {
  /** The one that selects it. */
  blueprint?: Blueprint;
}

const RUN_TEMPLATE = 'ClusterRunTemplate';

/** Those that would compile. One that can never arrive does no harm while it is not read, and is left to a patch. */
function wiresOf(spec: ResourceSpec, earlier: readonly Resource[]): Wire[] {
  const provides = (name: string, kind: InputKind): boolean => {
    const provider = earlier.find((resource) => resource.spec.name === name)?.spec.templateRef.kind;
    return provider === MANIFEST_KINDS[kind] || (kind === 'source' && provider === MANIFEST_KINDS.deployment);
  };
  const all = (['source', 'image', 'config'] as const).flatMap((kind) =>
    (spec[`${kind}s`] ?? []).filter(({ resource }) => provides(resource, kind)).map((input) => ({ ...input, kind })),
  );
  // Inputs of different kinds may share a name in YAML. In code they are keys of one map.
  return all.filter((wire) => all.find(({ name }) => name === wire.name) === wire);
}

/** The input's Cartographer objects, each linked to those that it uses. */
export class Platform {
  readonly blueprints: Blueprint[] = [];
  readonly owners: Owner[] = [];
  readonly runnables: Typed<RunnableSpec>[] = [];
  /** What no construct stands for. */
  readonly others: LocatedManifest[] = [];

  private readonly byName = new Map<string, Template>();

  constructor(objects: readonly LocatedManifest[]) {
    for (const object of objects) this.add(object);
    for (const blueprint of this.blueprints) {
      for (const spec of blueprint.spec.resources) this.addResource(blueprint, spec);
    }
    for (const each of this.runnables) this.template(RUN_TEMPLATE, each.spec.runTemplateRef.name).runnables.push(each);
    this.select();
  }

  get templates(): Template[] {
    return [...this.byName.values()].filter(({ kind }) => kind !== RUN_TEMPLATE);
  }

  get runTemplates(): Template[] {
    return [...this.byName.values()].filter(({ kind }) => kind === RUN_TEMPLATE);
  }

  private template(kind: string, name: string, given?: Template['given']): Template {
    return entryOf(this.byName, `${kind}/${name}`, () => {
      const reads = readsOf({ body: given?.spec.template, ytt: given?.spec.ytt });
      return { kind, name, given, reads, resources: [], runnables: [] };
    });
  }

  private add(object: LocatedManifest): void {
    const { kind, metadata } = object.manifest;
    const spec: unknown = typedSpecOf(object.manifest);
    if (spec === undefined) {
      this.others.push(object);
    } else if ([...TEMPLATE_KINDS, RUN_TEMPLATE].includes(kind)) {
      this.template(kind, metadata.name ?? '', { object, spec: spec as TemplateSpec });
    } else if (kind === 'Runnable') {
      this.runnables.push({ object, spec: spec as RunnableSpec });
    } else if (kind === 'Workload' || kind === 'Deliverable') {
      this.owners.push({ object, spec: spec as WorkloadSpec });
    } else {
      this.blueprints.push({ object, spec: spec as BlueprintSpec, resources: [], owners: [] });
    }
  }

  private addResource(blueprint: Blueprint, spec: ResourceSpec): void {
    const { kind, name, options = [] } = spec.templateRef;
    const names = textOf(name) === undefined ? options.map((option) => option.name) : [name];
    const templates = names.flatMap((each) => (each ? this.template(kind, each) : []));
    const resource = { blueprint, spec, wires: wiresOf(spec, blueprint.resources), templates };
    blueprint.resources.push(resource);
    for (const template of templates) template.resources.push(resource);
  }

  /** With no templates to stamp, the plan costs only the selection. */
  private select(): void {
    const blueprints = new Map(this.blueprints.map((blueprint) => [blueprint.object.manifest, blueprint]));
    const owners = new Map(this.owners.map((owner) => [owner.object.manifest, owner]));
    for (const { manifest, selection } of plan([...blueprints.keys(), ...owners.keys()]).owners) {
      const owner = owners.get(manifest);
      const blueprint = selection.winners.length === 1 ? blueprints.get(selection.winners[0].manifest) : undefined;
      if (owner === undefined || blueprint === undefined) continue;
      owner.blueprint = blueprint;
      blueprint.owners.push(owner);
    }
  }
}
