import { commit, lastChange, newRepository } from './monorepo';
import { GitHost } from '../support/git-host';

const repository = newRepository();
repository.git('config', 'uploadpack.allowFilter', 'true');
const commits = {
  first: commit(repository, {
    'cart/app': '1',
    'cart-ui/app': '1',
    'lib/money': '1',
    'deps.sh': 'echo "$1"; printf lib',
  }),
  cart: commit(repository, { 'cart/app': '2' }),
  awkward: commit(repository, { 'a $$ $(HOME) $(context.task.name) \'b"/app': '1' }),
  lib: commit(repository, { 'lib/money': '2' }),
  readme: commit(repository, { 'cart/README.md': '1' }),
  tip: commit(repository, { 'cart-ui/app': '2' }),
};

test.each([
  ['its folder, and not one that starts alike', { subPath: 'cart' }, 'readme'],
  ['its folder, written with slashes', { subPath: '/cart/' }, 'readme'],
  ['its folder less what it excludes', { subPath: 'cart', params: { module_paths: [':!*.md'] } }, 'cart'],
  ['its folder and a library', { subPath: 'cart', params: { module_paths: ['lib', ':!*.md'] } }, 'lib'],
  ['a file that only the first commit made', { params: { module_paths: ['deps.sh'] } }, 'first'],
  ['a folder with an awkward name', { subPath: 'a $$ $(HOME) $(context.task.name) \'b"' }, 'awkward'],
  ['what a command prints', { params: { module_command: 'sh deps.sh "$(echo cart/app)"' } }, 'lib'],
  ['the whole repository', {}, 'tip'],
] as const)('a module that is %s is found', async (_, module, expected) => {
  expect((await lastChange(repository, module)).results).toEqual({ commit: commits[expected] });
});

test.each(['main@sha1:', 'sha1:', 'main/', 'feature/a@sha1:'])(
  'a revision that starts with %s is not overtaken by commits that Flux has yet to fetch',
  async (prefix) => {
    const { results } = await lastChange(repository, { subPath: 'cart', revision: prefix + commits.lib });
    expect(results).toEqual({ commit: commits.cart });
  },
);

test('a merged change counts from its merge, whose tree has all that the branch had gained', async () => {
  const merged = newRepository();
  commit(merged, { 'cart/app': '1' });
  merged.commit({ 'cart/app': '2' }, 'feature');
  commit(merged, { other: '1' });
  merged.merge('feature', 'main');
  const merge = merged.tips().main;
  commit(merged, { other: '2' });
  expect((await lastChange(merged, { subPath: 'cart' })).results).toEqual({ commit: merge });
});

test('a revert is a change, and a rewritten history needs no earlier run', async () => {
  const rewritten = newRepository();
  const first = commit(rewritten, { 'cart/app': '1' });
  commit(rewritten, { 'cart/app': '2' });
  rewritten.revert();
  expect((await lastChange(rewritten, { subPath: 'cart' })).results).toEqual({ commit: rewritten.tips().main });
  rewritten.git('update-ref', 'refs/heads/main', first);
  expect((await lastChange(rewritten, { subPath: 'cart' })).results).toEqual({ commit: first });
});

test.each([
  [{ subPath: 'crat' }, 'No commit has touched any of: ./crat'],
  [{ params: { module_command: 'echo lib; echo no gradle >&2; false; echo cart' } }, 'no gradle'],
  [{ revision: 'latest' }, 'The revision latest does not end in a Git commit'],
])('%j fails the run', async (module, message) => {
  expect(await lastChange(repository, module)).toMatchObject({
    succeeded: false,
    log: expect.stringContaining(message),
  });
});

describe('a private repository', () => {
  const secret = (stringData: object) => [{ kind: 'Secret', metadata: { name: 'git' }, stringData }];
  const params = { source_credentials_secret: 'git' };

  test("is cloned with Flux's Secret, which the command cannot read and the log does not show", async () => {
    const host = await GitHost.start();
    const hosted = host.repository('shop/shop');
    const first = commit(hosted, { 'cart/app': '1' });
    const module = { url: host.urlOf('shop/shop'), subPath: 'cart' };
    const command = 'test -z "${SECRET:-}" && ! grep -rq tok-3n .git "$HOME" && echo cart';

    const right = await lastChange(hosted, {
      ...module,
      params: { ...params, module_command: command },
      objects: secret({ username: 'bot', password: host.token }),
    });
    const wrong = await lastChange(hosted, {
      ...module,
      params,
      objects: secret({ username: 'bot', password: 'tok-3n' }),
    });

    expect(right.results).toEqual({ commit: first });
    expect(wrong).toMatchObject({ succeeded: false, log: expect.stringContaining('Authentication failed') });
    expect(right.log + wrong.log).not.toContain('tok-3n');
  });

  test('is asked with a bearer token if the Secret has one', async () => {
    const host = await GitHost.start();
    await lastChange(repository, { url: host.urlOf('shop/shop'), params, objects: secret({ bearerToken: 'abc' }) });
    expect(host.requests.map(({ headers }) => headers.authorization)).toContain('Bearer abc');
  });

  test("is reached over SSH with the Secret's key, kept private, and its known hosts", async () => {
    const ssh = `#!/bin/sh
      for word; do
        case $previous in -i) ls -l "$word" | cut -c 1-10 >&2; cat "$word" >&2 ;; esac
        case $word in UserKnownHostsFile=*) cat "\${word#*=}" >&2 ;; esac
        previous=$word
      done
      exec sh -c "$word"`;
    const { log, results } = await lastChange(repository, {
      url: `ssh://git@git.example.com${repository.path}`,
      params,
      objects: secret({ identity: 'the key', known_hosts: 'the hosts' }),
      programs: { ssh },
    });
    expect(log).toContain('-rw-------\nthe key\nthe hosts');
    expect(results).toEqual({ commit: commits.tip });
  });
});
