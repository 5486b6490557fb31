// Which blueprint gets which owner, once the app's and the cluster's compete. A tie for the app's owners is `check`'s.
import type { Complaint, Examination, Patient } from './patient';
import { quoteAll, series } from '../../checks/words';
import type { Manifest } from '../../manifests/meta';
import { type OwnerPlan, plan } from '../../plan';
import { remembered } from '../objects';
import { besides, BLUEPRINT_KINDS } from '../platform';

const MOST_NAMED = 3;

const titleOf = ({ kind, namespace, name }: OwnerPlan): string => `${kind} ${namespace}/${name}`;

/** With no templates nothing is stamped, so that this is quick for any number of owners. */
function contest(definitions: readonly Manifest[], owners: readonly Manifest[]): readonly OwnerPlan[] {
  return plan([...definitions.filter(({ kind }) => BLUEPRINT_KINDS.includes(kind)), ...owners]).owners;
}

function taken(patient: Patient): Complaint[] {
  const { owners } = patient.plan;
  const intended = contest(
    patient.manifests,
    owners.map(({ manifest }) => manifest),
  );
  const byTitle = new Map(intended.map((owner) => [titleOf(owner), owner.blueprint]));
  return owners.flatMap((owner) => {
    const [meant, winner] = [byTitle.get(titleOf(owner)), owner.blueprint];
    if (!meant || !winner || patient.isOurs(winner.manifest)) return [];
    return {
      rule: 'owner-taken',
      severity: 'error',
      message: `The cluster's ${winner.kind} '${winner.name}' takes ${titleOf(owner)} from '${meant.name}', because its selector is more specific.`,
      fix: `Add requirements to the selector of '${meant.name}', or change the labels that '${winner.name}' selects.`,
      place: patient.placeOfSubject(owner),
    };
  });
}

function disturbed(patient: Patient): Complaint[] {
  const { definitions, manifests, otherOwners } = patient;
  const before = new Map(contest(definitions, otherOwners).map((owner) => [titleOf(owner), owner.blueprint?.name]));
  const groups = new Map<string, OwnerPlan[]>();
  for (const owner of contest([...besides(definitions, manifests), ...manifests], otherOwners)) {
    const [was, { winners }] = [before.get(titleOf(owner)), owner.selection];
    if (
      was === undefined ||
      was === owner.blueprint?.name ||
      !winners.some(({ manifest }) => patient.isOurs(manifest))
    ) {
      continue;
    }
    remembered(groups, [was, ...winners.map(({ name }) => name)].join(), () => []).push(owner);
  }
  return [...groups.values()].map((owners): Complaint => {
    const { winners } = owners[0].selection;
    const more = owners.length > MOST_NAMED ? [`${owners.length - MOST_NAMED} more`] : [];
    const whom = series([...owners.slice(0, MOST_NAMED).map(titleOf), ...more]);
    const place = winners.map(({ manifest }) => patient.placeOf(manifest)).find(Boolean);
    const names = quoteAll(winners.map(({ name }) => name));
    const fix = "Narrow the selector of the app's blueprint.";
    return winners.length > 1
      ? {
          rule: 'blueprint-tie',
          severity: 'error',
          message: `${names} would tie for ${whom} on the cluster, which would stop.`,
          fix,
          place,
        }
      : {
          rule: 'owner-moved',
          severity: 'warning',
          message: `${names} would take ${whom} on the cluster from '${before.get(titleOf(owners[0]))}'.`,
          fix: `${fix.slice(0, -1)}, unless that is meant.`,
          place,
        };
  });
}

export function examineSelection(patient: Patient): Examination {
  return {
    checked: patient.plan.owners.length + patient.otherOwners.length,
    complaints: [...taken(patient), ...disturbed(patient)],
  };
}
