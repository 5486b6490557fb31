import { traceText } from '../../cluster/trace/text';
import { trace } from '../../cluster/trace/trace';
import { screenOf, withCluster } from '../cluster';
import { EXIT, type Invocation, type Outcome } from '../command';
import { jsonPieces } from '../output';

export async function run(invocation: Invocation): Promise<Outcome> {
  const report = await withCluster(invocation, (api) => trace(api, invocation.paths[0]));
  return {
    output: invocation.format === 'json' ? jsonPieces(report) : [traceText(report, screenOf())],
    status: report.trails.length > 0 ? EXIT.fine : EXIT.errorsFound,
  };
}
