// The writer against a real Gitea.
import { execFileSync } from 'node:child_process';
import { chownSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gitOrder } from '../../src/catalog/publish/orders';
import { gitTask } from '../../src/catalog/publish/tasks';
import { type Daemon, LOOPBACK, startDaemon, withFreePorts } from '../cluster/harness/daemon';
import { waitFor } from '../cluster/harness/wait';
import { AWKWARD, FOLDER, revision, run, secret, stamped, TOOLS } from '../conformance/publish/harness';
import { folderWith } from '../support/folders';
import { givenProgram } from '../support/programs';

jest.setTimeout(10 * 60_000);

const NOBODY = 65534;
const BRANCH = 'publish/cart';
const folder = folderWith({});
let [server, token] = ['', ''];
let daemon: Daemon | undefined;

const settings = (port: number) => `WORK_PATH = ${folder}
[server]
HTTP_ADDR = ${LOOPBACK}
HTTP_PORT = ${port}
ROOT_URL = http://${LOOPBACK}:${port}/
STATIC_ROOT_PATH = ${process.env.TEST_GITEA_SOURCE ?? folder}
DISABLE_SSH = true
[database]
DB_TYPE = sqlite3
[security]
INSTALL_LOCK = true
[cron.update_checker]
ENABLED = false
`;

beforeAll(async () => {
  const gitea = givenProgram('gitea');
  if (!gitea) throw new Error('Set TEST_GITEA to the path of gitea, and TEST_GITEA_SOURCE if it embeds no templates.');
  // Gitea does not run as root.
  const isRoot = process.getuid?.() === 0;
  if (isRoot) chownSync(folder, NOBODY, NOBODY);
  const asUser = isRoot ? ['setpriv', `--reuid=${NOBODY}`, `--regid=${NOBODY}`, '--clear-groups'] : [];
  const [program, ...start] = [...asUser, gitea, '--config', join(folder, 'app.ini')];
  const env = { PATH: process.env.PATH, HOME: folder };
  daemon = await withFreePorts(async (nextPort) => {
    const port = await nextPort();
    server = `http://${LOOPBACK}:${port}`;
    writeFileSync(join(folder, 'app.ini'), settings(port));
    if (isRoot) chownSync(join(folder, 'app.ini'), NOBODY, NOBODY);
    const isReady = async () => (await fetch(`${server}/api/healthz`)).ok;
    return startDaemon({ name: 'gitea', program, args: [...start, 'web'], folder, env, isReady });
  });
  const admin = (words: string) =>
    execFileSync(program, [...start, 'admin', 'user', ...words.split(' ')], { cwd: folder, env, encoding: 'utf8' });
  admin('create --username bot --random-password --email bot@example.com --must-change-password=false');
  token = admin('generate-access-token --username bot --scopes write:repository,write:user --raw').trim();
});

afterAll(() => daemon?.stop());

function call(method: string, path: string, body?: object) {
  const headers = { authorization: `token ${token}`, 'content-type': 'application/json' };
  return fetch(`${server}/api/v1/${path}`, { method, headers, body: JSON.stringify(body) });
}

async function api(method: string, path: string, body?: object) {
  const answer = await call(method, path, body);
  if (!answer.ok) throw new Error(`${method} ${path} gave HTTP ${answer.status}: ${await answer.text()}`);
  return answer;
}

async function repository(name: string) {
  await api('POST', 'user/repos', { name, default_branch: 'main' });
  const at = `repos/bot/${name}`;
  const write = (order: object, password = token) => {
    const place = { repository: `${server}/bot/${name}.git`, branch: 'main', folder: FOLDER, message: 'Publish' };
    const objects = [secret('git', { username: 'bot', password })];
    return run(stamped(gitTask(TOOLS), gitOrder({ ...place, ...order }), 'git'), { objects, reallySleep: true });
  };
  const propose = (number: number, title = 'Publish', password = token) =>
    write({ ...revision(number), pullRequest: { host: 'gitea', branch: BRANCH, title, body: AWKWARD } }, password);
  /** Gitea checks each push in the background, and answers 405 until it has. */
  const merge = (number: number, how: string) =>
    waitFor(`a ${how}`, async () => (await call('POST', `${at}/pulls/${number}/merge`, { Do: how })).ok, 120_000, 2000);
  const pulls = async () => (await (await api('GET', `${at}/pulls?state=all`)).json()) as any[];
  const shipped = async () => (await api('GET', `${at}/raw/${FOLDER}/app.yaml?ref=main`)).text();
  return { at, write, propose, merge, pulls, shipped };
}

test('requests are opened and updated as the base moves, and each way of merging ships the last revision', async () => {
  const { write, propose, merge, pulls, shipped } = await repository('merging');
  for (const [round, how] of ['rebase', 'squash', 'rebase', 'merge'].entries()) {
    const [number, newest] = [round + 1, 2 * round + 2];
    expect((await propose(newest - 1)).outcome).toBe('proposed');
    expect((await write({ ...revision(newest), folder: 'dev' })).outcome).toBe('committed');
    expect((await propose(newest, AWKWARD)).results.url).toBe(`${server}/bot/merging/pulls/${number}`);
    expect((await pulls())[0]).toMatchObject({ number, title: AWKWARD, body: expect.stringContaining(AWKWARD) });

    await merge(number, how);
    expect(await shipped()).toBe(`v${newest}\n`);
    expect((await propose(newest)).outcome).toBe('unchanged');
  }
});

test('after a hotfix in the base, the open request stays and can be rebased', async () => {
  const { write, propose, merge, pulls, shipped } = await repository('hotfix');
  await propose(1);
  await write(revision(2));

  expect((await propose(3)).outcome).toBe('proposed');
  expect(await pulls()).toHaveLength(1);
  await merge(1, 'rebase');
  expect(await shipped()).toBe('v3\n');
});

test('a protected branch serves a second request', async () => {
  const { at, propose, merge, shipped } = await repository('protected');
  await propose(1);
  await api('POST', `${at}/branch_protections`, { rule_name: BRANCH, enable_push: true });
  await merge(1, 'squash');

  expect((await propose(2)).outcome).toBe('proposed');
  await merge(2, 'rebase');
  expect(await shipped()).toBe('v2\n');
});

test('a declined request stays closed, even with its branch deleted, until there is a newer revision', async () => {
  const { at, propose, pulls } = await repository('declining');
  await propose(1, '😀'.repeat(300));
  await api('PATCH', `${at}/pulls/1`, { state: 'closed' });
  expect((await propose(1)).outcome).toBe('declined');
  await api('DELETE', `${at}/branches/${BRANCH}`);
  expect((await propose(1)).outcome).toBe('declined');

  expect((await propose(2)).outcome).toBe('proposed');
  expect((await pulls()).map(({ state }) => state)).toEqual(['open', 'closed']);
});

test('a repository that was renamed is followed, and a bad token is named', async () => {
  const { at, propose } = await repository('old');
  await propose(1);
  expect((await propose(2, 'Publish', 'stale')).outcome).toContain('The host refused the token');
  await api('PATCH', at, { name: 'new' });

  const { outcome, results } = await propose(2);
  expect([outcome, results.url]).toEqual(['proposed', `${server}/bot/new/pulls/1`]);
});
