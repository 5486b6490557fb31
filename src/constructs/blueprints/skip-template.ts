import type { Step } from './step';
import { entryOf } from '../../checks/collections';
import type { ManifestObject } from '../core/manifest-object';
import { core } from '../kinds/core';
import { text } from '../references/text';
import type { Body, NamedMetadata } from '../templates/body';
import { ConfigTemplate } from '../templates/config-template';
import type { TemplateContext } from '../templates/context';
import type { OutputKind, TemplateContract } from '../templates/contract';
import { DeploymentTemplate } from '../templates/deployment-template';
import { ImageTemplate } from '../templates/image-template';
import { SourceTemplate } from '../templates/source-template';
import { Template } from '../templates/template';

// Cartographer cannot leave a resource out for one owner. So an owner that takes another option stamps a ConfigMap.

const skips = new WeakSet<TemplateContract>();

/** Holds the place of a template that does nothing. Each option of a resource needs its own, so they are numbered. */
export function skipTemplate(output: OutputKind, option: number): TemplateContract {
  const contract = { name: `skip-${output}-${option + 1}`, output, inputs: {}, params: {}, needs: [], manages: [] };
  skips.add(contract);
  return contract;
}

const SKIPPED = '.data.skipped';

function template({ deliverable: owner, labels }: TemplateContext): Body<NamedMetadata, unknown> {
  const name = text`${owner.metadata.name}-${labels['carto.run/resource-name']}-skipped`;
  return core.configMap({ metadata: { name }, data: { skipped: 'skipped' } });
}

function create(blueprint: ManifestObject, { name: id, output }: TemplateContract): TemplateContract {
  const props = { name: `${blueprint.name}-${id}`, template };
  switch (output) {
    case 'source':
      return new SourceTemplate(blueprint, id, { ...props, urlPath: SKIPPED, revisionPath: SKIPPED });
    case 'image':
      return new ImageTemplate(blueprint, id, { ...props, imagePath: SKIPPED });
    case 'config':
      return new ConfigTemplate(blueprint, id, { ...props, configPath: '.data' });
    case 'deployment':
      return new DeploymentTemplate(blueprint, id, {
        ...props,
        observedMatches: [{ input: SKIPPED, output: SKIPPED }],
      });
    case 'plain':
      return new Template(blueprint, id, props);
  }
}

/** Creates the templates whose places are held in some flattened steps. */
export function withSkipTemplates(blueprint: ManifestObject, steps: readonly Step[]): readonly Step[] {
  const created = new Map<string, TemplateContract>();
  const real = (held: TemplateContract): TemplateContract => entryOf(created, held.name, () => create(blueprint, held));
  return steps.map((step) => ({
    ...step,
    options: step.options?.map((option) =>
      option.template && skips.has(option.template) ? { ...option, template: real(option.template) } : option,
    ),
  }));
}
