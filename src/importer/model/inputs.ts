// YAML does not declare a template's inputs. They follow from what it reads and from how it is wired.
import { canBeKey } from './conform';
import type { Resource, Template, Wire } from './platform';
import { groupBy } from '../../checks/collections';
import { namesOf, readsAny } from '../../checks/reads';
import type { InputKind, OwnerField } from '../../constructs';

export type Inputs = readonly Pick<Wire, 'name' | 'kind'>[];

const KINDS: readonly InputKind[] = ['source', 'image', 'config'];

/** The fields that a tag cannot read below unless the owner sets them, the deepest first. */
const POINTERS: readonly OwnerField[] = ['source.git.ref', 'source.git', 'source'];

export function signatureOf(inputs: Inputs): string {
  return JSON.stringify(inputs.map(({ name, kind }) => `${kind} ${name}`).sort());
}

const isAmong = (inputs: Inputs, input: Inputs[number]): boolean =>
  inputs.some(({ name, kind }) => name === input.name && kind === input.kind);

/** A resource with options is wired for all of them, so each takes only what it reads. */
function wiresFor({ reads }: Template, { spec, wires }: Resource): Inputs {
  if (!spec.templateRef.options?.length) return wires;
  return wires.filter(({ name, kind }) => readsAny(reads, kind) || readsAny(reads, `${kind}s`, name));
}

/** Its commonest wiring or, if no resource uses it, what it reads. */
export function inputsOf(template: Template): Inputs {
  const wirings = groupBy(
    template.resources.map((resource) => wiresFor(template, resource)),
    signatureOf,
  );
  const [commonest] = [...wirings.values()].sort((a, b) => b.length - a.length);
  const inputs = [...(commonest?.[0] ?? [])];
  const add = (name: string | undefined, kind: InputKind): void => {
    if (name !== undefined && canBeKey(name) && inputs.every((input) => input.name !== name)) {
      inputs.push({ name, kind });
    }
  };
  const paths = template.reads.filter(({ fails }) => (commonest ? fails === 'always' : fails !== 'guess')).map(namesOf);
  for (const kind of KINDS) {
    for (const [root, name] of paths) if (root === `${kind}s`) add(name, kind);
    const readsKind = paths.some(([root]) => root === kind || root === `${kind}s`);
    if (readsKind && inputs.every((input) => input.kind !== kind)) add(kind, kind);
  }
  return template.kind === 'ClusterDeploymentTemplate' ? inputs.filter(({ kind }) => kind === 'source') : inputs;
}

/** The inputs that each of a resource's templates must have there, so that together they are just what is wired. */
export function inputsIn(resource: Resource): Inputs[] {
  const { templates, wires, spec } = resource;
  const each = templates.map((template): Inputs => {
    if (template.given === undefined) return wires;
    const declared = inputsOf(template);
    return declared.every((input) => isAmong(wires, input)) ? declared : wiresFor(template, resource);
  });
  const passed = spec.templateRef.options?.map(({ passThrough }) => passThrough) ?? [];
  const covers = wires.every((wire) => passed.includes(wire.name) || isAmong(each.flat(), wire));
  return covers ? each : [wires, ...each.slice(1)];
}

export function needsOf({ reads }: Template): OwnerField[] {
  const paths = reads.filter(({ fails }) => fails === 'always').map((read) => namesOf(read).join('.'));
  const need = POINTERS.find((field) =>
    paths.some((path) => [`workload.spec.${field}.`, `deliverable.spec.${field}.`].some((to) => path.startsWith(to))),
  );
  return need === undefined ? [] : [need];
}
