import { Testing } from 'cdk8s';
import { Platform } from './platform';

const { spec } = Testing.synth(new Platform(Testing.app(), 'platform')).find(({ kind }) => kind === 'Pipeline');

test('the build fans out over what the first task found', () => {
  expect(spec.tasks[1].matrix.params).toContainEqual({
    name: 'arch',
    value: '$(tasks.discover.results.architectures[*])',
  });
});

test("the outcome is the finally task's", () => {
  expect(spec.results).toContainEqual({ name: 'outcome', value: '$(finally.report.results.line)' });
});
