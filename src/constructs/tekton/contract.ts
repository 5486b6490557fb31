import type { AnyParam } from '../params/param';

export const TEKTON_API_VERSION = 'tekton.dev/v1';

/** Tekton has params of three types: a string, a list of strings, and an object whose fields are strings. */
export type TektonParams = {
  readonly [name: string]: AnyParam<'required' | 'default'> & {
    readonly '~type': string | readonly string[] | { readonly [field: string]: string };
  };
};

/** A folder that a run supplies. */
export interface WorkspaceDeclaration {
  readonly description?: string;
  /** @default false */
  readonly optional?: boolean;
  /**
   * Only for a Task.
   * @default false
   */
  readonly readOnly?: boolean;
  /**
   * Only for a Task.
   * @default '/workspace/NAME'
   */
  readonly mountPath?: string;
}

export type Workspaces = { readonly [name: string]: WorkspaceDeclaration };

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

/** All that a run needs to know about a Task or a Pipeline. */
export interface TektonContract<
  Kind extends 'Task' | 'Pipeline',
  P extends TektonParams = TektonParams,
  W extends Workspaces = Workspaces,
  Result extends string = string,
> {
  /** Task or Pipeline. */
  readonly kind: Kind;
  /** What a run gives. */
  readonly params: P;
  /** The folders that a run supplies. */
  readonly workspaces: W;
  /** The names of what it writes. */
  readonly results: readonly Result[];
  /** How a run names it: by name, through Tekton's cluster resolver, or by holding its whole spec. */
  readonly target: { readonly name: string; readonly sharedFrom?: string } | { readonly spec: object };
}

/** What `fromName` takes. */
export interface ExistingDeclarations<
  P extends TektonParams,
  W extends Workspaces,
  Result extends string,
> extends TektonDeclarations<P, W> {
  /** @default - none */
  readonly results?: readonly Result[];
  /**
   * The namespace that holds it for all others, which needs Tekton's cluster resolver.
   * @default - each run's own namespace
   */
  readonly sharedFrom?: string;
}

export function contractFrom<
  Kind extends 'Task' | 'Pipeline',
  P extends TektonParams,
  W extends Workspaces,
  Result extends string,
>(
  kind: Kind,
  { params, workspaces, results = [] }: ExistingDeclarations<P, W, Result>,
  target: TektonContract<Kind>['target'],
): TektonContract<Kind, P, W, Result> {
  return { kind, params: params ?? ({} as P), workspaces: workspaces ?? ({} as W), results, target };
}
