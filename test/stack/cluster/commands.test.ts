// doctor, status, trace and diff --cluster, on one cluster with a healthy app and many planted faults.
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { FAULTS, GROUND, PASSWORD, SOURCE_URL, UNAPPLIED } from './faults';
import { CART_URL, GITOPS_URL, locked, LOCKED_URL, shop } from './shop';
import { cliAsync, yamlOf } from '../../cli/program';
import { writeKubeconfig } from '../../cluster/harness/servers';
import { Stack, useStack } from '../harness/stack';
import { carto } from '../harness/user';

const folder = mkdtempSync(join(tmpdir(), 'cluster-commands-'));
afterAll(() => rmSync(folder, { recursive: true }));
const written = (name: string, objects: any[]) => (
  writeFileSync(join(folder, name), yamlOf(objects)),
  join(folder, name)
);

const AUDIT_LOG = join(folder, 'audit.log');
const AUDIT_POLICY = {
  apiVersion: 'audit.k8s.io/v1',
  kind: 'Policy',
  omitStages: ['RequestReceived'],
  rules: [{ level: 'Metadata', userGroups: ['system:serviceaccounts:people'] }],
};

class AuditedStack extends Stack {
  protected override readonly apiServerFlags = [
    `--audit-policy-file=${written('policy.yaml', [AUDIT_POLICY])}`,
    `--audit-log-path=${AUDIT_LOG}`,
  ];
}
const stack = useStack(new AuditedStack());

const namespace = (name: string) => ({ apiVersion: 'v1', kind: 'Namespace', metadata: { name } });
const printed: string[] = [];

async function as(user: string, ...args: string[]) {
  const result = await cliAsync([...args, '--kubeconfig', join(folder, user)]);
  printed.push(result.stdout, result.stderr);
  return result;
}
const cli = (...args: string[]) => as('admin', ...args);

async function json(...args: string[]) {
  const { stdout, stderr, status } = await cli(...args, '--format', 'json');
  if (status === 2) throw new Error(stderr);
  return { status, ...JSON.parse(stdout) };
}

const ownerIn = (report: any, name: string, kind = 'Workload') =>
  report.owners.find((owner: any) => owner.name === name && owner.kind === kind);

/** Asks until the assertions hold, and fails with their last complaint. */
async function eventually(assertions: () => Promise<void>, seconds = 300) {
  for (const deadline = Date.now() + seconds * 1000; ; await new Promise((resolve) => setTimeout(resolve, 4000))) {
    try {
      return await assertions();
    } catch (error) {
      if (Date.now() > deadline) throw error;
    }
  }
}

let app: string;
let first: string;
const commitToCart = (files: Record<string, string>) => {
  const repository = stack.git.repository(CART_URL, { open: true });
  repository.commit({ Dockerfile: 'FROM scratch', 'test.sh': 'true', ...files });
  return repository.tips().main;
};

beforeAll(async () => {
  await stack.client.apply(namespace('people'), namespace('kapp-controller'), ...(GROUND as any[]));
  for (const user of ['admin', 'developer']) {
    await stack.mustRun('create', 'serviceaccount', user, '-n', 'people');
    writeKubeconfig(join(folder, user), await stack.client.endpointFor('people', user));
  }
  await stack.mustRun(
    'create',
    'clusterrolebinding',
    'people',
    '--clusterrole=cluster-admin',
    '--serviceaccount=people:admin',
  );
  await stack.mustRun(
    'create',
    'role',
    'developer',
    '-n',
    'faults',
    '--verb=get,list',
    '--resource=workloads,taskruns',
  );
  await stack.mustRun(
    'create',
    'rolebinding',
    'developer',
    '-n',
    'faults',
    '--role=developer',
    '--serviceaccount=people:developer',
  );
  await stack.client.apply(stack.git.secret('git.example.com', 'faults'));
  stack.git.repository(SOURCE_URL).commit({ file: 'text' });
  stack.git.repository(GITOPS_URL).commit({ 'README.md': 'Configuration' });
  stack.git.repository(LOCKED_URL).commit({ 'README.md': 'Configuration' });
  stack.git.repository(LOCKED_URL).onPush('echo "main is protected" >&2; exit 1');
  first = commitToCart({ version: '1' });
  app = stack.synthesize(shop);
});

describe('before the first apply', () => {
  test('doctor asks for nothing but the Secrets, and for nothing once they are there', async () => {
    const { findings, status } = await json('doctor', app);
    expect([
      status,
      ...findings.map(({ rule, message }: any) => `${rule} ${/'.*?' in namespace [\w-]+/.exec(message)}`).sort(),
    ]).toEqual([
      1,
      "secret-missing 'git' in namespace shop",
      "secret-missing 'registry' in namespace shop",
      "secret-missing 'registry' in namespace shop-dev",
      "secret-missing 'registry' in namespace shop-production",
    ]);
    const homes = ['shop', 'shop-dev', 'shop-production'];
    const secrets = [
      stack.git.secret('github.example.com', 'shop'),
      ...homes.map((each) => stack.registry.secret(each)),
    ];
    await stack.client.apply(...homes.map(namespace), ...secrets);
    expect(await json('doctor', app)).toMatchObject({ status: 0, findings: [], forbidden: [] });
    await stack.apply(app);
  });

  test('doctor names each fault that can be seen beforehand', async () => {
    const { findings, status } = await json('doctor', written('all.yaml', [...FAULTS, ...UNAPPLIED]));
    const told = findings.map(({ rule, message, fix }: any) => `${rule}: ${message} ${fix}`).sort();
    expect(told).toEqual(
      [
        /^account-missing: .*'nobody'.*kubectl create serviceaccount nobody -n faults/s,
        /^api-missing: .*Scanner in example.com\/v1/,
        /^blueprint-tie: .*'their-twin'/,
        /^builder-missing: .*ClusterBuilder 'absent'/,
        /^key-missing: Secret faults\/database has no key 'url'/,
        /^no-blueprint: .*no-chain/,
        /^output-path: .*txet/,
        /^owner-taken: .*'their-greedy' takes Workload faults\/taken/,
        /^permission-missing: Account faults\/powerless may not .* configmaps/,
        /^secret-missing: .*'absent'/,
        /^secret-type: Secret faults\/database has the type Opaque/,
        /^storage-class: .*no default StorageClass/,
        /^task-missing: .*'lnit'.*Did you mean 'lint'/,
        /^tekton-flag: .*enable-api-fields.*alpha/s,
        /^tekton-param: .*levle/,
        /^template-missing: .*ClusterTemplate 'absent'/,
      ].map((pattern) => expect.stringMatching(pattern)),
    );
    expect(status).toBe(1);
    expect(findings.filter(({ file, line }: any) => !file?.endsWith('all.yaml') || !line)).toEqual([]);
  });
});

describe('status', () => {
  test('--wait outlasts the test, the build and the missing folder, and ends well', async () => {
    const image = await stack.registry.pushFiles('registry.example.com/apps/till', { version: '1' });
    await stack.apply(
      stack.synthesize((scope) => locked(scope, image)),
      stack.git.secret('git.example.com', 'locked'),
      ...FAULTS,
    );
    const { status, stdout, stderr } = await cli('status', 'cart.dev', '-n', 'shop', '--wait');
    expect([status, stdout]).toEqual([0, expect.stringMatching(/Deliverable shop\/cart\.dev {2}ready/)]);
    expect(stderr).toMatch(/cart\.dev {2}ready\n/);
  });

  test('names the cause of each fault', async () => {
    const expected = {
      'bad-image': ['image-pull', 'registry.example.com/absent'],
      'bad-login': ['login-refused', "Secret 'stale'"],
      'failing-test': ['step-failed', "Step 'unit' of TaskRun failing-test-"],
      'no-account': ['account-missing', "'nobody' in namespace faults"],
      'no-branch': ['not-published', "has no branch 'mian'"],
      'no-builder': ['builder-missing', "ClusterBuilder 'absent'"],
      'no-chain': ['no-blueprint', 'No supply chain'],
      'no-crd': ['api-missing', 'Scanner in example.com/v1'],
      'no-right': ['permission-missing', 'faults/powerless may not'],
      'no-secret': ['secret-missing', "Secret 'absent'"],
      'no-task': ['task-missing', "Task 'lnit'"],
      'no-template': ['template-missing', "ClusterTemplate 'absent'"],
      tie: ['blueprint-tie', "'their-twin' and 'tie'"],
      'wrong-path': ['output-path', '.data.txet'],
    };
    await eventually(async () => {
      const report = await json('status', '-n', 'faults');
      expect(report.owners.map(({ name, state, cause }: any) => [name, state, cause?.code, cause?.summary])).toEqual(
        Object.entries(expected).map(([name, [code, words]]) => [name, 'failed', code, expect.stringContaining(words)]),
      );
      expect(ownerIn(report, 'failing-test').cause.log.lines).toEqual(['FAIL cart totals', 'connected with «secret»']);
      expect(ownerIn(report, 'wrong-path').cause.fix).toContain("Did you mean 'text'?");
      expect(report.status).toBe(1);
    }, 60);
  });

  test('follows a refused push to the Deliverable that waits for it, and --wait gives up on that', async () => {
    await eventually(async () => {
      const report = await json('status', 'till', '-n', 'locked');
      expect(ownerIn(report, 'till').cause).toMatchObject({ code: 'push-refused' });
      expect(ownerIn(report, 'till').cause.log.lines.join()).toContain('main is protected');
      expect(ownerIn(report, 'till', 'Deliverable').cause).toMatchObject({ code: 'upstream-failed' });
    }, 90);
    expect(await json('status', 'deliverable/till', '-n', 'locked', '--wait')).toMatchObject({
      status: 1,
      ending: 'failed',
    });
  });

  test('gives the pull request that production waits for, which is no failure', async () => {
    await eventually(async () => {
      const { promotions, status } = await json('status', '-n', 'shop');
      expect(promotions[0].apps[0].environments).toMatchObject([
        { name: 'dev', state: 'ready', commit: first },
        {
          name: 'production',
          state: 'held',
          next: { code: 'pull-request', url: expect.stringMatching(/shop\/gitops.*\/1$/) },
        },
      ]);
      expect(status).toBe(0);
    }, 120);
    const waited = await json('status', 'cart.production', '-n', 'shop', '--wait', '--timeout', '1s');
    expect(waited).toMatchObject({ status: 1, ending: 'timeout' });
  });

  test('with a role for one namespace, shows what it can and names the rest', async () => {
    const { stdout } = await as('developer', 'status', '-A', '-n', 'faults');
    expect(stdout).toContain("Step 'unit'");
    expect(stdout).toMatch(/you may not:.*get .*pods\/log.* in namespace faults.*workloads\.carto\.run\s+across/s);
  });
});

describe('once the pull request is merged', () => {
  const stepsOf = ({ trails }: any) => Object.fromEntries(trails[0].steps.map((step: any) => [step.name, step]));
  const image = async () => {
    const metadata = { namespace: 'shop-production', name: 'cart' };
    return (await stack.client.get({ apiVersion: 'apps/v1', kind: 'Deployment', metadata }))!.spec.template.spec
      .containers[0].image;
  };

  test('no command complains of the healthy app', async () => {
    const host = stack.git.host('github.example.com');
    host.merge(host.pulls[0]);
    expect(await json('status', 'cart.production', '-n', 'shop', '--wait')).toMatchObject({ status: 0 });
    const report = await json('status', '-n', 'shop', '--wait');
    expect(report.owners.map(({ state }: any) => state)).toEqual(['ready', 'ready', 'ready']);
    expect(report.promotions[0].apps[0].environments.map(({ commit, next }: any) => [commit, next])).toEqual([
      [first, undefined],
      [first, undefined],
    ]);
    expect(await json('doctor', app)).toMatchObject({ status: 0, findings: [] });
    expect(await json('diff', '--cluster', app)).toMatchObject({ status: 0, objects: [], groups: [], orphans: [] });
  });

  test('trace leads from the commit to production, and from the image back', async () => {
    const steps = stepsOf(await json('trace', first.slice(0, 7), '-A'));
    expect(Object.values<any>(steps).filter(({ state }) => state !== 'ready')).toEqual([]);
    expect(Object.keys(steps)).toEqual([
      'commit',
      'test',
      'image',
      'digest',
      expect.stringContaining('write-dev'),
      'dev',
      'production',
    ]);
    expect(steps.digest.message).toBe(await image());
    expect(steps.production.configCommit).toBe(stack.git.repository(GITOPS_URL).tips().main);
    expect((await json('trace', await image(), '-n', 'shop')).trails).toMatchObject([{ app: 'cart', commit: first }]);
    expect(await json('trace', 'abcdef1', '-A')).toMatchObject({ status: 1, trails: [] });
  });

  test('diff --cluster shows what an edit would stamp and run, for a Workload outside the app too', async () => {
    const edited = await json(
      'diff',
      '--cluster',
      stack.synthesize((scope) => shop(scope, { level: 'debug' })),
    );
    expect(edited.objects).toMatchObject([
      {
        kind: 'Workload',
        change: 'updated',
        fields: [{ path: 'spec.env[name=LOG_LEVEL].value', before: 'info', after: 'debug' }],
      },
    ]);
    const reruns = edited.groups[0].owners[0].changes.filter(({ type }: any) => type === 'rerun');
    expect(reruns.map(({ resource }: any) => resource)).toEqual([expect.stringContaining('write-dev')]);

    const moved = await json(
      'diff',
      '--cluster',
      stack.synthesize((scope) => shop(scope, { deployer: 'flux', withWorkload: false })),
    );
    expect(moved.groups[0].owners[0]).toMatchObject({ name: 'cart' });
    expect(moved.groups[0].owners[0].changes).toContainEqual(
      expect.objectContaining({ type: 'created', object: expect.objectContaining({ kind: 'Kustomization' }) }),
    );
  });

  test("diff --cluster gives the server's refusals, and what would be left unused", async () => {
    const resources = [{ name: 'only', templateRef: { kind: 'ClusterTemplate', name: 'theirs' } }];
    const task = { apiVersion: 'tekton.dev/v1', kind: 'Task', metadata: { name: 'empty' }, spec: { steps: [] } };
    const chain = {
      ...carto('ClusterSupplyChain', undefined, 'no-crd'),
      spec: { selector: { fault: 'no-crd' }, resources },
    };
    expect(await json('diff', '--cluster', written('edit.yaml', [task, chain]))).toMatchObject({
      status: 1,
      objects: [{ change: 'refused', message: expect.stringContaining('webhook') }, { change: 'updated' }],
      orphans: [{ kind: 'ClusterTemplate', name: 'no-crd' }],
    });
  });

  test('a newer commit that fails its test overtakes the first, which still runs', async () => {
    const second = commitToCart({ version: '2', 'test.sh': 'echo "not ok 7 - totals add up"; exit 1' });
    await eventually(async () => {
      const { cause, stuckAt } = ownerIn(await json('status', 'cart', '-n', 'shop'), 'cart');
      expect([stuckAt, cause?.log?.lines?.at(-1)]).toEqual(['test', 'not ok 7 - totals add up']);
    }, 120);
    expect(stepsOf(await json('trace', first, '-n', 'shop'))).toMatchObject({
      commit: { state: 'overtaken', overtakenBy: second },
      production: { state: 'ready' },
    });
    expect(stepsOf(await json('trace', 'cart', '-n', 'shop'))).toMatchObject({
      test: { state: 'failed' },
      image: { state: 'waiting' },
      dev: { state: 'waiting', message: `runs ${first}` },
    });
  });
});

test('no command has written anything, or printed a Secret or an escape code', () => {
  const events = readFileSync(AUDIT_LOG, 'utf8')
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line));
  const deeds = events.map(({ verb, requestURI, objectRef }) =>
    /[?&]dryRun=All/.test(requestURI) ? 'dry run' : objectRef?.resource.endsWith('accessreviews') ? 'review' : verb,
  );
  expect([...new Set(deeds)].sort()).toEqual(['dry run', 'get', 'list', 'review', 'watch']);
  for (const secret of [PASSWORD, stack.git.host('git.example.com').token, '\x1b', '\x07']) {
    expect(printed.join()).not.toContain(secret);
  }
});
