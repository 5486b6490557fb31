// A ready chain pins its source after the user's edits, so that those see the resources that they were written for.
import type { PlaceFor } from './ready';
import { flatten } from '../../constructs/blueprints/flatten';
import { readingsBefore, templatesOf, type FragmentSteps, type Step } from '../../constructs/blueprints/step';
import { StepList } from '../../constructs/blueprints/step-list';
import { pinnedSource } from '../source/pinned-source';
import { provenanceOf, type Provenance } from '../source/provenance';

const outputs = (step: Step, ...wanted: Provenance[]): boolean =>
  templatesOf(step).length > 0 && templatesOf(step).every((each) => wanted.some((one) => provenanceOf(each) === one));

/** The resource that fetched what a step outputs, if all on the way there are the catalog's. */
function fetcherOf(step: Step | undefined, steps: readonly Step[]): Step | undefined {
  if (step === undefined || outputs(step, 'fetched')) return step;
  if (!outputs(step, 'tested', 'narrowed', 'pinned')) return undefined;
  const earlier = steps.slice(0, steps.indexOf(step));
  const [provider] = Object.values(step.inputs);
  return fetcherOf(
    earlier.find(({ name }) => name === provider),
    earlier,
  );
}

function freeName(wanted: string, steps: readonly Step[]): string {
  const isTaken = steps.some(({ name }) => `${name}-`.startsWith(`${wanted}-`));
  return isTaken ? freeName(`${wanted}2`, steps) : wanted;
}

/** Adds a {@link pinnedSource} behind each of the catalog's tests whose source another resource goes on to read. */
export function pinTested(edited: unknown, at: PlaceFor): unknown {
  if (!(edited instanceof StepList)) return edited;
  const written = StepList.collect(() => edited);
  const steps = flatten(written);
  let pin: FragmentSteps | undefined;
  let list = edited;
  for (const test of steps.filter((step) => outputs(step, 'tested'))) {
    const fetcher = fetcherOf(test, steps);
    const readers = steps.filter(({ inputs }) => Object.values(inputs).includes(test.name));
    const isPinned = readers.every((reader) => outputs(reader, 'pinned'));
    if (fetcher === undefined || isPinned || !written.some(({ name }) => name === test.name)) continue;
    pin ??= pinnedSource(...at(freeName('pin', steps))) as object as FragmentSteps;
    // It must reach the repository as the source does.
    const read = pin.steps.flatMap(readingsBefore).map(({ name }) => name);
    const params = Object.fromEntries(Object.entries(fetcher.params).filter(([name]) => read.includes(name)));
    const name = freeName(`${test.name}-source`, steps);
    list = list.insertAfter(test.name, name, pin, { inputs: { source: test.name }, params });
  }
  return list;
}
