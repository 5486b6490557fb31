import { execFileSync } from 'node:child_process';
import { App, Chart } from 'cdk8s';
import fc from 'fast-check';
import { awkwardJson } from '../support/arbitraries';
import { programPath } from '../support/programs';
import { Workload } from 'cdk8s-cartographer';

const KUBECTL = programPath('kubectl');

test('real kubectl reads back every value that a synth writes', () => {
  const values = fc.sample(awkwardJson, { seed: 3, numRuns: 3000 });
  const app = new App();
  const workload = new Workload(new Chart(app, 'apps'), 'cart', {
    labels: { type: 'web' },
    params: { values },
    suppress: { 'tag-not-expanded': 'The generated text looks like tags.' },
  });
  // A label with no patch to apply leaves the object as kubectl read it, nulls included.
  const read = execFileSync(KUBECTL, ['label', '--local', '-f', '-', '--overwrite', 'type=web', '-o', 'json'], {
    input: app.synthYaml(),
    encoding: 'utf8',
    env: { KUBECONFIG: '/dev/null' },
    maxBuffer: 2 ** 26,
  });
  expect(JSON.parse(read).spec).toEqual(JSON.parse(JSON.stringify(workload.toJson().spec)));
});
