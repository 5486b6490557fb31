// What a Pod takes from Secrets, ConfigMaps and its own fields.
import { chmodSync, mkdirSync } from 'node:fs';
import { join } from 'node:path';
import type { Client, LiveObject } from '../../../cluster/harness/client';
import { writeFiles } from '../../../support/tekton/objects';
import { expandEnv } from '../../../support/tekton/variables';

type Files = Record<string, string | Buffer>;

/** Why a container waits, as the kubelet would say it. */
export class Waiting extends Error {
  constructor(
    readonly reason: string,
    message: string,
  ) {
    super(message);
  }
}

async function dataOf(client: Client, pod: LiveObject, kind: string, name: string, optional = false): Promise<Files> {
  const object: any = await client.get({
    apiVersion: 'v1',
    kind,
    metadata: { name, namespace: pod.metadata.namespace },
  });
  if (!object && !optional) throw new Waiting('CreateContainerConfigError', `${kind} "${name}" not found`);
  const entries = Object.entries<string>(object?.data ?? {});
  return Object.fromEntries(
    entries.map(([key, text]) => [key, kind === 'Secret' ? Buffer.from(text, 'base64') : text]),
  );
}

function fieldOf(pod: any, { fieldPath }: any): string {
  const [, path, key] = /^([\w.]+)(?:\['(.*)'\])?$/.exec(fieldPath)!;
  const value = path.split('.').reduce((parent, step) => parent?.[step], pod);
  return (key === undefined ? value : value?.[key]) ?? '';
}

export async function environmentOf(client: Client, pod: LiveObject, container: any) {
  const env: Record<string, string> = {};
  const read = (secret: any, configMap: any) => {
    const { name, optional } = secret ?? configMap;
    return dataOf(client, pod, secret ? 'Secret' : 'ConfigMap', name, optional);
  };
  for (const { prefix = '', secretRef, configMapRef } of container.envFrom ?? []) {
    for (const [key, value] of Object.entries(await read(secretRef, configMapRef))) env[prefix + key] = String(value);
  }
  for (const { name, value = '', valueFrom } of container.env ?? []) {
    const { fieldRef, secretKeyRef, configMapKeyRef } = valueFrom ?? {};
    const reference = secretKeyRef ?? configMapKeyRef;
    if (!reference) {
      env[name] = fieldRef ? fieldOf(pod, fieldRef) : expandEnv(value, env);
      continue;
    }
    const found = (await read(secretKeyRef, configMapKeyRef))[reference.key];
    if (found !== undefined) env[name] = String(found);
    else if (!reference.optional) throw new Waiting('CreateContainerConfigError', `couldn't find key ${reference.key}`);
  }
  return env;
}

async function filesOf(client: Client, pod: LiveObject, source: any): Promise<Files> {
  const { secret, configMap, downwardAPI, projected, serviceAccountToken } = source;
  if (projected) {
    return Object.assign({}, ...(await Promise.all(projected.sources.map((each: any) => filesOf(client, pod, each)))));
  }
  if (downwardAPI) {
    return Object.fromEntries(downwardAPI.items.map((item: any) => [item.path, fieldOf(pod, item.fieldRef)]));
  }
  if (serviceAccountToken) {
    const { token } = await client.endpointFor(pod.metadata.namespace!, pod.spec.serviceAccountName);
    return { [serviceAccountToken.path]: token! };
  }
  const { secretName, name = secretName, optional, items } = secret ?? configMap;
  const data = await dataOf(client, pod, secret ? 'Secret' : 'ConfigMap', name, optional);
  if (!items) return data;
  return Object.fromEntries(items.filter(({ key }: any) => key in data).map(({ key, path }: any) => [path, data[key]]));
}

/** Makes a volume's folder, or brings it up to date, and returns it. A claim's is among `claims`, and outlives the Pod. */
export async function layOutVolume(client: Client, pod: LiveObject, volume: any, own: string, claims: string) {
  const { name, emptyDir, persistentVolumeClaim, ...source } = volume;
  let folder = join(own, name);
  if (persistentVolumeClaim) {
    const metadata = { name: persistentVolumeClaim.claimName, namespace: pod.metadata.namespace };
    const claim = await client.get({ apiVersion: 'v1', kind: 'PersistentVolumeClaim', metadata });
    if (!claim) throw new Waiting('ContainerCreating', `persistentvolumeclaim "${metadata.name}" not found`);
    folder = join(claims, claim.metadata.uid);
  }
  mkdirSync(folder, { recursive: true });
  if (emptyDir || persistentVolumeClaim) {
    chmodSync(folder, 0o777);
    return { folder, readOnly: false };
  }
  const files = await filesOf(client, pod, source).catch((error) => {
    // A volume that cannot be mounted keeps the whole Pod waiting, and Tekton does not give up on that.
    throw error instanceof Waiting ? new Waiting('ContainerCreating', error.message) : error;
  });
  writeFiles(folder, files, Object.values<any>(source)[0].defaultMode);
  return { folder, readOnly: true };
}
