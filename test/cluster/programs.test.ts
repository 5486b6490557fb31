import { execFile } from 'node:child_process';
import { chmodSync, readdirSync, readFileSync } from 'node:fs';
import { delimiter, dirname, join } from 'node:path';
import { promisify } from 'node:util';
import { folderWith } from '../support/folders';
import { REPO_ROOT } from '../support/paths';

const BUILD = 'echo built >> "$HOME/builds"; sleep 1; while [ "$1" != -o ]; do shift; done; echo program > "$2"';

/** A home folder whose `go` is this shell script. */
function homeWithGo(script: string) {
  const home = folderWith({ 'bin/go': `#!/bin/sh\n${script}\n` });
  chmodSync(join(home, 'bin', 'go'), 0o755);
  return home;
}

async function askForYtt(home: string, env = {}) {
  const args = ['--require', 'tsx/cjs', '-p', "require('./test/support/programs').programPath('ytt')"];
  const PATH = [join(home, 'bin'), process.env.PATH].join(delimiter);
  const { stdout } = await promisify(execFile)(process.execPath, args, {
    cwd: REPO_ROOT,
    env: { HOME: home, PATH, ...env },
  });
  return stdout.trim();
}

test('two processes that ask at once share one build', async () => {
  const home = homeWithGo(BUILD);

  const [first, second] = await Promise.all([askForYtt(home), askForYtt(home)]);

  expect(second).toBe(first);
  expect(readdirSync(dirname(first))).toEqual(['ytt']);
  expect(readFileSync(join(home, 'builds'), 'utf8')).toBe('built\n');
});

test('a build that was killed holds up no later one', async () => {
  const home = homeWithGo(`if mkdir "$HOME/killed"; then kill -s KILL $PPID; else ${BUILD}; fi`);

  await expect(askForYtt(home)).rejects.toMatchObject({ signal: 'SIGKILL' });

  expect(readFileSync(await askForYtt(home), 'utf8')).toBe('program\n');
});

test('a failed build says why, and what to do', async () => {
  const asking = askForYtt(homeWithGo('echo no such module >&2; exit 1'));

  await expect(asking).rejects.toThrow('Could not build ytt: no such module\nInstall Go, or set TEST_YTT');
});

test('a variable takes the place of the build, and must name a program', async () => {
  const home = homeWithGo('exit 1');

  await expect(askForYtt(home, { TEST_YTT: process.execPath })).resolves.toBe(process.execPath);
  await expect(askForYtt(home, { TEST_YTT: home })).rejects.toThrow(`TEST_YTT is ${home}, which is not an executable`);
});
