// `status -A` beside `kubectl get` for the same kinds, on a real API server with 1,000 Workloads.
import { spawnSync } from 'node:child_process';
import { loadavg } from 'node:os';
import { printRatio, sideBySide } from './measure';
import { MAIN } from '../cli/program';
import { Cluster } from '../cluster/harness/cluster';
import { programPath } from '../support/programs';

const [WORKLOADS, NAMESPACES, AT_ONCE] = [1000, 10, 20];
const TIME = '2024-01-01T00:00:00Z';

const conditions = (...types: string[]) =>
  types.map((type) => ({ type, status: 'True', reason: 'Ready', message: '', lastTransitionTime: TIME }));

/** A Workload with a source, an image and a config, and the two objects among them that `status` reads. */
function objectsOf(index: number) {
  const metadata = { name: `app-${index}`, namespace: `team-${index % NAMESPACES}` };
  const [url, commit] = [`https://git.example.com/${metadata.name}.git`, String(index).padStart(40, 'a')];
  const image = `registry.example.com/${metadata.name}@sha256:${String(index).padStart(64, 'b')}`;
  const ready = { observedGeneration: 1, conditions: conditions('Ready') };
  const source = {
    apiVersion: 'source.toolkit.fluxcd.io/v1',
    kind: 'GitRepository',
    metadata,
    spec: { url, interval: '1m' },
    status: ready,
  };
  const builder = { kind: 'ClusterBuilder', name: 'default' };
  const spec = { tag: image.split('@')[0], builder, source: { git: { url, revision: commit } } };
  const build = { apiVersion: 'kpack.io/v1alpha2', kind: 'Image', metadata, spec, status: ready };
  const resource = (name: string, { apiVersion, kind }: { apiVersion: string; kind: string }, outputs: object) => ({
    name,
    stampedRef: { apiVersion, kind, ...metadata },
    templateRef: { kind: 'ClusterTemplate', name },
    conditions: conditions('ResourceSubmitted', 'Healthy', 'Ready'),
    outputs: Object.entries(outputs).map(([key, preview]) => ({
      name: key,
      preview,
      digest: image.split('@')[1],
      lastTransitionTime: TIME,
    })),
  });
  const resources = [
    resource('source', source, { url, revision: `main@sha1:${commit}` }),
    resource('image', build, { image }),
    resource('config', { apiVersion: 'v1', kind: 'ConfigMap' }, { config: 'key: value\n'.repeat(90) }),
  ];
  const ofOwner = {
    ...ready,
    conditions: conditions('SupplyChainReady', 'ResourcesSubmitted', 'ResourcesHealthy', 'Ready'),
    resources,
  };
  return [source, build, { apiVersion: 'carto.run/v1alpha1', kind: 'Workload', metadata, spec: {}, status: ofOwner }];
}

async function fill({ client }: Cluster) {
  for (let index = 0; index < NAMESPACES; index++) {
    await client.apply({ apiVersion: 'v1', kind: 'Namespace', metadata: { name: `team-${index}` } });
  }
  const left = Array.from({ length: WORKLOADS }, (_, index) => objectsOf(index)).flat();
  const work = async () => {
    for (let object; (object = left.pop());) {
      await client.update({ ...(await client.create(object)), status: object.status }, '/status');
    }
  };
  await Promise.all(Array.from({ length: AT_ONCE }, work));
}

export async function status() {
  const cluster = new Cluster();
  try {
    await cluster.start();
    await fill(cluster);
    const timed = (program: string, args: string[], expected: string) => () => {
      const start = performance.now();
      const env = { HOME: cluster.folder, KUBECONFIG: cluster.kubeconfig };
      const { stdout, stderr } = spawnSync(program, args, { env, encoding: 'utf8', maxBuffer: 2 ** 28 });
      if (!stdout.includes(expected)) throw new Error(`${args.join(' ')} did not print '${expected}':\n${stderr}`);
      return { seconds: (performance.now() - start) / 1000, megabytes: 0 };
    };
    const get = ['get', 'workloads,deliverables,gitrepositories,images.kpack.io', '-A'];
    const [ours, table, whole] = sideBySide(
      5,
      timed(process.execPath, [MAIN, 'status', '-A'], `${WORKLOADS} ready`),
      timed(programPath('kubectl'), get, 'app-999'),
      timed(programPath('kubectl'), [...get, '-o', 'json'], 'app-999'),
    ).map(({ seconds }) => seconds);
    printRatio('status -A, 1,000 Workloads / kubectl get', [ours, table], 's', 'at most 2');
    printRatio('status -A, 1,000 Workloads / kubectl get -o json', [ours, whole], 's', 'at most 2');
    console.log(`The load average was ${loadavg()[0].toFixed(1)}.`);
  } finally {
    await cluster.stop();
  }
}
