// The mistakes of `Settings` and `Clashes`, for programs that the compiler has not seen.
import { readingsBefore, readingsOf, type ParamReading, type Step } from './step';
import { didYouMean } from '../../manifests/near-miss';
import type { CallSite } from '../core/call-site';
import type { ManifestObject } from '../core/manifest-object';
import { bareSetting, fixedParam, paramClash, unknownParam } from '../core/messages';
import { Ignored } from '../params/ignored';
import { reportMisfit } from '../params/report-misfit';
import { isSetting } from '../params/setting';
import { signatureOf } from '../params/shape';

/** Checks a value that is given for a param against the resources that read it. `fixer` is who may have fixed it. */
export function checkParamValue(
  object: ManifestObject,
  readings: readonly ParamReading[],
  fixer: string,
  [name, value]: readonly [string, unknown],
  site?: CallSite,
): void {
  const readers = readings.filter((reading) => reading.name === name);
  if (value instanceof Ignored) {
    if (readers.every(({ state, isOnlyTested }) => state === 'fixed' || isOnlyTested)) return;
    const cause = `Param '${name}' is marked as ignored, but a template reads this value.`;
    object.problems.push({ rule: 'param-entry', cause, fix: 'Give it without ignored(...), or remove it.', site });
  } else if (readers.length === 0) {
    const fix =
      didYouMean(
        name,
        readings.map((reading) => reading.name),
      ) ?? 'Remove it, or declare it in a template.';
    object.problems.push({ rule: 'param-unused', cause: unknownParam(name), fix, site });
  } else if (readers.every(({ state }) => state === 'fixed')) {
    const fix = `Remove it here, or make it overridable(...) in the ${fixer}.`;
    object.problems.push({ rule: 'param-fixed', cause: fixedParam(name, fixer), fix, site });
  } else {
    const reader = readers.find(({ state }) => state !== 'fixed') ?? readers[0];
    reportMisfit(object, 'Param', name, reader.declaration.shape, value, site);
  }
}

export function checkSettings(
  blueprint: ManifestObject,
  readings: readonly ParamReading[],
  settings: Readonly<Record<string, unknown>>,
  site?: CallSite,
): void {
  for (const [name, given] of Object.entries(settings)) {
    if (isSetting(given)) {
      checkParamValue(blueprint, readings, 'fragment', [name, given.value], site);
    } else if (given instanceof Ignored && isSetting(given.value)) {
      checkParamValue(blueprint, readings, 'fragment', [name, given], site);
    } else if (given !== undefined) {
      const fix = 'Use fixed(...) if no owner may change it, and overridable(...) otherwise.';
      blueprint.problems.push({ rule: 'param-entry', cause: bareSetting(name), fix, site });
    }
  }
}

export function checkStepParams(
  blueprint: ManifestObject,
  steps: readonly Step[],
  signatures = new Map<string, string>(),
): void {
  for (const step of steps) {
    const readings = readingsBefore(step);
    checkSettings(blueprint, readings, step.params, step.site);
    if (step.fragment !== undefined) {
      checkStepParams(blueprint, step.fragment.steps, signatures);
      continue;
    }
    // No one value reaches a resource that fixes the param and another.
    for (const { name, declaration } of readingsOf(step).filter(({ state }) => state !== 'fixed')) {
      const signature = signatureOf(declaration.shape);
      if (!signatures.has(name)) signatures.set(name, signature);
      if (signatures.get(name) === signature) continue;
      const fix = 'An owner gives both the same value, so declare it alike in both, or rename one.';
      blueprint.problems.push({ rule: 'field-type', cause: paramClash(name), fix, site: step.site });
    }
  }
}
