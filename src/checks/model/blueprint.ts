import { type Param, paramsAt } from './param';
import { below, type Spot, spot } from './spot';
import type { Template } from './template';
import type { FieldPath, JsonObject } from '../../manifests/json';
import type { Manifest } from '../../manifests/meta';
import { isSet, mapOf, mapsOf, textOf } from '../../manifests/unvalidated';
import { nameOf, quote } from '../words';

/** For each field that wires inputs: the name of its single input in a template, and the kind that provides it. */
export const INPUT_FIELDS = {
  sources: { alias: 'source', provider: 'ClusterSourceTemplate' },
  images: { alias: 'image', provider: 'ClusterImageTemplate' },
  configs: { alias: 'config', provider: 'ClusterConfigTemplate' },
  deployment: { alias: 'deployment', provider: 'ClusterSourceTemplate' },
} as const;

export type InputField = keyof typeof INPUT_FIELDS;

export interface Input {
  readonly field: InputField;
  readonly name: string;
  /** The name of the resource that provides it. */
  readonly from: string;
  readonly at: Spot;
}

/** A template that a resource names, by itself or in an option. */
export interface TemplateUse {
  readonly name: string;
  readonly at: Spot;
  readonly option: boolean;
  readonly template?: Template;
}

export interface Resource {
  readonly blueprint: Blueprint;
  readonly name: string;
  /** `resource 'image' of ClusterSupplyChain 'web'` */
  readonly title: string;
  readonly index: number;
  readonly at: Spot;
  readonly entry: JsonObject;
  readonly kind: string;
  readonly options: readonly JsonObject[];
  readonly uses: readonly TemplateUse[];
  readonly inputs: readonly Input[];
  readonly params: readonly Param[];
}

/** The three parts of a selector, under the names that its blueprint or option gives them. */
export interface Selector {
  readonly title: string;
  readonly at: Spot;
  readonly holder: JsonObject;
  readonly keys: { readonly labels: string; readonly expressions: string; readonly fields: string };
}

/** A ClusterSupplyChain or ClusterDelivery. Entries too malformed to mean anything are left out. */
export class Blueprint {
  readonly title: string;
  readonly ownerKind: 'Workload' | 'Deliverable';
  readonly spec: JsonObject;
  readonly params: readonly Param[];
  readonly resources: readonly Resource[];
  /** Its own selector first, then those of its options. */
  readonly selectors: readonly Selector[];

  constructor(
    readonly manifest: Manifest,
    private readonly findTemplate: (kind: string, name: string) => Template | undefined,
  ) {
    this.title = nameOf(manifest);
    this.ownerKind = manifest.kind === 'ClusterDelivery' ? 'Deliverable' : 'Workload';
    this.spec = mapOf(manifest.spec);
    this.params = paramsAt(this.spec, this.at());
    this.resources = mapsOf(this.spec.resources).map((entry, index) => this.resourceOf(entry, index));
    const keys = { labels: 'selector', expressions: 'selectorMatchExpressions', fields: 'selectorMatchFields' };
    this.selectors = [
      { title: this.title, at: this.at(), holder: this.spec, keys },
      ...this.resources.flatMap(optionSelectors),
    ];
  }

  /** A field of its spec. */
  at(...path: FieldPath): Spot {
    return spot(this.manifest, 'spec', ...path);
  }

  private resourceOf(entry: JsonObject, index: number): Resource {
    const at = this.at('resources', index);
    const reference = mapOf(entry.templateRef);
    const kind = textOf(reference.kind) ?? '';
    const options = mapsOf(reference.options);
    const use = (holder: JsonObject, ...path: FieldPath): TemplateUse[] => {
      const name = textOf(holder.name);
      if (name === undefined) return [];
      const template = this.findTemplate(kind, name);
      return [{ name, template, option: path.length > 0, at: below(at, 'templateRef', ...path, 'name') }];
    };
    const name = textOf(entry.name) ?? '';
    return {
      blueprint: this,
      name,
      title: `resource ${quote(name)} of ${this.title}`,
      index,
      at,
      entry,
      kind,
      options,
      uses: [...use(reference), ...options.flatMap((option, position) => use(option, 'options', position))],
      inputs: this.inputsOf(entry, at),
      params: paramsAt(entry, at),
    };
  }

  private inputsOf(entry: JsonObject, at: Spot): Input[] {
    const input = (field: InputField, name: unknown, from: unknown, ...path: FieldPath): Input[] =>
      typeof name === 'string' && typeof from === 'string'
        ? [{ field, name, from, at: below(at, field, ...path) }]
        : [];
    const listed = (field: InputField): Input[] =>
      mapsOf(entry[field]).flatMap(({ name, resource }, index) => input(field, name, resource, index));
    const own =
      this.ownerKind === 'Workload'
        ? listed('images')
        : input('deployment', 'deployment', mapOf(entry.deployment).resource);
    return [...listed('sources'), ...listed('configs'), ...own];
  }
}

function optionSelectors({ options, at, title }: Resource): Selector[] {
  const keys = { labels: 'matchLabels', expressions: 'matchExpressions', fields: 'matchFields' };
  return options.flatMap((option, index) => {
    if (!isSet(option.selector)) return [];
    return {
      title: `option ${quote(option.name ?? option.passThrough)} in ${title}`,
      at: below(at, 'templateRef', 'options', index, 'selector'),
      holder: mapOf(option.selector),
      keys,
    };
  });
}

/** The requirements of a selector on labels or on fields. */
export function requirementsOf(
  { holder, keys, at }: Selector,
  part: 'expressions' | 'fields',
): { readonly requirement: JsonObject; readonly at: Spot }[] {
  return mapsOf(holder[keys[part]]).map((requirement, index) => ({ requirement, at: below(at, keys[part], index) }));
}

/** One text for each requirement of a selector, the same for two that ask for the same. */
export function termsOf(selector: Selector): string[] {
  const listed = (part: 'expressions' | 'fields'): string[] =>
    requirementsOf(selector, part).map(({ requirement: { key, operator, values } }) =>
      JSON.stringify([part, key, operator, values ?? []]),
    );
  const labels = Object.entries(mapOf(selector.holder[selector.keys.labels])).filter(([, value]) => isSet(value));
  const equalities = labels.map(([key, value]) => JSON.stringify(['labels', key, value])).sort();
  return [...equalities, ...listed('expressions'), ...listed('fields')];
}
