import { ApiObject, JsonPatch, resolve, type App, type Chart } from 'cdk8s';
import type { Construct } from 'constructs';
import { refuse } from './authoring-error';
import { CallSite } from './call-site';
import { isDeferred, type DeferredValues } from './deferred';
import { operationOf, patchOf } from './json-patch';
import { chooseLayout, isCompact } from './layout';
import { refuseMisspeltProps } from './misspelt-props';
import { inOtherApp } from './other-app';
import { copyPlainData, isPlainObject } from './plain-data';
import { plainMetadata } from './plain-metadata';
import { claimProblems, type Problem } from './problem';
import { strayText } from './stray-text';
import type { RuleId } from '../../checks';
import type { FieldPath, Json, JsonObject } from '../../manifests/json';
import type { ExistingObject, Place } from '../../manifests/located';
import type { Manifest } from '../../manifests/meta';
import { standIn } from '../../manifests/stand-in';
import { SUPPRESSION_PREFIX } from '../../manifests/suppression';
import { mapOf } from '../../manifests/unvalidated';
import { guardAgainstMisreading } from '../../manifests/yaml-text';
import type { IntendedBlueprint } from '../synth/misselection';
import { checkOnSynth, takeChecked } from '../synth/synth-checks';
import type { Subject } from '../trials/subject';

/** What every construct of this package takes. */
export interface ObjectProps {
  /**
   * The object's `metadata.name`. It is never hashed, because other objects and people refer to it.
   * @default - the construct's id
   */
  readonly name?: string;
  /** @default - the chart's labels */
  readonly labels?: { readonly [key: string]: string };
  /** @default - none */
  readonly annotations?: { readonly [key: string]: string };
  /**
   * Rules to silence on this object, each with the reason why its finding is no mistake.
   * @default - none
   */
  readonly suppress?: { readonly [Rule in RuleId]?: string };
}

/** What every construct in a namespace takes. */
export interface NamespacedObjectProps extends ObjectProps {
  /** @default - the chart's namespace */
  readonly namespace?: string;
}

export interface ObjectType {
  readonly apiVersion: string;
  readonly kind: string;
  readonly scope: 'cluster' | 'namespace';
  /** The names of its props, beside those that all objects have. */
  readonly props: readonly string[];
}

const COMMON_PROPS = ['name', 'namespace', 'labels', 'annotations', 'suppress'];

/** The resolvers that every cdk8s App has. None of them changes a string. */
const BUILT_IN_RESOLVERS = 3;

function hasOwnResolvers(chart: Chart): boolean {
  const root = chart.node.root as Partial<App>;
  return (root.resolvers?.length ?? 0) > BUILT_IN_RESOLVERS;
}

function annotationsOf({ annotations, suppress }: ObjectProps): ObjectProps['annotations'] {
  if (!suppress) return annotations;
  const suppressions = Object.entries(suppress).map(([rule, why]) => [SUPPRESSION_PREFIX + rule, why]);
  return { ...annotations, ...Object.fromEntries(suppressions) };
}

/** An ApiObject that writes exactly what it was given, and is checked when its app is synthesized. */
export abstract class ManifestObject extends ApiObject {
  /** ApiObject's own test, which subclasses inherit, would make every ApiObject an instance of every one of ours. */
  static override [Symbol.hasInstance]<T extends ApiObject>(
    this: { readonly prototype: T },
    value: unknown,
  ): value is T {
    return Function.prototype[Symbol.hasInstance].call(this, value);
  }

  /** @internal */
  readonly site: CallSite;
  /** @internal */
  readonly problems: Problem[] = [];
  /** @internal Its callbacks that are still to be tried on samples. */
  readonly subjects: Subject[] = [];
  /** @internal What this object refers to and the program says is on the cluster already. */
  readonly existing: ExistingObject[] = [];

  /** @internal For an owner, the blueprint that it names. */
  intended?: IntendedBlueprint;

  /** @internal For a template, the kind and name of what it stamps. */
  stamps?: string;

  private spec: object = {};
  private readonly jsonPatches: JsonPatch[] = [];

  protected constructor(scope: Construct, id: string, type: ObjectType, props: NamespacedObjectProps) {
    refuseMisspeltProps(props, COMMON_PROPS.concat(type.props));
    super(scope, id, {
      apiVersion: type.apiVersion,
      kind: type.kind,
      metadata: {
        name: props.name ?? id,
        // Only an empty namespace stops cdk8s from putting in the chart's.
        namespace: type.scope === 'cluster' ? '' : props.namespace,
        labels: props.labels,
        annotations: annotationsOf(props),
      },
    });
    this.site = CallSite.ofNew(new.target);
    this.problems.push(...claimProblems());
    chooseLayout(this);
    checkOnSynth(this);
  }

  /** Changes the manifest just before it is written. The checks see the result. */
  override addJsonPatch(...operations: JsonPatch[]): void {
    this.jsonPatches.push(...operations);
  }

  /** The manifest. Fields are in the order in which a person would write them, and nulls are kept. */
  override toJson(): Manifest {
    const checked = takeChecked(this);
    if (checked) return guardAgainstMisreading(checked, isCompact(this));
    const deferred: DeferredValues = new Map();
    const manifest = this.render(deferred);
    if (deferred.size > 0) {
      refuse(
        `${this.kind} '${this.name}' holds a Pulumi Output, which has no value during a cdk8s synth.`,
        "Deploy it with 'cdk8s-cartographer/pulumi', or give a plain value.",
        this.placeOf([]),
      );
    }
    return guardAgainstMisreading(manifest, isCompact(this));
  }

  /** @internal The manifest, with a stand-in for each Pulumi Output. */
  render(deferred: DeferredValues = new Map()): Manifest {
    const plain = hasOwnResolvers(this.chart) ? undefined : plainMetadata(this.metadata);
    const given: JsonObject = plain ?? this.metadata.toJson();
    const { name, namespace, labels, annotations } = given;
    const metadata = Object.assign({ name, namespace, labels, annotations }, given);
    metadata.namespace ||= undefined;
    const manifest = this.toPlainData(this.content(metadata), [], deferred);
    if (this.jsonPatches.length === 0) return manifest as Manifest;
    // A patch's value must pass the same test as the rest.
    const operations = this.jsonPatches.map((patch) =>
      mapOf(this.toPlainData(operationOf(patch), ['patch'], deferred)),
    );
    try {
      return JsonPatch.apply(manifest, ...operations.map(patchOf)) as Manifest;
    } catch {
      const paths = operations.map(({ path }) => String(path));
      if (mapOf(mapOf(manifest).spec).ytt !== undefined && paths.some((path) => path.startsWith('/spec/template/'))) {
        refuse(
          `A JSON patch of ${this.kind} '${this.name}' leads into spec.template, but the body holds logic, so it is written as text in spec.ytt.`,
          'Make the change in the body, or take out of it what needs ytt: functions of fn, and fields that may be unset.',
          this.placeOf([]),
        );
      }
      return refuse(
        `A JSON patch of ${this.kind} '${this.name}' does not apply.`,
        'Check that its test holds, and that its path leads through fields that the manifest has.',
        this.placeOf([]),
      );
    }
  }

  /** @internal */
  placeOf(path: FieldPath, site: CallSite = this.siteOf(path)): Place {
    return { ...site.place, construct: this.node.path };
  }

  /** @internal */
  toPlainData(value: unknown, at: FieldPath, deferred?: DeferredValues): Json {
    const resolvesStrings = hasOwnResolvers(this.chart);
    const replace = (leaf: unknown, path: FieldPath): unknown => {
      if (typeof leaf === 'string') {
        const stray = at.length === 0 && strayText(leaf, path);
        if (stray) this.problems.push({ ...stray, site: this.siteOf(path) });
        return resolvesStrings ? resolve(path.map(String), leaf, this) : leaf;
      }
      if (isDeferred(leaf)) {
        deferred ??= new Map();
        const placeholder = standIn(`Pulumi Output ${deferred.size + 1}`);
        deferred.set(placeholder, leaf);
        return placeholder;
      }
      const isInstance = typeof leaf === 'object' && leaf !== null && !isPlainObject(leaf);
      // cdk8s would collapse any instance that has a `value`, so those are left to be refused.
      return isInstance && !('value' in leaf) ? resolve(path.map(String), leaf, this) : leaf;
    };
    return copyPlainData(value, { replace, refuse: (cause, fix) => refuse(cause, fix, this.placeOf(at)) }, at);
  }

  /** @internal What to write, given the metadata that cdk8s holds. */
  protected content(metadata: JsonObject): object {
    return { apiVersion: this.apiVersion, kind: this.kind, metadata, spec: this.spec };
  }

  /** @internal The call that wrote a field. */
  protected siteOf(_path: FieldPath): CallSite {
    return this.site;
  }

  /** @internal False for a contract, and for a construct that this app will not write. */
  protected sharesAppWith(other: object): boolean {
    return other instanceof ManifestObject && other.node.root === this.node.root;
  }

  /** @internal Notes a template that this object names, in case that this app does not write it. */
  protected refersTo(template: { readonly name: string }, kind: string): void {
    if (this.sharesAppWith(template)) return;
    this.existing.push({ kind, name: template.name });
    if (template instanceof ManifestObject) this.problems.push(inOtherApp(template));
  }

  /** @internal */
  protected define(spec: object): void {
    this.spec = spec;
    this.problems.push(...claimProblems());
  }
}
