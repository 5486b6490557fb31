import type { TraceReport } from './trace';
import type { Trail } from './trail';
import { ageOf, aligned, forbiddenLines, page, paint, type Screen, shortened, wrap } from '../screen/screen';
import { markOf } from '../screen/states';

function trailLines(screen: Screen, { namespace, app, commit, steps }: Trail, now: number): string[] {
  const starts = aligned(
    steps.map(({ state, name, time }) => [
      `  ${markOf(screen, state)} ${name}`,
      paint(screen, 'dim', ageOf(time, now)),
    ]),
  );
  return [
    paint(screen, 'bold', `${namespace}/${app}${commit ? ` at ${shortened(commit)}` : ''}`),
    ...steps.flatMap(({ message, url }, index) =>
      wrap(screen, [shortened(message), url || []].flat().join('\n'), starts[index]),
    ),
  ];
}

export function traceText({ trails, query, namespace, time, forbidden }: TraceReport, screen: Screen): string {
  const where = namespace === undefined ? 'the cluster' : `namespace ${namespace}`;
  const advice = `It may not be fetched yet, or its runs may have been cleaned up.${namespace ? " Try '-A' too." : ''}`;
  const nothing = wrap(screen, `Unknown: ${where} has no owner, commit or image '${query}'.\n${advice}`, '');
  return page([
    ...(trails.length > 0 ? trails.map((trail) => trailLines(screen, trail, Date.parse(time))) : [nothing]),
    forbiddenLines(screen, forbidden),
  ]);
}
