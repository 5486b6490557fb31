import type { InputDeclarations, InputKind } from './contract';
import { didYouMean } from '../../manifests/near-miss';
import { refuse } from '../core/authoring-error';
import { shapeOfParams, type ParamDeclarations } from '../params/param';
import { ANY, STRING, type Shape } from '../params/shape';
import {
  DELIVERABLE,
  STRING_MAP,
  WORKLOAD,
  type DeliverableFields,
  type Owner,
  type WorkloadFields,
} from '../references/owner';
import type { Known, Ref, Reference } from '../references/ref';
import { contextValue, proxyFor, readField, reference, typedOf } from '../references/reference';
import type { Typed } from '../references/typed';
import { watcher } from '../references/watcher';

/** What a source or deployment template outputs. */
export interface Source {
  /** Where the source can be fetched, usually as a tarball. */
  readonly url: string;
  /** Such as a commit or a digest. */
  readonly revision: string;
}

interface Payloads {
  readonly source: Source;
  readonly image: string;
  readonly config: never;
}

export type DeclaredInputs<I extends InputDeclarations> = { readonly [K in keyof I]: Ref<Payloads[I[K]]> };
export type DeclaredParams<P extends ParamDeclarations> = { readonly [K in keyof P]: ParamRef<P[K]['~type']> };

/** Only a string can be an index to the compiler, so an enum passes for one, as in `params.sizes[params.tier]`. */
export type ParamRef<T> = string extends T
  ? Ref<Known<T>>
  : [T] extends [string]
    ? Ref<T> & T
    : [T] extends [readonly unknown[] | number | boolean]
      ? Ref<T>
      : string extends keyof T
        ? Ref<Known<T>>
        : Ref<Known<T>> & PickedByEnum<T[keyof T]>;

/** The fields of an object param, as an enum picks them. */
export interface PickedByEnum<Field> {
  readonly [key: string & Reference<string>]: Ref<Known<Field>>;
}

/** The labels that the controller puts on every stamped object. */
export interface StampLabels {
  readonly 'carto.run/workload-name': string;
  readonly 'carto.run/workload-namespace': string;
  readonly 'carto.run/supply-chain-name': string;
  readonly 'carto.run/deliverable-name': string;
  readonly 'carto.run/deliverable-namespace': string;
  readonly 'carto.run/delivery-name': string;
  readonly 'carto.run/resource-name': string;
  readonly 'carto.run/template-kind': string;
  readonly 'carto.run/cluster-template-name': string;
  readonly 'carto.run/template-lifecycle': string;
}

/** Everything that a body can read. */
export interface TemplateContext<I extends InputDeclarations = {}, P extends ParamDeclarations = {}> {
  /** The owner. In a delivery, this is the Deliverable. */
  readonly workload: Ref<Owner<WorkloadFields>>;
  /** The owner, with only the fields that a Deliverable has. */
  readonly deliverable: Ref<Owner<DeliverableFields>>;
  /** The declared inputs: a source has `url` and `revision`, an image is a string, and a config is any value. */
  readonly inputs: DeclaredInputs<I>;
  /** The declared params, after the blueprint, the resource and the owner have had their say. */
  readonly params: DeclaredParams<P>;
  /** The `carto.run/*` labels of the stamped object. */
  readonly labels: Ref<StampLabels>;
}

/** Everything that the body of a deployment template can read. */
export interface DeploymentContext<
  I extends InputDeclarations = {},
  P extends ParamDeclarations = {},
> extends TemplateContext<I, P> {
  /** The source to deploy. */
  readonly deployment: Ref<Source>;
}

type NamesOfKind<I, Kind> = { [K in keyof I]: I[K] extends Kind ? K : never }[keyof I];
type IfOne<Names, Then, All = Names> = Names extends unknown ? ([All] extends [Names] ? Then : never) : never;

/** Cartographer's `source`, `image` and `config`. Each is there while exactly one input of its kind is declared. */
export type OnlyInputs<I extends InputDeclarations> = {
  readonly [Kind in InputKind as IfOne<NamesOfKind<I, Kind>, Kind>]: Ref<Payloads[Kind]>;
};

export const SOURCE: Shape = { kind: 'object', fields: { url: { shape: STRING }, revision: { shape: STRING } } };

/** A string of its own, by which a trial knows what the value can look like. */
export const IMAGE: Shape = { kind: 'string' };

const INPUT_SHAPES: Readonly<Record<InputKind, Shape>> = { source: SOURCE, image: IMAGE, config: ANY };

/** A plain object of references that refuses every other name, which TypeScript would have refused sooner. */
export function declaredOnly(what: 'input' | 'param', values: ReadonlyMap<string, Typed>): object {
  const references = Object.fromEntries([...values].map(([name, typed]) => [name, proxyFor(typed)]));
  return new Proxy(references, {
    get: (target, name) => {
      const declared = typeof name === 'string' && watcher().isTrial ? values.get(name) : undefined;
      if (declared !== undefined) return reference(declared);
      if (typeof name === 'symbol' || name === 'toJSON' || name in target) return Reflect.get(target, name);
      return refuse(
        `The body reads ${what} '${name}', which the template does not declare.`,
        didYouMean(name, values.keys()) ?? `Add it to the template's '${what}s'.`,
      );
    },
  });
}

/** References to the fields of `holder`, which the author knows as `spelling`. */
export function paramValues(
  holder: Typed['expression'],
  spelling: string,
  params: ParamDeclarations,
): Map<string, Typed> {
  const parent = { expression: holder, shape: shapeOfParams(params), spelling };
  return new Map(Object.keys(params).map((name) => [name, readField(parent, name)]));
}

function inputValue(name: string, kind: InputKind): Typed {
  const entry = readField(contextValue(`${kind}s`, { kind: 'map', of: ANY }), name);
  const { expression } = kind === 'source' ? entry : readField(entry, kind);
  return { expression, shape: INPUT_SHAPES[kind], spelling: `inputs.${name}` };
}

/** The name that the controller gives beside a source's URL and revision. */
export function nameOfInput(source: Reference<Source>): Reference<string> {
  const named: Shape = { kind: 'object', fields: { name: { shape: STRING } } };
  return proxyFor(readField({ ...typedOf(source)!, shape: named }, 'name'));
}

function onlyInput(inputs: InputDeclarations, kind: InputKind): PropertyDescriptor {
  const { length } = Object.values(inputs).filter((declared) => declared === kind);
  if (length === 1) return { get: () => reference(contextValue(kind, INPUT_SHAPES[kind])), enumerable: true };
  return {
    get: () =>
      refuse(
        `The body reads '${kind}', which needs exactly one input of that kind, and the template declares ${length}.`,
        "Declare the input under 'inputs', and read it as inputs.NAME.",
      ),
  };
}

export function createContext(inputs: InputDeclarations, params: ParamDeclarations, deploys: boolean): object {
  const context = {
    workload: proxyFor(contextValue('workload', WORKLOAD)),
    deliverable: proxyFor(contextValue('deliverable', DELIVERABLE)),
    inputs: declaredOnly(
      'input',
      new Map(Object.entries(inputs).map(([name, kind]) => [name, inputValue(name, kind)])),
    ),
    params: declaredOnly('param', paramValues({ kind: 'variable', name: 'params' }, 'params', params)),
    labels: proxyFor(contextValue('labels', STRING_MAP)),
    ...(deploys ? { deployment: proxyFor(contextValue('deployment', SOURCE)) } : {}),
  };
  const [source, image, config] = (['source', 'image', 'config'] as const).map((kind) => onlyInput(inputs, kind));
  return Object.defineProperties(context, { source, image, config });
}
