import { stringify } from 'yaml';
import { check, type CheckOptions } from '../../src/checks';
import { readText } from '../../src/reader';
import { carto, platform } from '../support/platform';

export const NAME = '$(workload.metadata.name)$';

export const object = (apiVersion: string, kind: string, name: string, rest: object = {}, namespace = 'shop'): any => ({
  apiVersion,
  kind,
  metadata: { name, namespace },
  ...rest,
});

/** A valid platform with one of everything, made afresh so that a test may edit it. */
export function shop() {
  const { git, tester, kpack, chain, owners } = platform('cart');
  const task = object('tekton.dev/v1', 'Task', 'verify', {
    spec: {
      params: [{ name: 'url' }],
      results: [{ name: 'report' }],
      steps: [
        { name: 'run', image: 'tester:1', args: ['$(params.url)'], script: 'verify "$1" > $(results.report.path)' },
      ],
    },
  });
  const pipeline = object('tekton.dev/v1', 'Pipeline', 'nightly', {
    spec: {
      params: [{ name: 'url' }],
      results: [{ name: 'report', value: '$(tasks.second.results.report)' }],
      tasks: [
        { name: 'first', taskRef: { name: 'verify' }, params: [{ name: 'url', value: '$(params.url)' }] },
        {
          name: 'second',
          taskRef: { name: 'verify' },
          params: [{ name: 'url', value: '$(tasks.first.results.report)' }],
        },
      ],
    },
  });
  const run = carto('ClusterRunTemplate', 'nightly', {
    outputs: { report: '.status.results[?(@.name=="report")].value' },
    template: {
      apiVersion: 'tekton.dev/v1',
      kind: 'PipelineRun',
      metadata: { generateName: 'nightly-' },
      spec: { pipelineRef: { name: 'nightly' }, params: [{ name: 'url', value: '$(runnable.spec.inputs.url)$' }] },
    },
  });
  const runnable = carto(
    'Runnable',
    'nightly',
    { runTemplateRef: { name: 'nightly' }, inputs: { url: 'a' } },
    { namespace: 'shop' },
  );
  const server = carto('ClusterTemplate', 'server', {
    params: [{ name: 'scale', default: 1 }],
    template: {
      apiVersion: 'apps/v1',
      kind: 'Deployment',
      metadata: { name: NAME },
      spec: {
        replicas: '$(params.scale)$',
        selector: { matchLabels: { owner: NAME } },
        template: {
          metadata: { labels: { owner: NAME } },
          spec: { containers: [{ name: 'main', image: '$(image)$' }] },
        },
      },
    },
  });
  chain.spec.resources.push({
    name: 'serve',
    templateRef: { kind: server.kind, name: 'server' },
    images: [{ name: 'built', resource: 'build' }],
  });
  const kapp = carto('ClusterDeploymentTemplate', 'kapp', {
    observedMatches: [{ input: '.metadata.generation', output: '.status.observedGeneration' }],
    template: {
      apiVersion: 'kappctrl.k14s.io/v1alpha1',
      kind: 'App',
      metadata: { name: '$(deliverable.metadata.name)$' },
      spec: {
        serviceAccountName: 'deployer',
        fetch: [{ http: { url: '$(deployment.url)$' } }],
        template: [{ ytt: {} }],
        deploy: [{ kapp: {} }],
      },
    },
  });
  const delivery = carto('ClusterDelivery', 'live', {
    selector: { stage: 'live' },
    resources: [
      { name: 'get', templateRef: { kind: git.kind, name: 'git' } },
      { name: 'put', templateRef: { kind: kapp.kind, name: 'kapp' }, deployment: { resource: 'get' } },
    ],
  });
  const [cart] = owners;
  const [fetch, test, build, serve] = chain.spec.resources;
  const all = [git, tester, kpack, server, chain, cart, task, pipeline, run, runnable, kapp, delivery];
  const body = server.spec.template;
  return {
    ...{ git, tester, kpack, server, chain, cart, task, pipeline, run, runnable, kapp, delivery, all },
    ...{ fetch, test, build, serve, body, container: body.spec.template.spec.containers[0] },
    /** Adds a copy of the Workload. */
    another(name: string) {
      const copy = structuredClone(cart);
      copy.metadata.name = name;
      all.push(copy);
      return copy;
    },
    remove: (...objects: object[]) => objects.forEach((each) => all.splice(all.indexOf(each), 1)),
  };
}

export type Shop = ReturnType<typeof shop>;
export type Edit = (shop: Shop) => unknown;

/** Checks an edited platform as a YAML file. Each finding comes with the text of the line that it points to. */
export function findingsAfter(edit: Edit, options?: CheckOptions) {
  const edited = shop();
  edit(edited);
  const text = edited.all
    .map((each) => stringify(each, { lineWidth: 0, version: '1.1', aliasDuplicateObjects: false }))
    .join('---\n');
  const { objects, findings } = readText(text, 'shop.yaml');
  expect(findings).toEqual([]);
  return check(objects, options).map((finding) => ({ ...finding, text: text.split('\n')[finding.line - 1].trim() }));
}

/** Whether ytt was run says nothing about the case. */
const relevantAfter = (edit: Edit) => findingsAfter(edit).filter(({ rule }) => rule !== 'not-evaluated');

/** A title, an edit, `severity rule`, some of the message, and some of the line that the finding points to. */
export type Mistake = [string, Edit, string, string, string?];

/** Each mistake must give one finding and no more, and each valid edit none. */
export function testCases(mistakes: Mistake[], valid: [string, Edit][]) {
  test.each(mistakes.map(([title, ...rest]) => [title, rest] as const))(
    '%s',
    (_, [edit, expected, mention, line = '']) => {
      const [severity, rule] = expected.split(' ');
      const findings = relevantAfter(edit);
      expect(findings).toEqual([
        expect.objectContaining({
          severity,
          rule,
          message: expect.stringContaining(mention),
          text: expect.stringContaining(line),
        }),
      ]);
      expect(findings[0].message).toMatch(/^[A-Z].*\n.+$/);
      expect(findings[0].message).not.toMatch(/undefined|\[object/);
    },
  );

  test.each(valid)('valid: %s', (_, edit) => expect(relevantAfter(edit)).toEqual([]));
}
