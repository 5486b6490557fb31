// Whether the kinds are served, and something acts on them.
import type { Complaint, Examination, Patient } from './patient';
import { series } from '../../checks/words';
import type { Place } from '../../manifests/located';
import { apiGroupOf, type Manifest } from '../../manifests/meta';
import { containsStandIn } from '../../manifests/stand-in';
import { at, createdAt, distinct, gather, identityOf, type Kind, mapsAt, textAt, titleOf } from '../objects';
import { CONTROLLERS, SILENCE_MS } from '../remedies';

interface Need extends Kind {
  readonly severity: Complaint['severity'];
  readonly namespace?: string;
  readonly place?: Place;
}

/** The kind that a template stamps, where its text says so plainly. */
function kindStampedBy(template: Manifest): Kind[] {
  const field = (name: string): string =>
    textAt(template, `spec.template.${name}`) ||
    (new RegExp(`^${name}: ["']?([\\w./-]+)["']?\\s*$`, 'm').exec(textAt(template, 'spec.ytt'))?.[1] ?? '');
  const kind = { apiVersion: field('apiVersion'), kind: field('kind') };
  return Object.values(kind).every((text) => /^[\w./-]+$/.test(text)) ? [kind] : [];
}

/** A blueprint with no owner in the app may need any of its templates. One with owners needs what is stamped for them. */
function needsOf(patient: Patient): Need[] {
  const { expected, plan, manifests } = patient;
  const certain = expected.map(({ manifest: { apiVersion, kind }, namespace, place, stamp }): Need => {
    return {
      apiVersion,
      kind,
      namespace,
      severity: 'error',
      place: patient.placeOf(stamp?.stamping.template) ?? place,
    };
  });
  const idle = plan.blueprints.filter(
    (each) => patient.isOurs(each.manifest) && !plan.owners.some(({ blueprint }) => blueprint === each),
  );
  const references = idle.flatMap(({ manifest }) => mapsAt(manifest, 'spec.resources').map((each) => each.templateRef));
  const possible = references.flatMap((reference) => {
    const options = mapsAt(reference, 'options').map(({ name }) => name);
    const names = options.length > 0 ? options : [at(reference, 'name')];
    return manifests
      .filter(({ kind, metadata }) => kind === at(reference, 'kind') && names.includes(metadata.name))
      .flatMap((template) =>
        kindStampedBy(template).map((kind): Need => ({
          ...kind,
          severity: options.length > 0 ? 'warning' : 'error',
          place: patient.placeOf(template),
        })),
      );
  });
  const defined = manifests
    .filter(({ kind }) => kind === 'CustomResourceDefinition')
    .map((crd) => at(crd, 'spec.names.kind'));
  const ordered = [...certain, ...possible.sort((a, b) => a.severity.localeCompare(b.severity))];
  return distinct(ordered, ({ apiVersion, kind }) => `${apiVersion} ${kind}`).filter(
    ({ apiVersion, kind }) => !containsStandIn(`${apiVersion}${kind}`) && !defined.includes(kind),
  );
}

async function unserved({ api }: Patient, needs: readonly Need[]): Promise<Complaint> {
  const [{ apiVersion, kind, severity, place }] = needs;
  const group = apiGroupOf(apiVersion);
  const controller = CONTROLLERS.get(group);
  const others = (await api.versionsOf(group, kind)).map((each) => each.apiVersion);
  const what = `${series(needs.slice(0, 3).map((each) => each.kind))}${needs.length > 3 ? ' and more' : ''}`;
  const who = severity === 'error' ? 'the app needs' : 'an option of a blueprint stamps';
  const fix =
    others.length > 0
      ? `It serves ${series(others)}. Use that, or change the version of ${controller?.name ?? 'its controller'}.`
      : controller
        ? `Install ${controller.name}.\n${controller.install}`
        : 'Install the controller that brings its CRD.';
  return {
    rule: 'api-missing',
    severity,
    message: `The cluster does not serve ${what} in ${apiVersion}, which ${who}.`,
    fix,
    place,
  };
}

/** Kinds to which their controller always gives a status. */
const RECONCILED = [
  'Workload',
  'Deliverable',
  'TaskRun',
  'GitRepository',
  'OCIRepository',
  'Kustomization',
  'App',
  'Image',
];

/** A controller need not run on the cluster, so only what is there counts: a Deployment that is down, or neglect. */
async function idleController({ api }: Patient, group: string, needs: readonly Need[]): Promise<Complaint[]> {
  const controller = CONTROLLERS.get(group);
  if (controller === undefined) return [];
  const [namespace, name] = controller.deployment;
  const deployment = await api.get({ apiVersion: 'apps/v1', kind: 'Deployment' }, namespace, name);
  const fix = `$ kubectl get pods -n ${namespace}`;
  if (deployment) {
    const message = `The Deployment ${namespace}/${name} has no available pod, so ${controller.name} does nothing.`;
    return at(deployment, 'status.availableReplicas')
      ? []
      : [{ rule: 'controller-down', severity: 'error', message, fix }];
  }
  const objects = await gather(
    needs.filter(({ kind }) => RECONCILED.includes(kind)),
    async (need) => (await api.list(need, need.namespace ?? api.namespace))?.all ?? [],
  );
  const neglected = objects.find(
    (object) =>
      !at(object, 'status.conditions') &&
      !at(object, 'spec.suspend') &&
      api.connection.now() - Date.parse(createdAt(object)) > SILENCE_MS,
  );
  if (neglected === undefined) return [];
  const message = `${titleOf(identityOf(neglected))} is minutes old and has no status, so ${controller.name} may not be running.`;
  return [{ rule: 'controller-down', severity: 'warning', message, fix }];
}

export async function examineApis(patient: Patient): Promise<Examination> {
  const needs = needsOf(patient);
  const served = await Promise.all(needs.map((need) => patient.api.served(need)));
  const [present, absent] = [needs.filter((_, index) => served[index]), needs.filter((_, index) => !served[index])];
  const missing = await gather([...new Set(absent.map(({ apiVersion }) => apiVersion))], (version) =>
    unserved(
      patient,
      absent.filter(({ apiVersion }) => apiVersion === version),
    ),
  );
  const idle = await gather([...new Set(present.map(({ apiVersion }) => apiGroupOf(apiVersion)))], (group) =>
    idleController(
      patient,
      group,
      present.filter(({ apiVersion }) => apiGroupOf(apiVersion) === group),
    ),
  );
  return { checked: needs.length, complaints: [...missing, ...idle] };
}
