// The Tasks that download a source. They need wget and tar.
import { execFileSync } from 'node:child_process';
import { GIT, fetched, planned } from '../../catalog/platform';
import { folderWith } from '../../support/folders';
import { serve } from '../../support/loopback';
import { runTask } from '../../support/task-runner';
import { basicChain, testingChain } from 'cdk8s-cartographer/catalog';

const FOLDER = 'a $$ $(HOME) $(context.task.name) \'b"';
const FILES = { Dockerfile: 'FROM root', [`${FOLDER}/name`]: 'cart', [`${FOLDER}/docker/Cart`]: 'FROM cart' };

/** Flux packs files for their owner alone. */
const tarball = execFileSync('tar', ['-cz', '--mode=go-rwx', '-C', folderWith(FILES), '.']);
let origin: string;
beforeAll(async () => {
  ({ origin } = await serve(({ url }) =>
    url.pathname === '/new.tar.gz' ? { status: 200, body: tarball } : { status: 404 },
  ));
});

describe('a test command', () => {
  const run = (test_command: string, artifact = 'new') => {
    const workload = { source: { git: GIT, subPath: FOLDER }, params: { test_image: 'node:22', test_command } };
    const observed = [fetched(`${origin}/${artifact}.tar.gz`, 'main@sha1:1')];
    return runTask(planned(workload, { chain: testingChain, observed }).stamped('test'));
  };

  test("runs in the Workload's folder, as it was written", async () => {
    const command = `echo "$(cat name) $REVISION" '$$ $(HOME) $(SOURCE) "' > out\ncat out`;
    expect(await run(command)).toMatchObject({ succeeded: true, log: 'cart main@sha1:1 $$ $(HOME) $(SOURCE) "\n' });
  });

  test("keeps Tekton's variables and its backslashes as text", async () => {
    const words = '$(context.taskRun.name) $(credentials.path) $1 \\0044 \\c \\\\';
    expect((await run(`printf %s '${words}'`)).log).toBe(words);
  });

  test('fails the run at its first failure', async () => {
    expect(await run('false\necho went on')).toMatchObject({
      succeeded: false,
      log: expect.not.stringContaining('went on'),
    });
  });

  test('does not run if the artifact is gone', async () => {
    const { succeeded, log } = await run('echo tested', 'old');
    expect(succeeded).toBe(false);
    expect(log).toContain(`Could not download ${origin}/old.tar.gz`);
    expect(log).not.toContain('tested');
  });
});

describe('a Dockerfile build', () => {
  const DIGEST = `sha256:${'d'.repeat(64)}`;
  const METADATA = {
    'containerimage.config.digest': 'sha256:c',
    'containerimage.descriptor': { digest: 'sha256:e' },
    'containerimage.digest': DIGEST,
  };

  /** BuildKit needs its image. This prints what it was given, and writes the metadata as BuildKit does. */
  const buildctl = (metadata: object, status: number) => `#!/bin/sh
    printf '<%s>\\n' "$@"
    [ -z "\${SSL_CERT_DIR:-}" ] || cat "\${SSL_CERT_DIR##*:}/private.crt"
    for word; do
      case $previous in --metadata-file) echo '${JSON.stringify(metadata, null, 2)}' > "$word" ;; esac
      case $word in context=*) ls -l "\${word#*=}" ;; dockerfile=*) folder=\${word#*=} ;; filename=*) cat "$folder/\${word#*=}" ;; esac
      previous=$word
    done
    exit ${status}`;

  const build = (workload: object, metadata: object = METADATA, status = 0) => {
    const observed = [fetched(`${origin}/new.tar.gz`)];
    const all = { source: { git: GIT }, params: { dockerfile: './Dockerfile' }, ...workload };
    const run = planned(all, { chain: basicChain, observed }).stamped('image');
    return runTask(run, { programs: { 'buildctl-daemonless.sh': buildctl(metadata, status) } });
  };

  test('pushes to the registry, and outputs the image by its digest', async () => {
    const { results, log } = await build({});
    expect(results).toEqual({ image: `registry.example.com/apps/cart-shop@${DIGEST}` });
    expect(log).toContain('FROM root');
  });

  test('gives the image a tag that no later build takes away', async () => {
    const [, names] = /<type=image,"name=(.*)",push=true>/.exec((await build({})).log)!;
    expect(names.split(',')).toEqual([
      expect.stringMatching(/^registry\.example\.com\/apps\/cart-shop:\d{8}\.\d{6}-cart-build-\w+$/),
      'registry.example.com/apps/cart-shop:latest',
    ]);
  });

  test('trusts the private CA', async () => {
    const { log } = await build({ params: { dockerfile: 'Dockerfile', ca_cert_data: 'the CA' } });
    expect(log).toContain('the CA\n');
  });

  test('gives BuildKit files that a user other than root can read in the image', async () => {
    expect((await build({})).log).toMatch(/^-rw-r--r--.* Dockerfile$/m);
  });

  test("takes the Dockerfile and the context from the Workload's folder, and its arguments as they are", async () => {
    const { log } = await build({
      source: { git: GIT, subPath: FOLDER },
      build: { env: [{ name: 'NOTE', value: 'a, "b" $$ $(HOME) $(results.image.path)\n' }, { name: 'EMPTY' }] },
      params: { dockerfile: 'docker/Cart', docker_build_context: '..', docker_build_target: 'slim' },
    });
    expect(log).toContain('FROM cart');
    expect(log).toMatch(/ Dockerfile$/m);
    expect(log).toContain('<target=slim>');
    expect(log).toContain(
      '<--opt=build-arg:NOTE=a, "b" $$ $(HOME) $(results.image.path)\n>\n<--opt=build-arg:EMPTY=>\n',
    );
  });

  test.each([
    [{ params: { dockerfile: 'Containerfile' } }, METADATA, 0, 'The source has no file ./Containerfile'],
    [{}, {}, 0, 'BuildKit did not say which image it pushed'],
    [{}, METADATA, 1, 'exited with code 1'],
  ])('case %# fails, and outputs nothing', async (workload, metadata, status, message) => {
    expect(await build(workload, metadata, status)).toMatchObject({
      succeeded: false,
      log: expect.stringContaining(message),
    });
  });
});
