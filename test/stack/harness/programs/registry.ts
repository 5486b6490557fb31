import { execFile, execFileSync } from 'node:child_process';
import { mkdtempSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { stackPrograms } from './pinned';
import type { Cluster } from '../../../cluster/harness/cluster';
import { startDaemon } from '../../../cluster/harness/daemon';
import { ApiError, send } from '../../../cluster/harness/http';
import { writeFiles } from '../../../support/tekton/objects';
import type { Network } from '../network';

export const REGISTRY_HOST = 'registry.example.com';

const ADDRESS = '127.0.0.5';
export const LOGIN = { username: 'pusher', password: 'registry-pa55' };
const DOCKER_CONFIG = JSON.stringify({
  auths: { [REGISTRY_HOST]: { ...LOGIN, auth: Buffer.from(`${LOGIN.username}:${LOGIN.password}`).toString('base64') } },
});

/** Distribution, the reference OCI registry. It lets nobody pull or push without the login. */
export class Registry {
  static async start(cluster: Cluster, network: Network) {
    const folder = join(cluster.folder, 'registry');
    const config = {
      version: '0.1',
      log: { level: 'warn', accesslog: { disabled: true } },
      storage: { filesystem: { rootdirectory: join(folder, 'data') } },
      auth: { htpasswd: { realm: 'registry', path: join(folder, 'htpasswd') } },
      http: { addr: `${ADDRESS}:443`, tls: { certificate: network.certificateFile, key: network.keyFile } },
    };
    const htpasswd = execFileSync('htpasswd', ['-Bbn', '-C4', LOGIN.username, LOGIN.password]);
    writeFiles(folder, { 'config.yaml': JSON.stringify(config), htpasswd });
    network.name(REGISTRY_HOST, ADDRESS);
    const endpoint = { url: `https://${REGISTRY_HOST}`, certificate: network.certificate };
    const isReady = () => send(endpoint, 'GET', '/v2/').catch((error) => error instanceof ApiError);
    const program = '/usr/bin/docker-registry';
    cluster.adopt(await startDaemon({ program, folder, args: ['serve', 'config.yaml'], isReady }));
    return new Registry(folder, network);
  }

  private constructor(
    private readonly folder: string,
    private readonly network: Network,
  ) {}

  /** The Secret that a user makes with `kubectl create secret docker-registry`. */
  secret(namespace: string, name = 'registry') {
    return {
      apiVersion: 'v1',
      kind: 'Secret',
      type: 'kubernetes.io/dockerconfigjson',
      metadata: { name, namespace },
      stringData: { '.dockerconfigjson': DOCKER_CONFIG },
    };
  }

  /** Runs the real crane with the login, or with the text of another Docker configuration. */
  async crane(args: readonly string[], dockerConfig = DOCKER_CONFIG) {
    const home = mkdtempSync(join(this.folder, 'client-'));
    writeFiles(home, { 'config.json': dockerConfig });
    const env = { DOCKER_CONFIG: home, SSL_CERT_FILE: this.network.certificateFile };
    return (await promisify(execFile)(stackPrograms().crane, args, { env })).stdout.trim();
  }

  /** Pushes an image whose one layer is this tar file, and returns its name with the digest. */
  async push(tag: string, layer: Buffer, dockerConfig?: string) {
    const folder = mkdtempSync(join(this.folder, 'layer-'));
    writeFiles(folder, { layer });
    return this.crane(['append', '--oci-empty-base', '-f', join(folder, 'layer'), '-t', tag], dockerConfig);
  }

  async pushFiles(tag: string, files: Record<string, string>) {
    const folder = mkdtempSync(join(this.folder, 'files-'));
    writeFiles(folder, files);
    return this.push(tag, execFileSync('tar', ['-cC', folder, '.']));
  }

  /** One file of an image. The stack's builders put the source in theirs, so this tells which commit one holds. */
  async fileIn(image: string, path: string) {
    const archive = join(mkdtempSync(join(this.folder, 'export-')), 'image.tar');
    await this.crane(['export', image, archive]);
    return execFileSync('tar', ['-xOf', archive, path], { encoding: 'utf8' });
  }
}
