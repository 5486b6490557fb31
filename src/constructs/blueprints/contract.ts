import type { Selector } from './selector';
import type { ParamReading } from './step';
import type { BlueprintName } from './wiring-types';
import { typedView } from '../core/views';
import { Param, type ParamDeclarations } from '../params/param';
import type { AnyUse, ParamUse, UsesOf } from '../params/param-use';
import { ANY } from '../params/shape';
import type { ManagedKind, OwnerField } from '../templates/contract';

/**
 * All that an owner needs to know about a blueprint. It is plain data, and using it synthesizes nothing. A blueprint
 * construct is one too.
 */
export interface BlueprintContract<
  For extends BlueprintName = BlueprintName,
  U extends AnyUse = AnyUse,
  Needs extends OwnerField = OwnerField,
> {
  /** Carries the types for the compiler. It has no value. */
  readonly '~types': { readonly uses: U; readonly needs: Needs };
  /** Whether it is a supply chain or a delivery. */
  readonly blueprint: For;
  /** Its name on the cluster. */
  readonly name: string;
  /** The owners that it is for. An owner takes its labels from this. */
  readonly selector: Selector<string>;
  /** The fields that every owner must set. */
  readonly needs: readonly OwnerField[];
  /** The account that stamps for an owner that names none. */
  readonly serviceAccountRef?: { readonly name: string; readonly namespace?: string };
  /** For each of its templates, the kinds that the account must manage. */
  readonly manages: { readonly [template: string]: readonly ManagedKind[] };
  /** @internal Each param of each resource, with who has the last word on it. */
  readonly readings: readonly ParamReading[];
}

/** The contract of a blueprint that is on the cluster already, as its users declare it. */
export interface BlueprintDeclarations<
  FieldKey extends string,
  P extends ParamDeclarations,
  FixedName extends string,
  Needs extends OwnerField,
> {
  /** The blueprint's selector, from which owners take their labels. */
  readonly selector: Selector<FieldKey>;
  /**
   * The params that an owner may set. One with no default is required.
   * @default - none
   */
  readonly params?: P;
  /**
   * The params that the blueprint fixes, so that an owner who sets one is told why it cannot.
   * @default - none
   */
  readonly fixed?: readonly FixedName[];
  /**
   * Fields that every owner must set.
   * @default - none
   */
  readonly needs?: readonly Needs[];
}

type FixedUses<Name extends string> = Name extends unknown ? ParamUse<Name, unknown, 'fixed', never> : never;

/** The `fromName` of a blueprint class. */
export type BlueprintFromName<For extends BlueprintName, FieldKey extends string> = <
  P extends ParamDeclarations = {},
  FixedName extends string = never,
  Needs extends OwnerField = never,
>(
  name: string,
  declarations: BlueprintDeclarations<FieldKey, P, FixedName, Needs>,
) => NoInfer<BlueprintContract<For, UsesOf<P> | FixedUses<FixedName>, Needs>>;

export function blueprintFromName<For extends BlueprintName>(blueprint: For): BlueprintFromName<For, string> {
  return (name, { selector, params, fixed = [], needs = [] }) => {
    const open = Object.entries<ParamDeclarations[string]>(params ?? {}).map(([param, declaration]): ParamReading => ({
      name: param,
      declaration,
      state: declaration.presence === 'required' ? 'required' : 'optional',
    }));
    const closed = fixed.map((param): ParamReading => ({
      name: param,
      declaration: new Param(ANY, 'optional'),
      state: 'fixed',
    }));
    return typedView({ blueprint, name, selector, needs, manages: { [name]: [] }, readings: [...open, ...closed] });
  };
}
