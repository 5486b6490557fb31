import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { closeSync, openSync, readFileSync } from 'node:fs';
import { type AddressInfo, createServer } from 'node:net';
import { basename, join } from 'node:path';
import { waitFor } from './wait';

export const LOOPBACK = '127.0.0.1';

export interface Daemon {
  stop(): Promise<void>;
}

interface DaemonOptions {
  readonly program: string;
  readonly args: readonly string[];
  /** Its home and working folder, where its log goes. */
  readonly folder: string;
  /** Its whole environment, but for HOME. It inherits nothing, so no proxy or credential can reach it. */
  readonly env?: NodeJS.ProcessEnv;
  readonly isReady: () => Promise<boolean>;
  /** Names its log, when one program runs twice. */
  readonly name?: string;
}

// Kills the program's process group when our end of the pipe closes, which also happens if jest itself is killed.
const TETHER = 'exec 3<&0; (read -r _ <&3; kill -s KILL 0) >/dev/null 2>&1 & exec "$@" </dev/null 3<&-';

/** Starts a program that cannot outlive this process, and neither can its children. */
export function spawnTethered(command: readonly string[], folder: string, env: NodeJS.ProcessEnv, logFile: string) {
  const log = openSync(logFile, 'w');
  const child = spawn('/bin/sh', ['-c', TETHER, 'tether', ...command], {
    cwd: folder,
    // Go's programs start much sooner if they collect garbage less often.
    env: { HOME: folder, TMPDIR: folder, GOGC: '300', ...env },
    stdio: ['pipe', log, log],
    detached: true,
  });
  closeSync(log);
  const exited = once(child, 'exit');
  return {
    pid: child.pid,
    exited,
    hasExited: () => child.exitCode !== null || child.signalCode !== null,
    async stop() {
      child.stdin?.destroy();
      await exited;
    },
  };
}

/** Starts a server and waits until it answers. If it never does, it is stopped and the error quotes its log. */
export async function startDaemon(options: DaemonOptions): Promise<Daemon & { readonly pid?: number }> {
  const { program, args, folder, env = {}, isReady, name = basename(program) } = options;
  const logFile = join(folder, `${name}.log`);
  const daemon = spawnTethered([program, ...args], folder, env, logFile);
  try {
    await waitFor('it to answer', async () => {
      if (daemon.hasExited()) throw new Error('It exited.');
      return isReady().catch(() => false);
    });
    return daemon;
  } catch (error) {
    await daemon.stop();
    const tail = readFileSync(logFile, 'utf8').slice(-3000);
    throw new Error(`${name} did not start. ${(error as Error).message} Its log ends:\n${tail}`);
  }
}

/** Calls `start` with a source of free ports, and again if another process took one of them first. */
export async function withFreePorts<T>(start: (nextPort: () => Promise<number>) => Promise<T>) {
  for (let attempt = 1; ; attempt++) {
    try {
      return await start(freePort);
    } catch (error) {
      if (attempt === 3 || !String(error).includes('address already in use')) throw error;
    }
  }
}

async function freePort() {
  const server = createServer().listen(0, LOOPBACK);
  await once(server, 'listening');
  const { port } = server.address() as AddressInfo;
  await once(server.close(), 'close');
  return port;
}
