import { NAME, type Shop, testCases } from './shop';
import { carto } from '../support/platform';

const health = (
  s: Shop,
  healthy: object,
  unhealthy: object = { matchConditions: [{ type: 'Progressing', status: 'False' }] },
) => (s.server.spec.healthRule = { multiMatch: { healthy, unhealthy } });
const completion = (s: Shop, key: string, value: string) => {
  delete s.kapp.spec.observedMatches;
  s.kapp.spec.observedCompletion = { succeeded: { key, value } };
};
const settings = (s: Shop, configPath: string, data: object = { 'app.yml': 'a' }) =>
  s.all.push(
    carto('ClusterConfigTemplate', 'settings', {
      configPath,
      template: { apiVersion: 'v1', kind: 'ConfigMap', metadata: { name: NAME }, data },
    }),
  );
const arg = (text: string) => (s: Shop) => (s.container.args = [text]);

testCases(
  [
    ['shell text before a tag', arg(`echo $(pwd) ${NAME}`), 'error tag-syntax', '$(pwd)', 'echo'],
    ['two Tekton variables side by side', arg('$(params.a)$(params.b)'), 'error tag-syntax', 'loses its $'],
    [
      'the first of two tags left open',
      arg(`$(workload.metadata.namespace)-${NAME}`),
      'error tag-syntax',
      'Close each',
    ],
    ['spaces in a tag', arg('$( workload.metadata.name )$'), 'error tag-syntax', 'spaces'],
    ['a double-quoted key', (s) => (s.body.spec.replicas = '$(params["scale"])$'), 'error tag-syntax', "['key']"],
    ['a default in a tag', (s) => (s.body.spec.replicas = '$(params.scale || 1)$'), 'error tag-syntax', 'ytt'],
    [
      'a param tag left open',
      (s) => (s.body.spec.replicas = '$(params.scale)'),
      'error tag-unclosed',
      "'$(params.scale)$'?",
    ],
    ['an input tag left open', (s) => (s.container.image = '$(image)'), 'error tag-unclosed', "'$(image)$'?"],
    ['a tag with no first dollar', arg('(workload.metadata.name)$'), 'error tag-unclosed', NAME],
    ['braces for a tag', arg('${workload.metadata.name}'), 'error tag-unclosed', NAME],
    [
      "an open tag in a run's params",
      (s) => (s.run.spec.template.spec.params[0].value = '$(runnable.spec.inputs.url)'),
      'error tag-unclosed',
      'inputs.url',
    ],
    ['a tag in a key', (s) => (s.body.metadata.labels = { [NAME]: 'a' }), 'error tag-not-expanded', 'key'],
    [
      'a tag in a param',
      (s) => (arg('$(params.who)$')(s), (s.chain.spec.params = [{ name: 'who', value: NAME }])),
      'warning tag-not-expanded',
      'not expanded',
    ],
    ['a misspelt root', arg('$(worklaod.metadata.name)$'), 'error unknown-path', "'workload'?"],
    ['a path without metadata', arg('$(workload.name)$'), 'error unknown-path', "'metadata.name'?"],
    [
      'a field that no source has',
      (s) => (s.kpack.spec.template.spec.source.blob.url = '$(source.uri)$'),
      'error unknown-path',
      "'url'?",
    ],
    ['a field that no image has', (s) => (s.container.image = '$(images.built.url)$'), 'error unknown-path', 'image'],
    [
      'a field inside a param',
      (s) => (s.body.spec.replicas = '$(params.scale.min)$'),
      'error unknown-path',
      'inside params.scale',
    ],
    [
      'an unescaped dot in a label',
      arg('$(workload.metadata.labels.app.kubernetes.io/name)$'),
      'error unknown-path',
      "'\\.'",
    ],
    [
      'the owner in a run template',
      (s) => (s.run.spec.template.metadata.generateName = `${NAME}-`),
      'error unknown-path',
      'run template',
    ],
    ['a map where text is wanted', arg('$(workload.spec.source.git.ref)$'), 'error tag-type', 'branch'],
    ['no body', (s) => delete s.server.spec.template, 'error template-body', 'neither'],
    ['two bodies', (s) => (s.server.spec.ytt = 'a: b'), 'error template-body', 'both'],
    ['a body with no kind', (s) => delete s.body.kind, 'error template-body', 'kind'],
    ['a run with no spec', (s) => delete s.run.spec.template.spec, 'error template-body', 'spec'],
    [
      "the owner's own namespace",
      (s) => (s.body.metadata.namespace = '$(workload.metadata.namespace)$'),
      'error template-namespace',
      'webhook',
    ],
    [
      'a named run',
      (s) => (s.run.spec.template.metadata = { name: 'nightly' }),
      'error lifecycle-name',
      'generateName',
    ],
    [
      'a mutable object with a generated name',
      (s) => delete s.tester.spec.lifecycle,
      'error lifecycle-name',
      'lifecycle: tekton',
    ],
    [
      'a mutable run',
      (s) => (delete s.tester.spec.lifecycle, (s.tester.spec.template.metadata = { name: NAME })),
      'warning immutable-stamp',
      'runs once',
    ],
    [
      'retention on a mutable template',
      (s) => (s.server.spec.retentionPolicy = { maxFailedRuns: 1, maxSuccessfulRuns: 1 }),
      'error retention-policy',
      'mutable',
    ],
    [
      'an empty health rule',
      (s) => (s.server.spec.healthRule = { alwaysHealthy: null }),
      'error health-rule',
      'no form',
    ],
    [
      'two health rules',
      (s) => (s.server.spec.healthRule = { alwaysHealthy: {}, singleConditionType: 'Available' }),
      'error health-rule',
      'exactly one',
    ],
    ['an empty side', (s) => health(s, {}), 'error health-rule', 'multiMatch.healthy'],
    [
      'a status in lower case',
      (s) => health(s, { matchConditions: [{ type: 'Available', status: 'true' }] }),
      'error health-rule',
      "'True'?",
    ],
    ['no completion', (s) => delete s.kapp.spec.observedMatches, 'error deployment-completion', 'neither'],
    [
      'a completion in lower case',
      (s) => completion(s, '.status.conditions[?(@.type=="ReconcileSucceeded")].status', 'true'),
      'error deployment-completion',
      "'True'?",
    ],
    [
      'a misspelt status field',
      (s) => (s.git.spec.urlPath = '.status.artefact.url'),
      'error output-path',
      "'artifact'?",
      'urlPath',
    ],
    [
      'a status field of an older version',
      (s) => (s.run.spec.outputs.report = 'status.pipelineResults[0].value'),
      'error output-path',
      "'results'?",
    ],
    [
      'a tag for a path',
      (s) => (s.kpack.spec.imagePath = '$(status.latestImage)$'),
      'error output-path',
      "'status.latestImage'?",
    ],
    [
      'a malformed path',
      (s) => (s.run.spec.outputs.report = '.status.results[?(@.name=="report"].value'),
      'error output-path',
      'JSONPath',
    ],
    [
      'a misspelt field in a filter',
      (s) => (s.run.spec.outputs.report = '.status.results[?(@.nme=="report")].value'),
      'error output-path',
      "'name'?",
    ],
    ['a key that the template does not write', (s) => settings(s, '.data.other'), 'error output-path', "'app.yml'"],
    ['an unescaped dot in a key', (s) => settings(s, '.data.app.yml'), 'error output-path', "'\\.'"],
    [
      'a param that the run is not given',
      (s) => (s.run.spec.outputs.report = 'spec.params[?(@.name=="uri")].value'),
      'error output-path',
      "'url'?",
    ],
    [
      'a number compared with text',
      (s) => completion(s, '.status.deploy.exitCode', '0'),
      'error output-path',
      'only strings',
    ],
    [
      'a misspelt health field',
      (s) => health(s, { matchFields: [{ key: 'status.readyReplica', operator: 'Exists' }] }),
      'error output-path',
      "'readyReplicas'?",
    ],
    [
      'Ready for a Deployment',
      (s) => (s.server.spec.healthRule = { singleConditionType: 'Ready' }),
      'error condition-type',
      "'Available'",
    ],
    [
      'Ready for an App',
      (s) => completion(s, '.status.conditions[?(@.type=="Ready")].status', 'True'),
      'error condition-type',
      'ReconcileSucceeded',
    ],
    [
      'a Flux revision in a label',
      (s) => (s.kpack.spec.template.metadata.labels = { revision: '$(source.revision)$' }),
      'error revision-in-name',
      'main@sha1',
    ],
    [
      "a Flux artifact as kpack's Git source",
      (s) => (s.kpack.spec.template.spec.source = { git: { url: '$(source.url)$', revision: 'main' } }),
      'error revision-in-name',
      'blob',
    ],
    [
      'an immutable run with no health rule',
      (s) => (s.tester.spec.lifecycle = 'immutable'),
      'warning health-rule',
      'counts as healthy',
    ],
    [
      'a path that an unknown kind is not given',
      (s) =>
        Object.assign(s.kpack.spec, {
          imagePath: '.spec.what',
          template: { ...s.kpack.spec.template, apiVersion: 'example.com/v1' },
        }),
      'warning output-path',
      'unless the cluster',
    ],
    [
      'a cluster-scoped kind',
      (s) =>
        s.all.push(
          carto('ClusterTemplate', 'space', {
            template: { apiVersion: 'v1', kind: 'Namespace', metadata: { name: NAME } },
          }),
        ),
      'warning template-namespace',
      'cluster-scoped',
    ],
    ['a fixed name', (s) => (s.body.metadata.name = 'web'), 'warning name-collision', 'second owner'],
    [
      'a tag with several results',
      (s) => (arg('$(workload.spec.env[*].name)$')(s), (s.cart.spec.env = [{ name: 'A' }, { name: 'B' }])),
      'error stamp-failed',
      'several',
    ],
  ],
  [
    ['shell and container variables', arg('echo $(date) $(HOME) ${USER} $(image) {{ .Values }}')],
    ['a tag before shell text', arg(`${NAME} $(date)`)],
    ['two tags side by side', arg(`${NAME}${NAME}`)],
    [
      'an escaped dot',
      (s) => (arg('$(workload.metadata.labels.a\\.b/c)$')(s), (s.cart.metadata.labels['a.b/c'] = 'd')),
    ],
    ["the controller's labels", arg('$(labels.carto\\.run/resource-name)$')],
    ['a leading dot, and a Go name', arg('$(.workload.metadata.name)$ $(workload.Name)$')],
    ['the other name for the owner', arg('$(deliverable.metadata.name)$')],
    ['a key with an escaped dot', (s) => settings(s, '.data.app\\.yml')],
    ['a key of a map that a tag gives', (s) => settings(s, '.data.any', '$(workload.metadata.labels)$' as any)],
    [
      'any path into an unknown kind',
      (s) =>
        Object.assign(s.kpack.spec, {
          imagePath: '.status.what',
          template: { ...s.kpack.spec.template, apiVersion: 'example.com/v1' },
        }),
    ],
    ['an output that the API server fills in', (s) => (s.git.spec.revisionPath = '.metadata.resourceVersion')],
    [
      'a Flux revision in an annotation',
      (s) => (s.kpack.spec.template.metadata.annotations = { revision: '$(source.revision)$' }),
    ],
  ],
);
