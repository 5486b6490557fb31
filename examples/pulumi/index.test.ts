import * as pulumi from '@pulumi/pulumi';

const created = new Map<string, pulumi.runtime.MockResourceArgs>();

beforeAll(async () => {
  await pulumi.runtime.setMocks({
    newResource: (resource) => {
      if (resource.custom) created.set(resource.name, resource);
      return { id: resource.name, state: resource.inputs };
    },
    call: ({ inputs }) => inputs,
  });
  await import('./index');
  await pulumi.runtime.disconnect();
});

test('the resources have not changed', () => {
  expect(Object.fromEntries([...created].map(([name, { inputs }]) => [name, inputs]))).toMatchSnapshot();
});

test("the registry's Output becomes the chain's param", () => {
  expect(created.get('platform/ClusterSupplyChain/images')?.inputs.spec.params).toEqual([
    { name: 'registry', value: 'registry.example.com/shop' },
  ]);
});
