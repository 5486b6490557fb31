import { object, type Shop, testCases } from './shop';
import { carto } from '../support/platform';

const has = (key: string, operator = 'Exists', values?: string[]) => ({ matchFields: [{ key, operator, values }] });
const options = (s: Shop, ...list: object[]) => {
  s.all.push({ ...s.kpack, metadata: { name: 'other' } });
  s.build.templateRef = { kind: s.kpack.kind, options: list };
};
const two = (s: Shop, first: object, second: object = has('spec.image')) =>
  options(s, { name: 'kpack', selector: first }, { name: 'other', selector: second });
const needs = (s: Shop, name: string) => (s.container.args = [`$(params.${name})$`]);
const copy = (s: Shop, selector: object) => s.all.push(carto(s.chain.kind, 'copy', { ...s.chain.spec, selector }));

const RBAC = 'rbac.authorization.k8s.io/v1';
const allow = (s: Shop, rules: object[] | undefined, namespace = 'shop') => {
  s.cart.spec.serviceAccountName = 'stamper';
  const subjects = [{ kind: 'ServiceAccount', name: 'stamper', namespace: 'shop' }];
  s.all.push(
    object(RBAC, 'RoleBinding', 'stamper', { roleRef: { kind: 'ClusterRole', name: 'stamper' }, subjects }, namespace),
  );
  if (rules) s.all.push({ apiVersion: RBAC, kind: 'ClusterRole', metadata: { name: 'stamper' }, rules });
};
const ALL_BUT_APPS = {
  apiGroups: ['source.toolkit.fluxcd.io', 'tekton.dev', 'kpack.io'],
  resources: ['*'],
  verbs: ['*'],
};

testCases(
  [
    ['a selector with a null label', (s) => (s.chain.spec.selector.type = null), 'error selector-invalid', 'empty'],
    ['no selector', (s) => delete s.chain.spec.selector, 'error selector-invalid', 'no selector'],
    [
      'In with no values',
      (s) => (s.chain.spec.selectorMatchExpressions = [{ key: 'a', operator: 'In' }]),
      'error selector-invalid',
      'no values',
    ],
    ['Exists with values', (s) => two(s, has('spec.source', 'Exists', ['a'])), 'error selector-invalid', 'Exists'],
    ["an option's empty selector", (s) => two(s, {}), 'error selector-invalid', "Option 'kpack'"],
    [
      'an unknown operator',
      (s) => (s.chain.spec.selectorMatchExpressions = [{ key: 'a', operator: 'Equals', values: ['b'] }]),
      'error field-value',
      'NotIn',
    ],
    ['a key with a leading dot', (s) => two(s, has('.spec.source')), 'error selector-key', "'spec.source'?"],
    [
      'a Workload key in a delivery',
      (s) => (s.delivery.spec.selectorMatchFields = has('spec.image').matchFields),
      'error selector-key',
      'Deliverable',
    ],
    ['a key that finds nothing', (s) => two(s, has('metadata.lables.type')), 'warning selector-key', "'labels'?"],
    ['a resource name twice', (s) => (s.test.name = 'serve'), 'error duplicate-resource', "'serve'"],
    [
      'a param twice',
      (s) => (s.cart.spec.params = [1, 2].map((value) => ({ name: 'scale', value }))),
      'warning duplicate-entry',
      "'scale'",
    ],
    ['a param with nothing', (s) => (s.serve.params = [{ name: 'scale' }]), 'error param-entry', 'neither'],
    ['no template name', (s) => delete s.fetch.templateRef.name, 'error template-ref', 'neither'],
    [
      'a name and options',
      (s) => (two(s, has('spec.source')), (s.build.templateRef.name = 'kpack')),
      'error template-ref',
      'both',
    ],
    [
      'one option',
      (s) => options(s, { name: 'kpack', selector: has('spec.source') }),
      'error template-ref',
      'only one',
    ],
    [
      'one template in two options',
      (s) => options(s, ...['spec.source', 'spec.image'].map((key) => ({ name: 'kpack', selector: has(key) }))),
      'error option-invalid',
      "'kpack'",
    ],
    [
      'one selector in two options',
      (s) => two(s, has('spec.source'), has('spec.source')),
      'error option-invalid',
      'same selector',
    ],
    [
      'a pass-through of the wrong kind',
      (s) =>
        options(
          s,
          { name: 'kpack', selector: has('spec.source') },
          { passThrough: 'code', selector: has('spec.image') },
        ),
      'error option-invalid',
      'images',
    ],
    [
      'a deployment for a source',
      (s) => (s.delivery.spec.resources[0].deployment = { resource: 'put' }),
      'error deployment-input',
      'takes no deployment',
    ],
    [
      'an unknown provider in a delivery',
      (s) => (s.delivery.spec.resources[1].deployment.resource = 'got'),
      'error input-provider',
      "'get'?",
      'resource: got',
    ],
    [
      'a resource that provides for itself',
      (s) => (s.fetch.sources = [{ name: 'own', resource: 'fetch' }]),
      'warning input-provider',
      'itself',
    ],
    [
      'a provider with no output',
      (s) => (s.build.sources[0].resource = 'test'),
      'error input-provider',
      'gives no source',
    ],
    ['no input for an alias', (s) => delete s.serve.images, 'error input-missing', 'given no image'],
    [
      'an image wired as a source',
      (s) => (s.serve.sources = s.serve.images) && delete s.serve.images,
      'error input-provider',
      'gives no source',
    ],
    [
      'an unread input',
      (s) => (s.serve.sources = [{ name: 'code', resource: 'fetch' }]),
      'warning input-unread',
      "'code'",
    ],
    [
      'a template of another kind',
      (s) => (s.serve.templateRef.kind = 'ClusterConfigTemplate'),
      'warning unknown-template',
      'the ClusterTemplate of that name',
    ],
    [
      'an unknown run template',
      (s) => (s.runnable.spec.runTemplateRef.name = 'nigthly'),
      'warning unknown-template',
      "'nightly'?",
    ],
    ['no labels', (s) => delete s.cart.metadata.labels, 'error owner-labels', 'WorkloadLabelsMissing'],
    ['a misspelt label', (s) => (s.cart.metadata.labels = { tpye: 'web' }), 'warning no-blueprint', "'type: web'?"],
    [
      'a tie of different selectors',
      (s) => (copy(s, { team: 'a' }), (s.cart.metadata.labels.team = 'a')),
      'error blueprint-tie',
      "'web' and 'copy'",
    ],
    [
      'the same selector and no owner',
      (s) => (copy(s, { type: 'web' }), s.remove(s.cart)),
      'warning blueprint-tie',
      'same selector',
    ],
    [
      'a tie of options',
      (s) => two(s, has('spec.source'), has('spec.source.git')),
      'error option-match',
      "'kpack' and 'other'",
    ],
    ['a gap in the options', (s) => two(s, has('spec.source.image')), 'error option-match', 'No option'],
    ['a misspelt read', (s) => (s.body.spec.replicas = '$(params.scael)$'), 'error param-missing', "'scale'?"],
    [
      'a misspelt read and no owner',
      (s) => ((s.body.spec.replicas = '$(params.scael)$'), s.remove(s.cart)),
      'warning param-missing',
      "'scale'?",
    ],
    [
      'a misspelt required param',
      (s) => (needs(s, 'colour'), (s.cart.spec.params = [{ name: 'color', value: 'a' }])),
      'error param-missing',
      "'color'?",
    ],
    [
      'a param on the wrong resource',
      (s) => (s.build.params = [{ name: 'scale', value: 2 }]),
      'warning param-unused',
      "Resource 'build'",
    ],
    [
      'a required param on the wrong resource',
      (s) => (needs(s, 'colour'), (s.build.params = [{ name: 'colour', value: 'a' }])),
      'error param-missing',
      "'colour'",
    ],
    ['a param left to owners', (s) => (needs(s, 'colour'), s.remove(s.cart)), 'info param-missing', 'each owner'],
    [
      'a param that a resource fixes',
      (s) => ((s.serve.params = [{ name: 'scale', value: 2 }]), (s.cart.spec.params = [{ name: 'scale', value: 3 }])),
      'warning param-fixed',
      "'scale'",
      'name: scale',
    ],
    [
      'a misspelt blueprint param',
      (s) => (s.chain.spec.params = [{ name: 'scales', default: 2 }]),
      'warning param-unused',
      "'scale'?",
    ],
    [
      'an unread default',
      (s) => s.server.spec.params.push({ name: 'spare', default: 1 }),
      'warning param-unused',
      "'spare'",
    ],
    [
      'an unset label',
      (s) => (s.container.args = ['$(workload.metadata.labels.team)$']),
      'error owner-field',
      'metadata.labels.team',
    ],
    [
      'an unset field in text',
      (s) => (s.container.args = ['at $(workload.spec.source.subPath)$']),
      'error owner-field',
      'spec.source.subPath',
    ],
    [
      'one template for two resources',
      (s) => s.chain.spec.resources.push({ ...s.fetch, name: 'again' }),
      'error name-collision',
      "'fetch' and 'again'",
    ],
    [
      'the same with no owner',
      (s) => (s.chain.spec.resources.push({ ...s.fetch, name: 'again' }), s.remove(s.cart)),
      'error name-collision',
      "'again'",
    ],
    [
      'a Workload and a Deliverable of one name',
      (s) => s.all.push(carto('Deliverable', 'cart', s.cart.spec, { namespace: 'shop', labels: { stage: 'live' } })),
      'error name-collision',
      'Deliverable shop/cart',
    ],
    [
      'an account in another namespace',
      (s) => (
        (s.chain.spec.serviceAccountRef = { name: 'stamper' }),
        s.all.push(object('v1', 'ServiceAccount', 'stamper', {}, 'ops'))
      ),
      'warning unknown-reference',
      "only in 'ops'",
    ],
    [
      'a role that is bound in another namespace',
      (s) => allow(s, [{ apiGroups: ['*'], resources: ['*'], verbs: ['*'] }], 'ops'),
      'warning permission-missing',
      "namespace 'shop'",
    ],
    [
      'a deployment in a supply chain',
      (s) => (s.container.args = ['$(deployment.url)$']),
      'error input-missing',
      'can never',
    ],
    ['a missing permission', (s) => allow(s, [ALL_BUT_APPS]), 'warning permission-missing', 'deployments.apps'],
    [
      'a missing verb',
      (s) =>
        allow(s, [
          ALL_BUT_APPS,
          {
            apiGroups: ['apps'],
            resources: ['deployments'],
            verbs: ['get', 'list', 'watch', 'create', 'update', 'delete'],
          },
        ]),
      'warning permission-missing',
      "'shop' patch deployments.apps.",
    ],
  ],
  [
    ['Workloads alone', (s) => s.all.splice(0, s.all.length, s.cart)],
    ['no owners', (s) => s.remove(s.cart, s.runnable)],
    ['a more specific chain', (s) => (copy(s, { type: 'web', team: 'a' }), (s.cart.metadata.labels.team = 'a'))],
    [
      'a more specific option',
      (s) => two(s, has('spec.source'), { ...has('spec.source'), matchLabels: { type: 'web' } }),
    ],
    [
      'a default that unlocks a value',
      (s) => (
        (s.chain.spec.params = [{ name: 'scale', value: 2 }]),
        (s.serve.params = [{ name: 'scale', default: 2 }]),
        (s.cart.spec.params = [{ name: 'scale', value: 3 }])
      ),
    ],
    [
      'false and empty values',
      (s) => (
        needs(s, 'a'),
        (s.chain.spec.params = [
          { name: 'a', value: '' },
          { name: 'scale', default: 0 },
        ])
      ),
    ],
    [
      'a param that only a selector reads',
      (s) => (
        two(s, has('spec.params[?(@.name=="fast")].value')),
        (s.cart.spec.params = [{ name: 'fast', value: true }])
      ),
    ],
    [
      'a deployment from a deployment',
      (s) => (
        s.all.push({
          ...s.kapp,
          metadata: { name: 'again' },
          spec: {
            ...s.kapp.spec,
            template: { ...s.kapp.spec.template, metadata: { name: '$(deliverable.metadata.name)$-2' } },
          },
        }),
        s.delivery.spec.resources.push({
          name: 'again',
          templateRef: { kind: s.kapp.kind, name: 'again' },
          deployment: { resource: 'put' },
        })
      ),
    ],
    [
      'all permissions',
      (s) => allow(s, [ALL_BUT_APPS, { apiGroups: ['*'], resources: ['deployments'], verbs: ['*'] }]),
    ],
    ['a role that is not in the input', (s) => allow(s, undefined)],
  ],
);
