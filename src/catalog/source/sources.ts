import type { Construct } from 'constructs';
import { ARTIFACT, GIT_SOURCE_PARAMS, OCI_PARAMS, ociRepository, sourceRepository } from './flux-sources';
import { SourceTemplate, type ObjectProps } from '../../constructs';
import { prebuiltRecord } from '../image/prebuilt-image';
import { having, type Choice } from '../options';
import { outputting } from './provenance';

/** What {@link gitSource} and `gitFetcher` make. */
export type GitSource = SourceTemplate<{}, typeof GIT_SOURCE_PARAMS, 'source.git', 'mutable', unknown>;
/** What {@link imageSource} and `bundleFetcher` make. */
export type ImageSource = SourceTemplate<{}, typeof OCI_PARAMS, 'source.image', 'mutable', unknown>;
/** Stands in for the source of a Workload that has a pre-built image. Its URL and revision are that image. */
export type NoSource = SourceTemplate<{}, {}, 'image', 'mutable', unknown>;

/** Fetches the Workload's `source.git` with Flux. */
export function gitSource(scope: Construct, id: string, props: ObjectProps = {}): GitSource {
  return outputting(
    'fetched',
    new SourceTemplate(scope, id, {
      ...props,
      params: GIT_SOURCE_PARAMS,
      needs: ['source.git'],
      template: (context) => sourceRepository(context.deliverable.metadata.name, context),
      ...ARTIFACT,
    }),
  );
}

/** Fetches the Workload's `source.image`, whose first layer holds the source, with Flux. */
export function imageSource(scope: Construct, id: string, props: ObjectProps = {}): ImageSource {
  return outputting(
    'fetched',
    new SourceTemplate(scope, id, {
      ...props,
      params: OCI_PARAMS,
      needs: ['source.image'],
      template: (context) => ociRepository(context.deliverable.metadata.name, context),
      ...ARTIFACT,
    }),
  );
}

/** A first resource has no input to pass through, so a Workload with a pre-built image needs something stamped. */
function noSource(scope: Construct, id: string): NoSource {
  return outputting(
    'fetched',
    new SourceTemplate(scope, id, {
      needs: ['image'],
      template: ({ workload }) => prebuiltRecord(workload, 'source'),
      urlPath: '.data.image',
      revisionPath: '.data.image',
    }),
  );
}

/** For `choose`: Git, a source image or no source, by the Workload's fields. It makes `ID-git`, `ID-oci` and `ID-none`. */
export function sourceOptions(
  scope: Construct,
  id: string,
): readonly [Choice<GitSource>, Choice<ImageSource>, Choice<NoSource>] {
  return [
    { template: gitSource(scope, `${id}-git`), selector: having(['spec.source.git']) },
    { template: imageSource(scope, `${id}-oci`), selector: having(['spec.source.image']) },
    { template: noSource(scope, `${id}-none`), selector: having(['spec.image']) },
  ];
}
