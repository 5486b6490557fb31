import type { ParamDeclarations } from './param';

/** Who has the last word on a param in one resource. Only `optional` and `required` are left to the blueprint. */
export type ParamState = 'fixed' | 'overridable' | 'optional' | 'required';

/** That one resource reads one param. The compiler knows a blueprint as a union of these. */
export interface ParamUse<Name extends string, in out Type, State extends ParamState, Resource extends string> {
  /** The param's name. */
  readonly name: Name;
  /** The type of its value. */
  readonly type: Type;
  /** Who has the last word on it. */
  readonly state: State;
  /** The resource that reads it. */
  readonly resource: Resource;
}

/** What the compiler knows of any param that a resource reads. */
export interface AnyUse {
  /** The param's name. */
  readonly name: string;
  /** The type of its value. */
  readonly type: unknown;
  /** Whether an owner must, may or cannot set it. */
  readonly state: ParamState;
  /** The resource that reads it. */
  readonly resource: string;
}

/** The params of a template, before any resource has set them. */
export type UsesOf<P extends ParamDeclarations> = {
  [K in keyof P & string]: ParamUse<
    K,
    P[K]['~type'],
    P[K]['presence'] extends 'required' ? 'required' : 'optional',
    never
  >;
}[keyof P & string];

type StateOf<Setting> = Setting extends { readonly setting: 'fixed' } ? 'fixed' : 'overridable';

// Directly in a type alias, the compiler would build a `ParamUse` lazily, and then again at each later `add`.
interface Eager<Name extends string, Type, State extends ParamState, Resource extends string> {
  readonly use: ParamUse<Name, Type, State, Resource>;
}

/** Applies settings to the uses whose state is `Open`, and marks all as read by `Resource`. */
export type WithSettings<
  U extends AnyUse,
  Settings,
  Open extends ParamState,
  Resource extends string = never,
> = U extends unknown
  ? Eager<
      U['name'],
      U['type'],
      U['name'] extends keyof Settings
        ? U['state'] extends Open
          ? StateOf<Settings[U['name']]>
          : U['state']
        : U['state'],
      [Resource] extends [never] ? U['resource'] : Resource
    >['use']
  : never;

export type NamesIn<U extends AnyUse, State extends ParamState> = U extends { readonly state: State }
  ? U['name']
  : never;

export type TypesOf<U extends AnyUse> = { [Use in U as Use['name']]: Use['type'] };

/** A use that an owner's value can reach. Only two such must agree on its type. */
type Reachable<Name> = { readonly name: Name; readonly state: Exclude<ParamState, 'fixed'> };

/** The names in `New` that `Known` has with another type. Assignability finds them without a walk over `Known`. */
export type Clashes<New extends AnyUse, Known extends AnyUse> =
  New extends Reachable<Known['name']>
    ? ParamUse<New['name'], New['type'], never, never> extends Known
      ? never
      : [Extract<Known, Reachable<New['name']>>['type']] extends [never]
        ? never
        : New['name']
    : never;
