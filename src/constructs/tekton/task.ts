import type { Construct } from 'constructs';
import type { Container, EnvVar, EnvVarSource, ResourceRequirements, Volume } from 'kubernetes-types/core/v1';
import {
  contractFrom,
  type ExistingDeclarations,
  type TektonContract,
  type TektonDeclarations,
  type TektonParams,
  type Workspaces,
} from './contract';
import { declarationsSpec, paramVariables, variables, type ParamVariables } from './declarations';
import { TektonObject, type TektonObjectProps } from './tekton-object';
import type { Settled } from '../core/mistake';
import { unlessEmpty } from '../core/plain-data';
import type { Frozen } from '../references/ref';

/** What steps, sidecars and the step template share. */
export interface StepSettings extends Frozen<
  Pick<
    Container,
    'imagePullPolicy' | 'command' | 'args' | 'workingDir' | 'envFrom' | 'volumeMounts' | 'securityContext'
  >
> {
  /** The container image. */
  readonly image?: string;
  /**
   * This is how a value should reach a script: Tekton pastes variables into the script's own text unescaped. One that
   * is `undefined` is left out.
   */
  readonly env?: { readonly [name: string]: string | Frozen<EnvVarSource> | undefined };
  /** Requests and limits of CPU and memory. */
  readonly computeResources?: Frozen<ResourceRequirements>;
}

/** A container of a Task. */
export interface Step extends StepSettings {
  /** Its name, which no other step of the Task has. */
  readonly name: string;
  /** Runs in place of `command`. Give it values through `env`. */
  readonly script?: string;
  /** Such as `10m`. */
  readonly timeout?: string;
  /** Whether later steps still run when this one fails. */
  readonly onError?: 'continue' | 'stopAndFail';
}

/** Tekton's variables for what a Task declares. Each is text that Tekton replaces when the step starts. */
export interface TaskVariables<P extends TektonParams, W extends Workspaces, Result extends string> {
  /** Such as `$(params.url)`. */
  readonly params: ParamVariables<P>;
  /** Where each workspace is mounted, and what is behind it. */
  readonly workspaces: {
    readonly [K in keyof W]: {
      readonly path: string;
      readonly bound: string;
      readonly claim: string;
      readonly volume: string;
    };
  };
  /** The file to which a step writes each result. */
  readonly results: { readonly [K in Result]: { readonly path: string } };
}

/** What a Task is made of. The compiler infers every type argument. */
export interface TaskDefinition<
  P extends TektonParams = {},
  W extends Workspaces = {},
  Result extends string = never,
> extends TektonDeclarations<P, W> {
  /** @default - none */
  readonly description?: string;
  /**
   * The texts that its steps write, which share 4,096 bytes.
   * @default - none
   */
  readonly results?: readonly Result[];
  /** Returns the steps, which run in order. */
  readonly steps: (variables: TaskVariables<P, W, Result>) => readonly Step[];
  /**
   * Settings for every step.
   * @default - none
   */
  readonly stepTemplate?: StepSettings;
  /**
   * Containers that run beside the steps.
   * @default - none
   */
  readonly sidecars?: readonly Omit<Step, 'timeout' | 'onError'>[];
  /** @default - none */
  readonly volumes?: readonly Frozen<Volume>[];
}

function containerSpec(container: StepSettings): object {
  const variable = ([name, value]: [string, string | object | undefined]): EnvVar[] =>
    value === undefined ? [] : [typeof value === 'string' ? { name, value } : { name, valueFrom: value }];
  return { ...container, env: container.env && Object.entries(container.env).flatMap(variable) };
}

function inlineTask<P extends TektonParams, W extends Workspaces, Result extends string>(
  definition: TaskDefinition<P, W, Result>,
): TektonContract<'Task', P, W, Result> {
  const { params, workspaces = {}, results = [], stepTemplate, sidecars } = definition;
  const workspace = (name: string): object =>
    Object.fromEntries(['path', 'bound', 'claim', 'volume'].map((field) => [field, `$(workspaces.${name}.${field})`]));
  const steps = definition.steps({
    params: paramVariables(params),
    workspaces: variables('Workspace', Object.keys(workspaces), workspace),
    results: variables('Result', results, (name) => ({ path: `$(results.${name}.path)` })),
  } as TaskVariables<P, W, Result>);
  const spec = {
    description: definition.description,
    ...declarationsSpec(definition),
    results: unlessEmpty(results.map((name) => ({ name }))),
    volumes: definition.volumes,
    stepTemplate: stepTemplate && containerSpec(stepTemplate),
    steps: steps.map(containerSpec),
    sidecars: sidecars?.map(containerSpec),
  };
  return contractFrom('Task', definition, { spec });
}

type TaskContract<P extends TektonParams, W extends Workspaces, Result extends string> = TektonContract<
  'Task',
  Settled<P>,
  Settled<W>,
  Settled<Result>
>;

/** A Tekton Task. A run finds it in its own namespace, unless it is `shared`. */
export class Task<
  P extends TektonParams = {},
  const W extends Workspaces = {},
  Result extends string = never,
> extends TektonObject<'Task', P, W, Result> {
  /** A Task that each run holds whole, so that nothing has to be installed in any namespace. */
  static inline<P extends TektonParams = {}, const W extends Workspaces = {}, Result extends string = never>(
    definition: TaskDefinition<P, W, Result>,
  ): TaskContract<P, W, Result> {
    return inlineTask(definition) as never;
  }

  /** Declares a Task that is on the cluster already. Nothing is synthesized for it. */
  static fromName<P extends TektonParams = {}, const W extends Workspaces = {}, Result extends string = never>(
    name: string,
    declarations: ExistingDeclarations<P, W, Result> = {},
  ): TaskContract<P, W, Result> {
    return contractFrom('Task', declarations, { name, sharedFrom: declarations.sharedFrom }) as never;
  }

  constructor(scope: Construct, id: string, props: TektonObjectProps & TaskDefinition<P, W, Result>) {
    super(scope, id, props, inlineTask(props));
  }
}
