import type { Construct } from 'constructs';
import { SCRIPTS_INPUT } from './stored-scripts';
import {
  core,
  fn,
  SourceTemplate,
  text,
  type ObjectProps,
  type Ref,
  type Reference,
  type TemplateContext,
  type TemplateContract,
} from '../../constructs';
import { partName } from '../owner';

export function digestOf(files: Reference<unknown>): Ref<string> {
  return fn.sha256(fn.toJson(files));
}

/**
 * Gives each change of the configuration a place in an order, which runs cannot know from their own start. It keeps
 * a digest in a ConfigMap, whose version grows with each change, and whose age tells it from one that was deleted.
 */
export function revisionTemplate(
  scope: Construct,
  id: string,
  props: ObjectProps = {},
  digest: (config: Ref<never>) => Reference<string> = digestOf,
): TemplateContract<'source', { readonly config: 'config' }, {}, never> {
  return new SourceTemplate(scope, id, {
    ...props,
    inputs: { config: 'config' },
    template: ({ deliverable: owner, inputs, labels }) =>
      core.configMap({
        metadata: { name: partName(owner, labels['carto.run/resource-name']) },
        data: { digest: digest(inputs.config) },
      }),
    urlPath: '.metadata.creationTimestamp',
    revisionPath: '.metadata.resourceVersion',
  });
}

/** What a writer's template takes: the files, the output of a `revisionTemplate` for the same files, and its scripts. */
export const WRITER_INPUTS = { config: 'config', revision: 'source', ...SCRIPTS_INPUT } as const;

/** The part of an order that says what to write. */
export function contentOf({ workload, inputs }: TemplateContext<typeof WRITER_INPUTS>): {
  files: Reference<never>;
  published: Reference<string>;
} {
  const { url: time, revision: number } = inputs.revision;
  return {
    files: inputs.config,
    published: text`${workload.metadata.namespace}/${workload.metadata.name} ${time} ${number}`,
  };
}
