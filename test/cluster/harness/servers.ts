import { generateKeyPairSync, randomUUID } from 'node:crypto';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { LOOPBACK, startDaemon, withFreePorts } from './daemon';
import { type Endpoint, send } from './http';

export function startEtcd(program: string, folder: string) {
  return withFreePorts(async (nextPort) => {
    const url = `http://${LOOPBACK}:${await nextPort()}`;
    const peerUrl = `http://${LOOPBACK}:${await nextPort()}`;
    const daemon = await startDaemon({
      program,
      folder,
      args: [
        `--data-dir=${join(folder, 'etcd')}`,
        `--listen-client-urls=${url}`,
        `--advertise-client-urls=${url}`,
        `--listen-peer-urls=${peerUrl}`,
        `--initial-advertise-peer-urls=${peerUrl}`,
        `--initial-cluster=default=${peerUrl}`,
        '--unsafe-no-fsync',
      ],
      isReady: async () => (await fetch(`${url}/health`)).ok,
    });
    return { daemon, url };
  });
}

/** The certificate and key that the API server makes for itself. They are good for any server on loopback. */
export function servingFiles(folder: string) {
  return { certificate: join(folder, 'apiserver.crt'), key: join(folder, 'apiserver.key') };
}

/** Starts an API server with RBAC and service account tokens. The endpoint is its administrator's. */
export function startApiServer(program: string, folder: string, etcdUrl: string, flags: readonly string[]) {
  const token = randomUUID();
  const tokenFile = join(folder, 'tokens.csv');
  writeFileSync(tokenFile, `${token},admin,admin,system:masters\n`);
  const signingKey = join(folder, 'service-accounts.key');
  const { privateKey } = generateKeyPairSync('ec', { namedCurve: 'P-256' });
  writeFileSync(signingKey, privateKey.export({ type: 'sec1', format: 'pem' }));

  return withFreePorts(async (nextPort) => {
    const port = await nextPort();
    const url = `https://${LOOPBACK}:${port}`;
    const endpoint = (): Endpoint => ({
      url,
      token,
      certificate: readFileSync(servingFiles(folder).certificate, 'utf8'),
    });
    const daemon = await startDaemon({
      program,
      folder,
      args: [
        `--bind-address=${LOOPBACK}`,
        `--advertise-address=${LOOPBACK}`,
        `--secure-port=${port}`,
        // The reconciler refuses to publish a loopback address.
        '--endpoint-reconciler-type=none',
        `--cert-dir=${folder}`,
        `--etcd-servers=${etcdUrl}`,
        `--token-auth-file=${tokenFile}`,
        '--anonymous-auth=false',
        '--authorization-mode=RBAC',
        `--service-account-issuer=${url}`,
        `--service-account-key-file=${signingKey}`,
        `--service-account-signing-key-file=${signingKey}`,
        // Services get addresses from this range, but nothing listens on them or dials them.
        '--service-cluster-ip-range=192.0.2.0/24',
        '--profiling=false',
        ...flags,
      ],
      isReady: async () => (await send(endpoint(), 'GET', '/readyz')) === 'ok',
    });
    return { daemon, endpoint: endpoint() };
  });
}

export function writeKubeconfig(file: string, { url, certificate, token }: Endpoint) {
  const cluster = { server: url, 'certificate-authority-data': Buffer.from(certificate).toString('base64') };
  const config = {
    apiVersion: 'v1',
    kind: 'Config',
    clusters: [{ name: 'test', cluster }],
    users: [{ name: 'test', user: { token } }],
    contexts: [{ name: 'test', context: { cluster: 'test', user: 'test' } }],
    'current-context': 'test',
  };
  writeFileSync(file, JSON.stringify(config), { mode: 0o600 });
}
