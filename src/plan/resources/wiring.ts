import { type JsonObject, setMember } from '../../manifests/json';
import { extended } from '../object-fields';
import type { PlannedInput, ResourcePlan } from '../types';

const OUTPUT_KEYS = { source: 'url', deployment: 'url', image: 'image', config: 'config' } as const;

/** A resource's inputs for one owner. */
export interface Connection {
  readonly inputs: readonly PlannedInput[];
  /** As a template reads them. */
  readonly values: JsonObject;
}

/** The outputs of an input's resource, if that ran earlier and made some of the right kind. */
function arriving({ kind, from }: PlannedInput, earlier: ReadonlyMap<string, ResourcePlan>): JsonObject | undefined {
  const outputs = earlier.get(from)?.outputs;
  return outputs?.[OUTPUT_KEYS[kind]] === undefined ? undefined : outputs;
}

function groupOf(kind: PlannedInput['kind'], inputs: readonly PlannedInput[]): Record<string, JsonObject> {
  const group = {};
  for (const input of inputs) {
    if (input.kind === kind && input.value) setMember(group, input.name, extended(input.value, { name: input.name }));
  }
  return group;
}

function onlyOne(group: Record<string, JsonObject>): JsonObject | undefined {
  const members = Object.values(group);
  return members.length === 1 ? members[0] : undefined;
}

export function connectionOf(inputs: readonly PlannedInput[]): Connection {
  const [sources, images, configs] = [groupOf('source', inputs), groupOf('image', inputs), groupOf('config', inputs)];
  const deployment = inputs.find(({ kind }) => kind === 'deployment')?.value;
  const values = {
    sources,
    images,
    configs,
    deployment: deployment ? extended(deployment, { name: '' }) : null,
    source: onlyOne(sources),
    image: onlyOne(images)?.image,
    config: onlyOne(configs)?.config,
  };
  return { inputs, values };
}

/** The inputs of one resource. Owners for which the very same outputs arrive, as assumed ones do, share a connection. */
export class Wiring {
  private latest: Connection;

  constructor(private readonly wired: readonly PlannedInput[]) {
    this.latest = connectionOf(wired);
  }

  connect(earlier: ReadonlyMap<string, ResourcePlan>): Connection {
    if (this.latest.inputs.every((input) => input.value === arriving(input, earlier))) return this.latest;
    const inputs = this.wired.map((input) => {
      const value = arriving(input, earlier);
      return value === undefined ? input : { kind: input.kind, name: input.name, from: input.from, value };
    });
    return (this.latest = connectionOf(inputs));
  }
}
