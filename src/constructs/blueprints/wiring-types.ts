// How the compiler checks one resource against those before it. `wiring-problems.ts` does the same at run time.
import type { Deferrable } from '../core/deferred';
import type * as Say from '../core/messages';
import type { Explanation, FirstOf, Hint, Inferring, Mistake } from '../core/mistake';
import type { Ignored } from '../params/ignored';
import type { AnyUse, Clashes, TypesOf } from '../params/param-use';
import type { Setting } from '../params/setting';
import type { TypeName } from '../params/shape';
import type { InputKind, OutputKind, OwnerField } from '../templates/contract';

/** What a list of resources belongs to. */
export type BlueprintName = 'supply chain' | 'delivery';
/** What a list of resources can be written for. */
export type ListOwner = BlueprintName | 'fragment';

/** A deployment template outputs the source that it deployed. */
export type Provided<Kind> = Kind extends 'deployment' ? 'source' : Kind;

/**
 * A resource that has been added. The compiler knows a list as a union of these, in which `List['source']` is every
 * resource that outputs a source. That costs no walk over the list, so a long one is checked in linear time.
 */
export interface Added<
  Name extends string,
  Output extends OutputKind,
  Needs extends OwnerField = never,
  Before extends string = never,
  Kinds extends OutputKind = Output,
  Inner extends string = never,
> {
  /** Its name in the blueprint. */
  readonly name: Name;
  /** What it hands to later resources. */
  readonly output: Output;
  /** The fields that it needs of every owner. */
  readonly needs: Needs;
  /** The names of the resources before it. */
  readonly before: Before;
  /** The kinds of its templates, of which a fragment can have several. */
  readonly kinds: Kinds;
  /** The names that a fragment's resources take. */
  readonly inner: Inner;
  /** Its name, if it outputs a source. */
  readonly source: Output extends 'source' | 'deployment' ? Name : never;
  /** Its name, if it outputs an image. */
  readonly image: Output extends 'image' ? Name : never;
  /** Its name, if it outputs a config. */
  readonly config: Output extends 'config' ? Name : never;
}

/** What the compiler knows of any resource. `Added` explains each field. */
export interface AnyAdded {
  /** Its name. */
  readonly name: string;
  /** What it outputs. */
  readonly output: OutputKind;
  /** The owner fields that it needs. */
  readonly needs: OwnerField;
  /** The resources before it. */
  readonly before: string;
  /** The kinds of its templates. */
  readonly kinds: OutputKind;
  /** The names of a fragment's resources. */
  readonly inner: string;
  /** Its name, if it outputs a source. */
  readonly source: string;
  /** Its name, if it outputs an image. */
  readonly image: string;
  /** Its name, if it outputs a config. */
  readonly config: string;
}

/** One input of a resource. A resource's inputs are a union of these. */
export interface InputUse {
  readonly name: string;
  readonly kind: InputKind;
}

/** A template's inputs, as a union with one member for each. */
export type InputsOf<I> = {
  [K in keyof I & string]: {
    /** What the template's body calls it. */
    readonly name: K;
    /** The kind of output that it takes. */
    readonly kind: I[K] & InputKind;
  };
}[keyof I & string];

/** The resources that are named for a resource's inputs. */
export type Wires = { readonly [input: string]: string };

export type NameProblem<Names extends string, List extends AnyAdded> = string extends List['name']
  ? never
  : Names extends List['name'] | List['inner']
    ? IsComputed<Names> extends true
      ? never
      : Say.DuplicateResource<Names>
    : never;

export type UnknownResource<Name extends string, List extends AnyAdded> = Name extends List['name']
  ? never
  : `${Say.UnknownResource<Name>}${Hint<Name, List['name']>}`;

/** A name that is known only at run time, such as `string` or `` `check-${number}` ``, is checked at the synth. */
type IsComputed<Name> = [Name] extends [string] ? ({} extends Record<Name, 0> ? true : false) : false;

type ProviderProblem<Input extends InputUse, Name extends string, List extends AnyAdded> = Input extends unknown
  ? Name extends List[Input['kind']]
    ? never
    : IsComputed<Name> extends true
      ? never
      : FirstOf<UnknownResource<Name, List>, Say.WrongProvider<Input['name'], Input['kind'], Name>>
  : never;

type Provider<Input extends InputUse, Name, List extends AnyAdded> =
  ProviderProblem<Input, Name & string, List> extends infer Problem extends string
    ? [Problem] extends [never]
      ? IsComputed<Name> extends true
        ? List[Input['kind']] | (string & {})
        : List[Input['kind']]
      : Mistake<Problem>
    : never;

type Wiring<Inputs extends InputUse, W, List extends AnyAdded> = {
  readonly [K in Inputs['name'] | (keyof W & string)]?: K extends Inputs['name']
    ? Provider<Extract<Inputs, { readonly name: K }>, W[K & keyof W], List>
    : Mistake<`${Say.UnknownArgument<'Input', K>}${Hint<K, Inputs['name']>}`>;
};

type DeploymentProvider<Name, List extends AnyAdded> = [Name] extends [List['source']]
  ? Name | List['source']
  : Provider<{ readonly name: 'deployment'; readonly kind: 'source' }, Name, List>;

/** A setting of a param of type `T`. The message is for the compiler to print. */
export type ParamSetting<Message extends string, T> = Setting<Deferrable<T>> | Explanation<Message>;

type SettingFor<Name extends string, T, Given> = [Given] extends [Setting<Deferrable<T>>]
  ? Setting<Deferrable<T>>
  : Given extends Setting
    ? TypeName<T> extends 'a string' | 'a number' | 'a boolean'
      ? Mistake<Say.WrongType<'Param', Name, TypeName<T>>>
      : ParamSetting<Say.WrongType<'Param', Name, TypeName<T>>, T>
    : Mistake<Say.BareSetting<Name>>;

/** The params that a blueprint or a resource may set. `Locked` are those that a fragment has fixed. */
export type Settings<U extends AnyUse, S, Locked = never> = {
  readonly [K in U['name'] | (keyof S & string)]?: K extends Locked
    ? Mistake<Say.FixedParam<K, 'fragment'>>
    : K extends U['name']
      ? SettingFor<K, TypesOf<U>[K], S[K & keyof S]>
      : S[K & keyof S] extends Ignored<Setting>
        ? Ignored<Setting>
        : Mistake<`${Say.UnknownParam<K>}${Hint<K, U['name']>}`>;
};

/** How a resource is wired and set. */
export interface ResourceProps<
  List extends AnyAdded,
  Kind,
  Inputs extends InputUse,
  U extends AnyUse,
  W,
  S,
  Deployment,
  Locked = never,
> {
  /** For each input of the template, the earlier resource that provides it. */
  readonly inputs?: Inferring<W, Wiring<Inputs, W, List>>;
  /** For a deployment template, the earlier resource whose source it deploys. */
  readonly deployment?: Kind extends 'deployment'
    ? DeploymentProvider<Deployment, List>
    : Mistake<typeof Say.STRAY_DEPLOYMENT>;
  /** Params for this resource alone. They beat the blueprint's. */
  readonly params?: Inferring<S, Settings<U, S, Locked>>;
}

type KindProblem<For extends ListOwner, Kinds> = Kinds extends {
  'supply chain': 'deployment';
  delivery: 'image';
  fragment: never;
}[For]
  ? Say.KindNotAllowed<For, Kinds>
  : never;

/** A misspelt input is reported where it is written, and not also as missing. */
type UnwiredProblem<Inputs extends InputUse, W, All = Inputs['name']> = Inputs extends { readonly name: keyof W }
  ? never
  : keyof W extends All
    ? Say.UnwiredInput<Inputs['name'], Inputs['kind']>
    : never;

type DeploymentProblem<Kind, Deployment> = [Kind, Deployment] extends ['deployment', never]
  ? typeof Say.NO_DEPLOYMENT
  : never;

export type ClashProblem<Names extends string> = Names extends unknown ? Say.ParamClash<Names> : never;

/** What is wrong with a resource as a whole, which is reported on its template. */
export type ResourceProblem<
  For extends ListOwner,
  Known extends AnyUse,
  Kinds,
  Inputs extends InputUse,
  U extends AnyUse,
  W,
  DeploymentKind,
  Deployment,
> = FirstOf<
  KindProblem<For, Kinds>,
  FirstOf<
    DeploymentProblem<DeploymentKind, Deployment>,
    FirstOf<UnwiredProblem<Inputs, W>, ClashProblem<Clashes<U, Known>>>
  >
>;
