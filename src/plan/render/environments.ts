// A Workload's way through a promotion: what is written where, and what is deployed there.
import { deployedWith, type Deployed } from './deployed';
import { row, yamlLines } from './rows';
import type { JsonObject } from '../../manifests/json';
import { environmentsOf, passageOf, placeOf, type DescribedEnvironment } from '../../manifests/promotion';
import { mapOf } from '../../manifests/unvalidated';
import type { OwnerPlan } from '../types';

interface Stop {
  readonly environment: DescribedEnvironment;
  /** The names of the promoted files. */
  readonly files: readonly string[];
  /** One for each target. */
  readonly deployed: readonly Deployed[];
}

const VERBS: { readonly [strategy: string]: string } = {
  commit: 'commits',
  'pull-request': 'proposes',
  webhook: 'sends',
};

function stopsOf({ name, resources }: OwnerPlan): Stop[] {
  return resources.flatMap(({ stamped }) =>
    environmentsOf(stamped).map((environment) => {
      const files = mapOf(stamped?.data);
      const deployed = environment.targets.map(({ overlay }) => deployedWith(files, overlay, name));
      return { environment, files: Object.keys(files).sort(), deployed };
    }),
  );
}

function deployedLines({ objects, unread, missesApp }: Deployed, workload: string): string[] {
  return [
    ...objects.flatMap((object, index) => [...(index === 0 ? [] : ['│ ---']), ...yamlLines(object)]),
    ...unread.map((file) => `${file} is not known yet, or is not YAML.`),
    ...(missesApp
      ? [`The overlay finds no Deployment, StatefulSet or Knative Service called ${workload} to change.`]
      : []),
  ];
}

function stopLines({ environment, files, deployed }: Stop, workload: string): string[] {
  const { name, after, waitFor, strategy = '', repository, branch, folder, targets } = environment;
  const origin =
    after.length === 0 ? 'from the supply chain' : `after ${after.join(waitFor === 'any' ? ' or ' : ' and ')}`;
  const place = `${strategy === 'webhook' ? 'to a webhook, for' : 'to'} ${folder} on branch ${branch} of ${repository}`;
  const rows = [
    ...row(Object.hasOwn(VERBS, strategy) ? VERBS[strategy] : 'writes', [
      files.join(', ') || 'files that are not known yet',
      place,
    ]),
    ...targets.flatMap((target, at) =>
      row('deploys', [
        `${target.name ? `${target.name}: ` : ''}${placeOf(target)}`,
        ...deployedLines(deployed[at], workload),
      ]),
    ),
    ...row('passes', [`once ${passageOf(environment)}`]),
  ];
  return ['', `Environment ${name}, ${origin}`, ...rows.map((line) => `   ${line}`)];
}

export function environmentLines(owner: OwnerPlan): string[] {
  return stopsOf(owner).flatMap((stop) => stopLines(stop, owner.name));
}

export function environmentsJson(owner: OwnerPlan): JsonObject[] | undefined {
  const stops = stopsOf(owner).map(({ environment, files, deployed }) => ({
    ...environment,
    files,
    targets: environment.targets.map((target, at) => ({ ...target, deployed: deployed[at].objects })),
  }));
  return stops.length > 0 ? stops : undefined;
}
