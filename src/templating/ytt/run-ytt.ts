import { spawnSync } from 'node:child_process';
import type { Json, JsonObject } from '../../manifests/json';
import { yamlPackage } from '../../manifests/yaml-package';
import { goJson } from '../go-text';

export type YttResult =
  /** The first document of the output, which is all that the controller reads. It is null when there is none. */
  | { readonly kind: 'value'; readonly value: Json }
  /** `line` counts from 1 in the template. */
  | { readonly kind: 'failed'; readonly stderr: string; readonly line?: number }
  | { readonly kind: 'not-evaluated'; readonly reason: string };

const TIME_LIMIT_MS = 4_000;
const OUTPUT_LIMIT_BYTES = 64 * 1024 * 1024;
/** ytt writes these as the line breaks of YAML 1.1, and the `yaml` package takes them for text. */
const OLD_LINE_BREAK = /[\u2028\u2029]/;
const NO_YTT: YttResult = { kind: 'not-evaluated', reason: 'the template is ytt, and there is no ytt on PATH' };

/** Starting a process is slow even when it fails, so a PATH without ytt is tried once. */
const pathsWithoutYtt = new Set<string | undefined>();

function firstDocument(output: string): YttResult {
  const [document] = yamlPackage().parseAllDocuments(output, { uniqueKeys: false, logLevel: 'silent' });
  if (document === undefined) return { kind: 'value', value: null };
  if (document.errors.length > 0) return { kind: 'not-evaluated', reason: 'the output of ytt could not be read' };
  return { kind: 'value', value: document.toJS() as Json };
}

/** Runs the `ytt` on PATH with the controller's arguments and time limit. */
export function runYtt(template: string, values: JsonObject, format: 'yaml' | 'json' = 'yaml'): YttResult {
  if (pathsWithoutYtt.has(process.env.PATH)) return NO_YTT;
  const flags = Object.entries(values).flatMap(([key, value]) =>
    value === undefined ? [] : ['--data-value-yaml', `${key}=${goJson(value)}`],
  );
  const { error, status, signal, stdout, stderr } = spawnSync(
    'ytt',
    ['-f', '-', ...flags, ...(format === 'json' ? ['-o', 'json'] : [])],
    {
      input: template,
      encoding: 'utf8',
      env: process.env,
      timeout: TIME_LIMIT_MS,
      killSignal: 'SIGKILL',
      maxBuffer: OUTPUT_LIMIT_BYTES,
    },
  );
  if (status === 0) {
    const isMisread = format === 'yaml' && OLD_LINE_BREAK.test(stdout);
    return isMisread ? runYtt(template, values, 'json') : firstDocument(stdout);
  }

  const code = (error as NodeJS.ErrnoException | undefined)?.code;
  if (code === 'ENOENT') {
    pathsWithoutYtt.add(process.env.PATH);
    return NO_YTT;
  }
  if (code === 'ETIMEDOUT') return { kind: 'failed', stderr: 'signal: killed (ytt ran for more than 4 seconds)' };
  if (status === null) return { kind: 'not-evaluated', reason: `ytt could not be run (${code ?? signal})` };
  const line = /^\s*stdin\.yml:(\d+) \||\bline (\d+):/m.exec(stderr);
  return {
    kind: 'failed',
    stderr: stderr || `exit status ${status}`,
    line: line ? Number(line[1] ?? line[2]) : undefined,
  };
}
