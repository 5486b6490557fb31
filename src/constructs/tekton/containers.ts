import type { EnvVar, EnvVarSource } from 'kubernetes-types/core/v1';
import { spelledOut, type Variable } from './variables';
import type * as shape from '../../manifests/shapes/tekton';
import type { Frozen } from '../references/ref';

/** What steps, sidecars and the step template share. */
export interface StepSettings extends Frozen<Omit<shape.Container, 'env'>> {
  /**
   * This is how a value should reach a script: Tekton pastes variables into the script's own text unescaped. One that
   * is `undefined` is left out.
   */
  readonly env?: { readonly [name: string]: string | Frozen<EnvVarSource> | undefined };
}

/** A test of some text, or an expression in CEL, which needs Tekton's flag `enable-cel-in-whenexpression`. */
export type Condition<Text = string> =
  | { readonly input: Text; readonly operator: 'in' | 'notin'; readonly values: readonly Text[] }
  | { readonly cel: string };

/** What every step takes, whether it has a script of its own or uses a StepAction. */
export interface StepControls extends Pick<
  shape.Step,
  'displayName' | 'timeout' | 'stdoutConfig' | 'stderrConfig' | 'workspaces'
> {
  /** Whether later steps still run when this one fails. */
  readonly onError?: 'continue' | 'stopAndFail' | Variable;
  /**
   * Tests that must all hold, or else the step is skipped.
   * @default - none
   */
  readonly when?: readonly Condition[];
}

/** A step whose name may be left to Tekton. */
export interface AnyStep extends StepSettings, StepControls, Pick<shape.Step, 'name' | 'script'> {}

/** A container of a Task. */
export interface Step extends AnyStep {
  /** Its name, which no other step of the Task has. */
  readonly name: string;
}

/** A container that runs beside the steps. */
export interface Sidecar extends StepSettings, Frozen<Omit<shape.Sidecar, keyof shape.Container>> {}

/** Tekton writes a script as it is, and `#!` counts only at the very start. */
function withShebangFirst(script: unknown): unknown {
  const [start, indent] = (typeof script === 'string' && /^(?:\s*\n)?([ \t]*)(?=#!)/.exec(script)) || [];
  if (!start) return script;
  const lines = String(script).slice(start.length).split('\n');
  return lines.map((line) => (line.startsWith(indent ?? '') ? line.slice(indent?.length) : line)).join('\n');
}

export function containerSpec(container: StepSettings & { readonly script?: string }): object {
  const variable = ([name, value]: [string, string | object | undefined]): EnvVar[] =>
    value === undefined ? [] : [typeof value === 'string' ? { name, value } : { name, valueFrom: value }];
  const { env, script, ...spelled } = spelledOut(container);
  return {
    ...container,
    ...spelled,
    ...(script === undefined ? {} : { script: withShebangFirst(script) }),
    env: env && Object.entries(env).flatMap(variable),
  };
}
