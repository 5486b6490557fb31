import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { useController } from './harness/controller';
import { readText } from '../../src/reader';
import { yamlOf } from '../cli/program';
import { install, platforms } from '../cluster/harness/platforms';
import { isFreeOfErrors, roundTrips } from '../support/round-trip';

const cluster = useController();

const versions = async () =>
  (await cluster.objects())
    .map(({ kind, metadata }) => `${kind} ${metadata.name} ${metadata.uid} ${metadata.generation}`)
    .sort();

test.each(platforms().filter(({ name }) => name === 'base.yaml'))(
  'applying the app that is imported from a dump of $name changes no spec, and stamps nothing anew',
  async (platform) => {
    await install(cluster, platform);
    await cluster.settle();
    const before = await versions();

    const kinds = (await cluster.kubectl('api-resources', '--api-group=carto.run', '-o', 'name')).stdout
      .trim()
      .split('\n');
    const dump = await cluster.kubectl(
      'get',
      '-A',
      '-o',
      'yaml',
      '--show-managed-fields',
      [...kinds, 'gitrepositories'].join(),
    );
    const { objects } = readText(dump.stdout, 'dump.yaml');
    expect(isFreeOfErrors(objects)).toBe(true);
    const { failures, manifests, notes } = roundTrips({ dump: objects }).dump;
    expect(failures).toEqual([]);
    expect(new Set(notes.map(({ kind }) => kind))).toEqual(new Set(['left-out']));
    const written = objects.filter(({ manifest }) => !manifest.metadata.ownerReferences);
    expect(manifests).toHaveLength(written.length);

    const file = join(cluster.folder, 'imported.yaml');
    writeFileSync(file, yamlOf(manifests));
    expect(await cluster.kubectl('apply', '--validate=strict', '-f', file)).toMatchObject({ succeeded: true });
    await cluster.settle();
    expect(await versions()).toEqual(before);
  },
  300_000,
);
