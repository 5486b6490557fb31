import { createHash } from 'node:crypto';
import { type Answer, type Certificate, type Request, serve } from '../../support/loopback';

const digestOf = (content: Buffer) => `sha256:${createHash('sha256').update(content).digest('hex')}`;

/** As much of the OCI distribution API as a push needs, for one repository, behind a password. */
export async function startRegistry(tls?: Certificate) {
  const auth = Buffer.from('bot:password').toString('base64');
  const blobs = new Map<string, Buffer>();
  const tags = new Map<string, string>();
  const manifestOf = (reference: string) => blobs.get(tags.get(reference) ?? reference);
  const store = (content: Buffer) => blobs.set(digestOf(content), content);

  async function answer({ method, url, headers, body }: Request): Promise<Answer> {
    if (headers.authorization !== `Basic ${auth}`) return { status: 401, headers: { 'www-authenticate': 'Basic' } };
    const [, kind, reference] = /\/(blobs\/uploads|blobs|manifests|tags)\/([^/]*)$/.exec(url.pathname) ?? [];
    if (kind === 'tags') return { status: 200, body: { tags: [...tags.keys()] } };
    if (method === 'PATCH' || method === 'PUT') store(body);
    if (kind === 'blobs/uploads') return { status: method === 'PUT' ? 201 : 202, headers: { location: url.pathname } };
    if (method === 'PUT') {
      await registry.beforeTagging?.(reference);
      tags.set(reference, digestOf(body));
      return { status: 201 };
    }
    const found = manifestOf(reference);
    if (!found) return { status: kind ? 404 : 200 };
    const about = {
      'content-type': 'application/vnd.oci.image.manifest.v1+json',
      'content-length': String(found.length),
      'docker-content-digest': digestOf(found),
    };
    return { status: 200, headers: about, body: found };
  }

  const address = new URL((await serve(answer, tls)).origin).host;
  const registry = {
    address,
    secret: {
      kind: 'Secret',
      type: 'kubernetes.io/dockerconfigjson',
      metadata: { name: 'registry' },
      stringData: { '.dockerconfigjson': JSON.stringify({ auths: { [address]: { auth } } }) },
    },
    beforeTagging: undefined as ((tag: string) => Promise<void>) | undefined,
    layerOf: (reference: string) => blobs.get(JSON.parse(manifestOf(reference)!.toString()).layers[0].digest)!,
  };
  return registry;
}
