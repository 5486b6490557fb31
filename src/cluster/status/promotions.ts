import type { Survey } from './survey';
import type { EnvironmentStatus, PromotedApp, PromotionStatus } from './types';
import type { Manifest } from '../../manifests/meta';
import { deployedBy } from '../flow/deployed';
import { appOf, type Stop } from '../flow/owners';
import { type Build, buildsOf, commitsOf } from '../flow/runs';
import { distinct, namespaceOf, remembered } from '../objects';

async function environmentOf(survey: Survey, stop: Stop, builds: readonly Build[]): Promise<EnvironmentStatus> {
  const { name, deliverable, isElsewhere } = stop;
  if (deliverable === undefined) return { name, state: isElsewhere ? 'unknown' : 'waiting' };
  const [{ state, cause }, { images, configCommit }, awaited] = await Promise.all([
    survey.statusOf(deliverable),
    deployedBy(survey.api, deliverable),
    survey.awaitedBy(deliverable),
  ]);
  const image = images.find((each) => commitsOf(builds, each).length > 0) ?? images[0];
  const [commit] = image ? commitsOf(builds, image) : [];
  return { name, state, commit, image, configCommit, next: awaited ?? (state === 'failed' ? cause : undefined) };
}

/** The promotions that these owners take part in. */
export async function promotionsOf(survey: Survey, shown: readonly Manifest[]): Promise<PromotionStatus[]> {
  const { api, owners } = survey;
  const rows = distinct(shown, (owner) => `${namespaceOf(owner)}/${appOf(owner)}`).map(async (owner) => {
    const stops = owners.stopsOf(owner).filter(({ promotion }) => promotion);
    if (stops.length === 0) return [];
    const workload = owners.workloadOf(owner);
    const builds = workload ? await buildsOf(api, workload) : [];
    const environments = await Promise.all(stops.map((stop) => environmentOf(survey, stop, builds)));
    return [...new Set(stops.map(({ promotion = '' }) => promotion))].map((promotion) => ({
      promotion,
      app: {
        namespace: namespaceOf(owner),
        name: appOf(owner),
        environments: environments.filter((_, index) => stops[index].promotion === promotion),
      },
    }));
  });
  const byName = new Map<string, PromotedApp[]>();
  for (const { promotion, app } of (await Promise.all(rows)).flat()) remembered(byName, promotion, () => []).push(app);
  return [...byName].map(([name, apps]) => ({ name, apps }));
}
