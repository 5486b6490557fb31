import { inspect } from 'node:util';
import { compiled, newChart } from './helpers';
import { Workload, param, text } from 'cdk8s-cartographer';

const params = {
  host: param.string(),
  port: param.number(),
  hosts: param.list(param.string()),
  probe: param.object({ path: param.string() }),
  zone: param.string().optional(),
};
const specFor = (spec: (context: any) => unknown) => compiled(spec, { params });

describe('a simple template is written where it means exactly the same', () => {
  test.each<[string, (context: any) => unknown, unknown]>([
    ['a whole value', (c) => c.params.port, '$(params.port)$'],
    ['a JavaScript template string', (c) => `${c.params.host}:${c.params.port}`, '$(params.host)$:$(params.port)$'],
    ['text', (c) => text`${c.params.host}:${80}/${text`a${c.params.port}`}`, '$(params.host)$:80/a$(params.port)$'],
    ['concatenation', (c) => 'to-' + c.workload.metadata.name, 'to-$(workload.metadata.name)$'],
    ['an array that is joined', (c) => [c.params.host, 'x'].join('/'), '$(params.host)$/x'],
    ['a string alone in text', (c) => `${c.params.host}`, '$(params.host)$'],
    [
      'a key with dots',
      (c) => c.workload.metadata.labels['app.kubernetes.io/name'],
      '$(workload.metadata.labels.app\\.kubernetes\\.io/name)$',
    ],
    ['an index', (c) => c.workload.spec.env[0].name, '$(workload.spec.env[0].name)$'],
    ['a key that looks like an index', (c) => c.workload.metadata.labels[0], '$(workload.metadata.labels.0)$'],
    [
      "Tekton's variables",
      () => 'echo $(params.url) > $(results.url.path)',
      'echo $(params.url) > $(results.url.path)',
    ],
    ['a substitution after the last tag', (c) => `${c.params.host} $(date)`, '$(params.host)$ $(date)'],
    ['null and empty values', () => [null, {}, [], '', { gone: undefined }], [null, {}, [], '', {}]],
  ])('%s', (_, spec, expected) => {
    expect(specFor(spec).template.spec).toEqual(expected);
  });
});

test.each<[string, (context: any) => unknown]>([
  ['a substitution before a tag', (c) => `$(date) ${c.params.host}`],
  ['two substitutions side by side', () => '$(a)$(b)'],
  ['text that looks like a tag', () => '$(workload.metadata.name)$'],
  ['text that ends as a tag does', (c) => `${c.params.host} (5)$`],
  ['a number as text', (c) => `${c.params.port}`],
  ['a field inside a param', (c) => c.params.probe.path],
  ['an item of a param', (c) => c.params.hosts[0]],
  ['a param that may be unset', (c) => c.params.zone],
  ['a key that JSONPath cannot spell', (c) => c.workload.metadata.annotations['a b']],
  ['a reference in a key', (c) => ({ [`${c.params.host}.yaml`]: 1 })],
])('%s makes it ytt', (_, spec) => {
  expect(Object.keys(specFor(spec))).toEqual(['ytt']);
});

test.each<[string, (context: any) => unknown, string]>([
  ['spread into an object', (c) => ({ ...c.workload.metadata.labels }), 'fn.merge'],
  ['spread into an array', (c) => [...c.params.hosts], 'fn.concat'],
  ['iterated', (c) => Array.from(c.workload.spec.env), 'fn.map'],
  ['listed with Object.keys', (c) => Object.keys(c.params.probe), 'fn.mapEntries'],
  ['mapped', (c) => c.params.hosts.map(String), 'fn.map'],
  ['multiplied', (c) => c.params.port * 2, 'used as a number'],
  ['added to', (c) => c.params.port + 1, 'used as a number'],
  ['compared', (c) => c.params.port > 1, 'fn.gt'],
  ['given a string method', (c) => c.params.host.toLowerCase(), 'fn.lower'],
  ['changed inside a string', (c) => `${c.params.host}`.toUpperCase(), 'a string method has changed'],
  ['cut inside a string', (c) => `${c.params.host}`.slice(0, 3), 'fn.truncate'],
  ['passed to JSON.stringify', (c) => JSON.stringify({ a: c.params.probe }), 'fn.toJson'],
  ['searched', (c) => 'a' in c.workload.metadata.labels, 'fn.isSet'],
])('a reference that is %s throws on its line, and says what to use', (_, spec, advice) => {
  expect(() => specFor(spec)).toThrow(advice);
  expect(() => specFor(spec)).toThrow(/^test\/constructs\/\w+(\.test)?\.ts:\d+\n/);
});

test('a reference that leaves its body is refused', () => {
  let escaped = '';
  specFor((context) => (escaped = `${context.params.host}`));
  const workload = new Workload(newChart(), 'cart', { labels: { a: 'b' }, image: escaped });
  expect(() => workload.toJson()).toThrow("'spec.image' holds a reference, which only a template body can.");
});

test('a reference can be logged', () => {
  expect(specFor((context) => inspect(context.workload.spec.source)).template.spec).toBe('Ref(workload.spec.source)');
});
