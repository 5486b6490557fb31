import { execFileSync } from 'node:child_process';
import { gunzipSync } from 'node:zlib';
import type { LiveObject } from '../../../cluster/harness/client';
import { dockerConfigIn, SERVICE_ACCOUNT } from '../accounts';
import { condition, control } from '../control';
import type { GitServers } from '../git-servers';
import type { Mirror } from '../mirror';
import { download } from '../programs/flux';
import type { Registry } from '../programs/registry';

export const IMAGE = { apiVersion: 'kpack.io/v1alpha2', kind: 'Image' };

const POLL = 5000;

/**
 * Plays kpack, with no buildpacks: an image is the source that it was built from. As in kpack, an Image has one build
 * at a time, a build downloads its source only once it starts, and one that fails is not tried again.
 */
export class Kpack {
  /** How long a build waits for its pod, in milliseconds. */
  queueTime = 0;
  /** The URL of each source that a build has tried, and how that went. */
  readonly builds: { image: string; url: string; error?: string }[] = [];
  private readonly built = new Map<string, string>();

  constructor(
    private readonly mirror: Mirror,
    private readonly registry: Registry,
    private readonly git: GitServers,
  ) {}

  start() {
    return control(this.mirror, IMAGE, async (image) => (await this.reconcile(image)) ?? POLL);
  }

  private async reconcile(image: LiveObject) {
    const { client } = this.mirror;
    const { spec, metadata } = image;
    const report = async (ready: object, fields = {}) => {
      const status = { observedGeneration: metadata.generation, conditions: [ready], ...fields };
      this.mirror.remember(await client.writeStatus(image, status));
    };
    const { git, blob } = spec.source;
    const commit = git && this.git.repository(git.url).git('rev-parse', git.revision).trim();
    const inputs = JSON.stringify([spec.source, spec.build, commit]);
    if (this.built.get(metadata.uid) === inputs) {
      return image.status.observedGeneration === metadata.generation ? undefined : report(image.status.conditions[0]);
    }
    const builder = { ...IMAGE, kind: spec.builder.kind, metadata: { ...metadata, name: spec.builder.name } };
    if (!(await client.get(builder))) {
      if (!image.status) {
        await report(condition('Ready', 'False', 'BuilderNotFound', `No builder ${spec.builder.name}`));
      }
      return 1000;
    }

    const buildCounter = (image.status?.buildCounter ?? 0) + 1;
    await report(condition('Ready', 'Unknown', 'BuildRunning'), { buildCounter });
    await this.mirror.pause(this.queueTime);
    const build = { image: metadata.name, url: (git ?? blob).url };
    const pushed = await this.build(image, buildCounter, commit).catch((error) => error as Error);
    this.built.set(metadata.uid, inputs);
    this.builds.push(typeof pushed !== 'string' ? { ...build, error: pushed.message } : build);
    if (typeof pushed !== 'string') return report(condition('Ready', 'False', 'BuildFailed', pushed.message));
    return report(condition('Ready', 'True', 'UpToDate'), { latestImage: pushed });
  }

  private async build({ spec, metadata: { namespace = '' } }: LiveObject, count: number, commit?: string) {
    const { client } = this.mirror;
    const name = spec.serviceAccountName ?? 'default';
    const account: any = await client.get({ ...SERVICE_ACCOUNT, metadata: { namespace, name } });
    const login = await dockerConfigIn(client, namespace, account?.secrets);
    const source = commit
      ? execFileSync('git', ['archive', commit], { cwd: this.git.repository(spec.source.git.url).path })
      : gunzipSync(await download(this.mirror, namespace, spec.source.blob.url));
    const pushed = await this.registry.push(spec.tag, source, login);
    await this.registry.crane(['tag', pushed, `b${count}`], login);
    return pushed;
  }
}
