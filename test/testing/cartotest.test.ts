import { stringify } from 'yaml';
import { folderWith } from '../support/folders';
import { carto } from '../support/platform';
import { cartotests } from 'cdk8s-cartographer/testing';

const thing = (spec: unknown, metadata: object = { name: 'cart' }) => ({
  apiVersion: 'example.com/v1',
  kind: 'Thing',
  metadata,
  spec,
});
const template = (spec: unknown) =>
  carto('ClusterTemplate', 'thing', {
    params: [{ name: 'size', default: 1 }],
    template: thing(spec, { name: '$(workload.metadata.name)$' }),
  });
const workload = carto('Workload', 'cart', { params: [{ name: 'size', value: 3 }] }, { labels: { type: 'web' } });
const loosely = { compareOptions: { ignoreMetadata: true } };

function outcomes(files: Record<string, object>) {
  const texts = Object.entries(files).map(([name, content]) => [name, `# A test\n---\n${stringify(content)}`]);
  const tests = cartotests(folderWith(Object.fromEntries(texts)));
  return Object.fromEntries(
    tests.map(({ name, run }) => {
      try {
        run();
        return [name, 'passes'];
      } catch (error) {
        return [name, (error as Error).message];
      }
    }),
  );
}

test('leaf folders are tests, which inherit files and options but not mocks', () => {
  const mock = { mockSupplyChain: { blueprintParams: [{ name: 'size', value: 2 }] } };
  expect(
    outcomes({
      'template.yaml': template('$(params.size)$'),
      'common.yaml': workload,
      'info.yaml': { ...loosely, given: { workload: 'common.yaml', ...mock } },
      'owner/expected.yaml': thing(3),
      'fixed/info.yaml': { metadata: { name: 'the chain wins' }, given: mock, expected: 'two.yaml' },
      'fixed/two.yaml': { ...thing(2), metadata: undefined, status: { ignored: true } },
      'wrong/expected.yaml': { ...thing(4), extra: 1 },
      'lacking/info.yaml': {},
    }),
  ).toEqual({
    owner: 'passes',
    'fixed (the chain wins)': 'passes',
    wrong: expect.stringMatching(/spec: expected 4, found 3\n {2}extra: expected 1, found nothing/),
    lacking: expect.stringContaining('has no expected'),
  });
});

test('metadata is compared as cartotest stamps it, with no API server', () => {
  const metadata = {
    name: 'cart',
    labels: {
      'carto.run/workload-name': 'cart',
      'carto.run/workload-namespace': '',
      'carto.run/template-kind': 'ClusterTemplate',
      'carto.run/cluster-template-name': 'thing',
    },
    ownerReferences: [
      {
        apiVersion: workload.apiVersion,
        kind: 'Workload',
        name: 'cart',
        uid: '',
        controller: true,
        blockOwnerDeletion: true,
      },
    ],
  };
  expect(
    outcomes({
      'template.yaml': template(['$(source.url)$', '$(images.app.image)$']),
      'workload.yaml': workload,
      ...Object.fromEntries(
        Object.entries({
          whole: {},
          bare: {},
          some: { ignoreLabels: true, ignoreMetadataFields: ['ownerReferences'] },
        }).flatMap(([name, compareOptions]) => {
          const blueprintInputs = { sources: { code: { URL: 'u' } }, images: { app: { image: 'i' } } };
          return [
            [`${name}/info.yaml`, { compareOptions, given: { mockSupplyChain: { blueprintInputs } } }],
            [`${name}/expected.yaml`, thing(['u', 'i'], name === 'whole' ? metadata : undefined)],
          ];
        }),
      ),
    }),
  ).toEqual({ whole: 'passes', some: 'passes', bare: expect.stringContaining('metadata.labels: expected nothing') });
});

test('a real supply chain wires earlier outputs to the target resource', () => {
  const chain = carto('ClusterSupplyChain', 'web', {
    selector: { type: 'web' },
    resources: [
      { name: 'fetch', templateRef: { kind: 'ClusterSourceTemplate', name: 'git' } },
      {
        name: 'make',
        templateRef: { kind: 'ClusterTemplate', name: 'thing' },
        sources: [{ name: 'code', resource: 'fetch' }],
        params: [{ name: 'size', value: 7 }],
      },
    ],
  });
  const info = (targetResourceName: string) => ({
    given: { supplyChain: { targetResourceName, previousOutputs: { fetch: { source: { url: 'u' } } } } },
  });
  expect(
    outcomes({
      'template.yaml': template(['$(sources.code.url)$', '$(params.size)$', '$(labels.carto\\.run/resource-name)$']),
      'workload.yaml': workload,
      'expected.yaml': thing(['u', 7, 'make']),
      'info.yaml': loosely,
      'right/supply-chain.yaml': chain,
      'right/info.yaml': info('make'),
      'other/supply-chain.yaml': chain,
      'other/info.yaml': info('fetch'),
    }),
  ).toEqual({ right: 'passes', other: expect.stringContaining('it uses ClusterSourceTemplate git') });
});

test('a focused test runs alone and fails the suite, and a template that the webhook refuses fails', () => {
  expect(
    outcomes({
      'template.yaml': carto('ClusterTemplate', 'thing', { template: thing(1), ytt: 'kind: Thing' }),
      'workload.yaml': workload,
      'expected.yaml': thing(1),
      'a/info.yaml': { ...loosely, focus: true },
      'b/info.yaml': loosely,
    }),
  ).toEqual({
    a: expect.stringMatching(/template.yaml: .*ytt/),
    'no test is focused': expect.stringContaining("Remove 'focus'"),
  });
  expect(() => cartotests('no-such-folder')).toThrow('is not a folder');
});

describe('files as editors save them', () => {
  const suite = (save: (text: string) => string | Buffer) => {
    const body = 'apiVersion: v1\nkind: ConfigMap\ndata:\n  about: Café\n';
    const files = {
      'template.yaml': `kind: ClusterTemplate\nspec:\n  template:\n${body.replace(/^(?=.)/gm, '    ')}`,
      'workload.yaml': 'metadata: { name: cart }',
      'expected.yaml': save(body),
    };
    return cartotests(folderWith({ ...files, 'info.yaml': 'compareOptions: { ignoreMetadata: true }' }))[0].run;
  };

  test('UTF-16 and old line endings are read', () => {
    expect(suite((text) => Buffer.from(`\ufeff${text.replaceAll('\n', '\r')}`, 'utf16le'))).not.toThrow();
  });

  test('a difference that cannot be seen is explained', () => {
    expect(suite((text) => Buffer.from(text, 'latin1'))).toThrow(/expected\.yaml:4[^]*not UTF-8/);
    expect(suite((text) => text.normalize('NFD'))).toThrow('how Unicode composes');
  });
});
