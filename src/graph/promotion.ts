import type { Box, Diagram } from './model';
import { linesOf, wrapped } from './wording';
import type { Manifest } from '../manifests/meta';
import { printable } from '../manifests/printable';
import { environmentsOf, passageOf, placeOf, type DescribedEnvironment } from '../manifests/promotion';

function boxOf(environment: DescribedEnvironment): Box {
  const { name, after, waitFor, refs, targets } = environment;
  const lines = [
    ...linesOf('plain', ...targets.map(placeOf)),
    ...linesOf('detail', ...(refs.length > 0 ? [`accepts ${refs.join(', ')}`] : [])),
    ...linesOf('detail', ...(after.length > 1 ? [`waits for ${waitFor === 'any' ? 'any one' : 'all'}`] : [])),
    ...linesOf('detail', `passes once ${passageOf(environment)}`),
  ];
  return { title: wrapped(name).join(''), cargo: 'deployment', lines };
}

/** The path of a promotion, if this template describes one. An arrow is labelled with how the revision is written. */
export function promotionDiagram(template: Manifest): Diagram[] {
  const environments = environmentsOf(template);
  if (environments.length === 0) return [];
  const start: Box = { title: 'supply chain', cargo: 'config', lines: linesOf('plain', 'the configuration') };
  const arrows = environments.flatMap(({ after, strategy = 'written' }, index) => {
    const earlier = environments.slice(0, index).map(({ name }) => name);
    const upstreams = after.filter((name) => earlier.includes(name)).map((name) => earlier.indexOf(name) + 1);
    return (after.length === 0 ? [0] : upstreams).map((from) => ({
      from,
      to: index + 1,
      cargo: from === 0 ? ('config' as const) : ('deployment' as const),
      label: wrapped(strategy.replace('-', ' ')).join(' '),
    }));
  });
  const title = `Promotion ${printable(String(template.metadata.name).replace(/\.path$/, ''))}`;
  return [{ title, notes: [], boxes: [start, ...environments.map(boxOf)], arrows }];
}
