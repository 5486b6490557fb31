// The rules of `check`, run again with what the cluster holds in the place of what the app only names.
import type { Complaint, Examination, Patient } from './patient';
import { check } from '../../checks';
import type { Finding } from '../../manifests/finding';
import type { LocatedManifest } from '../../manifests/located';
import type { Manifest } from '../../manifests/meta';
import { identityOf, nameOf, titleOf } from '../objects';
import { besides, keyOf } from '../platform';

const ON_CLUSTER = 'cluster:';

/** What is not in the input is looked up on the cluster, and permissions are asked of it. */
const ANSWERED = ['unknown-template', 'unknown-reference', 'permission-missing', 'suppression-unused'];

/** These warn of what a cluster might make up for, and here it is known not to. */
const CERTAIN = ['flux-secret', 'step-security', 'no-blueprint', 'runnable-selector', 'blueprint-tie'];

function onCluster(manifest: Manifest): LocatedManifest {
  const { status: _, ...content } = manifest;
  return {
    manifest: content as Manifest,
    locate: () => ({ file: ON_CLUSTER + titleOf(identityOf(manifest)), line: 1 }),
  };
}

const keyOfFinding = ({ rule, file, line, message }: Finding): string => [rule, file, line, message].join();

function complaintOf({ rule, severity, message, ...place }: Finding): Complaint {
  const [cause, ...fix] = message
    .replaceAll(/cluster:([^:]+):1/g, '$1 on the cluster')
    .replaceAll('in the input', 'in the app or on the cluster')
    .split('\n');
  return {
    rule,
    severity: CERTAIN.includes(rule) && !/has the same selector/.test(cause) ? 'error' : severity,
    message: cause,
    fix: fix.join('\n'),
    place: place.file.startsWith(ON_CLUSTER) ? undefined : place,
  };
}

export function examineContracts(patient: Patient): Examination {
  const { api, manifests, existing, definitions, fetched, selectable, plan } = patient;
  const held = besides(
    [...new Map([...definitions, ...selectable, ...fetched].map((each) => [keyOf(each), each])).values()],
    manifests,
  );
  const wanted = held.filter(({ kind }) => !['Deployment', 'ConfigMap', 'Role', 'ClusterRole'].includes(kind));
  // Applying a Namespace keeps the labels that others have put on it, such as its Pod Security level.
  const app = patient.app.map((object) => {
    const { manifest } = object;
    const live = manifest.kind === 'Namespace' && fetched.find((each) => keyOf(each) === keyOf(manifest));
    if (!live) return object;
    const labels = { ...live.metadata.labels, ...manifest.metadata.labels };
    return { ...object, manifest: { ...manifest, metadata: { ...manifest.metadata, labels } } };
  });
  const isBlind = api.forbidden.some((deed) => /cluster\w+\.carto\.run/.test(deed));
  const alone = new Set(
    check(patient.app, { existing })
      .filter(({ severity }) => severity !== 'error')
      .map(keyOfFinding),
  );
  const stampings = [...plan.owners.flatMap(({ resources }) => resources), ...plan.runnables];
  const used = [...stampings.flatMap(({ template }) => template ?? []), ...fetched];
  const usedFiles = new Set(used.map((each) => ON_CLUSTER + titleOf(identityOf(each))));
  const ourNames = manifests.filter(({ kind }) => kind.startsWith('Cluster')).map((each) => `'${nameOf(each)}'`);

  const isTold = (finding: Finding): boolean => {
    const { rule, severity, file, message } = finding;
    if (ANSWERED.includes(rule) || severity === 'info' || (isBlind && rule === 'no-blueprint')) return false;
    if (!file.startsWith(ON_CLUSTER)) return CERTAIN.includes(rule) || !alone.has(keyOfFinding(finding));
    if (rule === 'blueprint-tie') {
      return (
        ourNames.some((name) => message.includes(name)) ||
        plan.owners.some(
          ({ selection }) =>
            selection.winners.length > 1 && selection.winners.some(({ name }) => message.includes(`'${name}'`)),
        )
      );
    }
    return usedFiles.has(file) && (severity === 'error' || CERTAIN.includes(rule));
  };
  const findings = check([...wanted.map(onCluster), ...app], { existing: isBlind ? existing : [] });
  return { checked: manifests.length, complaints: findings.filter(isTold).map(complaintOf) };
}
