import { Construct } from 'constructs';
import { deliverableTemplate, type DeliverableSettings } from './deliverable';
import { revisionTemplate } from './revision';
import { scriptsTemplate, storedScripts } from './stored-scripts';
import type { WriterImages } from './task-parts';
import { writerTemplate } from './writer';
import { fragment } from '../../constructs';

export type { WriterImages };

/** What {@link publish} takes. */
export interface PublishProps extends DeliverableSettings {
  /**
   * Images to use in place of the pinned ones.
   * @default - the pinned ones
   */
  readonly images?: WriterImages;
}

/**
 * Publishes a config input, which is a map from file name to text, to Git or to a bundle in the registry, and stamps
 * the matching Deliverable. It makes the templates `ID-revision`, `ID-scripts`, `ID-writer` and `ID-deliverable`, and
 * returns the fragment that uses them:
 * `chain.include('publish', publish(chart, 'publish'), { inputs: { config: 'app' } })`.
 */
// eslint-disable-next-line @typescript-eslint/explicit-function-return-type -- The type lists every param.
export function publish(scope: Construct, id: string, { images, ...settings }: PublishProps = {}) {
  const group = new Construct(scope, id);
  const revision = revisionTemplate(group, 'revision', { name: `${id}-revision` });
  // An owner's params choose among these.
  const stored = storedScripts(['write', 'pull-request', 'bundle']);
  const scripts = scriptsTemplate(group, `${id}-scripts`, stored);
  const writer = writerTemplate(group, 'writer', `${id}-writer`, { images, scripts: stored });
  const deliverable = deliverableTemplate(group, 'deliverable', { name: `${id}-deliverable`, ...settings });
  return fragment({
    inputs: { config: 'config' },
    resources: (steps) =>
      steps
        .add('revision', revision, { inputs: { config: 'config' } })
        .add('scripts', scripts)
        .add('writer', writer, { inputs: { config: 'config', revision: 'revision', scripts: 'scripts' } })
        .add('deliverable', deliverable, { inputs: { written: 'writer' } }),
  });
}
