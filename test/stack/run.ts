// Runs each file of a suite in network and mount namespaces of its own, where every server has its usual port and
// nothing but loopback exists. The first argument may name the suite. Any that end in `.ts` choose files, and the
// others go to jest.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync, readlinkSync } from 'node:fs';
import { join, relative } from 'node:path';
import { REPO_ROOT } from '../support/paths';
import { pathWith } from '../support/programs';
import { stackPrograms } from './harness/programs/pinned';

/** The tests mostly wait for Flux's intervals, so more can run than there are cores. */
const AT_ONCE = Number(process.env.TEST_STACKS ?? 5);

async function runFile(file: string, flags: readonly string[], quiet: boolean) {
  const project = relative(join(REPO_ROOT, 'test'), file).split('/')[0];
  const jest = [require.resolve('jest/bin/jest'), `--selectProjects=${project}`, '--ci', '--runInBand', '--verbose'];
  const script = ['sh', '-c', 'ip link set lo up && exec "$@"', 'stack'];
  const child = spawn('unshare', ['--net', '--mount', ...script, process.execPath, ...jest, ...flags, '--', file], {
    cwd: REPO_ROOT,
    env: { ...process.env, MACHINE_MOUNTS: readlinkSync('/proc/self/ns/mnt') },
    stdio: quiet ? 'pipe' : 'inherit',
  });
  const output: Buffer[] = [];
  for (const stream of [child.stdout, child.stderr]) stream?.on('data', (chunk) => output.push(chunk));
  const [code] = await once(child, 'close');
  process.stdout.write(Buffer.concat(output));
  return code === 0;
}

async function main(args: string[]) {
  if (process.getuid?.() !== 0) throw new Error('The suite makes namespaces and changes users, so it needs root.');
  const suite = /^\w[\w-]*$/.test(args[0] ?? '') ? args.shift()! : 'stack';
  const folder = join(REPO_ROOT, 'test', suite);
  const chosen = args.filter((arg) => arg.endsWith('.ts'));
  const flags = args.filter((arg) => !chosen.includes(arg));
  const all = readdirSync(folder, { recursive: true, encoding: 'utf8' })
    .filter((file) => file.endsWith('.test.ts'))
    .map((file) => relative(REPO_ROOT, join(folder, file)));
  // Those in folders take longest, so they start first.
  const depth = (file: string) => file.split('/').length;
  const files = chosen.length > 0 ? chosen : all.sort((a, b) => depth(b) - depth(a));
  // There is no network to build with once a test has started.
  stackPrograms();
  if (files.some((file) => file.includes('pulumi'))) pathWith('pulumi', 'pulumi-resource-kubernetes');

  const waiting = [...files];
  const failed: string[] = [];
  const work = async () => {
    for (let file; (file = waiting.shift());) {
      if (!(await runFile(file, flags, files.length > 1))) failed.push(file);
    }
  };
  await Promise.all(Array.from({ length: AT_ONCE }, work));
  console.log(`files: ${files.length - failed.length} passed, ${failed.length} failed`);
  if (failed.length > 0) throw new Error(`Failed: ${failed.join(', ')}`);
}

main(process.argv.slice(2)).catch((error) => {
  console.error(error.message);
  process.exitCode = 1;
});
