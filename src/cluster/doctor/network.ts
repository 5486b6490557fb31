// Whether Flux's network policy lets those in who download its artifacts.
import type { Complaint, Examination, Patient } from './patient';
import { series } from '../../checks/words';
import type { Json, JsonObject } from '../../manifests/json';
import type { Manifest } from '../../manifests/meta';
import { listOf, mapOf } from '../../manifests/unvalidated';
import { at, core, gather, groupKindOf, mapsAt, nameOf, namespaceOf } from '../objects';
import { besides } from '../platform';
import { CONTROLLERS } from '../remedies';

const POLICY = { apiVersion: 'networking.k8s.io/v1', kind: 'NetworkPolicy' };
const FLUX_NAMESPACE = 'flux-system';
const SOURCE_CONTROLLER = { app: 'source-controller' };
const ARTIFACT_PORTS: readonly (Json | undefined)[] = [undefined, 9090, 'http'];

function selects(selector: Json | undefined, labels: JsonObject): boolean {
  const holds = ({ key, operator, values }: JsonObject): boolean => {
    const value = labels[String(key)];
    const isIn = String(operator).endsWith('In') ? listOf(values).some((each) => each === value) : value !== undefined;
    return isIn === (operator === 'In' || operator === 'Exists');
  };
  const wanted = Object.entries(mapOf(at(selector, 'matchLabels')));
  return wanted.every(([key, value]) => labels[key] === value) && mapsAt(selector, 'matchExpressions').every(holds);
}

/** A peer that is an address range, or that also selects pods, may well admit them. */
export function admits(policy: Manifest, namespaceLabels: JsonObject): boolean {
  return mapsAt(policy, 'spec.ingress').some((rule) => {
    const [peers, ports] = [mapsAt(rule, 'from'), mapsAt(rule, 'ports')];
    const isOpen = ports.length === 0 || ports.some(({ port, endPort }) => endPort || ARTIFACT_PORTS.includes(port));
    const isPeer = ({ ipBlock, namespaceSelector }: JsonObject): boolean =>
      Boolean(ipBlock ?? (namespaceSelector && selects(namespaceSelector, namespaceLabels)));
    return isOpen && (peers.length === 0 || peers.some(isPeer));
  });
}

/** The namespaces of the pods that are given an artifact's URL. */
function downloaders({ plan }: Patient): string[] {
  const namespaces = plan.owners.flatMap(({ resources, namespace }) => {
    const fetches = resources.some(({ stamped }) => stamped?.apiVersion.startsWith('source.toolkit.fluxcd.io/'));
    return resources.flatMap(({ stamped, inputs }) => {
      const takesSource = fetches && stamped && inputs.some(({ kind }) => kind === 'source' || kind === 'deployment');
      if (!takesSource) return [];
      if (groupKindOf(stamped) === 'kappctrl.k14s.io/App') {
        return CONTROLLERS.get('kappctrl.k14s.io')?.deployment[0] ?? [];
      }
      const isGivenUrl = /«[^»]*url[^»]*»/i.test(JSON.stringify(stamped.spec ?? {}));
      return isGivenUrl && /^(Image|Runnable|TaskRun|PipelineRun)$/.test(stamped.kind) ? namespace : [];
    });
  });
  return [...new Set(namespaces)].filter((namespace) => namespace !== FLUX_NAMESPACE);
}

export async function examineNetwork(patient: Patient): Promise<Examination> {
  const namespaces = downloaders(patient);
  const live = namespaces.length > 0 ? (await patient.api.list(POLICY, FLUX_NAMESPACE))?.all : undefined;
  if (live === undefined) return { checked: 0, complaints: [] };
  const ours = patient.manifests.filter((each) => each.kind === POLICY.kind && namespaceOf(each) === FLUX_NAMESPACE);
  const policies = [...besides(live, ours), ...ours].filter(
    (policy) =>
      selects(at(policy, 'spec.podSelector'), SOURCE_CONTROLLER) &&
      listOf(at(policy, 'spec.policyTypes') ?? ['Ingress']).includes('Ingress'),
  );
  const shutOut = await gather(policies.length > 0 ? namespaces : [], async (name) => {
    const held = await patient.live(core('Namespace'), '', name);
    const own = patient.own(core('Namespace'), '', name);
    // kapp-controller may run elsewhere.
    if (!held && !own) return [];
    const labels = { ...held?.metadata.labels, ...own?.metadata.labels, 'kubernetes.io/metadata.name': name };
    return policies.some((policy) => admits(policy, labels)) ? [] : name;
  });
  const complaint: Complaint = {
    rule: 'artifact-unreachable',
    severity: 'error',
    message: `No NetworkPolicy in ${FLUX_NAMESPACE} (${series(policies.map(nameOf))}) lets namespace ${series(shutOut)} download from source-controller. Where policies are enforced, every download times out.`,
    fix: `Add to the app: new FluxArtifactAccess(chart, 'allow-artifacts', { namespaces: [${namespaces.map((name) => `'${name}'`).join(', ')}] })`,
    place: patient.placeOf(ours[0]),
  };
  return { checked: namespaces.length, complaints: shutOut.length > 0 ? [complaint] : [] };
}
