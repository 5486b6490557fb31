import { isJsonObject, type Json } from '../../../manifests/json';
import { isStandIn } from '../../../manifests/stand-in';
import { asText, mapOf } from '../../../manifests/unvalidated';
import { spot } from '../../model/spot';
import { rule } from '../../rule';
import { quote, typeNameOf } from '../../words';

/** The inputs by which the writers of the catalog and of a promotion are known. */
const WRITER_INPUTS = ['config', 'revision'];

function faultOf(config: Json | undefined): string | undefined {
  if (config === undefined || isStandIn(config)) return undefined;
  if (!isJsonObject(config)) return `is ${typeNameOf(config)}`;
  const name = Object.keys(config).find((key) => typeof config[key] !== 'string');
  if (name !== undefined) return `has ${typeNameOf(config[name] ?? null)} under ${quote(name)}`;
  const isSkipped = (key: string): boolean =>
    !/\.(ya?ml|json)$|«/.test(key) && /^apiVersion: /.test(asText(config[key]));
  const skipped = Object.keys(config).find(isSkipped);
  return skipped && `has an object under ${quote(skipped)}, which deployers skip for want of '.yaml'`;
}

export const configNotFiles = rule({
  id: 'config-not-files',
  severity: 'error',
  summary: 'A config that is published to Git or a registry is not a map of file names to text.',
  planned({ outcome }, report) {
    for (const { plan, template, owner } of outcome.stampings) {
      if (!('inputs' in plan) || !('resources' in owner.plan) || !template.createsRuns) continue;
      if (!WRITER_INPUTS.every((name) => plan.inputs.some((input) => input.name === name)) || !template.isGenerated) {
        continue;
      }
      const input = plan.inputs.find(({ kind, name }) => kind === 'config' && name === 'config');
      const fault = faultOf(mapOf(input?.value).config);
      const provider = owner.plan.resources.find(({ name }) => name === input?.from)?.template;
      if (fault === undefined || provider === undefined) continue;
      const written = spot(provider, 'spec', 'configPath');
      report({
        at: { ...written, owner: owner.origin, shared: { spot: written, users: 0 } },
        cause: `The config that resource ${quote(input?.from)} outputs for ${owner.title} ${fault}. ${quote(plan.name)} writes it as files, so it must be a map of file names to text.`,
        fix: "Point configPath at such a map, as in a ConfigMap's .data, with fn.toYaml of each object under a name that ends in .yaml.",
      });
    }
  },
});
