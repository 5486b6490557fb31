import type { Construct } from 'constructs';
import type { Body, GeneratedMetadata } from './body';
import { compileRunBody, kindNamedBy, runBody, specWithBody, type BodyObject } from './compile-body';
import { declaredOnly, paramValues } from './context';
import type { ManagedKind } from './contract';
import { declareParams, defaultsOf } from './declarations';
import { toPathText, tryPathsIn, type ObjectPath } from './object-path';
import { CARTO_API_VERSION } from '../../manifests/carto';
import { refuse } from '../core/authoring-error';
import { ManifestObject, type ObjectProps } from '../core/manifest-object';
import type { Mistake } from '../core/mistake';
import type { AnyParam } from '../params/param';
import { ANY, STRING, type Shape } from '../params/shape';
import { RUNNABLE, type Owner, type RunnableFields } from '../references/owner';
import type { Known, NoLogic, RunRef } from '../references/ref';
import { contextValue, proxyFor, readField } from '../references/reference';
import { runForReal, tryAtSynth } from '../trials/callbacks';

/** The inputs of a run template. None can be optional, because a run template cannot test for that. */
export type RunInputDeclarations = { readonly [name: string]: AnyParam<'required' | 'default'> };

export type DeclaredRunInputs<I extends RunInputDeclarations> = {
  readonly [K in keyof I]: RunRef<Known<I[K]['~type']>>;
};

/** Everything that the body of a run template can read. */
export interface RunContext<I extends RunInputDeclarations = {}> {
  /** The Runnable that the run is for. */
  readonly runnable: RunRef<Owner<RunnableFields>>;
  /** The declared inputs. */
  readonly inputs: DeclaredRunInputs<I>;
  /** The object that the Runnable's selector found. Nothing about it is checked. */
  readonly selected: RunRef<never>;
}

/** All that a Runnable needs to know about its template. A `RunTemplate` is one, and so is `fromName(...)`. */
export interface RunTemplateContract<
  I extends RunInputDeclarations = RunInputDeclarations,
  Output extends string = string,
> {
  /** Its name on the cluster. */
  readonly name: string;
  /** What a Runnable gives. */
  readonly inputs: I;
  /** The names under a Runnable's `status.outputs`. */
  readonly outputs: readonly Output[];
  /** The kind of its runs. It is empty when that is not known. */
  readonly manages: readonly ManagedKind[];
}

/** What a run template takes. The compiler infers every type argument. */
export interface RunTemplateProps<
  I extends RunInputDeclarations = {},
  Output extends string = never,
  Stamped = never,
> extends ObjectProps {
  /**
   * What a Runnable gives: `{ revision: param.string() }`. A default is written into each Runnable that gives none.
   * @default - none
   */
  readonly inputs?: I;
  /** Returns the run to stamp. It is given references in place of the values. */
  readonly template: ((context: RunContext<I>) => Body<GeneratedMetadata, Stamped> & { readonly spec: unknown }) & {
    readonly ytt?: Mistake<NoLogic>;
  };
  /**
   * Fields of the newest run that has succeeded, which go into the Runnable's `status.outputs`.
   * @default - none
   */
  readonly outputs?: { readonly [K in Output]: ObjectPath<NoInfer<Stamped>> };
}

const knowing = (fields: Record<string, Shape>): Shape => ({ kind: 'any', known: new Map(Object.entries(fields)) });

/** Whatever its kind, its name is text, and so can stand alone in a template string. */
const SELECTED = knowing({ metadata: knowing({ name: STRING, namespace: STRING }) });

export function runContext(inputs: RunInputDeclarations): object {
  const holder = ['spec', 'inputs'].reduce(readField, contextValue('runnable', ANY));
  return {
    runnable: proxyFor(contextValue('runnable', RUNNABLE)),
    inputs: declaredOnly('input', paramValues(holder.expression, 'inputs', inputs)),
    selected: proxyFor(contextValue('selected', SELECTED)),
  };
}

/** A ClusterRunTemplate: what a Runnable stamps anew each time its inputs change. */
export class RunTemplate<I extends RunInputDeclarations = {}, Output extends string = never, Stamped = never>
  extends ManifestObject
  implements RunTemplateContract<I, Output>
{
  /** Declares a run template that is on the cluster already. Nothing is synthesized for it. */
  static fromName<I extends RunInputDeclarations = {}, Output extends string = never>(
    name: string,
    { inputs = {} as I, outputs = [], manages = [] }: Partial<Omit<RunTemplateContract<I, Output>, 'name'>> = {},
  ): NoInfer<RunTemplateContract<I, Output>> {
    return { name, inputs, outputs, manages };
  }

  readonly inputs: I;
  readonly outputs: readonly Output[];
  readonly manages: readonly ManagedKind[];

  constructor(scope: Construct, id: string, props: RunTemplateProps<I, Output, Stamped>) {
    super(
      scope,
      id,
      {
        apiVersion: CARTO_API_VERSION,
        kind: 'ClusterRunTemplate',
        scope: 'cluster',
        props: ['inputs', 'template', 'outputs'],
      },
      props,
    );
    if (props.template?.ytt !== undefined) {
      refuse('A run template has no ytt, so it cannot hold logic.' satisfies NoLogic, 'Write its body as a function.');
    }
    const outputs = Object.entries((props.outputs ?? {}) as Record<string, ObjectPath>);
    this.inputs = props.inputs ?? ({} as I);
    this.outputs = outputs.map(([name]) => name as Output);
    declareParams(this, 'Input', this.inputs);
    const run = (): BodyObject => runBody(props.template, runContext(this.inputs));
    const body = runForReal(this, run);
    tryAtSynth(this, { callback: props.template, run, known: defaultsOf('inputs', this.inputs) });
    tryPathsIn(this, props.outputs);
    this.manages = kindNamedBy(body);
    const paths = props.outputs && Object.fromEntries(outputs.map(([name, path]) => [name, toPathText(path)]));
    this.define(specWithBody({ outputs: paths }, body, compileRunBody));
  }
}
