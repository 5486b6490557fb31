import type { Option } from './option-types';
import type { Selector } from './selector';
import { selectedParam } from '../../checks/params';
import type { CallSite } from '../core/call-site';
import { Param, type AnyParam } from '../params/param';
import type { ParamState } from '../params/param-use';
import { isSetting } from '../params/setting';
import { ANY } from '../params/shape';
import type { InputDeclarations, InputKind, OutputKind, OwnerField, TemplateContract } from '../templates/contract';

/** A fragment, at run time. */
export interface FragmentSteps {
  readonly inputs: InputDeclarations;
  readonly steps: readonly Step[];
  /** The step whose output is the fragment's. */
  readonly output?: string;
  readonly site: CallSite;
}

/** One call on a list of resources, as it was written. Nothing in it has been checked. */
export interface Step {
  readonly name: string;
  readonly site: CallSite;
  readonly inputs: Readonly<Record<string, string>>;
  readonly deployment?: string;
  readonly params: Readonly<Record<string, unknown>>;
  /** Exactly one of these three is set. */
  readonly template?: TemplateContract;
  readonly options?: readonly Option[];
  readonly fragment?: FragmentSteps;
}

/** That one resource reads one param: `ParamUse`, at run time. */
export interface ParamReading {
  readonly name: string;
  readonly declaration: AnyParam;
  readonly state: ParamState;
  /** No template reads it, but a selector tests it. */
  readonly isOnlyTested?: boolean;
}

export function templatesOf({ template, options = [] }: Step): readonly TemplateContract[] {
  return template === undefined ? options.flatMap((option) => option.template ?? []) : [template];
}

export function outputOf(step: Step): OutputKind {
  if (step.fragment === undefined) return templatesOf(step)[0]?.output ?? 'plain';
  const last = step.fragment.steps.find(({ name }) => name === step.fragment?.output);
  return last === undefined ? 'plain' : outputOf(last);
}

/** The kind of input that an output can be wired to. */
export function providedBy(output: OutputKind): InputKind | undefined {
  return output === 'deployment' ? 'source' : output === 'plain' ? undefined : output;
}

/** The inputs that its templates or its fragment declare. Options may declare one name with different kinds. */
export function declaredInputsOf(step: Step): [string, InputKind][] {
  return (step.fragment === undefined ? templatesOf(step) : [step.fragment]).flatMap(({ inputs }) =>
    Object.entries(inputs),
  );
}

/** The declared inputs, and the one that is passed through, which no template needs to declare. */
export function inputsOf(step: Step): [string, InputKind][] {
  const kind = providedBy(outputOf(step));
  const passed = (step.options ?? []).flatMap(({ passThrough }): [string, InputKind][] =>
    passThrough === undefined || kind === undefined ? [] : [[passThrough, kind]],
  );
  return [...declaredInputsOf(step), ...passed];
}

/** An owner takes one option, so it must give only what all of them ask for. The checks see to the rest. */
function askedByAll(step: Step, asks: (template: TemplateContract) => boolean): boolean {
  return (step.options ?? []).every(({ template }) => template !== undefined && asks(template));
}

/** The params that a step reads, before its own settings. */
export function readingsBefore(step: Step): readonly ParamReading[] {
  if (step.fragment !== undefined) return step.fragment.steps.flatMap(readingsOf);
  return templatesOf(step).flatMap(({ params }) =>
    Object.entries(params).map(([name, declaration]): ParamReading => {
      const isRequired =
        declaration.presence === 'required' && askedByAll(step, (other) => other.params[name]?.presence === 'required');
      return { name, declaration, state: isRequired ? 'required' : 'optional' };
    }),
  );
}

/** Applies settings to the readings that `isOpen` lets them change. */
export function withSettings(
  readings: readonly ParamReading[],
  settings: Readonly<Record<string, unknown>>,
  isOpen: (state: ParamState) => boolean,
): ParamReading[] {
  return readings.map((reading) => {
    const given = settings[reading.name];
    return isSetting(given) && isOpen(reading.state) ? { ...reading, state: given.setting } : reading;
  });
}

export function readingsOf(step: Step): readonly ParamReading[] {
  return withSettings(readingsBefore(step), step.params, (state) => state !== 'fixed');
}

export function needsOf(step: Step): readonly OwnerField[] {
  if (step.fragment !== undefined) return step.fragment.steps.flatMap(needsOf);
  return templatesOf(step)
    .flatMap(({ needs }) => needs)
    .filter((field) => askedByAll(step, ({ needs }) => needs.includes(field)));
}

/** The params that selectors test and no template declares. An owner may give them any value. */
export function selectedReadings(
  selectors: readonly Selector<string>[],
  declared: readonly ParamReading[],
): ParamReading[] {
  const tested = selectors.flatMap(({ matchFields = [] }) =>
    matchFields.flatMap(({ key }) => selectedParam(key) ?? []),
  );
  return [...new Set(tested)]
    .filter((name) => !declared.some((reading) => reading.name === name))
    .map((name) => ({ name, declaration: new Param(ANY, 'optional'), state: 'optional', isOnlyTested: true }));
}
