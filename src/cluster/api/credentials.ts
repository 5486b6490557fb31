import { readFileSync } from 'node:fs';
import { Agent as PlainAgent } from 'node:http';
import { Agent, type RequestOptions } from 'node:https';
import type { Cluster, User as ClientUser } from '@kubernetes/client-node' with { 'resolution-mode': 'import' };
import { ClusterError } from './errors';

/** The client does not read `tokenFile`. */
export type User = ClientUser & { readonly tokenFile?: string };

const bytesOf = (file?: string, data?: string): Buffer | undefined =>
  file ? readFileSync(file) : data ? Buffer.from(data, 'base64') : undefined;

/** The whole client takes most of a second to load, so it is left for proxies and the older auth providers. */
async function fromWholeClient(cluster: Cluster, user: User): Promise<RequestOptions> {
  const { KubeConfig } = await import('@kubernetes/client-node');
  const [config, options] = [new KubeConfig(), {}];
  config.loadFromClusterAndUser(cluster, user);
  await config.applyToHTTPSOptions(options);
  return options;
}

async function optionsOf(cluster: Cluster, given: User): Promise<RequestOptions> {
  const user = { ...given, token: given.tokenFile ? readFileSync(given.tokenFile, 'utf8').trim() : given.token };
  if (cluster.proxyUrl || user.authProvider) return fromWholeClient(cluster, user);
  // As kubectl does, it sends no credential in the clear.
  if (cluster.server.startsWith('http:')) return { agent: new PlainAgent() };
  const options: RequestOptions = {
    ca: bytesOf(cluster.caFile, cluster.caData),
    cert: bytesOf(user.certFile, user.certData),
    key: bytesOf(user.keyFile, user.keyData),
    servername: cluster.tlsServerName,
    ...(cluster.skipTLSVerify && { rejectUnauthorized: false }),
    ...(user.username && { auth: `${user.username}:${user.password}` }),
    headers: {
      ...(user.token && { Authorization: `Bearer ${user.token}` }),
      ...(user.impersonateUser && { 'Impersonate-User': user.impersonateUser }),
    },
  };
  if (user.exec && !user.token) {
    const { ExecAuth } = await import('@kubernetes/client-node/dist/exec_auth.js');
    await new ExecAuth().applyAuthentication(user, options);
  }
  return { ...options, agent: new Agent() };
}

/** The options of a request that logs in. It runs the exec plugin, if there is one. */
export function credentialsFor(cluster: Cluster, user: User, server: string): Promise<RequestOptions> {
  return optionsOf(cluster, user).catch((error: NodeJS.ErrnoException) => {
    const plugin = user.exec?.command;
    if (error.code === 'ENOENT' && error.syscall?.startsWith('spawn')) {
      const hint = user.exec?.installHint ?? 'Install it, or mend the kubeconfig.';
      throw new ClusterError(`The login to ${server} needs the program '${plugin}', which is not there.\n${hint}`);
    }
    // JSON's own message quotes what the plugin printed.
    const why = error instanceof SyntaxError ? 'it printed no credential' : error.message.trim().split('\n').at(-1);
    throw new ClusterError(
      `The login to ${server} failed${plugin ? ` in '${plugin}'` : ''}: ${why}\nLog in again, or mend the kubeconfig.`,
    );
  });
}
