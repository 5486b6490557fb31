import { spawn } from 'node:child_process';
import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { type Objects, RunFailure, writeFiles } from './objects';
import type { Pod } from './pod';
import { expandEnv } from './variables';

/** Linux starts no program with an argument or a variable of this size. */
const LINUX_STRING_LIMIT = 128 * 1024;

export interface StepSetting {
  readonly pod: Pod;
  readonly objects: Objects;
  /** A folder for this step alone. Each container has its own home and its own `/tmp`. */
  readonly folder: string;
  readonly credentials: Record<string, string>;
  readonly env: Record<string, string>;
  readonly signal?: AbortSignal;
}

export async function runStep(step: any, { pod, objects, folder, credentials, signal, ...setting }: StepSetting) {
  const mounts = new Map(pod.mounts);
  for (const { name, mountPath, subPath = '' } of step.volumeMounts) {
    if (!pod.volumes.has(name)) throw new RunFailure('PodCreationFailed', `There is no volume '${name}'`);
    mounts.set(mountPath, join(pod.volumes.get(name)!, subPath));
  }
  const local = (text: string) => localPath(text, mounts);

  const declared: Record<string, string> = {};
  for (const { secretRef, configMapRef, prefix = '' } of step.envFrom) {
    const { name, optional } = secretRef ?? configMapRef;
    const data = objects.data(secretRef ? 'Secret' : 'ConfigMap', name, optional);
    for (const [key, value] of Object.entries(data)) declared[prefix + key] = value;
  }
  for (const { name, value = '', valueFrom } of step.env) {
    const text = valueFrom ? objects.valueFrom(valueFrom, pod.metadata) : local(expandEnv(String(value), declared));
    if (text !== undefined) declared[name] = text;
  }
  const env = { HOME: join(folder, 'home'), TMPDIR: join(folder, 'tmp'), ...setting.env, ...declared };
  const cwd = local(step.workingDir ?? '/workspace');
  // Paths outside the pod's folders would be this machine's own.
  for (const path of [env.HOME, cwd]) {
    if (![folder, ...mounts.values()].some((allowed) => path.startsWith(allowed))) {
      throw new Error(`Step '${step.name}' uses ${path}, which is in no workspace or volume.`);
    }
  }
  for (const path of [cwd, join(folder, 'tmp')]) mkdirSync(path, { recursive: true });
  writeFiles(env.HOME, credentials, 0o600);

  if (step.script) {
    const script = step.script.startsWith('#!') ? step.script : `#!/bin/sh\nset -e\n${step.script}`;
    writeFiles(folder, { script });
  } else if (!step.command) {
    throw new Error(`Step '${step.name}' runs the entry point of its image, so it cannot run here.`);
  }
  const expand = (words: string[] = []) => words.map((word) => local(expandEnv(word, declared)));
  const start = step.script ? [...interpreter(step.script), join(folder, 'script')] : expand(step.command);
  const command = [...start, ...expand(step.args)];
  const strings = [...command, ...Object.entries(env).map((entry) => entry.join('='))];
  if (strings.some((text) => Buffer.byteLength(text) >= LINUX_STRING_LIMIT)) {
    return { exitCode: 255, log: 'exec: argument list too long\n' };
  }
  return execute(command, { cwd, env, signal });
}

function interpreter(script: string) {
  return /^#! *(.*)/.exec(script)?.[1].trim().split(/ +/) ?? ['/bin/sh'];
}

function localPath(text: string, mounts: Map<string, string>) {
  const [longest] = [...mounts.keys()]
    .filter((path) => text === path || text.startsWith(`${path}/`))
    .sort((a, b) => b.length - a.length);
  return longest ? mounts.get(longest) + text.slice(longest.length) : text;
}

function execute([program, ...args]: string[], options: { cwd: string; env: any; signal?: AbortSignal }) {
  const { cwd, env, signal } = options;
  return new Promise<{ exitCode: number; log: string }>((resolve) => {
    // In a group of its own, so that all of it can be killed at once, as a container is.
    const child = spawn(program, args, { cwd, env, detached: true, stdio: ['ignore', 'pipe', 'pipe'] });
    const kill = () => {
      try {
        process.kill(-child.pid!, 'SIGKILL');
      } catch {
        // The group has already ended.
      }
    };
    let log = '';
    for (const stream of [child.stdout, child.stderr]) stream.setEncoding('utf8').on('data', (text) => (log += text));
    signal?.addEventListener('abort', kill);
    if (signal?.aborted) kill();
    child.on('error', (error) => resolve({ exitCode: 127, log: error.message }));
    child.on('exit', kill);
    child.on('close', (code) => {
      signal?.removeEventListener('abort', kill);
      resolve({ exitCode: code ?? 137, log });
    });
  });
}
