// What the three kinds of app share.
import {
  core,
  fn,
  param,
  serviceBinding,
  text,
  type Body,
  type Conditional,
  type NamedMetadata,
  type KnativeServiceSpec,
  type Ref,
  type Templated,
  type TemplateContext,
} from '../../constructs';
import { called, initialOf } from '../../constructs/references/fn';
import { ACCOUNT_PARAMS, accountOf, componentLabels, labelsOf, partName, type Owner, type TextMap } from '../owner';

export const APP_INPUTS = { image: 'image' } as const;

export const APP_PARAMS = {
  ...ACCOUNT_PARAMS,
  annotations: param.map(param.string(), {}).describe("Annotations for the app's pods."),
  run_as_user: param.number().optional().describe("The app's user, in place of the image's."),
};

export const READINESS_PARAMS = {
  readiness_path: param.string().optional().describe('The HTTP path that tells if the app is ready.'),
};

export type AnyBody = Body<NamedMetadata, unknown>;

export type AppContext = TemplateContext<typeof APP_INPUTS, typeof APP_PARAMS>;

type Pod = KnativeServiceSpec['template'];
type Container = Pod['spec']['containers'][number] & { readonly name: string };
type NamedPod = Pick<Pod, 'metadata'> & {
  readonly spec: Omit<Pod['spec'], 'containers'> & { containers: Container[] };
};

export type Serving = {
  readonly [Field in 'env' | 'ports' | 'readinessProbe']?:
    Templated<Container[Field]> | Conditional<Readonly<NonNullable<Container[Field]>>>;
};

/** Build and test pods have the Workload's name too. A Deployment's selector can never change, nor can this. */
export function selectorOf({ metadata }: Owner): Ref<TextMap> {
  const labels: { readonly [key: string]: string | Ref<string> } = {
    'app.kubernetes.io/component': 'run',
    'carto.run/workload-name': metadata.name,
  };
  return called('selector', fn.merge(labels));
}

/** It has no namespace, so that the same files serve every environment. */
export function metadataOf(workload: Owner): { name: Ref<string>; labels: Ref<TextMap> } {
  return { name: workload.metadata.name, labels: called('app_labels', labelsOf(workload, selectorOf(workload))) };
}

/** A Service takes fewer names than a Workload does, which would otherwise show only at the end of a delivery. */
export function serviceNameOf({ metadata: { name } }: Owner): Ref<string> {
  const checked = fn.when(
    fn.or(fn.contains(name, '.'), fn.contains('0123456789', initialOf(name))),
    fn.fail(
      text`A Service cannot be called ${name}. Give the Workload a name that starts with a letter and has no dot.`,
    ),
    name,
  );
  return called('service_name', checked);
}

export function podOf({ workload, inputs, params }: AppContext, more: Serving = {}): Templated<NamedPod> {
  const container = {
    name: 'workload',
    image: inputs.image,
    env: fn.ifSet(workload.spec.env),
    resources: fn.ifSet(workload.spec.resources),
    ...more,
    securityContext: {
      runAsUser: fn.ifSet(params.run_as_user),
      runAsNonRoot: fn.ne(params.run_as_user, 0),
      allowPrivilegeEscalation: false,
      capabilities: { drop: ['ALL'] },
      seccompProfile: { type: 'RuntimeDefault' },
    },
  };
  return {
    metadata: { labels: metadataOf(workload).labels, annotations: params.annotations },
    spec: {
      // The account pulls the image. It may also deploy, which the app must not.
      serviceAccountName: accountOf(workload, params),
      automountServiceAccountToken: false,
      containers: [container],
    },
  };
}

function bindingFiles({ workload }: AppContext, { apiVersion, kind }: AnyBody): Ref<TextMap> {
  const files = fn.map(workload.spec.serviceClaims, (claim) => {
    const binding = serviceBinding({
      metadata: { ...metadataOf(workload), name: partName(workload, claim.name) },
      spec: {
        name: claim.name,
        service: fn.fallback(claim.ref, fn.fail(text`Service claim ${claim.name} needs a ref to its service.`)),
        workload: { apiVersion, kind, name: workload.metadata.name },
      },
    });
    return [text`binding-${claim.name}.yaml`, fn.toYaml(binding)];
  });
  return fn.fromEntries(files);
}

/** A ConfigMap with a file for each object, and one for each service that is bound to the first. */
export function configOf(context: AppContext, objects: { readonly [file: string]: AnyBody }): AnyBody {
  const { workload } = context;
  const files = Object.fromEntries(Object.entries(objects).map(([file, object]) => [file, fn.toYaml(object)]));
  return core.configMap({
    metadata: { name: partName(workload, 'config'), labels: componentLabels(workload, 'config') },
    data: called('files', fn.merge(files, bindingFiles(context, Object.values(objects)[0]))),
  });
}
