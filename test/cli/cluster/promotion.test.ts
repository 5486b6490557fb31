import { mockServer } from './mock-server';
import { cliAsync } from '../program';

const at = (minute: number) => `2025-01-01T00:0${minute}:00Z`;
const ready = (minute: number) =>
  ['ResourceSubmitted', 'Healthy', 'Ready', 'Succeeded'].map((type) => ({
    type,
    status: 'True',
    lastTransitionTime: at(minute),
  }));

const RUN = { apiVersion: 'tekton.dev/v1', kind: 'TaskRun' };
const SOURCE = { apiVersion: 'source.toolkit.fluxcd.io/v1', kind: 'GitRepository' };

const object = (kind: object, name: string, status: object, labels = {}) => ({
  ...kind,
  metadata: { name, namespace: 'shop', generation: 1, labels },
  status: { observedGeneration: 1, conditions: ready(0), ...status },
});

function deliverable(environment: string, resource: string, stamps: object, since: number) {
  const labels = Object.entries({ promotion: 'shop', environment, workload: 'cart' });
  const stampedRef = { ...stamps, name: resource, namespace: 'shop' };
  return object(
    { apiVersion: 'carto.run/v1alpha1', kind: 'Deliverable' },
    `cart.${environment}`,
    { resources: [{ name: resource, stampedRef, conditions: ready(since) }] },
    Object.fromEntries(labels.map(([key, value]) => [`cdk8s-cartographer/${key}`, value])),
  );
}

/** The request is opened in minute 2. Its resource turns Ready anew in minute 5, as when staging redeploys. */
async function statusWhenFetchedIn(minute: number) {
  const results = [{ name: 'outcome', value: 'proposed' }];
  const lists: Record<string, object[]> = {
    deliverables: [deliverable('staging', 'promote-production', RUN, 5), deliverable('production', 'fetch', SOURCE, 0)],
    taskruns: [object(RUN, 'promote-production', { completionTime: at(2), results })],
    gitrepositories: [object(SOURCE, 'fetch', { artifact: { lastUpdateTime: at(minute) } })],
  };
  const groups: Record<string, object> = {
    [`/apis/${RUN.apiVersion}`]: { kind: RUN.kind, name: 'taskruns', namespaced: true },
    [`/apis/${SOURCE.apiVersion}`]: { kind: SOURCE.kind, name: 'gitrepositories', namespaced: true },
  };
  const { flags } = await mockServer([], ({ url: { pathname } }) => {
    if (pathname in groups) return { status: 200, body: { resources: [groups[pathname]] } };
    const items = lists[pathname.split('/').at(-1)!];
    return items && { status: 200, body: { metadata: {}, items } };
  });
  return (await cliAsync(['status', ...flags])).stdout;
}

test('a pull request is awaited until the environment has fetched since the run that opened it', async () => {
  expect(await statusWhenFetchedIn(1)).toContain('waits for a pull request');
  const merged = await statusWhenFetchedIn(3);
  expect(merged).toContain('2 ready');
  expect(merged).not.toContain('pull request');
});
