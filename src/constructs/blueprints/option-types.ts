// How the compiler checks a resource that chooses among several templates.
import type { Part, TypesOf } from './part-types';
import type { Selector } from './selector';
import type { ClashProblem, InputsOf } from './wiring-types';
import type * as Say from '../core/messages';
import type { Inferring, Mistake, Unless } from '../core/mistake';
import type { AnyUse, NamesIn, ParamUse } from '../params/param-use';
import type { InputKind, OwnerField, TemplateContract } from '../templates/contract';

/** An option that stamps a template, or all the resources of a fragment. */
export interface TemplateOption<FieldKey extends string, T> {
  readonly template: T;
  /** The owners for which this option is taken. */
  readonly selector: Selector<FieldKey>;
  readonly passThrough?: undefined;
}

/** An option that stamps nothing, and outputs one of the resource's inputs as it is. */
export interface PassThroughOption<FieldKey extends string = string> {
  /** The name of the input, which is of the kind that the other options output. */
  readonly passThrough: string;
  /** The owners for which this option is taken. */
  readonly selector: Selector<FieldKey>;
  readonly template?: undefined;
}

export type Option<FieldKey extends string = string, T = TemplateContract> =
  TemplateOption<FieldKey, T> | PassThroughOption<FieldKey>;

/** A template that is made in the call would take its declarations from a fuller type than this. */
export type SomeTemplate = Pick<TemplateContract, 'name' | 'output'> | { readonly '~types': object };

type TemplatesIn<O> = O extends { readonly template: infer T extends Part } ? TypesOf<T> : never;
type PassThroughsIn<O> = O extends { readonly passThrough: infer Name extends string } ? Name : never;
type DeclaredInputs<T> = T extends { readonly inputs: infer I } ? InputsOf<I> : never;
type DeclaredUses<T> = T extends { readonly uses: infer U extends AnyUse } ? U : never;

export type OptionKind<O> = TemplatesIn<O>['output'];

/** What the templates declare, and the input that is passed through, which no template needs to declare. */
export type OptionInputs<O> =
  | DeclaredInputs<TemplatesIn<O>>
  | ([PassThroughsIn<O>] extends [never]
      ? never
      : { readonly name: PassThroughsIn<O>; readonly kind: OptionKind<O> & InputKind });

// An owner takes one option, so the compiler asks it only for what all of them ask. The synth checks the rest.
type RequiredBy<O> = NamesIn<DeclaredUses<TemplatesIn<O>>, 'required'>;
type NotRequiredBySome<O, Names> = O extends unknown ? Exclude<Names, RequiredBy<O>> : never;
type Relaxed<U extends AnyUse, Names> = U extends { readonly name: Names; readonly state: 'required' }
  ? ParamUse<U['name'], U['type'], 'optional', never>
  : U;

export type OptionUses<O> = Relaxed<DeclaredUses<TemplatesIn<O>>, NotRequiredBySome<O, RequiredBy<O>>>;

type TestedParam<Key> = Key extends `spec.params[?(@.name==${'"' | "'"}${infer Name}${'"' | "'"})]${string}`
  ? Name
  : never;
type SelectedUse<Name extends string, Resource extends string> = Name extends unknown
  ? ParamUse<Name, never, 'optional', Resource>
  : never;

/** The params that the options' selectors test, which an owner may set even if no template reads them. */
export type SelectedUses<O, Resource extends string> = O extends {
  readonly selector: { readonly matchFields: readonly { readonly key: infer Key }[] };
}
  ? SelectedUse<TestedParam<Key>, Resource>
  : never;

type NeededBy<O> = TemplatesIn<O>['list']['needs'];
type NotNeededBySome<O, Fields> = O extends unknown ? Exclude<Fields, NeededBy<O>> : never;

export type OptionNeeds<O> = Exclude<NeededBy<O>, NotNeededBySome<O, NeededBy<O>>> & OwnerField;

type IsUnion<T, All = T> = T extends unknown ? ([All] extends [T] ? false : true) : never;

type SelfClashes<U extends AnyUse, All extends AnyUse = U> = U extends unknown
  ? Extract<All, { readonly name: U['name'] }>['type'] extends U['type']
    ? never
    : U['name']
  : never;

export type OptionsProblem<Options extends readonly Option<string, SomeTemplate>[]> = Options['length'] extends 0 | 1
  ? typeof Say.TOO_FEW_OPTIONS
  : true extends IsUnion<OptionKind<Options[number]>>
    ? typeof Say.MIXED_OPTIONS
    : ClashProblem<SelfClashes<DeclaredUses<TemplatesIn<Options[number]>>>>;

/** Only a source, an image or a config can be passed on, and only one that is wired as that kind. */
type PassThroughFits<Name, O, W> =
  OptionKind<O> extends infer Kind extends InputKind
    ? Name extends keyof W
      ? Extract<DeclaredInputs<TemplatesIn<O>>, { readonly name: Name }>['kind'] extends Kind
        ? true
        : false
      : false
    : false;

type PassThroughProblem<O, W, Name = PassThroughsIn<O>> = Name extends string
  ? PassThroughFits<Name, O, W> extends true
    ? never
    : Say.BadPassThrough<Name>
  : never;

type WithBadPassThrough<Problem extends string> = readonly {
  readonly template?: unknown;
  readonly selector: unknown;
  readonly passThrough?: Mistake<Problem>;
}[];

/** Any options, or a type that puts a problem on the list or on its pass-through. */
export type CheckedOptions<
  Options extends readonly Option<string, SomeTemplate>[],
  FieldKey extends string,
  W,
  Problem extends string,
> = Inferring<
  Options,
  Unless<
    OptionsProblem<Options>,
    [PassThroughProblem<Options[number], W>] extends [never]
      ? Unless<Problem, readonly Option<FieldKey, SomeTemplate>[]>
      : WithBadPassThrough<PassThroughProblem<Options[number], W>>
  >
>;
