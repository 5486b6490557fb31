import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Yaml } from 'cdk8s';
import { useController } from './harness/controller';
import { CARTO_API_VERSION } from '../../src/manifests/carto';
import { publishingChain } from '../catalog/publish/platform';
import type { LiveObject } from '../cluster/harness/client';
import { install } from '../cluster/harness/platforms';
import { AWKWARD, FOLDER, gitOps, run } from '../conformance/publish/harness';

const cluster = useController();

test('the controller and the API server put revisions in order, however their runs arrive', async () => {
  const { host, objects, repository } = await gitOps();
  const workload = (text: string) => ({
    apiVersion: CARTO_API_VERSION,
    kind: 'Workload',
    metadata: { name: 'cart', namespace: 'shop', labels: { type: 'web' } },
    spec: {
      params: Object.entries({
        files: { 'app.yaml': text },
        gitops_server_address: host.origin,
        gitops_repository_owner: 'acme',
        gitops_repository_name: 'gitops',
      }).map(([name, value]) => ({ name, value })),
    },
  });
  const known = new Set<string>();
  /** However often the controller has reconciled, each change must have made just one run. */
  const nextRun = async () => {
    expect((await cluster.settle([])).settled).toBe(true);
    const runs = await cluster.client.list({ apiVersion: 'tekton.dev/v1', kind: 'TaskRun' });
    const fresh = runs.filter(({ metadata }) => !known.has(metadata.name!));
    expect(fresh).toHaveLength(1);
    known.add(fresh[0].metadata.name!);
    return fresh[0];
  };
  const change = (text: string) => cluster.client.apply(workload(text)).then(nextRun);
  const play = async (taskRun: LiveObject) => {
    const stored = await cluster.client.list({ apiVersion: 'v1', kind: 'ConfigMap' });
    const { status, outcome } = await run(taskRun, { objects: [...objects, ...stored] });
    await cluster.client.writeStatus(taskRun, status);
    return outcome;
  };
  const write = (scratch: string) => {
    const path = join(scratch, 'publish.yaml');
    writeFileSync(path, Yaml.stringify(...publishingChain().chart.toJson(), workload(AWKWARD)));
    return path;
  };
  await install(cluster, { name: 'publish', write });

  const first = await nextRun();
  const second = await change('second');
  const rollback = await change(AWKWARD);
  expect([await play(first), await play(rollback), await play(second)]).toEqual([
    'committed',
    'committed',
    'superseded',
  ]);
  expect(repository.files()[`${FOLDER}/app.yaml`]).toBe(AWKWARD);

  const { owners } = await cluster.settle([]);
  expect(owners.find(({ kind }) => kind === 'Deliverable')?.spec.source).toEqual({
    git: { url: host.urlOf('acme/gitops'), ref: { branch: 'main' } },
    subPath: FOLDER,
  });

  repository.revert();
  expect(await play(rollback)).toBe('unchanged');
  const metadata = { name: 'cart.publish-revision', namespace: 'shop' };
  await cluster.client.delete({ apiVersion: 'v1', kind: 'ConfigMap', metadata });
  expect(await play(await nextRun())).toBe('committed');
}, 400_000);
