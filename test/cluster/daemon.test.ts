import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { connect } from 'node:net';
import { LOOPBACK, startDaemon } from './harness/daemon';
import { waitFor } from './harness/wait';
import { folderWith } from '../support/folders';
import { REPO_ROOT } from '../support/paths';
import { programPath } from '../support/programs';

const etcd = programPath('etcd');
const folder = folderWith({});

test('a server that exits is reported with its log', async () => {
  const starting = startDaemon({ program: etcd, args: ['--no-such-flag'], folder, isReady: async () => false });

  await expect(starting).rejects.toThrow(/etcd did not start\. It exited\..*no-such-flag/s);
});

test('a server ends when the process that started it is killed', async () => {
  const script = `require('./test/cluster/harness/servers')
    .startEtcd(...process.argv.slice(1)).then(({ url }) => console.log(url))`;
  const starter = spawn(process.execPath, ['--require', 'tsx/cjs', '-e', script, etcd, folder], { cwd: REPO_ROOT });
  const [url] = await once(starter.stdout, 'data');
  const socket = connect(Number(new URL(String(url)).port), LOOPBACK).resume();
  await once(socket, 'connect');
  socket.on('error', () => socket.destroy());

  starter.kill('SIGKILL');

  await expect(waitFor('etcd to end', async () => socket.closed, 5_000)).resolves.toBe(true);
});
