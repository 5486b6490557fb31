import { readObject } from './files';
import type { Setup } from './setup';
import { surroundingsOf } from './surroundings';
import { check } from '../../checks';
import { CARTO_API_VERSION, TEMPLATE_KINDS } from '../../manifests/carto';
import type { JsonObject } from '../../manifests/json';
import type { Manifest } from '../../manifests/meta';
import { mapOf } from '../../manifests/unvalidated';
import { viewOf } from '../../plan/owners/owner-view';
import { CONTEXT_TYPES } from '../../plan/resources/go-types';
import { stamp } from '../../plan/resources/stamp';

/** The rules for what the admission webhook refuses in a template, which cartotest asks too. */
const WEBHOOK_RULES = ['template-body', 'template-namespace', 'health-rule', 'retention-policy'];

function readTemplate({ folder, template: file, templateValues }: Setup): Manifest {
  const read = readObject(folder, 'template', file, templateValues);
  if (!TEMPLATE_KINDS.some((kind) => kind === read.kind)) {
    throw new Error(`${file} must hold a template, such as a ClusterTemplate, as its first document.`);
  }
  const manifest = { ...read, apiVersion: CARTO_API_VERSION, metadata: mapOf(read.metadata) } as Manifest;
  // The webhook does not look into ytt.
  const spec = mapOf(read.spec);
  const admitted = { ...manifest, spec: spec.ytt ? { ...spec, ytt: '#@ pass' } : spec };
  const refusal = check([{ manifest: admitted, locate: () => ({ file: '', line: 1 }) }]).find(
    ({ rule, severity }) => severity === 'error' && WEBHOOK_RULES.includes(rule),
  );
  if (refusal !== undefined) throw new Error(`${file}: ${refusal.message}`);
  return manifest;
}

/** No API server sees the Workload, so it has no namespace, uid or generation but those in its file. */
function unstoredView(workload: Manifest): JsonObject {
  const view = viewOf(workload, 'Workload');
  const written = Object.entries(mapOf(view.metadata)).filter(([key]) => key in workload.metadata);
  return { ...view, metadata: { creationTimestamp: null, ...Object.fromEntries(written) } };
}

/** The object that cartotest compares with the expected one. */
export function stampFor(setup: Setup): JsonObject {
  const template = readTemplate(setup);
  const read = readObject(setup.folder, 'workload', setup.workload);
  const workload: Manifest = {
    apiVersion: CARTO_API_VERSION,
    kind: 'Workload',
    ...read,
    metadata: mapOf(read.metadata),
  };
  const view = unstoredView(workload);
  const { context, labels } = surroundingsOf({ setup, template, workload, view });
  const contextType = CONTEXT_TYPES.Workload;
  // Nothing is submitted, so an object that the API server would refuse is compared all the same.
  const { stamped, problem } = stamp({ template, context, contextType, owner: view, labels, mutable: true });
  if (stamped === undefined) throw new Error(`${setup.template} cannot be stamped: ${problem?.message}`);
  const { namespace, ownerReferences = [] } = stamped.metadata;
  const metadata = {
    ...stamped.metadata,
    namespace: namespace || undefined,
    ownerReferences: ownerReferences.map((owner) => ({ ...owner, uid: owner.uid ?? '' })),
  };
  return { ...stamped, metadata };
}
