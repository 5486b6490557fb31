import { Testing } from 'cdk8s';
import { diff, diffToMarkdown, diffToText } from '../../src/diff';
import { carto, platform } from '../support/platform';
import { CleanupRole } from 'cdk8s-cartographer';

type Edit = (parts: ReturnType<typeof platform>) => unknown;

/** The diff of an edit. `setUp` is done to both sides. */
function diffOf(edit: Edit, setUp: Edit = () => undefined, names = ['cart']) {
  const [before, after] = [platform(...names), platform(...names)];
  [before, after].forEach(setUp);
  edit(after);
  return diff(before.all, after.all);
}

const changesOf = (edit: Edit, setUp?: Edit) => diffOf(edit, setUp).groups[0]?.owners[0].changes ?? [];
const briefly = (edit: Edit, setUp?: Edit) =>
  changesOf(edit, setUp).map(({ resource, type, danger }) => [resource, type, danger].filter(Boolean).join(' '));

/** Adds a last resource, `extra`, that stamps this body. */
const stamping =
  (body: object): Edit =>
  ({ all, chain }) => {
    all.push(carto('ClusterTemplate', 'extra', { template: { metadata: { name: 'x' }, ...structuredClone(body) } }));
    chain.spec.resources.push({ name: 'extra', templateRef: { kind: 'ClusterTemplate', name: 'extra' } });
  };
const extra = (all: any[]) => all.at(-1).spec.template;

const GIT = { apiVersion: 'source.toolkit.fluxcd.io/v1', kind: 'GitRepository' };
const RUN = { apiVersion: 'tekton.dev/v1', kind: 'TaskRun' };
const IMAGE = { apiVersion: 'kpack.io/v1alpha2', kind: 'Image' };

function cleanupRole(...manages: (typeof GIT)[]) {
  const chart = Testing.chart();
  new CleanupRole(chart, 'cleanup', { manages });
  return Testing.synth(chart);
}

/** The role goes before the owners, which stay last. */
const cleaning: Edit = ({ all }) => all.splice(-1, 0, ...cleanupRole(GIT, RUN, IMAGE));

test('an edit that stamps the same objects affects nobody', () => {
  const result = diffOf(({ git }) => {
    git.spec.params = [{ name: 'interval', default: '1m' }];
    git.spec.template.spec.interval = '$(params.interval)$';
  });
  expect(result).toEqual({
    definitions: [{ kind: 'ClusterSourceTemplate', name: 'git', change: 'changed' }],
    groups: [],
    unaffected: 1,
  });
});

test('a changed field is an update with no danger', () => {
  expect(changesOf(({ git }) => (git.spec.template.spec.interval = '5m'))).toMatchObject([
    { type: 'updated', resource: 'fetch', fields: [{ path: 'spec.interval', before: '1m', after: '5m' }] },
  ]);
});

describe('dangers', () => {
  test.each<[string, Edit, string[]]>([
    ['a new tag', ({ kpack }) => (kpack.spec.template.spec.tag = 'two'), ['build updated field-immutable']],
    [
      'a new step image',
      ({ tester }) => (tester.spec.template.spec.taskSpec.steps[0].image = 'tester:2'),
      ['test rerun run-restarted'],
    ],
    ['a removed resource', ({ chain }) => chain.spec.resources.pop(), ['build deleted object-deleted']],
    [
      'a renamed object',
      ({ kpack }) => (kpack.spec.template.metadata.name += '-app'),
      ['build created', 'build deleted object-deleted'],
    ],
    ['a renamed resource', ({ chain }) => (chain.spec.resources[2].name = 'image'), ['image updated']],
    [
      'a renamed template of runs',
      ({ chain, tester }) => (tester.metadata.name = chain.spec.resources[1].templateRef.name = 'unit'),
      ['test rerun run-restarted', 'test deleted object-deleted'],
    ],
    [
      'a new apiVersion',
      ({ kpack }) => (kpack.spec.template.apiVersion = 'kpack.io/v1alpha1'),
      ['build deleted object-deleted'],
    ],
    ['a broken tag', ({ git }) => (git.spec.template.spec.url = '$(params.no)$'), ['fetch fails starts-failing']],
    ['a removed template that is still named', ({ all }) => all.shift(), ['fails starts-failing']],
    [
      'a selector that no longer matches',
      ({ chain }) => (chain.spec.selector.type = 'other'),
      ['moved blueprint-changed', 'fails starts-failing'],
    ],
    [
      'a removed owner',
      ({ all }) => all.pop(),
      ['owner-removed', ...['fetch', 'test', 'build'].map((name) => `${name} deleted object-deleted`)],
    ],
  ])('%s', (_, edit, expected) => expect(briefly(edit, cleaning)).toEqual(expected));

  const dropBuild: Edit = ({ chain }) => chain.spec.resources.pop();

  test.each<[string, Edit, string[]]>([
    ['a removed resource', dropBuild, ['build abandoned object-left']],
    ['a new apiVersion', ({ kpack }) => (kpack.spec.template.apiVersion = 'kpack.io/v1alpha1'), ['build updated']],
    [
      'a removed owner',
      ({ all }) => all.pop(),
      ['owner-removed', ...['fetch', 'test', 'build'].map((name) => `${name} deleted object-deleted`)],
    ],
  ])('with the role of a stock install, %s', (_, edit, expected) => expect(briefly(edit)).toEqual(expected));

  test('the role goes on covering a kind that only the old side has, while it is bound', () => {
    const [before, after] = [platform('cart'), platform('cart')];
    dropBuild(after);
    const typeWith = (role: any[]) =>
      diff([...before.all, ...cleanupRole(IMAGE)], [...after.all, ...role]).groups[0].owners[0].changes[0].type;
    expect([typeWith(cleanupRole(GIT)), typeWith([])]).toEqual(['deleted', 'abandoned']);
  });

  test('one object that may not be deleted leaves those after it too', () => {
    const edit: Edit = ({ chain }) => chain.spec.resources.splice(1);
    expect(changesOf(edit, ({ all }) => all.push(...cleanupRole(IMAGE)))).toMatchObject([
      { resource: 'test', type: 'abandoned', message: expect.stringContaining('Add a CleanupRole') },
      { resource: 'build', danger: 'object-left', message: expect.stringContaining('gives up') },
    ]);
  });

  test.each([
    ['shop', 'deleted'],
    ['other', 'abandoned'],
  ])("with a team's own role in %s, a removed resource is %s", (namespace, type) => {
    const rbac = (kind: string, more: object) => ({
      apiVersion: 'rbac.authorization.k8s.io/v1',
      kind,
      metadata: { name: 'own', namespace },
      ...more,
    });
    const subjects = [{ kind: 'ServiceAccount', name: 'cartographer-controller', namespace: 'cartographer-system' }];
    const role = [
      rbac('Role', { rules: [{ apiGroups: ['kpack.io'], resources: ['*'], verbs: ['delete'] }] }),
      rbac('RoleBinding', { roleRef: { kind: 'Role', name: 'own' }, subjects }),
    ];
    expect(changesOf(dropBuild, ({ all }) => all.push(...role))).toMatchObject([{ type }]);
  });

  test('a renamed template puts its object at risk only where the controller may delete', () => {
    const edit: Edit = ({ chain, kpack }) => (kpack.metadata.name = chain.spec.resources[2].templateRef.name = 'new');
    expect([briefly(edit), briefly(edit, cleaning)]).toEqual([['build updated'], ['build deleted object-deleted']]);
  });

  test('a more specific chain takes only the owners that it selects', () => {
    const { groups, unaffected } = diffOf(
      ({ all, chain }) =>
        all.push(
          carto(chain.kind, 'small', { selector: { type: 'web', small: 'yes' }, resources: [chain.spec.resources[0]] }),
        ),
      ({ owners }) => (owners[1].metadata.labels.small = 'yes'),
      ['cart', 'pay'],
    );
    expect(unaffected).toBe(1);
    expect(groups).toMatchObject([{ dangers: ['blueprint-changed', 'object-left'], owners: [{ name: 'pay' }] }]);
    expect(groups[0].owners[0].changes[0].message).toBe("moves from supply chain 'web' to 'small'");
  });

  test.each([
    ['apps/v1', 'Deployment', 'selector', 'field-immutable'],
    ['apps/v1', 'Deployment', 'template', undefined],
    ['batch/v1', 'Job', 'template', 'field-immutable'],
    ['example.com/v1', 'Deployment', 'selector', undefined],
  ])('in %s %s, a change to spec.%s is %s', (apiVersion, kind, field, danger) => {
    const setUp = stamping({ apiVersion, kind, spec: { [field]: { a: 1 } } });
    const [change] = changesOf(({ all }) => (extra(all).spec[field].a = 2), setUp);
    expect([change.type, change.danger]).toEqual(['updated', danger]);
  });

  test('a run template restarts the runs of the owners that stamp its Runnables', () => {
    const setUp: Edit = (parts) => {
      stamping(carto('Runnable', 'x', { runTemplateRef: { name: 'job' } }))(parts);
      const template = { apiVersion: 'batch/v1', kind: 'Job', metadata: { generateName: 'j-' }, spec: { a: 1 } };
      parts.all.push(carto('ClusterRunTemplate', 'job', { template }));
    };
    expect(briefly(({ all }) => (extra(all).spec.a = 2), setUp)).toEqual(['extra/run rerun run-restarted']);
  });
});

describe('what is not known', () => {
  const withoutKpack: Edit = ({ all }) => all.splice(2, 1);

  test('a template that neither side has does not hide the other changes', () => {
    expect(briefly(({ git }) => (git.spec.template.spec.interval = '5m'), withoutKpack)).toEqual(['fetch updated']);
  });

  test('it may change when what it could read does', () => {
    const edit: Edit = ({ chain }) => (chain.spec.resources[2].params = [{ name: 'a', value: 1 }]);
    expect(briefly(edit, withoutKpack)).toEqual(['build not-evaluated']);
  });

  test('outputs that only the old side has observed are no change', () => {
    const observed = {
      apiVersion: 'source.toolkit.fluxcd.io/v1',
      kind: 'GitRepository',
      metadata: { name: 'cart', namespace: 'shop' },
      status: { artifact: { url: 'http://flux/1', revision: '1' } },
    };
    const dump = platform('cart');
    dump.owners[0].metadata.uid = '1234';
    expect(diff([...dump.all, observed], platform('cart').all).groups).toEqual([]);
  });
});

test('owners with the same edit form one group, and dangerous groups come first', () => {
  const { groups } = diffOf(
    ({ git, owners, all }) => {
      git.spec.template.spec.url += '.git';
      git.spec.template.spec.secretRef = { name: '$(workload.metadata.name)$-key' };
      all.splice(all.indexOf(owners[3]), 1);
    },
    undefined,
    ['cart', 'pay', 'search', 'old'],
  );
  expect(groups.map(({ owners }) => owners.map(({ name }) => name))).toEqual([['old'], ['cart', 'pay', 'search']]);
});

test('owners with different values are not grouped', () => {
  const edit: Edit = ({ owners }) => owners.forEach((owner, index) => (owner.spec.source.git.url += `-${index}`));
  expect(diffOf(edit, undefined, ['cart', 'pay']).groups).toHaveLength(2);
});

test('items go by their names, and long text is shown by the lines that differ', () => {
  const setUp = stamping({ apiVersion: 'a/v1', kind: 'A', env: [{ name: 'B', value: 'same\nold\nsame too' }] });
  const result = diffOf(
    ({ all }) => (extra(all).env = [{ name: 'A' }, { name: 'B', value: 'same\nnew\nsame too' }]),
    setUp,
  );
  expect(diffToText(result)).toContain(
    ['  env[name=B].value', '-   old', '+   new', '  env[name=A]', '+   name: A']
      .map((line) => `    ${line}\n`)
      .join(''),
  );
});

test.each([
  ['a Secret', (value: string) => ({ apiVersion: 'v1', kind: 'Secret', stringData: { key: value } })],
  [
    'a new Secret in a list',
    (value: string) => ({ items: value === 'hunter1' ? [] : [{ kind: 'Secret', data: { key: value } }] }),
  ],
  ['a Secret as text', (value: string) => ({ data: { file: `kind: Secret\nstringData:\n  key: ${value}\n` } })],
])('a change in %s is reported without its values', (_, body) => {
  const setUp = stamping({ apiVersion: 'v1', kind: 'ConfigMap', ...body('hunter1') });
  const result = diffOf(({ all }) => Object.assign(extra(all), body('hunter2')), setUp);
  expect(result.groups).toHaveLength(1);
  expect(JSON.stringify(result) + diffToText(result) + diffToMarkdown(result)).not.toContain('hunter');
});

describe('Markdown', () => {
  test("users' text cannot leave its code span or block", () => {
    const markdown = diffToMarkdown(
      diffOf(({ all, git }) => {
        git.spec.template.spec.interval = '\n```\n@all <img>\x1b';
        all.push(carto(git.kind, '`@all`', git.spec));
      }),
    );
    expect(markdown).toContain('- `` ClusterSourceTemplate `@all` `` is added');
    expect(markdown).toContain('  +   ```\n  +   @all <img>\\u001b\n');
    expect(markdown).toContain('  ````diff\n');
  });

  test('it fits in a comment, and says when it is cut', () => {
    const names = Array.from({ length: 500 }, (_, index) => `w${index}`);
    const edit: Edit = ({ owners }) => owners.forEach((owner, index) => (owner.spec.source.git.url += `-${index}`));
    const markdown = diffToMarkdown(diffOf(edit, undefined, names));
    expect(markdown.length).toBeLessThan(65_536);
    expect(markdown).toMatch(/500 of 500 owners are affected[^]*The rest is too long/);
  });
});
