import { ANY, BOOLEAN, NUMBER, STRING, type FieldShape, type Shape } from './shape';
import type { Json } from '../../manifests/json';
import type { Deferrable } from '../core/deferred';
import { typedView } from '../core/views';

/** Whether somebody must give a param: not if it has a default, nor if the template copes without it. */
export type Presence = 'required' | 'default' | 'optional';

/** The declaration of a param. Make one with {@link param}. */
export class Param<T = unknown, P extends Presence = Presence> {
  /** Carries the type for the compiler. It has no value. */
  declare readonly '~type': T;

  constructor(
    /** Its type, as data for the checks at synth. */
    readonly shape: Shape,

    /** Whether it is required, is optional or has a default. */
    readonly presence: P,

    /** The template's default, if it has one. */
    readonly defaultValue?: unknown,

    /** The text that `describe` gave it. */
    readonly description?: string,
  ) {}

  /** Says what the param is for. The text goes into an annotation of the template, and into errors about the param. */
  describe(description: string): Param<T, P> {
    return new Param(this.shape, this.presence, this.defaultValue, description);
  }

  /** Lets everybody leave the param out. The body then reads it as null, and can test it with `fn.isSet`. */
  optional(this: Param<T, 'required'>): Param<T, 'optional'> {
    return new Param(this.shape, 'optional', undefined, this.description);
  }
}

/** What every param has, whatever its type. */
export interface AnyParam<P extends Presence = Presence> {
  /** The type of its value, for the compiler alone. */
  readonly '~type': unknown;
  /** That type, for the checks at synth. */
  readonly shape: Shape;
  /** Whether it is required, optional, or has a default. */
  readonly presence: P;
  /** Its value when nobody sets it. */
  readonly defaultValue?: unknown;
  /** What it is for. */
  readonly description?: string;
}

/** A template's params, by name. */
export type ParamDeclarations = { readonly [name: string]: AnyParam };

/** Cartographer replaces a param's value whole, so a field inside it cannot have a default of its own. */
type FieldDeclarations = { readonly [name: string]: AnyParam<'required' | 'optional'> };

type Flat<T> = { readonly [K in keyof T]: T[K] } & {};

type ObjectOf<F extends FieldDeclarations> = Flat<
  { [K in keyof F as F[K]['presence'] extends 'required' ? K : never]: F[K]['~type'] } & {
    [K in keyof F as F[K]['presence'] extends 'required' ? never : K]?: F[K]['~type'];
  }
>;

type Default<T> = NoInfer<Deferrable<T>>;

/** The kinds of param. Each takes its default last; a param with no default is required. */
export interface ParamFactory {
  /** Text. */
  string(): Param<string, 'required'>;
  string(defaultValue: Default<string>): Param<string, 'default'>;
  /** A whole or fractional number. */
  number(): Param<number, 'required'>;
  number(defaultValue: Default<number>): Param<number, 'default'>;
  /** True or false. */
  boolean(): Param<boolean, 'required'>;
  boolean(defaultValue: Default<boolean>): Param<boolean, 'default'>;
  /** One of a few texts: `param.enum(['jvm', 'native'], 'jvm')`. */
  enum<const Value extends string>(values: readonly Value[]): Param<Value, 'required'>;
  enum<const Value extends string>(values: readonly Value[], defaultValue: Default<Value>): Param<Value, 'default'>;
  /** A list: `param.list(param.string(), [])`. */
  list<T>(item: Param<T, 'required'>): Param<readonly T[], 'required'>;
  list<T>(item: Param<T, 'required'>, defaultValue: Default<readonly T[]>): Param<readonly T[], 'default'>;
  /** An object with known fields: `param.object({ server: param.string(), port: param.number().optional() })`. */
  object<F extends FieldDeclarations>(fields: F): Param<ObjectOf<F>, 'required'>;
  object<F extends FieldDeclarations>(fields: F, defaultValue: Default<ObjectOf<F>>): Param<ObjectOf<F>, 'default'>;
  /** An object with any keys, such as labels: `param.map(param.string(), {})`. */
  map<T>(value: Param<T, 'required'>): Param<{ readonly [key: string]: T }, 'required'>;
  map<T>(
    value: Param<T, 'required'>,
    defaultValue: Default<{ readonly [key: string]: T }>,
  ): Param<{ readonly [key: string]: T }, 'default'>;
  /** Any JSON value. Nothing about it is checked. */
  json(): Param<Json, 'required'>;
  json(defaultValue: Json): Param<Json, 'default'>;
}

function declared(shape: Shape, defaultValue: unknown): AnyParam {
  return new Param(shape, defaultValue === undefined ? 'required' : 'default', defaultValue);
}

/** The shape of an object that has these params as its fields. */
export function shapeOfParams(params: ParamDeclarations): Shape {
  const field = ({ shape, presence }: AnyParam): FieldShape =>
    presence === 'optional' ? { shape, unset: null } : { shape };
  return {
    kind: 'object',
    fields: Object.fromEntries(Object.entries(params).map(([name, declaration]) => [name, field(declaration)])),
  };
}

/** Declares a param of a template, or an input of a run template. */
export const param: ParamFactory = typedView({
  string: (defaultValue?: unknown) => declared(STRING, defaultValue),
  number: (defaultValue?: unknown) => declared(NUMBER, defaultValue),
  boolean: (defaultValue?: unknown) => declared(BOOLEAN, defaultValue),
  enum: (values: readonly string[], defaultValue?: unknown) => declared({ kind: 'string', values }, defaultValue),
  list: (item: AnyParam, defaultValue?: unknown) => declared({ kind: 'list', of: item.shape }, defaultValue),
  object: (fields: FieldDeclarations, defaultValue?: unknown) => declared(shapeOfParams(fields), defaultValue),
  map: (value: AnyParam, defaultValue?: unknown) => declared({ kind: 'map', of: value.shape }, defaultValue),
  json: (defaultValue?: unknown) => declared(ANY, defaultValue),
});
