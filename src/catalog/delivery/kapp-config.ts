import { KNATIVE_SERVICE, READY_KINDS } from './deploying';

const matcherOf = (kind: object): object => ({ apiVersionKindMatcher: kind });

const keptUnlessGiven = (kind: object, ...paths: string[][]): object => ({
  paths,
  type: 'copy',
  sources: ['new', 'existing'],
  resourceMatchers: [matcherOf(kind)],
});

/** kapp replaces objects whole, and takes a kind that it does not know to be healthy at once. */
export const KAPP_CONFIG = {
  apiVersion: 'kapp.k14s.io/v1alpha1',
  kind: 'Config',
  rebaseRules: [
    // Knative refuses an update that lacks these.
    keptUnlessGiven(
      KNATIVE_SERVICE,
      ...['creator', 'lastModifier'].map((key) => ['metadata', 'annotations', `serving.knative.dev/${key}`]),
    ),
    // An autoscaler may have set this.
    keptUnlessGiven({ apiVersion: 'apps/v1', kind: 'Deployment' }, ['spec', 'replicas']),
  ],
  waitRules: [
    {
      supportsObservedGeneration: true,
      conditionMatchers: [
        { type: 'Ready', status: 'True', success: true },
        { type: 'Ready', status: 'False', failure: true },
      ],
      resourceMatchers: READY_KINDS.map(matcherOf),
    },
  ],
};
