// Image names as go-containerregistry reads them, which is how kpack does.

const REGISTRY = /^([\w.~!$&'()*+,;=<>"\u0080-\uffff-]*|\[[\da-fA-F:.]+\])(:\d*)?$/;

/** The registry of a name that may have a tag, or nothing if it is no such name. */
export function registryOfTag(name: string): string | undefined {
  const [, base = name, tag] = /^([^]*):([^:/]*)$/.exec(name) ?? [];
  if (tag !== undefined && !/^[\w.-]{0,128}$/.test(tag)) return undefined;
  const [, registry = '', repository = base] = /^([^/]*[.:][^/]*)\/([^]*)$/.exec(base) ?? [];
  if (tag === '' || !/^[a-z\d_./-]{2,255}$/.test(repository) || !REGISTRY.test(registry)) return undefined;
  return registry === '' || registry === 'docker.io' ? 'index.docker.io' : registry;
}

/** Whether it names an image by tag or by digest. */
export function isImageName(name: string): boolean {
  return registryOfTag(name.replace(/@sha256:[\da-f]{64}$/, '')) !== undefined;
}
