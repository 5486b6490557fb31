import { GIT, paramsOf, planned } from './platform';
import { testingChain } from 'cdk8s-cartographer/catalog';

const pipeline = {
  apiVersion: 'tekton.dev/v1',
  kind: 'Pipeline',
  metadata: { name: 'test', namespace: 'shop', labels: { 'apps.tanzu.vmware.com/pipeline': 'test' } },
};
const tested = (params: object) =>
  planned({ source: { git: GIT, subPath: 'cart' }, params }, { chain: testingChain, observed: [pipeline] });
const runWith = (params: object): any => tested(params).all.runnable('cart').stamped;

test("the Pipeline gets the source, and the Workload's params for it", () => {
  expect(paramsOf(runWith({ testing_pipeline_params: { suite: 'smoke', shards: '4' } }))).toEqual({
    'source-url': '«source.url»',
    'source-revision': '«source.revision»',
    'source-sub-path': 'cart',
    suite: 'smoke',
    shards: '4',
  });
});

test('a Workload cannot have other code tested than what is built', () => {
  const { resource } = tested({ testing_pipeline_params: { 'source-url': 'https://example.org/green.tar.gz' } });
  expect(resource('test').problem?.message).toContain('testing_pipeline_params cannot set source-url');
});

test("the time limit is the tasks' too, which would otherwise get an hour", () => {
  expect(runWith({ test_timeout: '3h' }).spec.timeouts).toEqual({ pipeline: '3h', tasks: '3h' });
});
