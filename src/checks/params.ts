import type { Stamping } from '../plan';
import { entryOf } from './collections';
import type { Resource } from './model/blueprint';
import type { Scene } from './model/scene';
import type { Template } from './model/template';
import { namesOf, type Read, readsAny } from './reads';
import { asText, mapOf, mapsOf } from '../manifests/unvalidated';

/** The reads of one named param that fail when it has no value, the surest first and one for each name. */
export function demandsOf(template: Template): ReadonlyMap<string, Read> {
  return entryOf(demands, template, () => {
    const found = new Map<string, Read>();
    for (const fails of ['always', 'sometimes']) {
      for (const read of template.reads) {
        const [root, name] = namesOf(read);
        if (root === 'params' && name !== undefined && read.fails === fails && !found.has(name)) found.set(name, read);
      }
    }
    return found;
  });
}

const demands = new WeakMap<Template, Map<string, Read>>();

/** Whether a read with nothing to read stops a stamping: it always does, or ytt has stopped on its line. */
export function failsAt({ fails, line }: Read, { problem }: Stamping): boolean {
  return fails === 'always' || (problem?.kind === 'ytt' && problem.line === line);
}

/** The names that have a value before the owner has its say. */
export function givenTo(template: Template, resource?: Resource): string[] {
  return [...template.params, ...(resource?.blueprint.params ?? []), ...(resource?.params ?? [])].map(
    ({ name }) => name,
  );
}

/** The params that an owner is sure to have when a resource stamps a template, because a selector tests them. */
export function selectedFor({ blueprint, options }: Resource, template: Template): string[] {
  // A field that is not there satisfies no operator but this one.
  const required = (fields: unknown): string[] =>
    mapsOf(fields).flatMap(({ key, operator }) =>
      operator === 'DoesNotExist' ? [] : (selectedParam(asText(key)) ?? []),
    );
  const [first = [], ...others] = options
    .filter(({ name }) => name === template.manifest.metadata.name)
    .map(({ selector }) => required(mapOf(selector).matchFields));
  return [
    ...required(blueprint.spec.selectorMatchFields),
    ...first.filter((name) => others.every((names) => names.includes(name))),
  ];
}

/** The params that some resources read and that only an owner can give. */
export function leftToOwners(resources: readonly Resource[]): string[] {
  return resources.flatMap((resource) =>
    resource.uses.flatMap(({ template }) => {
      const given = template ? givenTo(template, resource) : [];
      return template ? [...demandsOf(template).keys()].filter((name) => !given.includes(name)) : [];
    }),
  );
}

/** Whether a param may be read by some resources. A template that is not in the input may read anything. */
export function mayRead(resources: readonly Resource[], name: string, scene: Scene): boolean {
  return resources.some(
    (resource) =>
      scene.faults.touch(resource.at) ||
      resource.uses.some(({ template }) => !scene.isLegible(template) || readsAny(template.reads, 'params', name)),
  );
}

/** The params that some resources are sure to know by name. */
export function paramsReadBy(resources: readonly Resource[]): Set<string> {
  const reads = resources.flatMap(({ uses }) => uses.flatMap(({ template }) => template?.reads ?? []));
  const named = reads.filter(({ fails }) => fails !== 'guess').map(namesOf);
  return new Set(named.flatMap(([root, name]) => (root === 'params' && name !== undefined ? name : [])));
}

/** The param that a selector's key tests, as in `spec.params[?(@.name=="dockerfile")]`. */
export function selectedParam(key: string): string | undefined {
  return /^spec\.params\[\?\(@\.name\s*==\s*["'](.+?)["']\)\]/.exec(key)?.[1];
}
