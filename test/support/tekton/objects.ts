import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';

/** A reason for which Tekton or the kubelet ends a run. */
export class RunFailure extends Error {
  constructor(
    readonly reason: string,
    message: string,
  ) {
    super(message);
  }
}

export function writeFiles(folder: string, files: Record<string, string | Buffer>, mode = 0o644) {
  mkdirSync(folder, { recursive: true });
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content, { mode });
  }
}

/** The objects of the run's namespace. */
export class Objects {
  constructor(
    private readonly objects: readonly any[],
    private readonly namespace: string,
  ) {}

  find(kind: string, name: string) {
    return this.objects.find(
      ({ kind: its, metadata }) =>
        its === kind && metadata.name === name && (metadata.namespace ?? this.namespace) === this.namespace,
    );
  }

  /** The entries of a Secret or ConfigMap. Without one that is not optional, a pod never starts. */
  data(kind: 'Secret' | 'ConfigMap', name: string, optional = false): Record<string, string> {
    const object = this.find(kind, name);
    if (!object && !optional) throw new RunFailure('CreateContainerConfigError', `${kind} '${name}' was not found`);
    const decode = (text: string) => (kind === 'Secret' ? Buffer.from(text, 'base64').toString() : text);
    const entries = Object.entries<string>(object?.data ?? {}).map(([key, text]) => [key, decode(text)]);
    return { ...Object.fromEntries(entries), ...object?.stringData };
  }

  /** The value of an `env` entry's `valueFrom`, if it has one. */
  valueFrom({ secretKeyRef, configMapKeyRef, fieldRef }: any, metadata: any): string | undefined {
    if (fieldRef) {
      const [, field, key] = /^metadata\.(\w+)(?:\['(.+)'\])?$/.exec(fieldRef.fieldPath) ?? [];
      return (key ? metadata[field]?.[key] : metadata[field]) ?? '';
    }
    const { name, key, optional } = secretKeyRef ?? configMapKeyRef;
    const value = this.data(secretKeyRef ? 'Secret' : 'ConfigMap', name, optional)[key];
    if (value === undefined && !optional) {
      throw new RunFailure('CreateContainerConfigError', `'${name}' has no '${key}'`);
    }
    return value;
  }

  /** The files of a volume or of a workspace's binding. */
  files({ secret, configMap, projected }: any): Record<string, string> {
    if (projected) return Object.assign({}, ...projected.sources.map((source: any) => this.files(source)));
    const source = secret ?? configMap;
    if (!source) return {};
    const data = this.data(secret ? 'Secret' : 'ConfigMap', source.secretName ?? source.name, source.optional);
    if (!source.items) return data;
    const present = source.items.filter(({ key }: any) => key in data);
    return Object.fromEntries(present.map(({ key, path }: any) => [path, data[key]]));
  }
}
