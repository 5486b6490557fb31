import { GIT, IMAGE, planned } from './platform';

test.each([
  [{ source: { git: GIT } }, 'web-image-kpack'],
  [{ source: { git: GIT }, params: { port: 1, dockerfile: 'Dockerfile' } }, 'web-image-dockerfile'],
  [{ source: { image: IMAGE }, params: { dockerfile: 'Dockerfile' } }, 'web-image-dockerfile'],
  [{ image: IMAGE }, 'web-image-prebuilt'],
  [{ image: IMAGE, params: { dockerfile: 'Dockerfile' } }, 'web-image-prebuilt'],
])('%j takes %s', (workload, template) => {
  expect(planned(workload).resource('image').templateName).toBe(template);
});

test("kpack builds the Workload's folder with its build environment", () => {
  const env = [{ name: 'BP_JVM_VERSION', value: '21' }];
  const params = { clusterBuilder: 'jvm', buildServiceBindings: [{ name: 'maven', kind: 'Secret' }] };
  expect(planned({ source: { git: GIT, subPath: 'cart' }, build: { env }, params }).stamped('image').spec).toEqual({
    tag: 'registry.example.com/apps/cart-shop',
    serviceAccountName: 'cartographer',
    builder: { kind: 'ClusterBuilder', name: 'jvm' },
    source: { blob: { url: '«source.url»' }, subPath: 'cart' },
    build: { env, services: params.buildServiceBindings },
  });
});

test('both ways of building push to one repository, whether or not the server ends in a slash', () => {
  const settings = () => ({ registry: { server: 'registry.example.com/', repository: 'apps' } });
  const built = (params: object) => planned({ source: { git: GIT }, params }, { settings }).stamped('image');
  expect(built({}).spec.tag).toBe('registry.example.com/apps/cart-shop');
  expect(built({ dockerfile: 'Dockerfile' }).spec.taskSpec.steps[1].env).toContainEqual({
    name: 'REPOSITORY',
    value: 'registry.example.com/apps/cart-shop',
  });
});

test('a Secret is refused as a build argument', () => {
  const env = [{ name: 'TOKEN', valueFrom: { secretKeyRef: { name: 'npm', key: 'token' } } }];
  const { resource } = planned({ source: { git: GIT }, build: { env }, params: { dockerfile: 'Dockerfile' } });
  expect(resource('image').problem?.message).toContain('TOKEN in build.env needs a plain value');
});
