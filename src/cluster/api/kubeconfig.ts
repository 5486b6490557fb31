import { existsSync, readFileSync } from 'node:fs';
import type { RequestOptions } from 'node:https';
import { homedir } from 'node:os';
import { delimiter, dirname, join, resolve } from 'node:path';
import type { Cluster, Context } from '@kubernetes/client-node' with { 'resolution-mode': 'import' };
import { parse, type YAMLError } from 'yaml';
import { credentialsFor, type User } from './credentials';
import { ClusterError } from './errors';
import { type JsonObject } from '../../manifests/json';
import { didYouMean } from '../../manifests/near-miss';
import { mapOf } from '../../manifests/unvalidated';
import { mapsAt, textAt } from '../objects';

export interface ConfigChoice {
  readonly kubeconfig?: string;
  readonly context?: string;
}

/** Where a cluster is, and how to log in to it. */
export interface Login {
  readonly server: string;
  readonly context: string;
  /** The context's own namespace, or `default`. */
  readonly namespace: string;
  /** Runs the exec plugin, if there is one. */
  options(): Promise<RequestOptions>;
}

function filesFor({ kubeconfig }: ConfigChoice): string[] {
  if (kubeconfig !== undefined) {
    if (existsSync(kubeconfig)) return [kubeconfig];
    throw new ClusterError(`The kubeconfig ${kubeconfig} is not there.\nGive '--kubeconfig' the path of a file.`);
  }
  const listed = process.env.KUBECONFIG?.split(delimiter).filter(Boolean) ?? [];
  const wanted = listed.length > 0 ? listed : [join(homedir(), '.kube', 'config')];
  const found = wanted.filter((file) => existsSync(file));
  if (found.length > 0 || (listed.length === 0 && process.env.KUBERNETES_SERVICE_HOST)) return found;
  throw new ClusterError(`There is no kubeconfig at ${wanted.join(' or ')}.\nGive '--kubeconfig', or set KUBECONFIG.`);
}

interface Config {
  readonly clusters: readonly Cluster[];
  readonly users: readonly User[];
  readonly contexts: readonly Context[];
  readonly currentContext: string;
}

function contentOf(file: string): JsonObject {
  try {
    return mapOf(parse(readFileSync(file, 'utf8'), { logLevel: 'error', uniqueKeys: false, merge: true }));
  } catch (error) {
    // A parser's own message quotes the lines around the mistake, which may hold a token.
    const { code, linePos } = error as YAMLError;
    const why = linePos ? `it is not YAML at line ${linePos[0].line}` : (code ?? 'it is not YAML');
    throw new ClusterError(`The kubeconfig ${file} cannot be read: ${why}.\nMend it, or give another.`);
  }
}

/** kubectl finds a plugin's path from the file, and tells it which version to answer in. */
function pluginOf(exec: User['exec'], file: string): User['exec'] {
  if (typeof exec?.command !== 'string') return undefined;
  const { command, apiVersion, env } = exec;
  const info = JSON.stringify({ apiVersion, kind: 'ExecCredential', spec: { interactive: false } });
  return {
    ...exec,
    command: /[\\/]/.test(command) ? resolve(dirname(file), command) : command,
    env: [...(env ?? []), { name: 'KUBERNETES_EXEC_INFO', value: info }],
  };
}

async function read(file: string): Promise<Config> {
  const { newClusters, newContexts, newUsers } = await import('@kubernetes/client-node/dist/config_types.js');
  const [content, lenient] = [contentOf(file), { onInvalidEntry: 'filter' } as const];
  const beside = (path: string | undefined): string | undefined => path && resolve(dirname(file), path);
  const entryOf = ({ name }: User): JsonObject | undefined =>
    mapsAt(content, 'users').find((each) => each.name === name);
  return {
    clusters: newClusters(content.clusters, lenient).map((each) => ({ ...each, caFile: beside(each.caFile) })),
    users: newUsers(content.users, lenient).map((each) => ({
      ...each,
      certFile: beside(each.certFile),
      keyFile: beside(each.keyFile),
      tokenFile: beside(textAt(entryOf(each), 'user.tokenFile')),
      exec: pluginOf(each.exec, file),
    })),
    contexts: newContexts(content.contexts, lenient),
    currentContext: textAt(content, 'current-context'),
  };
}

async function ownAccount(): Promise<Config> {
  const config = new (await import('@kubernetes/client-node')).KubeConfig();
  config.loadFromCluster();
  return config;
}

/** Chooses the files and the context as kubectl does: in a list, the first file to set something wins. */
export async function loadLogin(choice: ConfigChoice): Promise<Login> {
  const files = filesFor(choice);
  const parts = await Promise.all(files.length > 0 ? files.map(read) : [ownAccount()]);
  const name = choice.context ?? parts.find(({ currentContext }) => currentContext)?.currentContext ?? '';
  const contexts = parts.flatMap((part) => part.contexts);
  const context = contexts.find((each) => each.name === name);
  if (!context) {
    const names = contexts.map((each) => each.name);
    const fix = names.length > 0 ? `Give '--context' one of: ${names.join(', ')}.` : 'Give a kubeconfig that has one.';
    const what = name ? `no context '${name}'` : 'no current context';
    throw new ClusterError(`There is ${what} in ${files.join(', ')}.\n${didYouMean(name, names) ?? fix}`);
  }
  const cluster = parts.flatMap((part) => part.clusters).find((each) => each.name === context.cluster);
  const user = parts.flatMap((part) => part.users).find((each) => each.name === context.user) ?? { name: '' };
  if (!cluster || !/^https?:/.test(cluster.server) || !URL.canParse(cluster.server)) {
    throw new ClusterError(`The context '${name}' has no cluster with a server's URL.\nMend ${files.join(', ')}.`);
  }
  const server = cluster.server.replace(/\/\/[^/]*@/, '//');
  const namespace = context.namespace || 'default';
  return { server, context: name, namespace, options: () => credentialsFor(cluster, user, server) };
}
