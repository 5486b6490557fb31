import type { Construct } from 'constructs';
import type { ParamValue } from './owner-types';
import { CARTO_API_VERSION, type RetentionPolicy, type RunnableSelector } from '../../manifests/carto';
import type { Json } from '../../manifests/json';
import { didYouMean } from '../../manifests/near-miss';
import { refuse } from '../core/authoring-error';
import { ManifestObject, type NamespacedObjectProps } from '../core/manifest-object';
import {
  missingRunInput,
  unknownInput,
  type MissingRunInput,
  type UnknownInput,
  type WrongType,
} from '../core/messages';
import type { Explanation, Hint, Inferring, Mistake, Unless } from '../core/mistake';
import type { Problem } from '../core/problem';
import { reportMisfit } from '../params/report-misfit';
import type { TypeName } from '../params/shape';
import type { Templated, Text } from '../references/ref';
import type { Body, NamedMetadata } from '../templates/body';
import type { RunInputDeclarations, RunTemplateContract } from '../templates/run-template';

/** A value of an input of type `T` in a body. The message is for the compiler to print. */
export type InputValue<Message extends string, T> = Templated<T> | Explanation<Message>;

type TypeMessage<I extends RunInputDeclarations, K extends string> = WrongType<'Input', K, TypeName<I[K]['~type']>>;

type RunInputs<I extends RunInputDeclarations, Given, InBody> = {
  readonly [K in (keyof I | keyof Given) & string]?: K extends keyof I
    ? InBody extends true
      ? InputValue<TypeMessage<I, K>, I[K]['~type']>
      : ParamValue<TypeMessage<I, K>, I[K]['~type']>
    : Mistake<`${UnknownInput<K>}${Hint<K, keyof I>}`>;
};

type MissingInputs<I extends RunInputDeclarations, Given> = keyof Given extends keyof I
  ? {
      [K in keyof I & string]: K extends keyof Given
        ? never
        : I[K]['presence'] extends 'required'
          ? MissingRunInput<K>
          : never;
    }[keyof I & string]
  : never;

/** What a Runnable has, whether it is a construct or a template's body. */
interface RunnableFields<T extends RunTemplateContract, Given, InBody> {
  /** The template of its runs. */
  readonly runTemplate: Unless<MissingInputs<T['inputs'], Given>, T>;
  /**
   * Values for the run template's inputs. A change in them starts a new run.
   * @default - the defaults that the run template declares
   */
  readonly inputs?: Inferring<Given, RunInputs<T['inputs'], Given, InBody>>;
  /**
   * Spells out `runTemplateRef.kind`, which has only this one value.
   * @default - left out
   */
  readonly runTemplateKind?: 'ClusterRunTemplate';
}

/** What a Runnable takes. The compiler infers every type argument. */
export interface RunnableProps<T extends RunTemplateContract, Given = {}>
  extends NamespacedObjectProps, RunnableFields<T, Given, false> {
  /**
   * Picks the one object in the namespace that the run template reads as `selected`.
   * @default - none
   */
  readonly selector?: RunnableSelector;
  /**
   * The account that creates the runs.
   * @default 'default'
   */
  readonly serviceAccountName?: string;
  /** @default - 10 failed and 10 successful runs are kept */
  readonly retentionPolicy?: RetentionPolicy;
}

/** What `Runnable.body` takes: the same as a Runnable, with references allowed. */
export interface RunnableBodyProps<T extends RunTemplateContract, Given = {}> extends RunnableFields<T, Given, true> {
  readonly metadata: NamedMetadata;
  readonly selector?: Templated<RunnableSelector>;
  readonly serviceAccountName?: Text;
  readonly retentionPolicy?: Templated<RetentionPolicy>;
}

/** A Runnable as the cluster holds it. */
export interface StampedRunnable<Output extends string> {
  readonly status: { readonly outputs: { readonly [K in Output]: Json } };
}

interface ErasedProps {
  readonly runTemplate: RunTemplateContract;
  readonly runTemplateKind?: string;
  readonly inputs?: Readonly<Record<string, unknown>>;
  readonly selector?: unknown;
  readonly serviceAccountName?: unknown;
  readonly retentionPolicy?: unknown;
}

const PROPS = ['runTemplate', 'runTemplateKind', 'inputs', 'selector', 'serviceAccountName', 'retentionPolicy'];

function inputProblems({ runTemplate, inputs = {} }: ErasedProps): Problem[] {
  const declared = Object.keys(runTemplate.inputs);
  const unknown = Object.keys(inputs).filter((name) => !declared.includes(name));
  const missing = declared.filter(
    (name) => runTemplate.inputs[name].presence === 'required' && inputs[name] === undefined,
  );
  return unknown.length > 0
    ? unknown.map((name) => ({
        rule: 'runnable-input',
        cause: unknownInput(name),
        fix: didYouMean(name, declared) ?? 'Remove it.',
      }))
    : missing.map((name) => ({ rule: 'runnable-input', cause: missingRunInput(name), fix: "Give it under 'inputs'." }));
}

function runnableSpec({ runTemplate, runTemplateKind, inputs = {}, ...rest }: ErasedProps): object {
  // Cartographer has no defaults for inputs, so ours are written into the Runnable.
  const values = Object.entries(runTemplate.inputs).map(([name, { defaultValue }]) => [
    name,
    inputs[name] === undefined ? defaultValue : inputs[name],
  ]);
  const all = { ...inputs, ...Object.fromEntries(values) };
  return {
    runTemplateRef: { kind: runTemplateKind, name: runTemplate.name },
    serviceAccountName: rest.serviceAccountName,
    selector: rest.selector,
    inputs: Object.keys(all).length === 0 ? undefined : all,
    retentionPolicy: rest.retentionPolicy,
  };
}

/** A Runnable: makes a new run from a run template each time its inputs change. */
export class Runnable<T extends RunTemplateContract = RunTemplateContract, Given = {}> extends ManifestObject {
  /** A Runnable as the body of a template, with its inputs checked and its outputs typed. */
  static body<T extends RunTemplateContract, Given = {}>(
    props: RunnableBodyProps<T, Given>,
  ): Body<NamedMetadata, StampedRunnable<T['outputs'][number]>> {
    const erased = props as ErasedProps;
    for (const { cause, fix } of inputProblems(erased)) refuse(cause, fix);
    const body = {
      apiVersion: CARTO_API_VERSION,
      kind: 'Runnable',
      metadata: props.metadata,
      spec: runnableSpec(erased),
    };
    return body;
  }

  constructor(scope: Construct, id: string, props: RunnableProps<T, Given>) {
    super(scope, id, { apiVersion: CARTO_API_VERSION, kind: 'Runnable', scope: 'namespace', props: PROPS }, props);
    const erased = props as ErasedProps;
    const { runTemplate, inputs = {} } = erased;
    this.define(runnableSpec(erased));
    this.problems.push(...inputProblems(erased));
    for (const [name, { shape }] of Object.entries(runTemplate.inputs)) {
      if (inputs[name] !== undefined) reportMisfit(this, 'Input', name, shape, inputs[name]);
    }
    if (!this.sharesAppWith(runTemplate)) this.existing.push({ kind: 'ClusterRunTemplate', name: runTemplate.name });
  }
}
