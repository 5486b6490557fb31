import type { TaskWorkspace } from '../../manifests/shapes/tekton';
import type { AnyParam } from '../params/param';

export const TEKTON_API_VERSION = 'tekton.dev/v1';

export type TektonKind = 'Task' | 'Pipeline' | 'StepAction';

/** Tekton has params of three types: a string, a list of strings, and an object whose fields are strings. */
export type TektonParams = {
  readonly [name: string]: AnyParam<'required' | 'default'> & {
    readonly '~type': string | readonly string[] | { readonly [field: string]: string };
  };
};

/** A folder that a run supplies. */
export interface WorkspaceDeclaration extends Omit<TaskWorkspace, 'name'> {}

export type Workspaces = { readonly [name: string]: WorkspaceDeclaration };

/** Results are declared by their names, if all are strings, or as params are. */
export type ResultDeclarations = readonly string[] | TektonParams;

/** The type of each result that is declared as a param is. */
export type TypesOf<Declared> = Declared extends TektonParams ? { [K in keyof Declared]: Declared[K]['~type'] } : {};

export type NamesOf<Result, Declared> = Result | (keyof TypesOf<Declared> & string);

export type TypeOf<Types, Name> = Name extends keyof Types ? Types[Name] : string;

/** What a Task or a Pipeline takes from a run. */
export interface TektonDeclarations<P extends TektonParams, W extends Workspaces> {
  /**
   * Declared as a template's are: `{ url: param.string(), args: param.list(param.string(), []) }`.
   * @default - none
   */
  readonly params?: P;
  /**
   * `{ source: {}, cache: { optional: true } }`.
   * @default - none
   */
  readonly workspaces?: W;
}

/** What it writes. */
export interface WithResults<Result extends string, Declared extends ResultDeclarations> {
  /**
   * Names of strings, `['digest']`, or types: `{ digest: param.string(), tags: param.list(param.string()) }`. One step
   * can write 4,096 bytes of them, and less in a Task of many steps.
   * @default - none
   */
  readonly results?: readonly Result[] | Declared;
}

/** All that a run needs to know about a Task or a Pipeline, and a step about a StepAction. */
export interface TektonContract<
  Kind extends TektonKind,
  P extends TektonParams = TektonParams,
  W extends Workspaces = Workspaces,
  Result extends string = string,
  Types = {},
> {
  /** Task, Pipeline or StepAction. */
  readonly kind: Kind;
  /** What a run gives. */
  readonly params: P;
  /** The folders that a run supplies. */
  readonly workspaces: W;
  /** The names of what it writes. */
  readonly results: readonly Result[];
  /** The declarations of those that have one. The others are strings. */
  readonly resultTypes?: TektonParams;
  /** Carries their types for the compiler. It has no value. */
  readonly '~results'?: Types;
  /** How a run names it: by name, through a resolver, or by holding its whole spec. */
  readonly target:
    { readonly name: string; readonly sharedFrom?: string; readonly ref?: object } | { readonly spec: object };
}

/** What is known of something that this app does not define. */
export interface RemoteDeclarations<
  P extends TektonParams,
  W extends Workspaces,
  Result extends string,
  Declared extends ResultDeclarations = [],
>
  extends TektonDeclarations<P, W>, WithResults<Result, Declared> {}

/** What `fromName` takes. */
export interface ExistingDeclarations<
  P extends TektonParams,
  W extends Workspaces,
  Result extends string,
  Declared extends ResultDeclarations = [],
> extends RemoteDeclarations<P, W, Result, Declared> {
  /**
   * The namespace that holds it for all others, which needs Tekton's cluster resolver.
   * @default - each run's own namespace
   */
  readonly sharedFrom?: string;
}

export type AnyDeclarations = RemoteDeclarations<TektonParams, Workspaces, string, ResultDeclarations>;

const isNames = (results: ResultDeclarations): results is readonly string[] => Array.isArray(results);

export function resultsOf(results: ResultDeclarations = []): Pick<TektonContract<'Task'>, 'results' | 'resultTypes'> {
  return isNames(results) ? { results } : { results: Object.keys(results), resultTypes: results };
}

/** The caller's signature says which contract it is. */
export function contractFrom<Contract>(
  kind: TektonKind,
  { params = {}, workspaces = {}, results }: AnyDeclarations,
  target: TektonContract<TektonKind>['target'],
): Contract {
  return { kind, params, workspaces, ...resultsOf(results), target } as Contract;
}
