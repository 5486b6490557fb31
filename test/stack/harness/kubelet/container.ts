import { chmodSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { CONTAINER_PATH, type Mount } from './roots';
import { spawnTethered } from '../../../cluster/harness/daemon';
import { expandEnv } from '../../../support/tekton/variables';

const MESSAGE_BYTES = 4096;

export interface Launch {
  readonly spec: any;
  /** It holds the container's `root`, and gets its log. */
  readonly folder: string;
  readonly mounts: readonly Mount[];
  readonly env: Record<string, string>;
  readonly user: number;
  readonly group: number;
}

const quoted = (text: string) => `'${text.replaceAll("'", "'\\''")}'`;

function mountCommands(root: string, mounts: readonly Mount[]) {
  const inOrder = mounts.toSorted((a, b) => a.to.length - b.to.length);
  const target = ({ to }: Mount) => quoted(root + to);
  const place = (mount: Mount) =>
    statSync(mount.from).isDirectory()
      ? `mkdir -p ${target(mount)}`
      : `mkdir -p ${quoted(dirname(root + mount.to))}; : >>${target(mount)}`;
  return [
    ...inOrder.map((mount) => `${place(mount)}; mount -o rbind ${quoted(mount.from)} ${target(mount)}`),
    ...inOrder.filter(({ readOnly }) => readOnly).map((mount) => `mount -o remount,bind,ro ${target(mount)}`),
  ];
}

/** Runs a container's command as its user, in its own root and with its own process ids. */
export function launch({ spec, folder, mounts, env, user, group }: Launch) {
  const root = join(folder, 'root');
  const messageFile = join(folder, 'termination-message');
  writeFileSync(messageFile, '');
  chmodSync(messageFile, 0o666);
  const workingDir = spec.workingDir ?? '/';
  const script = [
    ...mountCommands(root, [...mounts, { from: messageFile, to: spec.terminationMessagePath }]),
    `mkdir -p ${quoted(root + workingDir)}`,
    'exec env -i "$@"',
  ].join('\n');
  const variables = { PATH: CONTAINER_PATH, HOME: user === 0 ? '/root' : '/', ...env };
  const inside = [
    ...Object.entries(variables).map(([name, value]) => `${name}=${value}`),
    ...['/usr/bin/unshare', '--pid', '--fork', '--mount-proc', `--root=${root}`, `--wd=${workingDir}`],
    ...[`--setgid=${group}`, `--setuid=${user}`, '--'],
    ...[...(spec.command ?? []), ...(spec.args ?? [])].map((text) => expandEnv(text, env)),
  ];
  const command = ['unshare', '--mount', 'sh', '-ec', script, 'container', ...inside];
  const process = spawnTethered(command, folder, { PATH: '/usr/bin' }, join(folder, 'log'));
  const ended = process.exited.then(async ([code]) => {
    await process.stop();
    return { exitCode: (code as number | null) ?? 137, message: readFileSync(messageFile).subarray(-MESSAGE_BYTES) };
  });
  return { ended, stop: process.stop };
}
