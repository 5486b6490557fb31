// How the compiler checks an owner against its blueprint. `owner.ts` does the same at run time.
import type { Json } from '../../manifests/json';
import type { BlueprintContract } from '../blueprints/contract';
import type { Deferrable } from '../core/deferred';
import type * as Say from '../core/messages';
import type { Explanation, FirstOf, Hint, Mistake, Unless } from '../core/mistake';
import type { Ignored } from '../params/ignored';
import type { AnyUse, NamesIn, ParamState, TypesOf } from '../params/param-use';
import type { TypeName } from '../params/shape';

/** A value of a param of type `T`. The message is for the compiler to print. */
export type ParamValue<Message extends string, T> = Deferrable<T> | Explanation<Message>;

/** A param is open to the owner unless it is fixed everywhere that it is read. */
type OpenNames<U extends AnyUse> = NamesIn<U, Exclude<ParamState, 'fixed'>>;

/** A param that only a selector tests has no declared type. */
type OpenParam<Name extends string, T> = [T] extends [never]
  ? Json
  : ParamValue<Say.WrongType<'Param', Name, TypeName<T>>, T>;

type OpenParams<U extends AnyUse> = {
  readonly [K in OpenNames<U>]?: OpenParam<K, TypesOf<U>[K]>;
};

type ClosedParams<Names, U extends AnyUse, For extends string, Props> = {
  readonly [K in Names & string]?: Props extends { readonly params: { readonly [Name in K]: Ignored } }
    ? Ignored
    : Mistake<K extends U['name'] ? Say.FixedParam<K, For> : `${Say.UnknownParam<K>}${Hint<K, OpenNames<U>>}`>;
};

type GivenNames<Props> = 'params' extends keyof Props ? keyof NonNullable<Props['params']> : never;

type ParamsFor<U extends AnyUse, Given, For extends string, Props> = [Given] extends [OpenNames<U>]
  ? OpenParams<U>
  : OpenParams<U> & ClosedParams<Exclude<Given, OpenNames<U>>, U, For, Props>;

type UncheckedParams = { readonly [name: string]: Json | object | undefined };

/** The params that an owner of blueprint `B` may set. With no blueprint, nothing is known about them. */
export type OwnerParams<B extends BlueprintContract, Props = {}> = [B] extends [never]
  ? UncheckedParams
  : string extends B['~types']['uses']['name']
    ? UncheckedParams
    : ParamsFor<B['~types']['uses'], GivenNames<Props>, B['blueprint'], Props>;

/** A misspelt param is not also reported as missing, nor is any param of a blueprint that does not compile. */
type MissingParams<U extends AnyUse, Given, For extends string> = string extends U['name']
  ? never
  : [Given] extends [U['name']]
    ? Exclude<NamesIn<U, 'required'>, Given> extends infer Name extends string
      ? Name extends unknown
        ? Say.MissingParam<Name, For>
        : never
      : never
    : never;

type Has<Value, Path> = Path extends `${infer Key}.${infer Rest}`
  ? Key extends keyof Value
    ? Has<NonNullable<Value[Key]>, Rest>
    : 'apply' extends keyof Value
      ? true
      : false
  : Path extends keyof Value
    ? true
    : 'apply' extends keyof Value
      ? true
      : false;

type MissingFields<Needs extends string, Props> = Needs extends unknown
  ? Has<Props, Needs> extends true
    ? never
    : Say.MissingField<Needs>
  : never;

/** The blueprint, or a type that says what the owner has left out. */
export type BlueprintOf<B extends BlueprintContract, Props> = Unless<
  FirstOf<
    MissingParams<B['~types']['uses'], GivenNames<Props>, B['blueprint']>,
    MissingFields<B['~types']['needs'], Props>
  >,
  B
>;
