import { spawnSync } from 'node:child_process';
import { installed } from './harness';
import { bundleTask, gitTask, sweepTask, webhookTask } from '../../../src/catalog/publish/tasks';

const TASKS = {
  commit: gitTask({ strategy: 'commit' }),
  pullRequest: gitTask({ strategy: 'pullRequest' }),
  either: gitTask({ strategy: 'either' }),
  webhook: webhookTask(),
  sweep: sweepTask(),
  bundle: bundleTask(),
};

describe.each(Object.entries(TASKS))('the Task %s', (_, { target }) => {
  const { steps, stepTemplate } = (target as any).spec;
  const scripts: string[] = steps.map((step: any) => step.script ?? step.command.at(-1));

  test('passes shellcheck', () => {
    for (const input of scripts) {
      expect(spawnSync(installed('shellcheck'), ['-'], { input, encoding: 'utf8' })).toMatchObject({
        stdout: '',
        status: 0,
      });
    }
  });

  test('has nothing pasted into a script, and runs as non-root in pinned images', () => {
    expect(scripts.join()).not.toMatch(/\$\((params|inputs|results|workspaces|context)[.[]|\$\$/);
    expect(stepTemplate.securityContext).toMatchObject({ runAsNonRoot: true, runAsUser: 65534 });
    for (const { image } of steps) expect(image).toMatch(/@sha256:[0-9a-f]{64}$/);
  });
});
