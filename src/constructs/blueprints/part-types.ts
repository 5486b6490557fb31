// What `replace` and `insertAfter` read from the template or fragment that they are given.
import type { Added, AnyAdded, InputsOf, ListOwner, ResourceProblem, ResourceProps } from './wiring-types';
import type { AnyUse, NamesIn, ParamState, UsesOf, WithSettings } from '../params/param-use';
import type { InputDeclarations, OutputKind, TemplateContract } from '../templates/contract';

export interface SomeFragment {
  readonly '~types': {
    readonly inputs: InputDeclarations;
    readonly output: OutputKind;
    readonly list: AnyAdded;
    readonly uses: AnyUse;
  };
}

/** What can take a place in a list of resources. */
export type Part = TemplateContract | SomeFragment;

/** A template, told as a fragment is. */
interface TemplateTypes<T extends TemplateContract> {
  readonly inputs: T['inputs'];
  readonly output: T['output'];
  readonly list: Added<never, T['output'], T['needs'][number]>;
  readonly uses: UsesOf<T['params']>;
}

export type TypesOf<T extends Part> = T extends SomeFragment
  ? T['~types']
  : T extends TemplateContract
    ? TemplateTypes<T>
    : never;

type Unfixed = Exclude<ParamState, 'fixed'>;

/** A fragment wires its deployment templates itself. */
type OwnKind<T extends Part> = T extends TemplateContract ? T['output'] : 'plain';

export type PartOutput<T extends Part> = TypesOf<T>['output'];

/** The names that a fragment's resources take. */
export type InnerNames<T extends Part, Name extends string> = `${Name}-${TypesOf<T>['list']['name' | 'inner']}`;

export type PartProblem<For extends ListOwner, Known extends AnyUse, T extends Part, W, Deployment> = ResourceProblem<
  For,
  Known,
  TypesOf<T>['list']['kinds'],
  InputsOf<TypesOf<T>['inputs']>,
  TypesOf<T>['uses'],
  W,
  OwnKind<T>,
  Deployment
>;

export type PartProps<List extends AnyAdded, T extends Part, W, S, Deployment> = ResourceProps<
  List,
  OwnKind<T>,
  InputsOf<TypesOf<T>['inputs']>,
  TypesOf<T>['uses'],
  W,
  S,
  Deployment,
  Exclude<TypesOf<T>['uses']['name'], NamesIn<TypesOf<T>['uses'], Unfixed>>
>;

export type PartAdded<T extends Part, Name extends string, Before extends string> = Added<
  Name,
  PartOutput<T>,
  TypesOf<T>['list']['needs'],
  Before,
  TypesOf<T>['list']['kinds'],
  InnerNames<T, Name>
>;

export type PartUses<T extends Part, S, Name extends string> = WithSettings<TypesOf<T>['uses'], S, Unfixed, Name>;
