import { Testing } from 'cdk8s';
import { Platform } from './platform';
import { plan } from 'cdk8s-cartographer';

const planned = plan(Testing.synth(new Platform(Testing.app(), 'platform')));
const workloads = planned.owners.filter(({ kind }) => kind === 'Workload');

test('each Workload is tested, built and run in its own way', () => {
  const ways = workloads.map((workload) => [
    workload.name,
    ...['test', 'image', 'config'].map((resource) => workload.resource(resource).templateName),
  ]);
  expect(ways).toEqual([
    ['storefront', 'source-to-url-test-command', 'source-to-url-image-kpack', 'source-to-url-config-web'],
    ['orders', 'source-to-url-test-command', 'source-to-url-image-dockerfile', 'source-to-url-config-server'],
    ['mailer', undefined, 'source-to-url-image-prebuilt', 'source-to-url-config-worker'],
  ]);
});

test('each is deployed from its own folder of the GitOps repository', () => {
  const deliverables = planned.owners.filter(({ kind }) => kind === 'Deliverable');
  expect(deliverables.map(({ manifest }) => manifest)).toMatchObject(
    ['storefront', 'orders', 'mailer'].map((name) => ({
      spec: { source: { git: { url: 'https://git.example.com/platform/config.git' }, subPath: `config/shop/${name}` } },
    })),
  );
  expect(planned.owners.map(({ ready }) => ready.status)).toEqual(Array(6).fill('True'));
});
