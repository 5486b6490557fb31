import type { Fragment } from './fragment-type';
import type {
  CheckedOptions,
  Option,
  OptionInputs,
  OptionKind,
  OptionNeeds,
  OptionUses,
  SelectedUses,
  SomeTemplate,
} from './option-types';
import type { InnerNames, Part, PartAdded, PartOutput, PartProblem, PartProps, PartUses } from './part-types';
import type { DeliverableFieldKey, WorkloadFieldKey } from './selector';
import type {
  Added,
  AnyAdded,
  InputsOf,
  ListOwner,
  NameProblem,
  Provided,
  ResourceProblem,
  ResourceProps,
  UnknownResource,
  Wires,
} from './wiring-types';
import type * as Say from '../core/messages';
import type { FirstOf, Inferring, Unless } from '../core/mistake';
import type { AnyUse, NamesIn, ParamState, UsesOf, WithSettings } from '../params/param-use';
import type { InputDeclarations, OutputKind, TemplateContract } from '../templates/contract';

type FieldKeyFor<For> = For extends 'delivery' ? DeliverableFieldKey : WorkloadFieldKey;

/**
 * The kind and the inputs are inferred apart from the template, so that they are known even when its type is a type
 * parameter. Its params are then not, so a fragment's are compared only at the synth, or where it is included.
 */
type TemplateProblem<
  For extends ListOwner,
  Known extends AnyUse,
  Kind,
  I,
  U extends AnyUse,
  W,
  Deployment,
> = ResourceProblem<For, Known, Kind, InputsOf<I>, For extends 'fragment' ? never : U, W, Kind, Deployment>;

/**
 * What a call returns: the grown list or, if it is assigned to a variable that holds an earlier list, that variable's
 * type. So a list can be built in a loop, and the synth checks what the compiler has then lost sight of.
 */
type Next<Variable, List, Grown> = Variable extends {
  readonly add: unknown;
  readonly '~types': { readonly list: infer Held extends AnyAdded };
}
  ? string extends Held['name']
    ? Variable
    : [Held] extends [List]
      ? Variable
      : Grown
  : Grown;

/** A list of which the compiler knows nothing, for a variable that a loop adds templates with params to. */
export type AnyResources<For extends ListOwner = 'supply chain'> = Resources<For, UnknownAdded, AnyUse>;

interface UnknownAdded extends AnyAdded {
  readonly needs: never;
  readonly kinds: never;
}

/** The params that one resource reads. */
export type TemplateUses<T extends TemplateContract, S, Name extends string> = WithSettings<
  UsesOf<T['params']>,
  S,
  ParamState,
  Name
>;

type Named<List extends AnyAdded, Names> = Extract<List, { readonly name: Names }>;
/** While a name is being typed it is `string` to the compiler, and the editor should offer the list's names. */
type KnownName<Name extends string, List extends AnyAdded> = Inferring<
  Name,
  Unless<string extends Name ? never : UnknownResource<Name, List>, List['name']>
>;

type Without<U extends AnyUse, Resource> = Exclude<U, { readonly resource: Resource }>;

/** The list after a resource has been put in right behind `Anchor`. */
type Following<List extends AnyAdded, Anchor, Name extends string> = List extends unknown
  ? Anchor extends List['before']
    ? Added<List['name'], List['output'], List['needs'], List['before'] | Name, List['kinds'], List['inner']>
    : List
  : never;

/** A resource of a list that the compiler knows nothing of may have any output, the plain one too. */
type OutputProblem<Old extends AnyAdded, Kind> = [Old['output']] extends [never]
  ? never
  : 'plain' extends Old['output']
    ? never
    : Provided<Kind> extends Provided<Old['output']>
      ? never
      : Say.ChangedOutput<Old['name'], Provided<Old['output']>>;

/** What `resources` returns. The compiler reads the blueprint's params and needs from it. */
export interface ResourceTypes<List extends AnyAdded, U extends AnyUse> {
  /** Carries the types for the compiler. It has no value. */
  readonly '~types': { readonly list: List; readonly uses: U };
}

/**
 * The resources of a blueprint or fragment, in the order in which the controller runs them. Each method returns a new
 * list. A resource can name only those before it, which rules out forward references and cycles.
 */
export interface Resources<
  For extends ListOwner,
  List extends AnyAdded = never,
  U extends AnyUse = never,
> extends ResourceTypes<List, U> {
  /** Adds a resource that stamps a template. */
  add<
    Name extends string,
    T extends TemplateContract,
    const W extends Wires = {},
    S = {},
    Deployment extends string = never,
    Kind extends OutputKind = T['output'],
    I = T['inputs'],
    OfFragment = unknown,
    Variable = unknown,
  >(
    name: Unless<NameProblem<Name, List>, Name>,
    template: Unless<
      unknown extends OfFragment
        ? TemplateProblem<For, U, Kind, I, TemplateUses<T, S, Name>, W, Deployment>
        : typeof Say.FRAGMENT_ADDED,
      T & { readonly output: Kind; readonly inputs: I; readonly '~types'?: OfFragment }
    >,
    props?: ResourceProps<List, Kind, InputsOf<I>, UsesOf<T['params']>, W, S, Deployment>,
  ): Next<
    Variable,
    List,
    Resources<For, List | Added<Name, Kind, T['needs'][number], List['name']>, U | TemplateUses<T, S, Name>>
  >;

  /** Adds a resource that takes one of several options, by the owner's labels and fields. */
  choose<
    Name extends string,
    const Options extends readonly [] | readonly Option<string, SomeTemplate>[],
    const W extends Wires = {},
    S = {},
    Deployment extends string = never,
    Variable = unknown,
  >(
    name: Unless<NameProblem<Name, List>, Name>,
    options: CheckedOptions<
      Options,
      FieldKeyFor<For>,
      W,
      ResourceProblem<
        For,
        U,
        OptionKind<Options[number]>,
        OptionInputs<Options[number]>,
        OptionUses<Options[number]>,
        W,
        OptionKind<Options[number]>,
        Deployment
      >
    >,
    props?: ResourceProps<
      List,
      OptionKind<Options[number]>,
      OptionInputs<Options[number]>,
      OptionUses<Options[number]>,
      W,
      S,
      Deployment
    >,
  ): Next<
    Variable,
    List,
    Resources<
      For,
      List | Added<Name, OptionKind<Options[number]>, OptionNeeds<Options[number]>, List['name']>,
      | U
      | WithSettings<OptionUses<Options[number]>, S, Exclude<ParamState, 'fixed'>, Name>
      | SelectedUses<Options[number], Name>
    >
  >;

  /** Adds the resources of a fragment, each named `NAME-RESOURCE`. Later resources read its output under `name`. */
  include<
    Name extends string,
    I extends InputDeclarations,
    Output extends OutputKind,
    Inner extends AnyAdded,
    InnerUses extends AnyUse,
    const W extends Wires = {},
    S = {},
    Variable = unknown,
  >(
    name: Unless<NameProblem<Name | `${Name}-${Inner['name'] | Inner['inner']}`, List>, Name>,
    fragment: Unless<
      string extends Inner['name']
        ? never
        : ResourceProblem<
            For,
            U,
            Inner['kinds'],
            InputsOf<I>,
            For extends 'fragment' ? never : InnerUses,
            W,
            'plain',
            never
          >,
      Fragment<I, Output, Inner, InnerUses>
    >,
    props?: ResourceProps<
      List,
      'plain',
      InputsOf<I>,
      InnerUses,
      W,
      S,
      never,
      Exclude<InnerUses['name'], NamesIn<InnerUses, Exclude<ParamState, 'fixed'>>>
    >,
  ): Next<
    Variable,
    List,
    Resources<
      For,
      | List
      | Added<Name, Output, Inner['needs'], List['name'], Inner['kinds'], `${Name}-${Inner['name'] | Inner['inner']}`>,
      U | WithSettings<InnerUses, S, Exclude<ParamState, 'fixed'>, Name>
    >
  >;

  /** Gives a resource another template or fragment, wiring and params. It keeps its place and its consumers. */
  replace<Name extends string, T extends Part, const W extends Wires = {}, S = {}, Deployment extends string = never>(
    name: KnownName<Name, List>,
    template: Unless<
      FirstOf<OutputProblem<Named<List, Name>, PartOutput<T>>, PartProblem<For, Without<U, Name>, T, W, Deployment>>,
      T
    >,
    props?: PartProps<Named<List, Named<List, Name>['before']>, T, W, S, Deployment>,
  ): Resources<
    For,
    Exclude<List, { readonly name: Name }> | PartAdded<T, Name, Named<List, Name>['before']>,
    Without<U, Name> | PartUses<T, S, Name>
  >;

  /**
   * Adds a template or fragment right behind a resource. If both output the same kind, whatever read that resource now
   * reads this one, so that it gates the rest of the list.
   */
  insertAfter<
    Anchor extends string,
    Name extends string,
    T extends Part,
    const W extends Wires = {},
    S = {},
    Deployment extends string = never,
    Variable = unknown,
  >(
    anchor: KnownName<Anchor, List>,
    name: Unless<NameProblem<Name | InnerNames<T, Name>, List>, Name>,
    template: Unless<PartProblem<For, U, T, W, Deployment>, T>,
    props?: PartProps<Named<List, Anchor | Named<List, Anchor>['before']>, T, W, S, Deployment>,
  ): Next<
    Variable,
    List,
    Resources<
      For,
      Following<List, Anchor, Name> | PartAdded<T, Name, Anchor | Named<List, Anchor>['before']>,
      U | PartUses<T, S, Name>
    >
  >;
}
