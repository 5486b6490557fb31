import { execFileSync } from 'node:child_process';
import { App, Chart, Yaml } from 'cdk8s';
import fc from 'fast-check';
import { guardAgainstMisreading } from '../../src/manifests/yaml-text';
import { awkwardJson, jsonOf } from '../support/arbitraries';
import { programPath } from '../support/programs';
import { Workload } from 'cdk8s-cartographer';

const KUBECTL = programPath('kubectl');

/** A label with no patch to apply leaves each object as kubectl read it, nulls included. */
function readBack(input: string): any[] {
  const read = execFileSync(KUBECTL, ['label', '--local', '-f', '-', '--overwrite', 'type=web', '-o', 'json'], {
    input,
    encoding: 'utf8',
    env: { KUBECONFIG: '/dev/null' },
    maxBuffer: 2 ** 26,
  });
  return read.split(/(?<=^}\n)/m).map((object) => JSON.parse(object));
}

test('real kubectl reads back every value that a synth writes', () => {
  const values = fc.sample(awkwardJson, { seed: 3, numRuns: 3000 });
  const app = new App();
  const workload = new Workload(new Chart(app, 'apps'), 'cart', {
    labels: { type: 'web' },
    params: { values },
    suppress: { 'tag-not-expanded': 'The generated text looks like tags.' },
  });
  expect(readBack(app.synthYaml())[0].spec).toEqual(JSON.parse(JSON.stringify(workload.toJson().spec)));
});

test('and every value in the compact layout, whose short lists and maps are in brackets', () => {
  const pieces = fc.constantFrom(
    ...'a e n y on No null 0 1 0x 0o _ - . / : , = @ + << $( )$ $(a)$ a[?(@.b=="c")] \''.split(' '),
  );
  const short = fc.array(pieces, { maxLength: 3 }).map((parts) => parts.join(''));
  const values = fc.sample(fc.oneof(jsonOf(short), awkwardJson), { seed: 4, numRuns: 2000 });
  const specs = values.map((value) => ({ params: [{ name: 'a', default: value }], template: { list: [value] } }));
  const head = { apiVersion: 'carto.run/v1alpha1', kind: 'ClusterTemplate', metadata: { name: 'a' } };
  const text = Yaml.stringify(...specs.map((spec) => guardAgainstMisreading({ ...head, spec }, true)));

  for (const line of ['- {name: a, default: $(', "template: {list: ['a[?("]) expect(text).toContain(line);
  expect(readBack(text).map(({ spec }) => spec)).toEqual(JSON.parse(JSON.stringify(specs)));
});
