import type { Construct } from 'constructs';
import { SourceTemplate, type DeliverableFieldKey, type ObjectProps, type Reference } from '../../constructs';
import { having, type Choice } from '../options';
import { partName, type Owner } from '../owner';
import { ARTIFACT, GIT_SOURCE_PARAMS, OCI_PARAMS, ociRepository, sourceRepository } from '../source/flux-sources';
import type { GitSource, ImageSource } from '../source/sources';

/** A Deliverable often has its Workload's name and namespace, so their Flux sources must differ in name. */
export function fetchedName(deliverable: Owner): Reference<string> {
  return partName(deliverable, 'delivery');
}

/** Fetches the Deliverable's `source.git` with Flux. */
export function gitFetcher(scope: Construct, id: string, props: ObjectProps = {}): GitSource {
  return new SourceTemplate(scope, id, {
    ...props,
    params: GIT_SOURCE_PARAMS,
    needs: ['source.git'],
    template: (context) => sourceRepository(fetchedName(context.deliverable), context),
    ...ARTIFACT,
  });
}

/** Fetches the bundle in the Deliverable's `source.image` with Flux. */
export function bundleFetcher(scope: Construct, id: string, props: ObjectProps = {}): ImageSource {
  return new SourceTemplate(scope, id, {
    ...props,
    params: OCI_PARAMS,
    needs: ['source.image'],
    template: (context) => ociRepository(fetchedName(context.deliverable), context),
    ...ARTIFACT,
  });
}

/** For `choose`: Git or a bundle, by the Deliverable's fields. It makes `ID-git` and `ID-bundle`. */
export function fetchOptions(
  scope: Construct,
  id: string,
): readonly [Choice<GitSource, DeliverableFieldKey>, Choice<ImageSource, DeliverableFieldKey>] {
  return [
    { template: gitFetcher(scope, `${id}-git`), selector: having(['spec.source.git']) },
    { template: bundleFetcher(scope, `${id}-bundle`), selector: having(['spec.source.image']) },
  ];
}
