import { labelsFor } from './delivery/known-deliverables';
import { LABELS, nameFor } from './labels';
import type { Model, Target } from './model';
import { componentLabels, type Owner } from '../catalog/building-blocks';
import { fn, text, type Reference, type Source, type Text, type tekton } from '../constructs';
import { nameOfInput } from '../constructs/templates/context';

type Run = tekton.RunSettings & { readonly retries: number };

/** Nothing else would start a run again if its pod were evicted. */
function runOf(metadata: Run['metadata'], account: Text): Run {
  return { metadata, serviceAccountName: account, podTemplate: { automountServiceAccountToken: false }, retries: 2 };
}

/** A run of the supply chain. */
export function chainRun(workload: Owner, purpose: string, account: Text): Run {
  const generateName = text`${fn.replace(workload.metadata.name, '.', '-')}-${purpose}-`;
  return runOf({ generateName, labels: componentLabels(workload, 'promotion') }, account);
}

/**
 * A run of a target's delivery, once `awaited` has arrived. A template is held back only by an input that it reads,
 * and of this one it reads the name alone, so that another revision of it starts no other run.
 */
export function deliveryRun(
  model: Model,
  target: Target,
  { deliverable, purpose, awaited }: { deliverable: Owner; purpose: string; awaited: Reference<Source> },
): Run {
  const metadata = {
    generateName: text`${deliverable.metadata.labels[LABELS.workload]}-${target.id.replace('.', '-')}-${purpose}-`,
    labels: labelsFor(target, deliverable, 'promotion'),
    annotations: { 'cdk8s-cartographer/after': nameOfInput(awaited) },
  };
  return runOf(metadata, nameFor(model, target));
}
