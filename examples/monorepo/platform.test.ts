import { Testing } from 'cdk8s';
import { Platform } from './platform';
import { plan } from 'cdk8s-cartographer';

const planned = plan(Testing.synth(new Platform(Testing.app(), 'platform')));
const workloads = planned.owners.filter(({ kind }) => kind === 'Workload');

test('tests wait for the last commit that touched the module, and builds for the tests', () => {
  for (const workload of workloads) {
    expect(workload.resource('test').inputs).toMatchObject([{ from: 'module-commit' }]);
    expect(workload.resource('test-source-pin').inputs).toMatchObject([{ from: 'test' }]);
    expect(workload.resource('image').inputs).toMatchObject([{ from: 'test-source-pin' }]);
  }
  expect(workloads).toHaveLength(2);
});

test("the Workload that gives no command is tested by the team's Pipeline", () => {
  expect(planned.runnables).toMatchObject([{ name: 'orders', selected: { metadata: { name: 'gradle-test' } } }]);
});

test('both Workloads and their Deliverables become Ready', () => {
  expect(planned.owners.map(({ ready }) => ready.status)).toEqual(Array(4).fill('True'));
});
