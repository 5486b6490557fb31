import { existsSync } from 'node:fs';
import type { RequestOptions } from 'node:https';
import { homedir } from 'node:os';
import { delimiter, dirname, join, resolve } from 'node:path';
import type { KubeConfig, User } from '@kubernetes/client-node' with { 'resolution-mode': 'import' };
import { ClusterError } from './errors';
import { didYouMean } from '../../manifests/near-miss';
import { distinct } from '../objects';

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

/** The client leaves out two things that kubectl does for a plugin: its path is from the file, and it is told the version. */
function withPluginSettings(user: User, file: string): User {
  if (!user.exec?.command) return user;
  const { command, apiVersion, env } = user.exec;
  const info = JSON.stringify({ apiVersion, kind: 'ExecCredential', spec: { interactive: false } });
  const exec = {
    ...user.exec,
    command: /[\\/]/.test(command) ? resolve(dirname(file), command) : command,
    env: [...(env ?? []), { name: 'KUBERNETES_EXEC_INFO', value: info }],
  };
  return { ...user, exec };
}

function read(config: KubeConfig, file: string): KubeConfig {
  try {
    config.loadFromFile(resolve(file), { onInvalidEntry: 'filter' });
  } catch (error) {
    // A parser's own message quotes the lines around the mistake, which may hold a token.
    const { code, mark } = error as { code?: string; mark?: { line: number } };
    if (error instanceof TypeError && !code) return config;
    const why = code ?? (mark ? `it is not YAML at line ${mark.line + 1}` : 'it is not a kubeconfig');
    throw new ClusterError(`The kubeconfig ${file} cannot be read: ${why}.\nMend it, or give another.`);
  }
  config.users = config.users.map((user) => withPluginSettings(user, file));
  return config;
}

function loginFailure(error: unknown, server: string, user: User | null): ClusterError {
  const { code, message } = error as NodeJS.ErrnoException;
  const plugin = user?.exec?.command;
  // JSON's own message quotes what the plugin printed.
  const why = error instanceof SyntaxError ? 'it printed no credential' : message.trim().split('\n').at(-1);
  if (plugin && code === 'ENOENT') {
    const hint = user?.exec.installHint ?? 'Install it, or mend the kubeconfig.';
    return new ClusterError(`The login to ${server} needs the program '${plugin}', which is not there.\n${hint}`);
  }
  return new ClusterError(
    `The login to ${server} failed${plugin ? ` in '${plugin}'` : ''}: ${why}\nLog in again, or mend the kubeconfig.`,
  );
}

/** Chooses the files and the context as kubectl does: in a list, the first file to set something wins. */
export async function loadLogin(choice: ConfigChoice): Promise<Login> {
  const files = filesFor(choice);
  const client = await import('@kubernetes/client-node');
  const parts = files.map((file) => read(new client.KubeConfig(), file));
  const config = new client.KubeConfig();
  const firsts = <Entry extends { name: string }>(entriesOf: (part: KubeConfig) => Entry[]): Entry[] =>
    distinct(parts.flatMap(entriesOf), ({ name }) => name);
  if (parts.length === 0) config.loadFromCluster();
  else {
    config.loadFromOptions({
      clusters: firsts(({ clusters }) => clusters),
      users: firsts(({ users }) => users),
      contexts: firsts(({ contexts }) => contexts),
      currentContext: parts.find(({ currentContext }) => currentContext)?.currentContext ?? '',
    });
  }

  const name = choice.context ?? config.currentContext;
  const context = config.getContextObject(name);
  if (!context) {
    const names = config.contexts.map((each) => each.name);
    const fix = names.length > 0 ? `Give '--context' one of: ${names.join(', ')}.` : 'Give a kubeconfig that has one.';
    const what = name ? `no context '${name}'` : 'no current context';
    throw new ClusterError(`There is ${what} in ${files.join(', ')}.\n${didYouMean(name, names) ?? fix}`);
  }
  config.setCurrentContext(name);
  const address = config.getCurrentCluster()?.server ?? '';
  if (!/^https?:\/\/[^/\s]/.test(address)) {
    throw new ClusterError(`The context '${name}' has no cluster with a server's URL.\nMend ${files.join(', ')}.`);
  }
  const server = address.replace(/\/\/[^/]*@/, '//');
  return {
    server,
    context: name,
    namespace: context.namespace || 'default',
    async options() {
      const options: RequestOptions = {};
      await config.applyToHTTPSOptions(options).catch((error: unknown) => {
        throw loginFailure(error, server, config.getCurrentUser());
      });
      return options;
    },
  };
}
