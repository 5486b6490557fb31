import type { Construct } from 'constructs';
import { CARTO_API_VERSION, type RetentionPolicy, type RunnableSelector } from '../../manifests/carto';
import type { Json } from '../../manifests/json';
import { refuse } from '../core/authoring-error';
import { ManifestObject, type NamespacedObjectProps } from '../core/manifest-object';
import { refuseMisspeltProps } from '../core/misspelt-props';
import type { Inferring, Unless } from '../core/mistake';
import { isPlainObject } from '../core/plain-data';
import { argumentProblems, isRequiredParam, type Arguments, type MissingArguments } from '../params/arguments';
import { writtenValue } from '../params/ignored';
import { reportMisfit } from '../params/report-misfit';
import type { Templated, Text } from '../references/ref';
import { RUNS_FROM, type Body, type NamedMetadata } from '../templates/body';
import { kindNamedBy } from '../templates/compile-body';
import type { RunTemplateContract } from '../templates/run-template';

/** What a Runnable has, whether it is a construct or a template's body. */
interface RunnableFields<T extends RunTemplateContract, Given, Where extends 'body' | 'object'> {
  /** The template of its runs. */
  readonly runTemplate: Unless<MissingArguments<'Input', T['inputs'], Given>, T>;
  /**
   * Values for the run template's inputs. A change in them starts a new run.
   * @default - the defaults that the run template declares
   */
  readonly inputs?: Inferring<Given, Arguments<'Input', T['inputs'], Given, Where>>;
  /**
   * Spells out `runTemplateRef.kind`, which has only this one value.
   * @default - left out
   */
  readonly runTemplateKind?: 'ClusterRunTemplate';
}

/** What a Runnable takes. The compiler infers every type argument. */
export interface RunnableProps<T extends RunTemplateContract, Given = {}>
  extends NamespacedObjectProps, RunnableFields<T, Given, 'object'> {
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
export interface RunnableBodyProps<T extends RunTemplateContract, Given = {}> extends RunnableFields<T, Given, 'body'> {
  readonly metadata: NamedMetadata;
  readonly selector?: Templated<RunnableSelector>;
  readonly serviceAccountName?: Text;
  readonly retentionPolicy?: Templated<RetentionPolicy>;
}

/** A Runnable as the cluster holds it. */
export interface StampedRunnable<Output extends string> {
  /** The outputs of its newest run that has succeeded. */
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

function runnableSpec({ runTemplate, runTemplateKind, inputs = {}, ...rest }: ErasedProps): object {
  // Cartographer has no defaults for inputs, so ours are written into the Runnable.
  const values = Object.entries(runTemplate.inputs).map(([name, { defaultValue }]) => [
    name,
    inputs[name] === undefined ? defaultValue : inputs[name],
  ]);
  const all = Object.fromEntries([
    ...Object.entries(inputs).map(([name, given]) => [name, writtenValue(given)]),
    ...values,
  ]);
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
    refuseMisspeltProps(props, ['metadata', ...PROPS]);
    const erased = props as ErasedProps;
    const { runTemplate, inputs = {}, selector } = erased;
    for (const { cause, fix } of argumentProblems('Input', runTemplate.inputs, inputs, isRequiredParam)) {
      refuse(cause, fix);
    }
    const selected = kindNamedBy(
      (isPlainObject(selector) && isPlainObject(selector.resource) && selector.resource) || {},
    );
    const body = {
      apiVersion: CARTO_API_VERSION,
      kind: 'Runnable',
      metadata: props.metadata,
      spec: runnableSpec(erased),
      [RUNS_FROM]: {
        runTemplate,
        manages: [...runTemplate.manages, ...selected.map((kind) => ({ ...kind, readOnly: true }))],
      },
    };
    return body;
  }

  constructor(scope: Construct, id: string, props: RunnableProps<T, Given>) {
    super(scope, id, { apiVersion: CARTO_API_VERSION, kind: 'Runnable', scope: 'namespace', props: PROPS }, props);
    const erased = props as ErasedProps;
    const { runTemplate, inputs = {} } = erased;
    this.define(runnableSpec(erased));
    for (const problem of argumentProblems('Input', runTemplate.inputs, inputs, isRequiredParam)) {
      this.problems.push({ rule: 'runnable-input', ...problem });
    }
    for (const [name, { shape }] of Object.entries(runTemplate.inputs)) {
      if (inputs[name] !== undefined) reportMisfit(this, 'Input', name, shape, inputs[name]);
    }
    this.refersTo(runTemplate, 'ClusterRunTemplate');
  }
}
