import { INPUT_FIELDS, type InputField, type Resource } from '../../model/blueprint';
import { below } from '../../model/spot';
import { namesOf, type Read } from '../../reads';
import { type Complaint, rule } from '../../rule';
import { choose, quote, series } from '../../words';

const FIELDS = Object.keys(INPUT_FIELDS) as InputField[];

export const inputMissing = rule({
  id: 'input-missing',
  severity: 'error',
  summary:
    'A template reads an input that its resource does not give it, or reads `source`, `image` or `config` with several.',
  compileError: 'yes, except in raw ytt',
  written(scene, report) {
    for (const resource of scene.resources.filter(({ at }) => !scene.faults.touch(at))) {
      for (const { template } of resource.uses) {
        const failing = (when: Read['fails']): Read[] => template?.reads.filter(({ fails }) => fails === when) ?? [];
        for (const read of [...failing('always'), ...failing('sometimes')]) {
          const [root, name] = namesOf(read);
          // With no deployment, that name is still there, and null.
          if (root === 'deployment' && name === undefined) continue;
          const field = FIELDS.find((each) => each === root || INPUT_FIELDS[each].alias === root);
          const lack =
            field && lackOf(resource, field, root === INPUT_FIELDS[field].alias ? undefined : (name ?? null));
          if (!field || !lack || !template) continue;
          const at = below(resource.at, field);
          report({
            at,
            topic: lack.cause,
            cause: `${template.title} reads ${read.text} (${scene.where(template.atRead(read))}), but ${resource.title} ${lack.cause}, so stamping fails${read.fails === 'always' ? '' : ' if that line runs'}.`,
            fix: lack.fix,
            severity: read.fails === 'always' ? undefined : 'warning',
            explains: read.fails === 'always' ? [at] : [],
          });
        }
      }
    }
  },
});

/** `name` is undefined for a read of the single input, and null for one of all the inputs of a kind. */
function lackOf(
  { inputs, blueprint }: Resource,
  field: InputField,
  name?: string | null,
): Pick<Complaint, 'cause' | 'fix'> | undefined {
  const { alias } = INPUT_FIELDS[field];
  const names = [...new Set(inputs.filter((input) => input.field === field).map((input) => input.name))];
  if (name === null || (name === undefined ? names.length === 1 : names.includes(name))) return undefined;
  if (field === (blueprint.ownerKind === 'Workload' ? 'deployment' : 'images')) {
    return {
      cause: `can never be given ${field === 'images' ? 'an image' : 'a deployment'}`,
      fix: 'Read a source or a config instead.',
    };
  }
  if (name !== undefined) {
    const rename =
      names.length === 1 ? `Rename ${quote(names[0])} to ${quote(name)}, or change the template.` : undefined;
    return {
      cause: `has no ${alias} called ${quote(name)}`,
      fix: rename ?? choose(name, names, `add it to the resource's ${field}`),
    };
  }
  if (names.length === 0) {
    return { cause: `is given no ${alias}`, fix: `Add ${field} to the resource, or read something else.` };
  }
  return {
    cause: `has ${names.length} ${field}, and '${alias}' exists only while there is exactly one`,
    fix: `Read it by name: ${series(
      names.map((each) => `${field}.${each}`),
      'or',
    )}.`,
  };
}
