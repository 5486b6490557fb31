import { spawnSync } from 'node:child_process';
import { cpSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gitOps, installed, published, revision, SCRIPTS, TOOLS } from './harness';
import { bundleTask, gitTask, sweepTask, webhookTask } from '../../../src/catalog/publish/tasks';
import { script } from '../../../src/catalog/scripts';
import { folderWith } from '../../support/folders';
import { REPO_ROOT } from '../../support/paths';

const ROOT = join(REPO_ROOT, 'scripts');
const FILES = readdirSync(ROOT, { recursive: true, encoding: 'utf8' }).filter((path) => path.endsWith('.sh'));
const textOf = (path: string) => readFileSync(join(ROOT, path), 'utf8');

const shellcheck = (...args: string[]) => spawnSync(installed('shellcheck'), args, { cwd: ROOT, encoding: 'utf8' });

test('every file passes shellcheck as it is', () => {
  expect(shellcheck(...FILES)).toMatchObject({ stdout: '', status: 0 });
});

test('every whole script passes with all that it sources, and no exception', () => {
  const whole = FILES.filter((path) => textOf(path).startsWith('#!'));
  const options = ['--norc', '--external-sources', '--check-sourced', '--source-path=SCRIPTDIR'];

  expect(shellcheck(...options, ...whole)).toMatchObject({ stdout: '', status: 0 });
});

test('a script runs from the checkout, with no Task round it', async () => {
  const { place, repository } = await gitOps();
  const TMPDIR = folderWith({});
  const order = { ...place, ...revision(1), repository: repository.path, userName: 'a', userEmail: 'a@example.com' };
  const results = Object.fromEntries(
    ['OUTCOME', 'REVISION', 'URL'].map((name) => [`${name}_RESULT`, join(TMPDIR, name)]),
  );
  const env = { PATH: process.env.PATH, HOME: TMPDIR, TMPDIR, SECRET: '', ORDER: JSON.stringify(order), ...results };

  expect(spawnSync('sh', [join(ROOT, 'writer/write.sh'), 'git'], { env }).status).toBe(0);
  expect(repository.files()[`${place.folder}/.revision`]).toContain(published(1));
});

test('a checkout with the line ends of Windows gives the same scripts', () => {
  const checkout = folderWith({ 'scripts/writer/write.sh': textOf('writer/write.sh').replaceAll('\n', '\r\n') });
  cpSync(join(REPO_ROOT, 'src/catalog'), join(checkout, 'src/catalog'), { recursive: true });
  const loader = join(checkout, 'src/catalog/scripts.ts');

  expect(jest.requireActual(loader).script('writer/write.sh')).toBe(script('writer/write.sh'));
});

test('a run does not start scripts that were edited on the cluster', async () => {
  const { host, objects, write } = await gitOps();
  const edited = {
    ...SCRIPTS,
    data: { ...SCRIPTS.data, 'basics.sh': `echo edited-ran\n${SCRIPTS.data['basics.sh']}` },
  };
  const { log } = await write(revision(1), { objects: [...objects, edited] });

  expect(log).toContain('The ConfigMap of scripts was edited');
  expect(log).not.toContain('edited-ran');
  expect(host.requests).toEqual([]);
});

test.each(
  Object.entries({
    git: gitTask(TOOLS),
    webhook: webhookTask(TOOLS),
    sweep: sweepTask(TOOLS),
    bundle: bundleTask(TOOLS),
  }),
)('the Task %s has nothing pasted into a script, and runs as non-root in pinned images', (_, { target }) => {
  const { steps, stepTemplate } = (target as any).spec;

  for (const { image, script: inline, command } of steps) {
    expect(inline ?? command.at(-1)).not.toMatch(/\$\((params|inputs|results|workspaces|context)[.[]|\$\$/);
    expect(image).toMatch(/@sha256:[0-9a-f]{64}$/);
  }
  expect(stepTemplate.securityContext).toMatchObject({ runAsNonRoot: true, runAsUser: 65534 });
});
