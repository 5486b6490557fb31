// The step of docs/tasks/ci.md that comments. The stand-in for gh runs its filter with the real jq, and notes each write.
import { execFileSync } from 'node:child_process';
import { chmodSync, readFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { parse } from 'yaml';
import { folderWith } from '../support/folders';
import { REPO_ROOT } from '../support/paths';

const [, workflow] = /^```yaml\n([^]*?)^```$/m.exec(readFileSync(join(REPO_ROOT, 'docs/tasks/ci.md'), 'utf8'))!;
const step = parse(workflow).jobs.review.steps.find(({ name }: any) => name === 'Comment');

const MARK = '<!-- ours -->';
const GH = `#!/bin/sh
if [ "$4" = --jq ]; then exec jq "$5" comments.json; fi
{ echo "$4 $2" && cat "\${6#body=@}"; } >>writes`;

function comment(comments: readonly (readonly [login: string, body: string])[], FROM_FORK = 'false') {
  const listed = comments.map(([login, body], index) => ({ id: index + 1, user: { login }, body }));
  const cwd = folderWith({ gh: GH, 'comment.md': 'The diff\n', 'comments.json': JSON.stringify(listed), writes: '' });
  chmodSync(join(cwd, 'gh'), 0o755);
  const PATH = [cwd, process.env.PATH].join(delimiter);
  const env = { PATH, MARK, FROM_FORK, NUMBER: '7', GITHUB_REPOSITORY: 'acme/ops', GITHUB_STEP_SUMMARY: 'summary' };
  execFileSync('sh', ['-ec', step.run], { cwd, env });
  const [writes, summary] = ['writes', 'summary'].map((name) => readFileSync(join(cwd, name), 'utf8'));
  return { writes, summary };
}

const OTHERS = [
  ['github-actions[bot]', 'Coverage is 90%'],
  ['somebody', `${MARK} quoted`],
] as const;

test("another workflow's comment is left alone, and so is a person's", () => {
  expect(comment(OTHERS).writes).toBe(`POST repos/acme/ops/issues/7/comments\n${MARK}\nThe diff\n`);
});

test('its own is updated, though it is not the last', () => {
  const { writes } = comment([['github-actions[bot]', `${MARK}\nAn old diff`], ...OTHERS]);

  expect(writes).toBe(`PATCH repos/acme/ops/issues/comments/1\n${MARK}\nThe diff\n`);
});

test('for a fork it only fills the summary', () => {
  expect(comment([], 'true')).toEqual({ writes: '', summary: 'The diff\n' });
});
