import { existsSync, mkdirSync, readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { stackPrograms } from './pinned';
import type { Cluster } from '../../../cluster/harness/cluster';
import { crdFor, installCrds } from '../../../cluster/harness/crds';
import { startDaemon } from '../../../cluster/harness/daemon';
import { givenProgram } from '../../../support/programs';

/** It will not start unless it can watch these, though no test makes one. */
const PACKAGE_CRDS = [
  crdFor('packaging.carvel.dev/v1alpha1', 'PackageInstall'),
  crdFor('packaging.carvel.dev/v1alpha1', 'PackageRepository'),
  crdFor('data.packaging.carvel.dev/v1alpha1', 'Package'),
];

/** Starts the real kapp-controller, and the second process in which it fetches and templates. */
export async function startKappController(cluster: Cluster, program: string) {
  const { client, folder, kubeconfig } = cluster;
  const tools = join(folder, 'carvel');
  mkdirSync(tools);
  symlinkSync(stackPrograms().ytt, join(tools, 'ytt'));
  for (const name of ['kapp', 'vendir']) {
    const path = givenProgram(name);
    if (!path) throw new Error(`kapp-controller runs ${name}. Set TEST_${name.toUpperCase()} to its path.`);
    symlinkSync(path, join(tools, name));
  }
  await installCrds(client, PACKAGE_CRDS);

  const { hostname, port } = new URL(client.endpoint.url);
  const socket = join(tools, 'socket');
  const env = {
    PATH: tools,
    KUBECONFIG: kubeconfig,
    KUBERNETES_SERVICE_HOST: hostname,
    KUBERNETES_SERVICE_PORT: port,
    KAPPCTRL_KUBERNETES_CA_DATA: client.endpoint.certificate,
    KAPPCTRL_SIDECAREXEC_SOCK: socket,
    KAPPCTRL_SYSTEM_NAMESPACE: 'kapp-controller',
    KAPPCTRL_MEM_TMP_DIR: tools,
  };
  const start = async (name: string, args: string[], isReady: () => boolean) =>
    cluster.adopt(await startDaemon({ program, name, folder, args, env, isReady: async () => isReady() }));
  await start('kapp-sidecar', ['-sidecarexec'], () => existsSync(socket));
  await start('kapp-controller', ['-metrics-bind-address=0', '-start-api-server=false'], () =>
    readFileSync(join(folder, 'kapp-controller.log'), 'utf8').includes('starting manager'),
  );
}
