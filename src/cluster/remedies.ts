// What brings each API that Cartographer's users stamp.

export const PROGRAM_NAME = 'cdk8s-cartographer';

export interface Controller {
  readonly name: string;
  /** A command, or where to read how. */
  readonly install: string;
  /** Where a stock install runs it. Other installs differ, so its absence there means nothing. */
  readonly deployment: readonly [namespace: string, name: string];
}

const released = (repository: string, file: string): string =>
  `$ kubectl apply -f https://github.com/${repository}/releases/latest/download/${file}`;

/** By API group. */
export const CONTROLLERS: ReadonlyMap<string, Controller> = new Map(
  Object.entries<Controller>({
    'carto.run': {
      name: 'Cartographer',
      install: `It needs cert-manager first.\n${released('vmware-tanzu/cartographer', 'cartographer.yaml')}`,
      deployment: ['cartographer-system', 'cartographer-controller'],
    },
    'tekton.dev': {
      name: 'Tekton Pipelines',
      install: released('tektoncd/pipeline', 'release.yaml'),
      deployment: ['tekton-pipelines', 'tekton-pipelines-controller'],
    },
    'source.toolkit.fluxcd.io': {
      name: "Flux's source-controller",
      install: '$ flux install',
      deployment: ['flux-system', 'source-controller'],
    },
    'kustomize.toolkit.fluxcd.io': {
      name: "Flux's kustomize-controller",
      install: '$ flux install',
      deployment: ['flux-system', 'kustomize-controller'],
    },
    'kappctrl.k14s.io': {
      name: 'kapp-controller',
      install: released('carvel-dev/kapp-controller', 'release.yml'),
      deployment: ['kapp-controller', 'kapp-controller'],
    },
    'kpack.io': {
      name: 'kpack',
      install: 'Apply a release from https://github.com/buildpacks-community/kpack/releases',
      deployment: ['kpack', 'kpack-controller'],
    },
    'serving.knative.dev': {
      name: 'Knative Serving',
      install: 'See https://knative.dev/docs/install/',
      deployment: ['knative-serving', 'controller'],
    },
    'servicebinding.io': {
      name: 'the Service Binding runtime',
      install: 'Apply a release from https://github.com/servicebinding/runtime/releases',
      deployment: ['servicebinding-system', 'servicebinding-controller-manager'],
    },
  }),
);

/** A controller that has not touched a new object for this long may well not be running. */
export const SILENCE_MS = 120_000;
