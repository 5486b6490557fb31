import { existsSync, mkdtempSync, readFileSync, realpathSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, join } from 'node:path';
import { credentialFiles } from './tekton/credentials';
import { Objects, RunFailure, writeFiles } from './tekton/objects';
import { preparePod } from './tekton/pod';
import { runStep } from './tekton/step';

export interface RunOptions {
  /** The Task that `taskRef` names, and the ServiceAccounts, Secrets and ConfigMaps that the run uses. */
  readonly objects?: readonly object[];
  /** Folders to use for workspaces, by name, in place of empty ones. */
  readonly workspaces?: Record<string, string>;
  /** Scripts, by name, that come first on the PATH: for programs that only a step's image has. */
  readonly programs?: Record<string, string>;
  /** Variables that the image would set. Of this process's own, a step gets only PATH, unless that is here. */
  readonly env?: Record<string, string>;
  /** Kills the running step and all that it started, as when a pod is evicted. */
  readonly signal?: AbortSignal;
}

export interface RunOutcome {
  readonly succeeded: boolean;
  /** What the steps printed, followed by Tekton's message if the run failed. */
  readonly log: string;
  readonly results: Record<string, any>;
  /** What Tekton would write on the TaskRun. */
  readonly status: { conditions: object[]; results?: object[]; podName: string; completionTime: string };
}

const MESSAGE_LIMIT = 4096;
const POD_MESSAGE_LIMIT = 12 * 1024;
const INIT_CONTAINERS = 2;

/**
 * Runs the steps of a TaskRun on this machine, with its programs in place of the images'. A mount path is translated
 * where it starts an `env` value, an argument or `workingDir`, and never inside a script.
 */
export async function runTask(run: any, options: RunOptions = {}): Promise<RunOutcome> {
  const root = realpathSync(mkdtempSync(join(tmpdir(), 'task-run-')));
  const objects = new Objects(options.objects ?? [], run.metadata.namespace ?? 'default');
  let log = '';
  try {
    const task = run.spec.taskSpec ?? objects.find('Task', run.spec.taskRef?.name)?.spec;
    if (!task) throw new RunFailure('CouldntGetTask', `Task '${run.spec.taskRef?.name}' was not found`);
    const pod = preparePod(run, task, root, objects, options.workspaces ?? {});
    const credentials = credentialFiles(objects, run.spec.serviceAccountName || 'default', join(root, 'tekton/creds'));
    writeFiles(join(root, 'tekton/creds'), credentials, 0o600);
    writeFiles(join(root, 'bin'), options.programs ?? {}, 0o755);
    const env = { ...options.env, PATH: [join(root, 'bin'), options.env?.PATH ?? process.env.PATH].join(delimiter) };

    for (const [index, step] of pod.steps.entries()) {
      const folder = join(root, 'steps', String(index));
      const ended = await runStep(step, { pod, objects, folder, credentials, env, signal: options.signal });
      log += ended.log;
      if (ended.exitCode !== 0 && step.onError !== 'continue') {
        throw new RunFailure('Failed', `"step-${step.name ?? `unnamed-${index}`}" exited with code ${ended.exitCode}`);
      }
    }
    const results = readResults(task, join(root, 'tekton/results'));
    const values = Object.fromEntries(results.map(({ name, value }) => [name, value]));
    const status = { ...finished(run, 'True', 'Succeeded', 'All Steps have completed executing'), results };
    return { succeeded: true, log, results: values, status };
  } catch (error) {
    if (!(error instanceof RunFailure)) throw error;
    const status = finished(run, 'False', error.reason, error.message);
    return { succeeded: false, log: `${log}${error.message}\n`, results: {}, status };
  } finally {
    rmSync(root, { recursive: true, force: true, maxRetries: 3 });
  }
}

/** Results travel in a container's termination message, whose size is limited, and shared by the pod's containers. */
function readResults(task: any, folder: string) {
  const written: { name: string; type: string; text: string }[] = (task.results ?? [])
    .filter(({ name }: any) => existsSync(join(folder, name)))
    .map(({ name, type = 'string' }: any) => ({ name, type, text: readFileSync(join(folder, name), 'utf8') }));
  const message = JSON.stringify([
    ...written.map(({ name, text }) => ({ key: name, value: text, type: 1 })),
    { key: 'StartedAt', value: new Date().toISOString(), type: 3 },
  ]);
  const limit = Math.min(MESSAGE_LIMIT, Math.floor(POD_MESSAGE_LIMIT / (task.steps.length + INIT_CONTAINERS)));
  if (Buffer.byteLength(message) > limit) {
    throw new RunFailure('Failed', `The results take ${Buffer.byteLength(message)} bytes, and the limit is ${limit}`);
  }
  return written.map(({ name, type, text }) => ({ name, type, value: type === 'string' ? text : JSON.parse(text) }));
}

function finished({ metadata }: any, status: string, reason: string, message: string) {
  return {
    conditions: [{ type: 'Succeeded', status, reason, message }],
    podName: `${metadata.name ?? metadata.generateName}-pod`,
    completionTime: new Date().toISOString().replace(/\.\d+/, ''),
  };
}
