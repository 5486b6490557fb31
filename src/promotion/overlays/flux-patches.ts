import type { Merged } from './overlay';
import { fn, text, type Text } from '../../constructs';
import { apiGroupOf } from '../../manifests/meta';
import { MIN_SCALE, OVERLAY_KINDS, placeholderName } from '../../manifests/promotion';

export interface Patch {
  readonly patch: Text;
  readonly target: { readonly group?: string; readonly kind: string; readonly name: Text };
}

const KNATIVE = { group: 'serving.knative.dev', kind: 'Service' };
const SCALED = 'Deployment|StatefulSet';

const patch = (target: Patch['target'], content: object): Patch => ({ target, patch: fn.toJson(content) });

/** Kustomize wants a whole object, and takes its kind and name from the target. */
const merging = (fields: object): object => ({ apiVersion: 'v1', kind: 'Any', metadata: { name: 'any' }, ...fields });

const becoming = (apiVersion: string, kind: string): object[] => [
  { op: 'replace', path: '/apiVersion', value: apiVersion },
  { op: 'replace', path: '/kind', value: kind },
];

/**
 * Kustomize merges variables only into a container whose name it is told. So for the time of the merge, the first
 * container has a name of ours.
 */
function firstContainerPatches(app: Patch['target'], pod: readonly string[], { env, resources }: Merged): Patch[] {
  const fields = {
    ...(env.length > 0 && { env }),
    ...(Object.keys(resources).length > 0 && { resources }),
  };
  const [container, original] = ['spec/containers/0', 'original'].map((rest) => `/${pod.join('/')}/${rest}`);
  const inPod = (spec: object): object => pod.reduceRight<object>((inner, key) => ({ [key]: inner }), { spec });
  const intoContainer = (given: object): Patch =>
    patch(app, merging(inPod({ containers: [{ name: 'overlaid', ...given }] })));
  // A merge alone would leave a variable with its old source beside its new one.
  const emptied = env.map((variable) => ({ name: variable.name, value: null, valueFrom: null }));
  return [
    patch(app, [
      { op: 'copy', from: container, path: original },
      { op: 'add', path: `${container}/name`, value: 'overlaid' },
    ]),
    ...(env.length > 0 ? [intoContainer({ env: emptied })] : []),
    intoContainer(fields),
    patch(app, [
      ...Object.keys(fields).map((key) => ({ op: 'copy', from: `${container}/${key}`, path: `${original}/${key}` })),
      { op: 'remove', path: container },
      { op: 'move', from: original, path: container },
    ]),
  ];
}

/** Kustomize merges lists only in kinds that it knows, so for that time a Knative Service is a ReplicaSet. */
function containerPatches(overlay: Merged, name: Text): Patch[] {
  const { env, resources, kinds = [] } = overlay;
  if (env.length + Object.keys(resources).length === 0) return [];
  const app = { group: 'apps', kind: `${SCALED}|ReplicaSet`, name };
  return [
    patch({ ...KNATIVE, name }, becoming('apps/v1', 'ReplicaSet')),
    ...firstContainerPatches(app, ['spec', 'template'], overlay),
    patch({ ...app, kind: 'ReplicaSet' }, becoming('serving.knative.dev/v1', 'Service')),
    ...kinds.flatMap((kind) => {
      const { apiVersion, pod } = OVERLAY_KINDS[kind];
      return firstContainerPatches({ group: apiGroupOf(apiVersion), kind, name }, pod, overlay);
    }),
  ];
}

function replicaPatches({ replicas }: Merged, name: Text): Patch[] {
  if (replicas === undefined) return [];
  const template = { metadata: { annotations: { [MIN_SCALE]: String(replicas) } } };
  return [
    patch({ group: 'apps', kind: SCALED, name }, merging({ spec: { replicas } })),
    patch({ ...KNATIVE, name }, merging({ spec: { template } })),
  ];
}

/** A patch cannot add an object, so the promoted files hold one that becomes a List, which Flux unpacks. */
function objectsPatch({ objects }: Merged, name: Text, namespace: string): Patch {
  const target = { kind: 'ConfigMap', name: placeholderName(`${name}`) };
  const items = fn.map(objects as readonly { readonly metadata: {} }[], (object) =>
    fn.merge(object, { metadata: fn.merge(object.metadata, { namespace }) }),
  );
  const asList = fn.toJson([...becoming('v1', 'List'), { op: 'add', path: '/items', value: items }]);
  const removal = fn.toJson(merging({ $patch: 'delete' }));
  return { target, patch: objects.length === 0 ? removal : fn.when(fn.gt(fn.length(objects), 0), asList, removal) };
}

/** The patches of a Flux Kustomization. */
export function fluxPatches(overlay: Merged, name: Text, namespace: string): Patch[] {
  return [...containerPatches(overlay, name), ...replicaPatches(overlay, name), objectsPatch(overlay, name, namespace)];
}

/** The file that is promoted with the others, the same for every environment. */
export function placeholderFile(name: Text): { readonly [file: string]: Text } {
  const placeholder = { apiVersion: 'v1', kind: 'ConfigMap', metadata: { name: placeholderName(`${name}`) } };
  const comment = "# Each environment puts its overlay's objects in the place of this one.";
  return { 'overlay-placeholder.yaml': text`${comment}\n${fn.toYaml(placeholder)}` };
}
