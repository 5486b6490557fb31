// Templates, Tasks, Pipelines and builders that the app names and does not bring.
import type { Complaint, Examination, Expected, Patient } from './patient';
import { referenceOf } from '../../checks/tekton/reference';
import { TEMPLATE_KINDS } from '../../manifests/carto';
import type { JsonObject } from '../../manifests/json';
import { didYouMean } from '../../manifests/near-miss';
import { containsStandIn } from '../../manifests/stand-in';
import { mapOf } from '../../manifests/unvalidated';
import { at, carto, conditionOf, distinct, gather, groupKindOf, type Kind, mapsAt, nameOf, textAt } from '../objects';
import { BLUEPRINT_KINDS } from '../platform';

export interface Reference extends Kind {
  readonly namespace: string;
  readonly name: string;
  readonly from: Pick<Expected, 'title' | 'place'>;
  readonly isResolved?: boolean;
}

function tektonCalls(spec: JsonObject): { node: JsonObject; kind: 'Task' | 'Pipeline' }[] {
  const tasks = [spec, mapOf(spec.pipelineSpec)].flatMap((each) => [
    ...mapsAt(each, 'tasks'),
    ...mapsAt(each, 'finally'),
  ]);
  return [{ node: spec, kind: 'Pipeline' }, ...[spec, ...tasks].map((node) => ({ node, kind: 'Task' as const }))];
}

export function referencesIn(from: Expected): Reference[] {
  const { manifest, namespace } = from;
  const spec = mapOf(manifest.spec);
  const { apiVersion } = manifest;
  if (apiVersion.startsWith('tekton.dev/')) {
    return tektonCalls(spec).flatMap((call) => {
      const found = referenceOf(call);
      const isResolved = found?.namespace !== undefined;
      return found
        ? { apiVersion, kind: found.kind, name: found.name, namespace: found.namespace ?? namespace, from, isResolved }
        : [];
    });
  }
  if (groupKindOf(manifest) === 'kpack.io/Image') {
    const [kind, name] = [textAt(spec, 'builder.kind'), textAt(spec, 'builder.name')];
    return [{ apiVersion, kind, name, namespace: kind === 'Builder' ? namespace : '', from }];
  }
  if (groupKindOf(manifest) === 'carto.run/Runnable') {
    return [{ ...carto('ClusterRunTemplate'), name: textAt(spec, 'runTemplateRef.name'), namespace: '', from }];
  }
  if (!BLUEPRINT_KINDS.includes(manifest.kind)) return [];
  return mapsAt(spec, 'resources').flatMap(({ templateRef }) =>
    [templateRef, ...mapsAt(templateRef, 'options')].map((each) => ({
      ...carto(textAt(templateRef, 'kind')),
      name: textAt(each, 'name'),
      namespace: '',
      from,
    })),
  );
}

async function complaintOf(patient: Patient, reference: Reference): Promise<Complaint[]> {
  const { kind, name, namespace, from } = reference;
  // A kind that is not served is told once, among the APIs.
  if (!(await patient.api.served(reference))) return [];
  const found = await patient.find(reference, namespace, name);
  const about = { severity: 'error', place: from.place } as const;
  if (found === undefined) return [];
  if (found === null) {
    const namesake = patient.definitions.find(
      (each) => nameOf(each) === name && TEMPLATE_KINDS.some((other) => other === each.kind),
    );
    const names = (await patient.api.list(reference, namespace))?.all.map(nameOf) ?? [];
    const fix =
      namesake && kind.endsWith('Template')
        ? `The cluster has a ${namesake.kind} of that name. Declare it as that.`
        : (didYouMean(name, names) ?? `Apply the ${kind} first, or add it to the app.`);
    const rule = kind.endsWith('Template')
      ? 'template'
      : kind.endsWith('Builder')
        ? 'builder'
        : BLUEPRINT_KINDS.includes(kind)
          ? 'blueprint'
          : 'task';
    const message = `There is no ${kind} '${name}'${namespace && ` in namespace ${namespace}`}, and ${from.title} names it.`;
    return [{ ...about, rule: `${rule}-missing`, message, fix }];
  }
  const ready = conditionOf(found, 'Ready');
  if (kind.endsWith('Builder') && ready.status === 'False') {
    const fix = `$ kubectl describe ${kind.toLowerCase()}.kpack.io ${name}${namespace && ` -n ${namespace}`}`;
    return [{ ...about, rule: 'builder-failed', message: `${kind} '${name}' is not ready: ${ready.message}`, fix }];
  }
  if (kind !== 'Pipeline' || patient.isOurs(found)) return [];
  const tasks = referencesIn({ manifest: found, namespace, title: `Pipeline '${name}'`, place: from.place });
  return gather(
    tasks.filter((each) => each.kind !== 'Pipeline'),
    (each) => complaintOf(patient, each),
  );
}

export async function examineReferences(patient: Patient): Promise<Examination> {
  const declared = patient.existing.map(({ kind, name }) => ({
    ...carto(kind),
    name,
    namespace: '',
    from: { title: 'the app' },
  }));
  const ofOthers = patient.plan.owners.flatMap((owner) => {
    const manifest = owner.blueprint?.manifest;
    if (!manifest || patient.isOurs(manifest) || !at(manifest, 'spec')) return [];
    return referencesIn({
      manifest,
      namespace: '',
      title: `${manifest.kind} ${nameOf(manifest)}`,
      place: patient.placeOfSubject(owner),
    });
  });
  const references = distinct<Reference>(
    [...patient.expected.flatMap(referencesIn), ...ofOthers, ...declared],
    ({ kind, namespace, name }) => `${kind} ${namespace}/${name}`,
  ).filter(({ kind, name }) => kind && name && !containsStandIn(name));
  return { checked: references.length, complaints: await gather(references, (each) => complaintOf(patient, each)) };
}
