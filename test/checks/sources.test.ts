import { object, testCases, type Shop } from './shop';
import { check } from '../../src/checks';
import { GIT, planned } from '../catalog/platform';
import { SourceTemplate, fixed, flux, overridable } from 'cdk8s-cartographer';
import { kappDelivery, scanningChain, testingChain } from 'cdk8s-cartographer/catalog';

const COMMIT = 'c'.repeat(40);
const gitSpec = (s: Shop) => s.git.spec.template.spec;
const runSpec = (s: Shop) => s.run.spec.template.spec;

const withSecret = (s: Shop, url: string, stringData: object) => {
  gitSpec(s).secretRef = { name: 'git' };
  s.cart.spec.source.git.url = url;
  s.all.push(object('v1', 'Secret', 'git', { stringData }));
};
const withSecondSource = (s: Shop, url: string) => {
  gitSpec(s).secretRef = { name: 'git' };
  s.cart.spec.source.git.url = 'https://git.example.com/cart';
  s.another('till').spec.source.git.url = url;
};
const enforcing = (s: Shop, level: string, securityContext?: object) => {
  const labels = { 'pod-security.kubernetes.io/enforce': level };
  s.all.push({ apiVersion: 'v1', kind: 'Namespace', metadata: { name: 'apps', labels } });
  const steps = [{ name: 'lint', image: 'lint:1', securityContext }];
  s.all.push(object('tekton.dev/v1', 'Task', 'lint', { spec: { steps } }, 'apps'));
};

/** Has the test be a TaskRun that outputs the URL that it was given, as the usual chain does. */
const passingUrlOn = (s: Shop) => {
  s.tester.kind = s.test.templateRef.kind = 'ClusterSourceTemplate';
  s.build.sources[0].resource = s.test.name;
  Object.assign(s.tester.spec, {
    lifecycle: 'tekton',
    urlPath: '.spec.params[?(@.name=="url")].value',
    revisionPath: '.spec.params[?(@.name=="url")].value',
    template: {
      apiVersion: 'tekton.dev/v1',
      kind: 'TaskRun',
      metadata: { generateName: 'test-' },
      spec: { taskRef: { name: 'verify' }, params: [{ name: 'url', value: '$(source.url)$' }] },
    },
  });
};
const pinningTag = (s: Shop) => {
  s.cart.spec.source.git.ref = { tag: 'v1' };
  s.git.spec.template.spec.ref = '$(workload.spec.source.git.ref)$';
};
const testingWith = (s: Shop, command: string) => {
  passingUrlOn(s);
  pinningTag(s);
  s.tester.spec.template.spec.params[0].value = '$(source.url)$ $(params.command)$';
  s.cart.spec.params = [...(s.cart.spec.params ?? []), { name: 'command', value: command }];
};

testCases(
  [
    [
      'a build from the URL that a test was given',
      passingUrlOn,
      'warning stale-artifact',
      'pinnedSource',
      'name: build',
    ],
    [
      'a commit that is polled',
      (s) => (gitSpec(s).ref = { commit: COMMIT }),
      'warning commit-polled',
      'every branch',
      'interval',
    ],
    ...['https://example.org/a', 'http://git.example.com/a', 'https://git.example.com@example.org/a'].map(
      (url): any => [
        `one Secret for ${url} too`,
        (s: Shop) => withSecondSource(s, url),
        'warning secret-exposed',
        "'git'",
        url,
      ],
    ),
    [
      "Tekton's name for an SSH key",
      (s) => withSecret(s, 'ssh://git@example.com/a', { 'ssh-privatekey': 'k', known_hosts: 'h' }),
      'warning flux-secret',
      "as 'identity'",
    ],
    [
      'a password alone',
      (s) => withSecret(s, 'https://example.com/a', { password: 'p' }),
      'warning flux-secret',
      "no 'username'",
    ],
    [
      'a time limit that the tasks cannot reach',
      (s) => (runSpec(s).timeouts = { pipeline: '3h' }),
      'warning run-timeout',
      'timeouts.tasks',
      'pipeline: 3h',
    ],
    [
      "Tekton's variable in a Workload's command",
      (s) => testingWith(s, 'echo $(context.taskRun.name)'),
      'warning run-text',
      '$(context.taskRun.name)',
      'value: echo',
    ],
    [
      'a step that is only non-root in a restricted namespace',
      (s) => enforcing(s, 'restricted', { runAsNonRoot: true }),
      'warning step-security',
      'lacks allowPrivilegeEscalation: false and does not drop',
    ],
    [
      'a privileged step in a baseline namespace',
      (s) => enforcing(s, 'baseline', { privileged: true }),
      'warning step-security',
      'is privileged',
    ],
  ],
  [
    ['a tag behind a test', (s) => (passingUrlOn(s), pinningTag(s))],
    ['a commit that is fetched daily', (s) => ((gitSpec(s).ref = { commit: COMMIT }), (gitSpec(s).interval = '24h'))],
    ['one Secret for two repositories of a server', (s) => withSecondSource(s, 'https://bot@git.example.com:443/b')],
    ['one key for a second server', (s) => withSecondSource(s, 'ssh://git@example.org/b')],
    ['a password for the user in the URL', (s) => withSecret(s, 'https://bot@example.com/a', { password: 'p' })],
    ['a key with its hosts', (s) => withSecret(s, 'ssh://git@example.com/a', { identity: 'k', known_hosts: 'h' })],
    ['an hour for each of two tasks', (s) => (runSpec(s).timeouts = { pipeline: '2h' })],
    ['a time limit for the tasks', (s) => (runSpec(s).timeouts = { pipeline: '3h', tasks: '3h' })],
    ['a long task', (s) => ((runSpec(s).timeouts = { pipeline: '3h' }), (s.pipeline.spec.tasks[0].timeout = '2h'))],
    ["a shell's substitution in a Workload's command", (s) => testingWith(s, 'echo $(pwd)')],
    ['a plain step in a baseline namespace', (s) => enforcing(s, 'baseline')],
    [
      'a step that leaves the rest to its pod template',
      (s) => enforcing(s, 'restricted', { allowPrivilegeEscalation: false, capabilities: { drop: ['ALL'] } }),
    ],
  ],
);

describe('in the catalog', () => {
  const rulesFor = (...args: Parameters<typeof planned>) => {
    const objects = planned(...args).all.manifests.map((manifest) => ({
      manifest,
      locate: () => ({ file: '', line: 1 }),
    }));
    return check(objects).flatMap(({ rule, severity }) => (severity === 'info' ? [] : [rule]));
  };
  const COMMAND = { test_image: 'node:22', test_command: 'echo $(context.taskRun.name)' };

  test.each([GIT, { ...GIT, ref: { commit: COMMIT } }])('a chain has none of these mistakes for %j', (git) => {
    expect(rulesFor({ source: { git }, params: COMMAND }, { chain: scanningChain })).toEqual([]);
  });

  test("a test behind a source of the user's own is not pinned, which is reported", () => {
    const pipeline = object('tekton.dev/v1', 'Pipeline', 'test', {
      spec: { tasks: [{ name: 'test', taskRef: { name: 'unit' } }] },
    });
    pipeline.metadata.labels = { 'apps.tanzu.vmware.com/pipeline': 'test' };
    const own = (chart: any) =>
      new SourceTemplate(chart, 'own', {
        template: ({ workload }) =>
          flux.gitRepository({ metadata: { name: workload.metadata.name }, spec: { url: GIT.url, interval: '1m' } }),
        urlPath: '.status.artifact.url',
        revisionPath: '.status.artifact.revision',
      });
    const settings = (chart: any) => ({ resources: (list: any) => list.replace('source', own(chart)) });
    expect(rulesFor(undefined, { chain: testingChain, settings, observed: [pipeline] })).toEqual(['stale-artifact']);
  });

  test("a Workload that moves the GitOps server, and so takes the chain's Secret there, is reported", () => {
    const params = { gitops_repository: overridable('https://example.org/a.git'), gitops_ssh_secret: fixed('git') };
    const workload = { source: { git: GIT }, params: { gitops_repository: GIT.url } };
    expect(rulesFor(workload, { settings: () => ({ params }) })).toEqual(['secret-exposed']);
  });

  test('a time limit in hours, which Flux refuses, is an error', () => {
    expect(rulesFor({ source: { git: GIT }, params: { source_timeout: '1h' } })).toEqual(['field-value']);
  });

  test('a Secret that pushes, and that the chain also names for every source, is reported', () => {
    const given = {
      gitops_repository: 'https://example.org/config.git',
      gitops_ssh_secret: 'git',
      source_credentials_secret: 'git',
    };
    const params = Object.fromEntries(Object.entries(given).map(([name, value]) => [name, fixed(value)]));
    const setting = { chain: testingChain, settings: () => ({ params }) };
    expect(rulesFor({ source: { git: GIT }, params: COMMAND }, setting)).toEqual(['secret-exposed']);
  });

  test.each([
    [{}, ['flux-ca']],
    [{ source_ca_secret: fixed('ca') }, []],
  ])('a bundle with a private CA, whose delivery has %j, gives %j', (params, rules) => {
    const delivery = (chart: any, id: string) => kappDelivery(chart, id, { params: params as {} });
    expect(rulesFor({ source: { git: GIT }, params: { ca_cert_data: 'PEM' } }, { delivery })).toEqual(rules);
  });
});
