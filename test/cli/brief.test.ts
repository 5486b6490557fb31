import { join } from 'node:path';
import { cli } from './program';
import { folderWith } from '../support/folders';
import { REPO_ROOT } from '../support/paths';
import { platform } from '../support/platform';

test('the brief plan of a promotion has a line for each resource, and 80 at most', () => {
  const cwd = join(REPO_ROOT, 'examples', 'promotion');
  const lines = cli(['plan', '--brief'], { cwd }).stdout.split('\n');
  const { owners } = JSON.parse(cli(['plan', '--format', 'json'], { cwd }).stdout);
  expect(lines.length).toBeLessThanOrEqual(80);
  expect(lines.flatMap((line) => /^ {4}(\S+)/.exec(line)?.[1] ?? [])).toEqual(
    owners.flatMap(({ resources }: any) => resources.map(({ name }: any) => name)),
  );
  expect(lines).toContainEqual(expect.stringMatching(/^ +image +build-image-kpack +Image cart$/));
});

test('it says why a resource fails, and fails as the whole plan does', () => {
  const { all, git } = platform('cart');
  git.spec.template.spec.url = '$(params.missing)$';
  const folder = folderWith({ 'all.json': JSON.stringify({ apiVersion: 'v1', kind: 'List', items: all }) });
  expect(cli(['plan', '--brief', folder])).toMatchObject({
    status: 1,
    stdout: expect.stringMatching(/not Ready[^]*params\.missing[^]*fetch +git +failed\n +test +\S+ +held up by fetch/),
  });
  expect(cli(['plan', '--brief', '--format', 'json', folder])).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('cannot go with --format json'),
  });
});
