import type { Construct } from 'constructs';
import { folderOf, goesToGit, PLACE_PARAMS } from './destination';
import { isGiven } from './task-parts';
import {
  core,
  fn,
  Template,
  text,
  type Body,
  type NamedMetadata,
  type TemplateContract,
  type Text,
} from '../../constructs';

export interface DeliverableSettings {
  /**
   * The labels by which a delivery selects the Deliverable.
   * @default { 'app.tanzu.vmware.com/deliverable-type': 'web' }
   */
  readonly deliverableLabels?: { readonly [key: string]: string };
  /**
   * Puts the Deliverable in the ConfigMap `WORKLOAD-deliverable`, for somebody to apply to a separate cluster.
   * @default false
   */
  readonly handOver?: boolean;
}

export const DELIVERABLE_KIND = { apiVersion: 'carto.run/v1alpha1', kind: 'Deliverable' } as const;

/** A ConfigMap that holds a Deliverable for another cluster, under the key that Tanzu uses. */
export function handedOver(name: Text, deliverable: object): Body<NamedMetadata, unknown> {
  return core.configMap({ metadata: { name }, data: { deliverable: fn.toYaml(deliverable) } });
}

/** Stamps the Deliverable that deploys what the writer has written, once it has. */
export function deliverableTemplate(
  scope: Construct,
  id: string,
  props: DeliverableSettings & { readonly name: string },
): TemplateContract<'plain', { readonly written: 'source' }, typeof PLACE_PARAMS, never> {
  const { deliverableLabels = { 'app.tanzu.vmware.com/deliverable-type': 'web' }, handOver = false } = props;
  return new Template(scope, id, {
    name: props.name,
    inputs: { written: 'source' },
    params: PLACE_PARAMS,
    template: (context) => {
      const { workload, params, inputs } = context;
      const isGit = goesToGit(context);
      const { url, revision } = inputs.written;
      const deliverable = {
        ...DELIVERABLE_KIND,
        metadata: { name: workload.metadata.name, labels: deliverableLabels },
        spec: {
          serviceAccountName: fn.ifSet(workload.spec.serviceAccountName),
          params: fn.when(fn.and(isGit, isGiven(params.gitops_ssh_secret)), [
            { name: 'gitops_ssh_secret', value: params.gitops_ssh_secret },
          ]),
          source: fn.when(
            isGit,
            { git: { url, ref: { branch: params.gitops_branch } }, subPath: folderOf(context) },
            // A copy on another cluster is not stamped again, so it follows a tag.
            { image: handOver ? text`${url}:latest` : text`${url}@${revision}` },
          ),
        },
      };
      return handOver ? handedOver(text`${workload.metadata.name}-deliverable`, deliverable) : deliverable;
    },
  });
}
