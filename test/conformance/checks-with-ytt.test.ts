import { delimiter, dirname } from 'node:path';
import { findingsAfter } from '../checks/shop';
import { programPath } from '../support/programs';

const { PATH } = process.env;
beforeAll(() => void (process.env.PATH = dirname(programPath('ytt')) + delimiter + PATH), 1_800_000);
afterAll(() => void (process.env.PATH = PATH));

const HEAD = `#@ load("@ytt:data", "data")
#@ load("@ytt:assert", "assert")
apiVersion: v1
kind: ConfigMap
metadata:
  name: #@ data.values.workload.metadata.name
data:
  scale: #@ str(data.values.params.scale)
`;

test.each([
  ['nothing', '', []],
  ['a value of the wrong type', '  a: #@ 1 + 1\n', [['field-type', 'a: #@ 1 + 1']]],
  ['an assertion', '#@ assert.fail("no")\n', [['stamp-failed', '#@ assert.fail("no")']]],
  [
    'a param in a branch that is taken',
    '  #@ if/end True:\n  a: #@ data.values.params.key\n',
    [['param-missing', 'spec:']],
  ],
  ['a param that is always read', '  a: #@ data.values.params.key\n', [['param-missing', 'spec:']]],
  ['a plain comment', '  # why\n', [['ytt-syntax', '# why']]],
])('with the real ytt, %s gives its one error', (_, rest, expected) => {
  const findings = findingsAfter(({ server, serve }) => {
    delete serve.images;
    Object.assign(server.spec, { template: undefined, ytt: HEAD + rest });
  });
  expect(findings.map(({ severity, rule, text }) => [severity, rule, text])).toEqual(
    expected.map((each) => ['error', ...each]),
  );
});
