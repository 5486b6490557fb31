// A promotion of something else than the catalog's apps.
import { App, Chart } from 'cdk8s';
import { REPOSITORY } from './platform';
import { diagramsOf } from '../../src/graph';
import { planToJson } from '../../src/plan';
import * as cartographer from 'cdk8s-cartographer';
import { findingsOf, planOf } from 'cdk8s-cartographer/testing';

const { ConfigTemplate, DeveloperNamespace, Promotion, SupplyChain, Workload, core, fixed, fn, param, tekton, text } =
  cartographer;

const cronJob = (name: any, schedule: any) => {
  const pod = { restartPolicy: 'Never' as const, containers: [{ name: 'job', image: 'busybox:1' }] };
  return core.cronJob({ metadata: { name }, spec: { schedule, jobTemplate: { spec: { template: { spec: pod } } } } });
};

interface Changes {
  overlay?: any;
  promotion?: object;
  verify?: (chart: Chart) => any;
  files?: (job: any) => any;
  schedule?: string;
  workloads?: string[];
}

function jobs({ overlay = {}, promotion, verify, files, schedule = '0 2 * * *', workloads = ['report'] }: Changes) {
  const app = new App();
  const chart = new Chart(app, 'platform');
  const { fragment } = new Promotion(chart, 'jobs', {
    repository: REPOSITORY,
    namespaces: ['batch'],
    deployer: 'flux',
    manages: [{ apiVersion: 'batch/v1', kind: 'CronJob' }],
    ...(promotion as {}),
    environments: (list) => list.add('prod', { verify: verify?.(chart) }).overlay('prod', overlay),
  });
  const config = new ConfigTemplate(chart, 'cron', {
    params: { schedule: param.string() },
    template: ({ workload: { metadata }, params }) => {
      const job = cronJob(metadata.name, params.schedule);
      return core.configMap({
        metadata: { name: metadata.name },
        data: files?.(job) ?? { 'job.yaml': fn.toYaml(job) },
      });
    },
    configPath: '.data',
  });
  const supplyChain = new SupplyChain(chart, 'batch-jobs', {
    selector: { matchLabels: { type: 'batch' } },
    serviceAccountRef: { name: 'cartographer' },
    params: { serviceAccount: fixed('cartographer') },
    resources: (chain) => chain.add('config', config).include('promote', fragment, { inputs: { config: 'config' } }),
  });
  new DeveloperNamespace(chart, 'batch', { blueprints: [supplyChain] });
  for (const name of workloads) new Workload(chart, name, { supplyChain, namespace: 'batch', params: { schedule } });
  return app;
}

const said = (changes: Changes) =>
  findingsOf(jobs(changes)).map(({ severity, rule, message }) => `${severity} ${rule} ${message}`);
const only = (pattern: RegExp) => [expect.stringMatching(pattern)];

describe.each(['kapp', 'flux'])('with %s, an overlay', (deployer) => {
  const promotion = { deployer };

  test('changes a CronJob once it names the kind', () => {
    const app = jobs({ promotion, overlay: { kinds: ['CronJob'], env: { STAGE: 'prod' } } });
    const [{ spec }] = (planToJson(planOf(app)) as any).owners[0].environments[0].targets[0].deployed;
    expect(spec.jobTemplate.spec.template.spec.containers[0].env).toEqual([{ name: 'STAGE', value: 'prod' }]);
    expect(findingsOf(app)).toEqual([]);
  });

  test('is warned of if it does not', () => {
    expect(said({ promotion, overlay: { env: { STAGE: 'prod' } } })).toEqual(
      only(/^warning overlay-mismatch .*'prod' sets 'env', .* called 'report'.*\nAdd kinds: \['CronJob'\]/),
    );
  });

  test('is warned of if it adds an object that is promoted', () => {
    const overlay = ({ name }: any) => ({ objects: [cronJob(name, '0 5 * * *')] });
    expect(said({ promotion, overlay })).toEqual(only(/^warning overlay-mismatch .* adds the CronJob 'report', which/));
  });
});

test('a CronJob has no replicas', () => {
  expect(said({ overlay: { kinds: ['CronJob'], replicas: 2 } })).toEqual(only(/sets 'replicas'.*\nA CronJob has no/));
});

test('an overlay that misses many apps is reported once', () => {
  expect(said({ overlay: { env: { A: 'b' } }, workloads: ['a', 'b', 'c'] })).toEqual(only(/for 2 more owners/));
});

test('an overlay refuses a kind that it cannot change', () => {
  expect(() => jobs({ overlay: { kinds: ['Cronjob'] } })).toThrow(/'kinds' cannot be 'Cronjob'[^]*'CronJob'/);
});

test.each<[string, Changes]>([
  ['is for another app', { overlay: { apps: ['storefront'], replicas: 2 } }],
  [
    'adds an object of another name',
    { overlay: ({ name }: any) => ({ objects: [cronJob(text`${name}-2`, '@daily')] }) },
  ],
  [
    'may find its app in a List',
    {
      overlay: { replicas: 2 },
      files: (job) => ({ 'all.yaml': fn.toYaml({ apiVersion: 'v1', kind: 'List', items: [job] }) }),
    },
  ],
])('nothing is said of an overlay that %s', (_, changes) => expect(said(changes)).toEqual([]));

test('a bad schedule is reported once, at the Workload', () => {
  expect(findingsOf(jobs({ schedule: 'every night' }))).toMatchObject([
    { rule: 'field-constraint', construct: 'platform/report' },
  ]);
});

test('a kind that may not be deployed is to be added to the Promotion', () => {
  expect(said({ promotion: { manages: [] } })).toEqual(
    only(
      /^warning permission-missing .*\nAdd manages: \[{ apiVersion: 'batch\/v1', kind: 'CronJob' }\] to the Promotion/,
    ),
  );
});

test('a repository with no Secret misses no param', () => {
  expect(said({ promotion: { repository: { ...REPOSITORY, secret: undefined } } })).toEqual([]);
});

test("a verification's Task is looked for beside the Workload", () => {
  const inNamespace = (namespace: string) => (chart: Chart) =>
    new tekton.Task(chart, 'smoke', { namespace, steps: () => [{ name: 'run', image: 'busybox:1', script: 'true' }] });
  expect(said({ verify: inNamespace('batch') })).toEqual([]);
  expect(said({ verify: inNamespace('jobs-prod') })).toEqual(only(/Put the Task in namespace 'batch' too/));
});

test('the graph names what a template stamps though it writes other objects as text, and shows an empty value', () => {
  const lines = diagramsOf(planOf(jobs({ overlay: { kinds: ['CronJob'], env: { A: 'b' } } })))
    .flatMap(({ boxes }) => boxes.flatMap((box) => box.lines))
    .map((line) => line.text);
  expect(lines).toEqual(expect.arrayContaining(['cron → ConfigMap', 'jobs.prod.deploy → Kustomization']));
  expect(lines.join(' ')).toContain('.value = ""');
});
