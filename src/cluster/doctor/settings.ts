// Settings of the cluster that stamped objects rely on: namespaces, storage and Tekton's flags.
import type { Complaint, Examination, Expected, Patient } from './patient';
import { referencesIn } from './references';
import type { Manifest } from '../../manifests/meta';
import { containsStandIn } from '../../manifests/stand-in';
import { mapOf } from '../../manifests/unvalidated';
import { pathOf } from '../api/api';
import { Refusal } from '../api/errors';
import { at, core, distinct, gather, groupKindOf, labelOf, mapsAt, nameOf, textAt } from '../objects';

const DEFAULT_CLASS = 'storageclass.kubernetes.io/is-default-class';
const TEKTON = 'tekton-pipelines';

const isRun = ({ manifest }: Expected): boolean => /^tekton\.dev\/.*Run$/.test(groupKindOf(manifest));

function setFlag(namespace: string, map: string, flag: string, value: string): string {
  return `$ kubectl patch configmap ${map} -n ${namespace} -p '{"data":{"${flag}":"${value}"}}'`;
}

async function namespaces(patient: Patient): Promise<Complaint[]> {
  const firsts = distinct(patient.expected, ({ namespace }) => namespace).filter(({ namespace }) => namespace);
  return gather(firsts, async ({ namespace, title, place }): Promise<Complaint[]> => {
    const live = await patient.live(core('Namespace'), '', namespace);
    if (live !== null || patient.own(core('Namespace'), '', namespace)) return [];
    const message = `There is no namespace ${namespace}, and ${title} is in it.`;
    return [
      { rule: 'namespace-missing', severity: 'error', message, fix: `$ kubectl create namespace ${namespace}`, place },
    ];
  });
}

function claimsOf(by: Expected): { className: unknown; by: Expected }[] {
  const { manifest } = by;
  const specs = [
    ...(manifest.kind === 'PersistentVolumeClaim' ? [manifest.spec] : []),
    ...mapsAt(manifest, 'spec.workspaces').flatMap((each) => at(each, 'volumeClaimTemplate.spec') ?? []),
    ...mapsAt(manifest, 'spec.volumeClaimTemplates').map((each) => each.spec),
    ...(groupKindOf(manifest) === 'kpack.io/Image' ? [at(manifest, 'spec.cache.volume') ?? []].flat() : []),
  ];
  return specs
    .filter((spec) => !at(spec, 'volumeName'))
    .map((spec) => ({ className: at(spec, 'storageClassName'), by }));
}

async function storage(patient: Patient): Promise<Complaint[]> {
  const claims = distinct(patient.expected.flatMap(claimsOf), ({ className }) => String(className));
  const live =
    claims.length > 0 && (await patient.api.list({ apiVersion: 'storage.k8s.io/v1', kind: 'StorageClass' }, ''));
  if (!live) return [];
  const classes = [...live.all, ...patient.manifests.filter(({ kind }) => kind === 'StorageClass')];
  const isDefault = ({ metadata }: Manifest): boolean => metadata.annotations?.[DEFAULT_CLASS] === 'true';
  return claims.flatMap(({ className, by }): Complaint[] => {
    const isNamed = typeof className === 'string';
    if (className === '' || (isNamed && containsStandIn(className))) return [];
    if (classes.some((each) => (isNamed ? nameOf(each) === className : isDefault(each)))) return [];
    const lacking = isNamed ? `StorageClass '${className}'` : 'default StorageClass';
    const fix =
      classes.length > 0 && !isNamed
        ? `$ kubectl annotate storageclass ${nameOf(classes[0])} ${DEFAULT_CLASS}=true`
        : 'Install a storage provisioner, or use a class or a volume that is there.';
    // A volume that was made by hand needs no class.
    const message = `The cluster has no ${lacking}, so the claim of ${by.title} stays pending unless a volume is made for it.`;
    return [{ rule: 'storage-class', severity: isNamed ? 'warning' : 'error', message, fix, place: by.place }];
  });
}

/** Tekton's webhook knows which fields its flags allow. Its other objections may be to a stand-in, and are left out. */
async function gatedField({ api }: Patient, { manifest, title, place }: Expected): Promise<Complaint[]> {
  const served = await api.served(manifest);
  if (served === undefined) return [];
  const body = { ...manifest, metadata: { generateName: 'doctor-' } };
  const refusal = await api.dryRun({ method: 'POST', path: pathOf(served, api.namespace), body }).then(
    () => '',
    (error) => (error instanceof Refusal ? error.message : Promise.reject(error)),
  );
  const flag = /\b(enable-[a-z-]+|keep-pod-on-cancel)\b/.exec(refusal)?.[1];
  if (flag === undefined) return [];
  const value = flag === 'enable-api-fields' ? (/"(alpha|beta)"/.exec(refusal)?.[1] ?? 'alpha') : 'true';
  const message = `Tekton's flag ${flag} does not allow ${title}: ${refusal.replace(/^.*?denied the request: /, '')}`;
  return [
    { rule: 'tekton-flag', severity: 'error', message, fix: setFlag(TEKTON, 'feature-flags', flag, value), place },
  ];
}

async function tektonFlags(patient: Patient): Promise<Complaint[]> {
  const runs = patient.expected.filter(isRun);
  if (runs.length === 0) return [];
  const flags = mapOf((await patient.live(core('ConfigMap'), TEKTON, 'feature-flags'))?.data);
  const complaints: Complaint[] = [];
  const complain = ({ place }: Pick<Expected, 'place'>, message: string, fix: string): void => {
    complaints.push({ rule: 'tekton-flag', severity: 'error', message, fix, place });
  };

  const banned = textAt(flags, 'disable-inline-spec').split(',');
  const inline = runs.find(
    ({ manifest }) =>
      banned.includes(manifest.kind.toLowerCase()) &&
      (at(manifest, 'spec.taskSpec') ?? at(manifest, 'spec.pipelineSpec')),
  );
  if (inline) {
    complain(
      inline,
      `Tekton's flag disable-inline-spec forbids the spec that ${inline.title} holds.`,
      setFlag(TEKTON, 'feature-flags', 'disable-inline-spec', ''),
    );
  }
  for (const run of distinct(runs, ({ namespace }) => namespace)) {
    const held = [
      patient.own(core('Namespace'), '', run.namespace),
      await patient.live(core('Namespace'), '', run.namespace),
    ];
    const level = held.map((each) => each && labelOf(each, 'pod-security.kubernetes.io/enforce')).find(Boolean);
    if (level !== 'restricted' || Object.keys(flags).length === 0 || flags['set-security-context'] === 'true') continue;
    const message = `Namespace ${run.namespace} enforces the level 'restricted', which refuses Tekton's own init containers while its flag set-security-context is off.`;
    complain(run, message, setFlag(TEKTON, 'feature-flags', 'set-security-context', 'true'));
  }
  const resolved = patient.expected.flatMap(referencesIn).find(({ isResolved }) => isResolved);
  const resolvers = [`${TEKTON}-resolvers`, 'resolvers-feature-flags'] as const;
  if (resolved && at(await patient.live(core('ConfigMap'), ...resolvers), 'data.enable-cluster-resolver') === 'false') {
    complain(
      resolved.from,
      `Tekton's cluster resolver is off, and ${resolved.from.title} needs it.`,
      setFlag(...resolvers, 'enable-cluster-resolver', 'true'),
    );
  }
  const shapes = distinct(runs, (run) => nameOf(run.stamp?.stamping.template ?? run.manifest));
  return [...complaints, ...(await gather(shapes, (run) => gatedField(patient, run)))];
}

export async function examineSettings(patient: Patient): Promise<Examination> {
  const complaints = await gather([namespaces, storage, tektonFlags], (examine) => examine(patient));
  return { checked: new Set(patient.expected.flatMap(({ namespace }) => namespace || [])).size, complaints };
}
