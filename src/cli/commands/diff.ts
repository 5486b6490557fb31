import { CLUSTER_FLAGS } from './cluster-flags';
import { diff, diffToMarkdown, diffToText } from '../../diff';
import { EXIT, type Invocation, type Outcome, UsageError } from '../command';
import { announce, loadManifests } from '../input';
import { jsonPieces } from '../output';

export function run(invocation: Invocation): Outcome | Promise<Outcome> {
  const { paths, format, flags, progress } = invocation;
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- Comparing files loads nothing of the cluster's.
  if (flags.has('cluster')) return (require('./diff-cluster') as typeof import('./diff-cluster')).run(invocation);
  const stray = Object.keys(CLUSTER_FLAGS).find((name) => flags.has(name));
  if (stray) throw new UsageError(`'--${stray}' is for comparing with a cluster.\nAdd '--cluster', or leave it out.`);
  // One side may be empty, as in the pull request that adds the first manifests.
  const before = loadManifests([paths[0]], progress, true);
  const after = loadManifests([paths[1]], progress, before.manifests.length > 0 || before.status !== EXIT.fine);
  if (before.status === EXIT.unusable || after.status === EXIT.unusable) {
    throw new UsageError(
      'Nothing is compared, since what cannot be read would look deleted.\nMend what is reported above.',
    );
  }
  announce('Comparing', before.manifests.length + after.manifests.length, progress);
  const result = diff(before.manifests, after.manifests);
  return {
    output:
      format === 'json' ? jsonPieces(result) : [format === 'markdown' ? diffToMarkdown(result) : diffToText(result)],
    status: result.groups.some(({ dangers }) => dangers.includes('starts-failing')) ? EXIT.errorsFound : EXIT.fine,
  };
}
