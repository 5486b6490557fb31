import { compare } from '../../cluster/compare/compare';
import { clusterDiffMarkdown, clusterDiffText } from '../../cluster/compare/text';
import { screenOf, withCluster } from '../cluster';
import { EXIT, type Invocation, type Outcome } from '../command';
import { loadForCluster } from '../input';
import { jsonPieces } from '../output';

export async function run(invocation: Invocation): Promise<Outcome> {
  const { paths, format, progress } = invocation;
  const manifests = loadForCluster(paths, progress).objects.map(({ manifest }) => manifest);
  const result = await withCluster(invocation, (api) => compare(api, manifests));
  const fails =
    result.objects.some(({ change }) => change === 'refused') ||
    result.groups.some(({ dangers }) => dangers.includes('starts-failing'));
  const status = fails ? EXIT.errorsFound : EXIT.fine;
  if (format === 'json') return { status, output: jsonPieces(result) };
  return {
    status,
    output: [format === 'markdown' ? clusterDiffMarkdown(result) : clusterDiffText(result, screenOf())],
  };
}
