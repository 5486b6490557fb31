import { spawnSync } from 'node:child_process';
import { STEPS } from '../../catalog/tasks';

describe.each(STEPS)('the step $name of $resource', ({ script, securityContext, podTemplate }) => {
  test('passes shellcheck', () => {
    // The comments that excuse a hint are in the files alone, which another test holds to every hint.
    const { error, stdout, status } = spawnSync('shellcheck', ['--severity=warning', '-'], {
      input: script,
      encoding: 'utf8',
    });
    if (error) throw new Error('This test needs shellcheck on the PATH.');
    expect({ stdout, status }).toEqual({ stdout: '', status: 0 });
  });

  test("has nothing pasted into its script, and runs as non-root without the account's token", () => {
    expect(script).not.toMatch(/\$\((params|inputs|results|workspaces|context)[.[]|«/);
    expect(securityContext.runAsNonRoot).toBe(true);
    expect(securityContext.runAsUser).toBeGreaterThan(0);
    expect(podTemplate.automountServiceAccountToken).toBe(false);
  });
});
