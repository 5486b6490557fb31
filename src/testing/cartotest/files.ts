import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { formatFinding } from '../../manifests/finding';
import { isJsonObject, type Json, type JsonObject } from '../../manifests/json';
import { mapOf } from '../../manifests/unvalidated';
import { decode, encodingProblem, normalize } from '../../reader/decode';
import { parse } from '../../reader/parse';
import { attempt, Problem } from '../../reader/problem';
import { yamlDocuments } from '../../reader/split-yaml';

function preprocess(file: string, values: string): string {
  const { status, error, stdout, stderr } = spawnSync('ytt', ['--ignore-unknown-comments', '-f', file, '-f', values], {
    encoding: 'utf8',
    env: process.env,
    maxBuffer: 2 ** 26,
  });
  if (status === 0) return stdout;
  const isMissing = (error as NodeJS.ErrnoException | undefined)?.code === 'ENOENT';
  throw new Error(
    isMissing
      ? `${file} takes its values from ${values}, and there is no ytt on PATH. Install ytt.`
      : `ytt could not render ${file}:\n${stderr || error?.message}`,
  );
}

function textOf(file: string): string {
  const bytes = readFileSync(file);
  const text = decode(bytes);
  const problem = encodingProblem(bytes, text);
  if (problem !== undefined) throw new Error(formatFinding(problem.toFinding(file, 'error')));
  return text;
}

/** The first document of a file, which is all that cartotest reads. It need not be a whole object. */
export function readDocument(file: string, yttValues?: string): JsonObject {
  if (!existsSync(file)) throw new Error(`There is no file ${file}. Mend the info.yaml that names it.`);
  const text = yttValues === undefined ? textOf(file) : preprocess(file, yttValues);
  for (const span of yamlDocuments(normalize(text))) {
    const context = { anchors: new Map(), warnings: [], aliasCharacters: 0 };
    const value = span instanceof Problem ? span : attempt(() => parse(span, context));
    if (value instanceof Problem) throw new Error(formatFinding(value.toFinding(file, 'error')));
    if (isJsonObject(value)) return value;
    if (value !== null) throw new Error(`${file} must hold a YAML map.`);
  }
  return {};
}

/** One of the three files that every test needs. */
export function readObject(folder: string, role: string, file: string | undefined, yttValues?: string): JsonObject {
  if (file !== undefined) return readDocument(file, yttValues);
  throw new Error(`${folder} has no ${role}. Put ${role}.yaml in it or above it, or name a file in info.yaml.`);
}

/** Go matches the keys of `info.yaml` whatever their case. A null is as good as absent. */
export function field(holder: Json | undefined, ...path: string[]): Json | undefined {
  return path.reduce<Json | undefined>((value, key) => {
    const found = Object.entries(mapOf(value)).findLast(([own]) => own.toLowerCase() === key.toLowerCase());
    return found?.[1] ?? undefined;
  }, holder);
}
