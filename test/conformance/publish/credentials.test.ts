import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { accountWith, gitOps, installed, recordingArguments, revision, secret } from './harness';
import { folderWith } from '../../support/folders';
import { privateCertificate } from '../../support/loopback';

test('a bad token or none fails at once, and is not shown', async () => {
  const { host, write } = await gitOps();
  for (const objects of [accountWith(host.secret('git', 'stale-token')), []]) {
    const { log, sleeps } = await write(revision(1), { objects });

    expect(log).toContain('refused the credentials');
    expect(log).not.toContain('stale-token');
    expect(sleeps).toEqual([]);
  }
});

test("the run's own Secret comes before the account's", async () => {
  const { host, propose } = await gitOps();
  const objects = [...accountWith(host.secret('old', 'stale')), host.secret('new')];

  expect((await propose(revision(1), {}, { objects, secretName: 'new' })).outcome).toBe('proposed');
});

test("a Secret that is named and missing leaves the account's in use", async () => {
  const { write } = await gitOps();

  expect((await write(revision(1), { secretName: 'git-ssh' })).outcome).toBe('committed');
});

test('a password alone is taken, with a warning that Flux needs a username', async () => {
  const { host, write } = await gitOps();
  const login = (user: string) => `Basic ${Buffer.from(`${user}:${host.token}`).toString('base64')}`;
  host.intercept = ({ headers }, proceed) => {
    if (headers.authorization === login('git')) headers.authorization = login('bot');
    return proceed();
  };
  const alone = await write(revision(1), { objects: [secret('git', { password: host.token })], secretName: 'git' });

  expect(alone).toMatchObject({ outcome: 'committed', log: expect.stringContaining("has no 'username', so Flux") });
  expect((await write(revision(2), { secretName: 'git' })).log).not.toContain('warning');
});

test('an address that holds a login is refused, and not shown', async () => {
  const { place, write } = await gitOps();
  const { log } = await write({ ...revision(1), repository: place.repository.replace('//', '//bot:hunter2@') });

  expect(log).toContain('holds a login');
  expect(log).not.toContain('hunter2');
});

test.each([
  ['github', undefined],
  ['gitlab', 'git'],
  ['azure', 'git'],
] as const)('on %s, the token is in no log, result, argument or commit', async (kind, secretName) => {
  const { host, repository, propose } = await gitOps(kind);
  const { recorded, ...options } = recordingArguments();
  const { log, results, outcome } = await propose(revision(1), {}, { ...options, secretName });
  const seen = [log, JSON.stringify(results), recorded(), repository.git('log', '--all', '--patch')].join('\n');

  expect(outcome).toBe('proposed');
  expect(recorded()).toMatch(/git-remote-http[^]*curl|curl[^]*git-remote-http/);
  expect(seen).not.toContain('cr3t');
  for (const user of ['', 'bot']) expect(seen).not.toContain(Buffer.from(`${user}:${host.token}`).toString('base64'));
});

describe('a private CA', () => {
  const tls = privateCertificate();

  test('is not trusted unless it is given', async () => {
    const { write, propose } = await gitOps('github', tls);

    expect((await write(revision(1))).outcome).toContain('is not trusted');
    expect((await propose(revision(1))).outcome).toContain('is not trusted');
  });

  test.each(['ca.crt', 'caFile'])("is read from the Secret's %s, for Git and for the API", async (key) => {
    const { objects, propose } = await gitOps('github', tls);
    const options = { objects: [...objects, secret('ca', { [key]: tls.cert })], secretName: 'ca' };

    expect((await propose(revision(1), {}, options)).outcome).toBe('proposed');
  });

  test('is read from the order', async () => {
    const { propose } = await gitOps('github', tls);

    expect((await propose({ ...revision(1), ca: tls.cert })).outcome).toBe('proposed');
  });
});

describe('SSH', () => {
  const KNOWN = 'git.invalid ssh-ed25519 AAAA';

  /** The real ssh works out its settings and connects to nothing. They are noted, and Git's command runs here. */
  async function overSsh(options: object, settings?: object) {
    const { host, path, repository, write, propose } = await gitOps();
    const folder = folderWith({});
    const ssh = `#!/bin/sh
      '${installed('ssh')}' -G "$@" >'${folder}/settings' 2>/dev/null
      for file in $(sed -nE 's/^(identityfile|userknownhostsfile) //p' '${folder}/settings'); do cat "$file"; done >'${folder}/files' 2>/dev/null
      for command; do :; done
      command=\${command%% *}
      exec git "\${command#git-}" '${repository.path}'`;
    const order = { ...revision(1), repository: `ssh://git@git.invalid:2222/${path}.git` };
    const all = { programs: { ssh }, ...(typeof options === 'function' ? options(host) : options) };
    const { outcome, log } = await (settings
      ? propose(order, { server: host.origin, ...settings }, all)
      : write(order, all));
    const [noted, files] = ['settings', 'files'].map((name) => readFileSync(join(folder, name), 'utf8'));
    return { outcome, log, settings: noted, files };
  }

  const sshSecret = {
    ...secret('key', { 'ssh-privatekey': 'THE KEY', known_hosts: KNOWN }),
    type: 'kubernetes.io/ssh-auth',
    metadata: { name: 'key', annotations: { 'tekton.dev/git-0': 'git.invalid:2222' } },
  };

  test.each([
    ["the account's Secret", { objects: accountWith(sshSecret) }],
    ["the run's Secret", { objects: [sshSecret], secretName: 'key' }],
    ["Flux's Secret", { objects: [secret('key', { identity: 'THE KEY', known_hosts: KNOWN })], secretName: 'key' }],
  ])('uses the key and the known hosts of %s, and trusts no other host', async (_, options) => {
    const { outcome, settings, files } = await overSsh(options);

    expect(outcome).toBe('committed');
    expect(settings.split('\n')).toEqual(
      expect.arrayContaining(['port 2222', 'batchmode yes', 'stricthostkeychecking true']),
    );
    expect(files).toContain('THE KEY');
    expect(files).toContain(KNOWN);
  });

  test.each([
    [{ 'ssh-privatekey': 'THE KEY', known_hosts: KNOWN }, ['identity']],
    [{ identity: 'THE KEY' }, ['known_hosts']],
    [{ 'ssh-privatekey': 'THE KEY', identity: 'THE KEY', known_hosts: KNOWN }, []],
  ])('with the Secret %j, it warns that Flux lacks %j', async (data, lacking) => {
    const { outcome, log } = await overSsh({ objects: [secret('key', data)], secretName: 'key' });

    expect(outcome).toBe('committed');
    expect([...log.matchAll(/has no '(\w+)', so Flux/g)].map(([, key]) => key)).toEqual(lacking);
  });

  test('a pull request goes to the server that the Secret names', async () => {
    const named = (host: any) => ({
      objects: [secret('key', { identity: 'THE KEY', token: host.token, server: `${host.origin}\n` })],
      secretName: 'key',
    });

    expect((await overSsh(named, { server: 'ssh://git@git.invalid' })).outcome).toBe('proposed');
  });

  test("a pull request takes the account's password for the same host, and says so if there is none", async () => {
    const both = (host: any) => ({ objects: accountWith(sshSecret, host.secret()) });
    const { propose } = await gitOps();

    expect((await overSsh(both, {})).outcome).toBe('proposed');
    expect((await propose(revision(1), {}, { objects: [] })).outcome).toContain('A pull request needs a token');
  });
});
