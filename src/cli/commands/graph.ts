import { diagramsOf, toDot, toMermaid, toSvg } from '../../graph';
import { plan } from '../../plan';
import { EXIT, type Invocation, type Outcome, UsageError } from '../command';
import { announce, loadManifests } from '../input';

export function run({ paths, format, progress }: Invocation): Outcome {
  const { manifests, borrowed, status } = loadManifests(paths, progress);
  announce('Drawing', manifests.length, progress);
  const diagrams = diagramsOf(plan([...borrowed, ...manifests]));
  if (diagrams.length > 0) {
    const render = format === 'svg' ? toSvg : format === 'dot' ? toDot : toMermaid;
    return { output: [render(diagrams)], status };
  }
  if (status === EXIT.unusable) return { output: [], status };
  throw new UsageError('The input has no ClusterSupplyChain or ClusterDelivery to draw.\nAdd the path that holds one.');
}
