import { stringify } from 'yaml';
import { folderWith } from '../support/folders';
import { carto } from '../support/platform';
import { pathWith } from '../support/programs';
import { cartotests } from 'cdk8s-cartographer/testing';

const head = 'apiVersion: carto.run/v1alpha1\nkind: ClusterTemplate\nmetadata: { name: thing }\n';
const suite = folderWith({
  'template.yaml': `# A plain comment\n#@ load("@ytt:data", "data")\n---\n${head}spec:
  ytt: |
    #@ load("@ytt:data", "data")
    apiVersion: example.com/v1
    kind: Thing
    spec: #@ data.values.workload.metadata.name + "-" + data.values.params.size
  params:
    - name: size
      default: #@ data.values.size
`,
  'template-ytt-values.yaml': '#@data/values\n---\nsize: large\n',
  'workload.yaml': stringify(carto('Workload', 'cart', {})),
  'expected.yaml': 'apiVersion: example.com/v1\nkind: Thing\nspec: cart-large\n',
  'info.yaml': 'compareOptions: { ignoreMetadata: true }\n',
});

const { PATH } = process.env;
afterAll(() => (process.env.PATH = PATH));

test('a template that needs ytt twice passes with ytt, and fails without it', () => {
  const [{ run }] = cartotests(suite);
  process.env.PATH = pathWith('ytt');
  expect(run).not.toThrow();
  process.env.PATH = '';
  expect(run).toThrow('there is no ytt on PATH');
});
