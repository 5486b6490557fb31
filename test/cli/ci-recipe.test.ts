import { spawnSync } from 'node:child_process';
import { chmodSync, readFileSync, symlinkSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { parse } from 'yaml';
import { cli, MAIN, yamlOf } from './program';
import { REPO_ROOT } from '../support/paths';
import { platform } from '../support/platform';
import { UserProject } from '../support/user-project';

const [, workflow] = /^```yaml\n([^]*?)^```$/m.exec(readFileSync(join(REPO_ROOT, 'docs/tasks/ci.md'), 'utf8'))!;
const { permissions, jobs } = parse(workflow);
const { steps } = jobs.review;

// The packages are linked above the repository, so there is nothing for npm to install or to look up.
const project = new UserProject({
  'in.yaml': yamlOf(platform('cart').all),
  'temp/.keep': '',
  'bin/npm': '#!/bin/sh\n',
  'bin/npx': `#!/bin/sh
    case $1 in
      cdk8s-cartographer) shift; exec node '${MAIN}' "$@" ;;
      cdk8s) exec "$@" --no-check-upgrade ;;
      *) exec "$@" ;;
    esac`,
});
afterAll(() => project.remove());

function shell(script: string) {
  const PATH = [project.path('bin'), project.path('node_modules/.bin'), process.env.PATH].join(delimiter);
  const env = { ...process.env, PATH, RUNNER_TEMP: project.path('temp'), GIT_CONFIG_GLOBAL: '/dev/null' };
  const { status, stderr } = spawnSync('sh', ['-ec', script], { cwd: project.path('app'), env, encoding: 'utf8' });
  if (status !== 0) throw new Error(`${script}\n${stderr}`);
}

test("the recipe's steps give SARIF, and a comment that names the affected owner", () => {
  for (const name of ['npm', 'npx']) chmodSync(project.path(`bin/${name}`), 0o755);
  symlinkSync(join(REPO_ROOT, 'node_modules', '.bin'), project.path('node_modules/.bin'));
  expect(cli(['import', 'in.yaml', '--out', 'app'], { cwd: project.root }).status).toBe(0);
  const read = (file: string) => readFileSync(project.path(`app/${file}`), 'utf8');
  const commit = 'git add . && git -c user.name=test -c user.email=test@example.com commit -qm change';
  shell(`git init -q && ${commit}`);
  project.write({ 'app/main.ts': read('main.ts').replace('one.example.com', 'two.example.com') });
  shell(commit);

  for (const name of ['Check', 'Synthesize both sides', 'Diff']) {
    shell(steps.find((step: any) => step.name === name).run);
  }
  expect(JSON.parse(read('findings.sarif')).runs).toHaveLength(1);
  expect(read('comment.md')).toMatch(/shop\/cart[^]*two\.example\.com/);
});

test('the upload has the permissions that GitHub asks of a private repository', () => {
  expect(permissions).toMatchObject({ actions: 'read', contents: 'read', 'security-events': 'write' });
});
