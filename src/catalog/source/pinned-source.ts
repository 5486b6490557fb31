import type { Construct } from 'constructs';
import { ARTIFACT, PINNED_GIT_PARAMS, PINNED_OCI_PARAMS, commitRepository, digestRepository } from './flux-sources';
import { outputting } from './provenance';
import {
  SourceTemplate,
  fn,
  fragment,
  text,
  type Reference,
  type TemplateContext,
  type WorkloadFieldKey,
} from '../../constructs';
import { having } from '../options';
import { partName } from '../owner';

const INPUTS = { source: 'source' } as const;

type Context = TemplateContext<typeof INPUTS>;

/** A chain may pin its source after each of several gates. */
function nameOf({ deliverable, labels }: Context): Reference<string> {
  return partName(deliverable, fn.replace(fn.lower(labels['carto.run/resource-name']), '_', '-'));
}

/** Flux writes a revision as `NAME@ALGORITHM:HASH`, and no branch or tag has a colon in its name. */
function hashOf({ inputs }: Context): Reference<string> {
  return fn.split(inputs.source.revision, ':')[1];
}

/**
 * A fragment that fetches the revision that has passed a gate, and keeps it. Flux deletes the first artifact a minute
 * after a newer revision has come. A Git tag and a pre-built image pass through. It makes `ID-git` and `ID-oci`. Wire
 * the input `source` to a gate that outputs the revision of a catalog source.
 */
// eslint-disable-next-line @typescript-eslint/explicit-function-return-type -- The type lists every param.
export function pinnedSource(scope: Construct, id: string) {
  const git = new SourceTemplate(scope, `${id}-git`, {
    inputs: INPUTS,
    params: PINNED_GIT_PARAMS,
    needs: ['source.git'],
    template: (context) => commitRepository(nameOf(context), context, hashOf(context)),
    ...ARTIFACT,
  });
  const oci = new SourceTemplate(scope, `${id}-oci`, {
    inputs: INPUTS,
    params: PINNED_OCI_PARAMS,
    needs: ['source.image'],
    template: (context) => digestRepository(nameOf(context), context, text`sha256:${hashOf(context)}`),
    ...ARTIFACT,
  });
  return fragment({
    inputs: INPUTS,
    resources: (steps) =>
      steps.choose(
        'pin',
        [
          // Flux looks for a commit on branches alone, and a tag need not be on one.
          {
            template: outputting('pinned', git),
            selector: having<WorkloadFieldKey>(['spec.source.git'], ['spec.source.git.ref.tag']),
          },
          {
            template: outputting('pinned', oci),
            selector: having<WorkloadFieldKey>(['spec.source.image'], ['spec.source.git']),
          },
          // It has fewer terms, so it wins only where neither of the others matches.
          { passThrough: 'source', selector: having<WorkloadFieldKey>(['metadata.name']) },
        ],
        { inputs: { source: 'source' } },
      ),
    output: 'pin',
  });
}
