import type { Construct } from 'constructs';
import { RUNS_FROM, type Body, type MetadataFor, type RawYtt, type StampsRunnable } from './body';
import { compileBody, identityOf, kindNamedBy, runBody, specWithBody, type BodyObject } from './compile-body';
import { createContext, type OnlyInputs, type TemplateContext } from './context';
import {
  MANIFEST_KINDS,
  type InputDeclarations,
  type ManagedKind,
  type OutputKind,
  type OwnerField,
  type TemplateContract,
  type TemplateDeclarations,
} from './contract';
import { declareInputs, declareParams, defaultsOf } from './declarations';
import { healthRuleSpec, type HealthRule } from './health-rule';
import { tryPathsIn } from './object-path';
import { CARTO_API_VERSION, type Lifecycle, type RetentionPolicy } from '../../manifests/carto';
import { announceStamps } from '../access/stamped-kinds';
import { ManifestObject, type ObjectProps } from '../core/manifest-object';
import type { Mistake, Settled } from '../core/mistake';
import type { ParamDeclarations } from '../params/param';
import { runForReal, tryAtSynth } from '../trials/callbacks';

/** What all five kinds of template take. The compiler infers every type argument. */
export interface TemplateProps<
  I extends InputDeclarations = {},
  P extends ParamDeclarations = {},
  Needs extends OwnerField = never,
  L extends Lifecycle = 'mutable',
  Stamped = never,
  Context = TemplateContext<I, P>,
>
  extends ObjectProps, TemplateDeclarations<I, P, Needs> {
  /** Returns the object to stamp. It is given references in place of the values. See also {@link ytt}. */
  readonly template: (context: Context & OnlyInputs<I>) => Body<MetadataFor<L>, Stamped>;
  /**
   * `mutable` patches one object. `immutable` and `tekton` make a new one for each change, and output the newest
   * healthy one. `tekton` also judges health by the `Succeeded` condition.
   * @default 'mutable'
   */
  readonly lifecycle?: L;
  /**
   * How many finished objects to keep.
   * @default - 10 failed and 10 successful
   */
  readonly retentionPolicy?: L extends 'mutable'
    ? Mistake<"A mutable template has only one object, so 'retentionPolicy' needs lifecycle 'immutable' or 'tekton'.">
    : RetentionPolicy;
  /** @default - healthy once its outputs can be read */
  readonly healthRule?: HealthRule<NoInfer<Stamped>>;
}

/** The same props once the compiler has done its work. */
interface ErasedProps<I extends InputDeclarations, P extends ParamDeclarations, Needs extends OwnerField>
  extends ObjectProps, TemplateDeclarations<I, P, Needs> {
  readonly template: (context: never) => object;
  readonly lifecycle?: Lifecycle;
  readonly retentionPolicy?: unknown;
  readonly healthRule?: unknown;
}

const PROPS = ['inputs', 'params', 'needs', 'manages', 'template', 'lifecycle', 'retentionPolicy', 'healthRule'];

/** What the five kinds of template share. */
export abstract class ResourceTemplate<
  Kind extends OutputKind,
  I extends InputDeclarations,
  P extends ParamDeclarations,
  Needs extends OwnerField,
>
  extends ManifestObject
  implements TemplateContract<Kind, I, P, Needs>
{
  readonly inputs: I;
  readonly params: P;
  readonly needs: readonly Needs[];
  readonly manages: readonly ManagedKind[];

  protected constructor(
    scope: Construct,
    id: string,
    readonly output: Kind,
    props: ErasedProps<I, P, Needs>,
    outputSpec: object,
  ) {
    super(
      scope,
      id,
      {
        apiVersion: CARTO_API_VERSION,
        kind: MANIFEST_KINDS[output],
        scope: 'cluster',
        props: [...PROPS, ...Object.keys(outputSpec)],
      },
      props,
    );
    this.inputs = props.inputs ?? ({} as I);
    this.params = props.params ?? ({} as P);
    this.needs = props.needs ?? [];
    declareInputs(this.inputs);
    declareParams(this, 'Param', this.params);

    // The CRD requires a default, so a param without one is left out. The controller passes it on all the same.
    const defaults = Object.entries(this.params)
      .filter(([, { presence }]) => presence === 'default')
      .map(([name, { defaultValue }]) => ({ name, default: defaultValue }));
    const rawYtt = (props.template as Partial<RawYtt> | undefined)?.ytt;
    const run = (): BodyObject =>
      runBody(props.template, createContext(this.inputs, this.params, output === 'deployment'));
    const body = rawYtt === undefined ? runForReal(this, run) : {};
    if (rawYtt === undefined) {
      const isNeeded = (read: string): boolean =>
        this.needs.some((need) => `.spec.${need}.`.startsWith(`${read.replace(/^(workload|deliverable)/, '')}.`));
      tryAtSynth(this, { callback: props.template, run, known: defaultsOf('params', this.params), isNeeded });
    }
    tryPathsIn(this, [props.healthRule, Object.keys(outputSpec).map((name) => Reflect.get(props, name))]);
    const runs = (body as StampsRunnable)[RUNS_FROM];
    this.manages = [...kindNamedBy(body), ...(runs?.manages ?? []), ...(props.manages ?? [])];
    announceStamps(this, kindNamedBy(body), props.manages);
    if (runs) this.refersTo(runs.runTemplate, 'ClusterRunTemplate');
    this.stamps = identityOf(body);
    const spec = {
      params: defaults.length > 0 ? defaults : undefined,
      lifecycle: props.lifecycle,
      retentionPolicy: props.retentionPolicy,
      healthRule: healthRuleSpec(props.healthRule as HealthRule | undefined),
      ...outputSpec,
    };
    this.define(rawYtt === undefined ? specWithBody(spec, body, compileBody) : { ...spec, ytt: rawYtt });
  }

  /**
   * This template for a resource that is wired with other inputs than it declares, as when the body reads `source`
   * whatever that is called. The checks see to it that the body can still read what it needs.
   */
  withInputs<const Other extends InputDeclarations>(inputs: Other): TemplateContract<Kind, Settled<Other>, P, Needs> {
    declareInputs(inputs);
    const { name, output, params, needs, manages } = this;
    return { name, output, inputs, params, needs, manages };
  }
}
