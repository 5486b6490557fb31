import { readingsBefore, type Step } from './step';
import { isSetting } from '../params/setting';

/** What the list that includes a fragment has said about it. */
interface Inclusion {
  readonly prefix: string;
  /** For each name that a step may refer to, the flattened resource that provides it. */
  readonly providers: Map<string, string>;
  readonly params: Step['params'];
}

/** An including list may set what the step reads and has not fixed. */
function paramsFor(step: Step, outer: Step['params']): Step['params'] {
  const isFixed = (own: unknown): boolean => isSetting(own) && own.setting === 'fixed';
  const inherited = readingsBefore(step)
    .filter(({ name }) => outer[name] !== undefined && !isFixed(step.params[name]))
    .map(({ name }) => [name, outer[name]]);
  return { ...step.params, ...Object.fromEntries(inherited) };
}

function flattenInto(flat: Step[], steps: readonly Step[], { prefix, providers, params: outer }: Inclusion): void {
  const provider = (name: string): string => providers.get(name) ?? name;
  for (const step of steps) {
    const name = prefix + step.name;
    const wires = Object.entries(step.inputs).map(([input, from]): [string, string] => [input, provider(from)]);
    const params = paramsFor(step, outer);
    if (step.fragment === undefined) {
      const deployment = step.deployment && provider(step.deployment);
      flat.push({ ...step, name, inputs: Object.fromEntries(wires), deployment, params });
      providers.set(step.name, name);
    } else {
      const inner = new Map(wires);
      flattenInto(flat, step.fragment.steps, { prefix: `${name}-`, providers: inner, params });
      providers.set(step.name, inner.get(step.fragment.output ?? '') ?? name);
    }
  }
}

/** Replaces each fragment by its resources, which is all that Cartographer knows. */
export function flatten(steps: readonly Step[]): readonly Step[] {
  const flat: Step[] = [];
  flattenInto(flat, steps, { prefix: '', providers: new Map(), params: {} });
  return flat;
}
