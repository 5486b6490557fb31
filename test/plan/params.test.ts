import { chain, sink, step, workload } from './fixtures';
import { plan } from '../../src/plan';

function resolve(blueprint?: string, resource?: string) {
  const entry = (form: string | undefined, value: string) => ({ params: form && [{ name: 'p', [form]: value }] });
  const template = sink('$(params.p)$', entry('default', 'template'));
  const manifests = [
    template,
    chain([step(template, entry(resource, 'resource'))], entry(blueprint, 'blueprint')),
    workload(entry('value', 'owner')),
  ];
  return { manifests, ...plan(manifests).owner('cart').resource('sink') };
}

test.each([
  [undefined, undefined, 'owner', ['template']],
  ['default', undefined, 'owner', ['template', 'blueprint']],
  ['value', undefined, 'blueprint', ['template']],
  ['value', 'default', 'owner', ['template', 'blueprint', 'resource']],
  ['default', 'value', 'resource', ['template', 'blueprint']],
])("with the blueprint's %s and the resource's %s, the %s wins", (blueprint, resource, winner, losers) => {
  const { stamped, params } = resolve(blueprint, resource);
  expect(stamped?.spec).toBe(winner);
  expect(params[0].overrode.map(({ level }) => level)).toEqual(losers);
  expect(params[0].ignored?.value).toBe(winner === 'owner' ? undefined : 'owner');
});

test('each value can be traced to its entry in the input', () => {
  const { manifests, params } = resolve(undefined, 'value');
  expect(params[0].source.manifest).toBe(manifests[1]);
  expect(params[0].source.field).toEqual(['spec', 'resources', 0, 'params', 0]);
});
