import type { Construct } from 'constructs';
import type { BlueprintContract } from './contract';
import { flatten } from './flatten';
import { checkSettings, checkStepParams } from './param-problems';
import { withPlatform } from './platform';
import { paramsSpec, resourceSpec } from './resource-spec';
import type { Resources } from './resources';
import type { Selector } from './selector';
import { withSkipTemplates } from './skip-template';
import { needsOf, readingsOf, selectedReadings, templatesOf, withSettings, type ParamReading, type Step } from './step';
import { StepList } from './step-list';
import { wiringProblems } from './wiring-problems';
import type { BlueprintName, Settings } from './wiring-types';
import { CARTO_API_VERSION, type BlueprintKind } from '../../manifests/carto';
import type { FieldPath } from '../../manifests/json';
import { accountSpec, type ServiceAccountRef } from '../access/service-account-ref';
import type { CallSite } from '../core/call-site';
import { ManifestObject, type ObjectProps } from '../core/manifest-object';
import { refuseMisspeltProps } from '../core/misspelt-props';
import type { Inferring } from '../core/mistake';
import { typedView } from '../core/views';
import type { AnyUse, WithSettings } from '../params/param-use';
import { MANIFEST_KINDS, type OwnerField } from '../templates/contract';

/** What supply chains and deliveries take. The compiler infers every type argument. */
export interface BlueprintProps<
  For extends BlueprintName,
  FieldKey extends string,
  S,
  U extends AnyUse,
  Needs extends OwnerField,
> extends ObjectProps {
  /** The owners that this blueprint is for. */
  readonly selector: Selector<FieldKey>;
  /**
   * Params for every resource, each `fixed(...)` or `overridable(...)`. They beat the templates' defaults.
   * @default - none
   */
  // The compiler looks at `params` once before it has seen `resources`, when `U` still has every name.
  readonly params?: Inferring<S, string extends U['name'] ? object : Settings<U, S>>;
  /**
   * The account that stamps the objects of an owner that names none.
   * @default - the account named 'default' in the owner's namespace
   */
  readonly serviceAccountRef?: ServiceAccountRef;
  /** Adds the resources: `(chain) => chain.add('source', git).add(...)`. */
  readonly resources: (list: Resources<For>) => {
    readonly '~types': { readonly uses: U; readonly list: { readonly needs: Needs } };
  };
}

/** The same props once the compiler has done its work. */
interface ErasedProps extends ObjectProps {
  readonly selector: Selector<string>;
  readonly params?: unknown;
  readonly serviceAccountRef?: ServiceAccountRef;
  readonly resources: (list: never) => unknown;
}

const PROPS = ['selector', 'params', 'serviceAccountRef', 'resources'];

export const BLUEPRINT_KINDS: Readonly<Record<BlueprintName, BlueprintKind>> = {
  'supply chain': 'ClusterSupplyChain',
  delivery: 'ClusterDelivery',
};

/** A blueprint's settings reach only the params that a resource has left alone. */
type Effective<U extends AnyUse, S> = WithSettings<U, S, 'optional' | 'required'>;

/** What supply chains and deliveries share. */
export abstract class Blueprint<
  For extends BlueprintName,
  S,
  U extends AnyUse,
  Needs extends OwnerField,
> extends ManifestObject {
  /** Carries the types for the compiler. It has no value. */
  declare readonly '~types': { readonly uses: Effective<U, S>; readonly needs: Needs };
  /** The owners that it is for. */
  readonly selector: Selector<string>;
  /** The fields that every owner must set. */
  readonly needs: readonly OwnerField[];
  /** The account that stamps for an owner that names none. */
  readonly serviceAccountRef: BlueprintContract['serviceAccountRef'];
  /** For each of its templates, the kinds that the account must manage. */
  readonly manages: BlueprintContract['manages'];
  /** @internal */
  readonly readings: readonly ParamReading[];

  private readonly flattened: readonly Step[];

  protected constructor(
    scope: Construct,
    id: string,

    /** Whether it is a supply chain or a delivery. */
    readonly blueprint: For,
    props: ErasedProps,
  ) {
    super(
      scope,
      id,
      { apiVersion: CARTO_API_VERSION, kind: BLUEPRINT_KINDS[blueprint], scope: 'cluster', props: PROPS },
      props,
    );
    const steps = StepList.collect(props.resources);
    const settings = (props.params ?? {}) as Step['params'];
    const readings = steps.flatMap(readingsOf);
    this.selector = props.selector ?? {};
    refuseMisspeltProps(this.selector, ['matchLabels', 'matchExpressions', 'matchFields']);
    this.needs = [...new Set(steps.flatMap(needsOf))];
    this.flattened = withSkipTemplates(this, flatten(steps));
    const selectors = this.flattened.flatMap(({ options = [] }) => options.map(({ selector }) => selector ?? {}));
    this.readings = [
      ...withSettings(readings, settings, (state) => state === 'optional' || state === 'required'),
      ...selectedReadings([this.selector, ...selectors], readings),
    ];

    this.problems.push(...wiringProblems(steps, blueprint));
    checkStepParams(this, steps);
    checkSettings(
      this,
      // Where resources differ on a type, the one that is not fixed decides.
      readings
        .toSorted((a, b) => Number(a.state === 'fixed') - Number(b.state === 'fixed'))
        .map((reading) => ({ ...reading, state: 'optional' })),
      settings,
    );
    const templates = this.flattened.flatMap(templatesOf);
    this.manages = Object.fromEntries(
      templates.map(({ output, name, manages }) => [`${MANIFEST_KINDS[output]} ${name}`, manages]),
    );
    for (const template of templates) {
      this.refersTo(template, MANIFEST_KINDS[template.output]);
    }

    withPlatform(this, this);
    this.serviceAccountRef = accountSpec(props.serviceAccountRef);
    this.define({
      selector: this.selector.matchLabels,
      selectorMatchExpressions: this.selector.matchExpressions,
      selectorMatchFields: this.selector.matchFields,
      serviceAccountRef: this.serviceAccountRef,
      params: paramsSpec(settings),
      resources: this.flattened.map(resourceSpec),
    });
  }

  /** This blueprint's selector, params and needs, for owners in another app or package. */
  get contract(): BlueprintContract<For, Effective<U, S>, Needs> {
    const { blueprint, name, selector, needs, serviceAccountRef, manages, readings } = this;
    return typedView(withPlatform({ blueprint, name, selector, needs, serviceAccountRef, manages, readings }, this));
  }

  /** @internal */
  protected override siteOf([spec, field, index]: FieldPath): CallSite {
    const step =
      spec === 'spec' && field === 'resources' && typeof index === 'number' ? this.flattened[index] : undefined;
    return step?.site ?? this.site;
  }
}
