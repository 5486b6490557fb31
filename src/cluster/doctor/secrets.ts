import { accountUses } from './accounts';
import type { Complaint, Examination, Expected, Patient } from './patient';
import { didYouMean } from '../../manifests/near-miss';
import { environmentsOf } from '../../manifests/promotion';
import { mapOf } from '../../manifests/unvalidated';
import { at, core, distinct, gather, groupKindOf, mapsAt, nameOf, textAt } from '../objects';
import { DEFINITION_KINDS } from '../platform';
import { type SecretUse, secretUsesIn } from '../secret-uses';

interface Use extends SecretUse {
  readonly namespace: string;
  readonly by: Pick<Expected, 'title' | 'place'>;
  /** The URL that it is the login to. */
  readonly url?: string;
}

const DOCKER_TYPES = ['kubernetes.io/dockerconfigjson', 'kubernetes.io/dockercfg'];

function usesOf(by: Expected): Use[] {
  const { manifest, namespace } = by;
  // A ConfigMap's data are text, but a promotion describes its overlays on one.
  const ofOverlays = environmentsOf(by.stamp && manifest).flatMap(({ name, targets }) =>
    targets
      .filter(({ cluster }) => !cluster)
      .flatMap((target) =>
        secretUsesIn(target.overlay).map((use) => ({
          ...use,
          namespace: target.namespace ?? '',
          by: { ...by, title: `the overlay of environment '${name}'` },
        })),
      ),
  );
  const isSource = groupKindOf(manifest).startsWith('source.toolkit');
  const url = isSource ? textAt(manifest, 'spec.url') : undefined;
  const own =
    DEFINITION_KINDS.includes(manifest.kind) || manifest.kind === 'ServiceAccount' ? [] : secretUsesIn(manifest.spec);
  const isPull = (use: SecretUse): boolean =>
    use.pulls || (manifest.kind === 'OCIRepository' && use.name === at(manifest, 'spec.secretRef.name'));
  return [...own.map((use) => ({ ...use, pulls: isPull(use), namespace, by, url })), ...ofOverlays].filter(
    (use) => use.namespace,
  );
}

async function usesOfAccounts(patient: Patient): Promise<Use[]> {
  const own = patient.manifests
    .filter(({ kind }) => kind === 'ServiceAccount')
    .map(({ metadata }) => ({ namespace: metadata.namespace ?? '', name: metadata.name ?? '' }));
  return gather([...own, ...accountUses(patient)], async ({ namespace, name }) => {
    const account = (await patient.find(core('ServiceAccount'), namespace, name)) ?? undefined;
    const by = { title: `ServiceAccount '${name}'`, place: patient.placeOf(account) };
    return ['imagePullSecrets', 'secrets'].flatMap((field) =>
      mapsAt(account, field).map((each) => ({
        name: textAt(each, 'name'),
        optional: false,
        pulls: field !== 'secrets',
        namespace,
        by,
      })),
    );
  });
}

function creation({ name, namespace, key, pulls, url }: Use): string {
  const command = (type: string, flags: string): string =>
    `$ kubectl create secret ${type} ${name} -n ${namespace} ${flags}`;
  if (pulls) return command('docker-registry', '--docker-server=… --docker-username=… --docker-password=…');
  if (url?.startsWith('ssh://')) return command('generic', '--from-file=identity=… --from-file=known_hosts=…');
  if (url) {
    return command('generic', '--type=kubernetes.io/basic-auth --from-literal=username=… --from-literal=password=…');
  }
  return command('generic', `--from-literal=${key ?? 'KEY'}=…`);
}

/** An ExternalSecret, a SealedSecret or a Certificate of the app makes its Secret later. */
function isComing({ expected }: Patient, use: Use): boolean {
  return expected.some(
    ({ manifest, namespace }) =>
      namespace === use.namespace &&
      /.Secret|Secret.|^Certificate$/.test(manifest.kind) &&
      [nameOf(manifest), at(manifest, 'spec.target.name'), at(manifest, 'spec.secretName')].includes(use.name),
  );
}

async function complaintsOf(patient: Patient, uses: readonly Use[]): Promise<Complaint[]> {
  const telling = uses.find(({ pulls, url }) => pulls || url) ?? uses.find(({ optional }) => !optional) ?? uses[0];
  const { name, namespace, by } = telling;
  const secret = await patient.find(core('Secret'), namespace, name);
  if (secret === undefined || isComing(patient, telling)) return [];
  if (secret === null) {
    // A run's workspace is optional so that the run fails, rather than waits. A variable is so because it may be left out.
    if (uses.every(({ optional, key }) => optional && key)) return [];
    const severity = uses.every(({ optional }) => optional) ? 'warning' : 'error';
    const message = `There is no Secret '${name}' in namespace ${namespace}, and ${by.title} names it.`;
    return [{ rule: 'secret-missing', severity, message, fix: creation(telling), place: by.place }];
  }
  const title = `Secret ${namespace}/${name}`;
  const type = textAt(secret, 'type') || 'Opaque';
  const pulling = uses.find(({ pulls }) => pulls);
  const faults = [];
  if (pulling && !DOCKER_TYPES.includes(type)) {
    const message = `${title} has the type ${type}, and ${pulling.by.title} needs ${DOCKER_TYPES[0]} to log in to a registry.`;
    const fix = `A Secret's type cannot change, so delete it, and run:\n${creation(pulling)}`;
    faults.push({ rule: 'secret-type', severity: 'error', message, fix, place: pulling.by.place } as const);
  }
  const keys = Object.keys({ ...mapOf(secret.data), ...mapOf(secret.stringData) });
  const lacking = uses.filter(({ key, optional }) => key && !optional && !keys.includes(key));
  for (const { key = '', by: reader } of distinct(lacking, (use) => use.key ?? '')) {
    const message = `${title} has no key '${key}', and ${reader.title} reads it.`;
    const fix = didYouMean(key, keys) ?? 'Add the key to the Secret.';
    faults.push({ rule: 'key-missing', severity: 'error', message, fix, place: reader.place } as const);
  }
  return faults;
}

export async function examineSecrets(patient: Patient): Promise<Examination> {
  const bySecret = new Map<string, Use[]>();
  for (const use of [...patient.expected.flatMap(usesOf), ...(await usesOfAccounts(patient))]) {
    const key = `${use.namespace}/${use.name}`;
    if (!bySecret.get(key)?.push(use)) bySecret.set(key, [use]);
  }
  return {
    checked: bySecret.size,
    complaints: await gather([...bySecret.values()], (uses) => complaintsOf(patient, uses)),
  };
}
