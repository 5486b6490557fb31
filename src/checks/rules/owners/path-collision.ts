import { environmentsOf, placeOf, type DescribedEnvironment } from '../../../manifests/promotion';
import { containsStandIn } from '../../../manifests/stand-in';
import { asText, mapOf, mapsOf } from '../../../manifests/unvalidated';
import { entryOf } from '../../collections';
import { rule } from '../../rule';
import { quote } from '../../words';

/** Something that only one Workload and environment may have, in words that also tell it from all others. */
interface Claim {
  readonly what: string;
  readonly fix: string;
}

function claimsOf({ repository, branch, folder, targets }: DescribedEnvironment, workload: string): Claim[] {
  const writes = {
    what: `write to ${folder} on branch ${branch} of ${repository}`,
    fix: 'Rename one Workload, or give each a promotion with folders of its own.',
  };
  const apps = targets.map((target) => ({
    what: `deploy an app called ${quote(workload)} to ${placeOf(target)}`,
    fix: 'Rename one Workload, or give each a promotion with namespaces of its own.',
  }));
  const objects = targets.flatMap((target) =>
    mapsOf(target.overlay.objects).map(({ kind, metadata }) => ({
      what: `deploy the ${asText(kind)} ${quote(mapOf(metadata).name)} of an overlay to ${placeOf(target)}`,
      fix: "Put the Workload's name in the object's, or limit the overlay with 'apps' and make the object 'shared'.",
    })),
  );
  return [...(repository && folder ? [writes] : []), ...apps, ...objects];
}

export const pathCollision = rule({
  id: 'path-collision',
  severity: 'error',
  summary: 'Two Workloads or environments of a promotion write to one folder, or deploy one object to one namespace.',
  planned({ outcome }, report) {
    const holders = new Map<string, { readonly title: string }>();
    for (const { owner, plan } of outcome.stampings) {
      for (const environment of environmentsOf(plan.stamped)) {
        const title = `${owner.title} (environment ${quote(environment.name)})`;
        for (const { what, fix } of claimsOf(environment, owner.plan.name).filter(
          (claim) => !containsStandIn(claim.what),
        )) {
          const claimant = { title };
          const holder = entryOf(holders, what, () => claimant);
          if (holder === claimant) continue;
          const both = holder.title === title ? `Two overlays of ${title}` : `${holder.title} and ${title}`;
          report({ at: owner.at('metadata', 'name'), cause: `${both} both ${what}, and only one of them can.`, fix });
        }
      }
    }
  },
});
