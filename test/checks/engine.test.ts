import fc from 'fast-check';
import { type Edit, findingsAfter, NAME, object, shop, type Shop, testCases } from './shop';
import { check } from '../../src/checks';
import { standIn } from '../../src/manifests/stand-in';
import { SUPPRESSION_PREFIX } from '../../src/manifests/suppression';
import { carto } from '../support/platform';

const rulesAfter = (...args: Parameters<typeof findingsAfter>) => findingsAfter(...args).map(({ rule }) => rule);
const located = (manifests: any[]) =>
  manifests.map((manifest) => ({ manifest, locate: () => ({ file: 'a', line: 1 }) }));

describe('with many owners', () => {
  const fleet = (edit: Edit) => (s: Shop) => {
    for (let index = 0; index < 20; index++) s.another(`app-${index}`);
    edit(s);
  };

  test('a value is judged for each owner that gives it, whatever the owner before gave', () => {
    const findings = findingsAfter(
      fleet((s) => {
        ['one', 'one', 2, 2, 'one'].forEach((value, index) => {
          s.another(`scaled-${index}`).spec.params = [{ name: 'scale', value }];
        });
      }),
    );
    expect(findings.map(({ message }) => /scaled-\d/.exec(message)?.[0])).toEqual(['scaled-0', 'scaled-1', 'scaled-4']);
  });

  test.each<[string, Edit, string]>([
    ['a misspelt field', (s) => (s.body.spec.replica = 1), 'replica:'],
    ['a default of the wrong type', (s) => (s.server.spec.params[0].default = 'one'), 'default: one'],
    ['a param that nobody gives', (s) => (s.container.args = ['$(params.colour)$']), 'params.colour'],
    ['a field that nobody sets', (s) => (s.container.args = ['at $(workload.spec.image)$']), 'spec.image'],
    ['a value that never fits', (s) => (s.body.metadata.labels = { url: '$(workload.spec.source.git.url)$' }), 'url:'],
    ['a fixed name', (s) => (s.body.metadata.name = 'same'), 'name: same'],
    ['a tie', (s) => s.all.push(carto(s.chain.kind, 'copy', s.chain.spec)), 'selector:'],
  ])('%s is one finding, where it is written', (_, edit, line) => {
    expect(findingsAfter(fleet(edit))).toEqual([
      expect.objectContaining({ severity: 'error', text: expect.stringContaining(line) }),
    ]);
  });

  test('the mistakes of a few are their own', () => {
    const findings = findingsAfter(
      fleet((s) => ['one', 'two'].map((value) => (s.another(value).spec.params = [{ name: 'scale', value }]))),
    );
    expect(findings.map(({ text }) => text)).toEqual(['value: one', 'value: two']);
  });
});

test('independent mistakes are all reported, in the order of their lines', () => {
  const edit = (s: Shop) => {
    s.git.spec.urlPath = '.status.url.wrong';
    s.build.sources[0].resource = 'ftech';
    s.body.spec.replica = 1;
  };
  expect(rulesAfter(edit)).toEqual(['output-path', 'unknown-field', 'input-provider']);
});

test('what a patch leaves out is no error', () => {
  const job = (spec: object) => object('batch/v1', 'Job', 'once', { spec });
  const base = job({ template: { spec: { restartPolicy: 'Never', containers: [{ name: 'a', image: 'a' }] } } });
  const severitiesWith = (...objects: object[]) =>
    findingsAfter((s) => s.all.push(...objects)).map(({ rule, severity }) => `${severity} ${rule}`);
  expect(severitiesWith(job({ parallelism: 2 }))).toEqual(['error missing-field']);
  expect(severitiesWith(base, job({ parallelism: 2 }))).toEqual(['warning duplicate-object', 'warning missing-field']);
});

describe('options', () => {
  test('an existing blueprint that is more specific takes an owner away', () => {
    const edit = (s: Shop) => ((s.cart.metadata.labels.prebuilt = 'yes'), delete s.cart.spec.source);
    const existing = [{ kind: 'ClusterSupplyChain', name: 'theirs', matchLabels: { type: 'web', prebuilt: 'yes' } }];
    expect(rulesAfter(edit)).toEqual(['owner-field']);
    expect(rulesAfter(edit, { existing })).toEqual([]);
  });

  test('an existing template is not missed, and nothing is guessed about it', () => {
    const edit = (s: Shop) => (s.remove(s.kpack), (s.cart.spec.params = [{ name: 'theirs', value: 1 }]));
    expect(rulesAfter(edit)).toEqual(['unknown-template']);
    expect(rulesAfter(edit, { existing: [{ kind: 'ClusterImageTemplate', name: 'kpack' }] })).toEqual([]);
  });

  test('an existing blueprint takes the owners that fit it', () => {
    const edit = (s: Shop) => (s.cart.metadata.labels = { type: 'batch' });
    const existing = (type: string) => [{ kind: 'ClusterSupplyChain', name: 'theirs', matchLabels: { type } }];
    expect(rulesAfter(edit, { existing: existing('batch') })).toEqual([]);
    expect(rulesAfter(edit, { existing: existing('other') })).toEqual(['no-blueprint']);
  });

  test('a CRD replaces a built-in schema', () => {
    const schema = { openAPIV3Schema: { type: 'object', 'x-kubernetes-preserve-unknown-fields': true } };
    const spec = { group: 'kpack.io', names: { kind: 'Image' }, versions: [{ name: 'v1alpha2', schema }] };
    const crds = [object('apiextensions.k8s.io/v1', 'CustomResourceDefinition', 'images.kpack.io', { spec })];
    const edit = (s: Shop) => (s.kpack.spec.template.spec.newer = true);
    expect(rulesAfter(edit)).toEqual(['unknown-field']);
    expect(rulesAfter(edit, { crds })).toEqual([]);
  });
});

describe('suppression', () => {
  const suppress = (target: any, id: string, reason = 'It is meant.') =>
    (target.metadata.annotations = { [SUPPRESSION_PREFIX + id]: reason });
  const unread = (s: Shop) => (s.serve.sources = [{ name: 'code', resource: 'fetch' }]);

  testCases(
    [
      [
        'an unused one',
        (s) => suppress(s.chain, 'input-unread'),
        'warning suppression-unused',
        "'input-unread'",
        SUPPRESSION_PREFIX,
      ],
      ['an unknown rule', (s) => suppress(s.chain, 'input-unred'), 'warning suppression-invalid', "'input-unread'?"],
    ],
    [
      ['a warning', (s) => (unread(s), suppress(s.chain, 'input-unread'))],
      ['an error that each stamp repeats', (s) => ((s.body.spec.newer = 1), suppress(s.server, 'unknown-field'))],
      [
        "a finding on an owner, on the template's behalf",
        (s) => ((s.container.args = ['$(params.a)$']), suppress(s.server, 'param-missing')),
      ],
    ],
  );

  test('needs a reason', () => {
    expect(rulesAfter((s) => (unread(s), suppress(s.chain, 'input-unread', ' ')))).toEqual([
      'suppression-invalid',
      'input-unread',
    ]);
  });

  test('holds for its own object alone', () => {
    expect(rulesAfter((s) => (unread(s), suppress(s.cart, 'input-unread')))).toEqual([
      'input-unread',
      'suppression-unused',
    ]);
  });
});

test.each<[string, object]>([
  ['data that is not base64', { data: { key: 'hunter2!' } }],
  ['a number', { stringData: { key: 20002 } }],
  ['text for the whole map', { stringData: 'hunter2' }],
  ['text that is read as a tag', { stringData: { key: 'a$(hunter2)$b' } }],
  ['text that is read as a broken tag', { stringData: { key: '$(hunter2 $(x)$' } }],
  ['text that is almost a tag', { stringData: { key: '$(source.hunter2)' } }],
])("a Secret's %s is not quoted", (_, data) => {
  const template = { apiVersion: 'v1', kind: 'Secret', metadata: { name: NAME }, ...data };
  const findings = findingsAfter((s) => s.all.push(carto('ClusterTemplate', 'secret', { template })));
  expect(findings).toHaveLength(1);
  expect(findings[0].message).not.toMatch(/hunter2|20002/);
});

describe('any field', () => {
  function fieldsOf(value: any): [any, string][] {
    if (typeof value !== 'object' || value === null) return [];
    return Object.keys(value).flatMap((key) => [[value, key] as [any, string], ...fieldsOf(value[key])]);
  }
  const count = shop().all.flatMap(fieldsOf).length;

  test('may hold anything without an exception', () => {
    const odd = fc.constantFrom(
      undefined,
      null,
      '',
      0,
      true,
      [],
      {},
      [null],
      [[]],
      '$(',
      '$()$',
      '__proto__',
      'constructor',
      'a\n\x1b',
      { toString: 1 },
      [{ toString: 1 }],
    );
    const edits = fc.array(fc.tuple(fc.nat(count - 1), fc.oneof(odd, odd, fc.jsonValue({ maxDepth: 2 }))), {
      minLength: 1,
      maxLength: 4,
    });
    const property = fc.property(edits, (changes) => {
      const { all } = shop();
      const fields = all.flatMap(fieldsOf);
      for (const [index, value] of changes) fields[index][0][fields[index][1]] = value;
      for (const { message } of check(located(JSON.parse(JSON.stringify(all))))) {
        expect(message).toMatch(/^[^\p{Cc}]+\n[^\p{Cc}]+$/u);
      }
    });
    fc.assert(property, { seed: 3, numRuns: 300 });
  });

  test('may be a stand-in without an error', () => {
    const errors = Array.from({ length: count }, (_, index) => {
      const { all } = shop();
      const [holder, key] = all.flatMap(fieldsOf)[index];
      // Only values can be left open by a program: names that hold a platform together cannot.
      if (typeof holder[key] === 'object' || ['name', 'resource', 'kind', 'apiVersion', 'lifecycle'].includes(key)) {
        return [];
      }
      holder[key] = standIn('output');
      return check(located(all)).flatMap(({ severity, message }) => (severity === 'error' ? message : []));
    });
    expect(errors.flat()).toEqual([]);
  });
});
