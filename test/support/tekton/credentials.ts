import type { Objects } from './objects';

/** The files that Tekton makes, in `folder`, from the annotated Secrets that are attached to a service account. */
export function credentialFiles(objects: Objects, account: string, folder: string) {
  const files: Record<string, string> = {};
  const append = (name: string, text: string, start = '') => (files[name] = (files[name] ?? start) + text);
  const auths: Record<string, object> = {};

  for (const { name } of objects.find('ServiceAccount', account)?.secrets ?? []) {
    const secret = objects.find('Secret', name);
    if (!secret) continue;
    const data = objects.data('Secret', name);
    const annotated = (prefix: string) =>
      Object.entries<string>(secret.metadata.annotations ?? {})
        .filter(([key]) => key.startsWith(prefix))
        .map(([, address]) => address);

    if (secret.type === 'kubernetes.io/basic-auth') {
      const { username, password } = data;
      for (const address of annotated('tekton.dev/git-')) {
        const login = `${encodeURIComponent(username)}:${encodeURIComponent(password)}`;
        append(
          '.gitconfig',
          `[credential "${address}"]\n\tusername = ${username}\n`,
          '[credential]\n\thelper = store\n',
        );
        append('.git-credentials', `${address.replace('://', () => `://${login}@`)}\n`);
      }
      for (const address of annotated('tekton.dev/docker-')) {
        auths[address] = { username, password, auth: Buffer.from(`${username}:${password}`).toString('base64') };
      }
    } else if (secret.type === 'kubernetes.io/ssh-auth') {
      for (const address of annotated('tekton.dev/git-')) {
        const [host, port = '22'] = address.split(':');
        files[`.ssh/id_${name}`] = data['ssh-privatekey'];
        const identity = `${folder}/.ssh/id_${name}`;
        append('.ssh/config', `Host ${host}\n    HostName ${host}\n    Port ${port}\n    IdentityFile ${identity}\n`);
        if (data.known_hosts) append('.ssh/known_hosts', `${data.known_hosts}\n`);
      }
    } else if (secret.type === 'kubernetes.io/dockerconfigjson') {
      Object.assign(auths, JSON.parse(data['.dockerconfigjson']).auths);
    }
  }
  if (Object.keys(auths).length > 0) files['.docker/config.json'] = JSON.stringify({ auths });
  return files;
}
