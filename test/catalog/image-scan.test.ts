import { IMAGE, planned } from './platform';
import { runTask } from '../support/task-runner';
import { scanningChain } from 'cdk8s-cartographer/catalog';

/** Trivy needs its image and its database. This prints how it was called, and exits as told. */
const trivy = (status: number) => `#!/bin/sh
echo "arguments: $*"
echo "database: \${TRIVY_DB_REPOSITORY:-public}"
echo "java: \${TRIVY_JAVA_DB_REPOSITORY:-public}"
[ -z "\${SSL_CERT_DIR:-}" ] || cat "\${SSL_CERT_DIR##*:}/private.crt"
sed 's/^/ignored: /' "$HOME/ignored"
cat "$HOME/.docker/config.json"
exit ${status}`;

function scan(params: object, status = 0) {
  const objects = [
    { kind: 'ServiceAccount', metadata: { name: 'cartographer' }, secrets: [{ name: 'registry' }] },
    {
      kind: 'Secret',
      type: 'kubernetes.io/dockerconfigjson',
      metadata: { name: 'registry' },
      stringData: { '.dockerconfigjson': '{"auths":{"registry.example.com":{}}}' },
    },
  ];
  const run = planned({ image: IMAGE, params }, { chain: scanningChain }).stamped('scan');
  return runTask(run, { objects, programs: { trivy: trivy(status) } });
}

test("the image is scanned in its registry, with the account's credentials", async () => {
  const { succeeded, log } = await scan({});
  expect(succeeded).toBe(true);
  expect(log).toMatch(/--image-src remote .* --severity HIGH,CRITICAL --ignore-unfixed=true /);
  expect(log).toContain(`--exit-code 1 -- ${IMAGE}\ndatabase: public\n`);
  expect(log).toContain('"auths":{"registry.example.com"');
});

test.each([
  [{ scan_fails_on: 'LOW' }, '--severity LOW,MEDIUM,HIGH,CRITICAL '],
  [{ scan_fails_on: 'MEDIUM' }, '--severity MEDIUM,HIGH,CRITICAL '],
  [{ scan_fails_on: 'CRITICAL' }, '--severity CRITICAL '],
  [{ scan_ignore_unfixed: false }, '--ignore-unfixed=false '],
  [{ scan_ignore: ['CVE-2024-1', 'CVE-2024-2'] }, 'ignored: CVE-2024-1\nignored: CVE-2024-2\n'],
  [{ scan_database: 'mirror.example.com/trivy-db:2' }, 'database: mirror.example.com/trivy-db:2'],
  [{ scan_java_database: 'mirror.example.com/trivy-java-db:1' }, 'java: mirror.example.com/trivy-java-db:1'],
  [{ ca_cert_data: 'the CA' }, 'the CA\n'],
])('%j reaches the scanner', async (params, expected) => {
  expect((await scan(params)).log).toContain(expected);
});

test('a finding fails the run', async () => {
  expect((await scan({}, 1)).succeeded).toBe(false);
});

test('an unknown severity fails the run, and does not let everything through', async () => {
  expect(await scan({ scan_fails_on: 'high' })).toMatchObject({
    succeeded: false,
    log: expect.stringContaining('must be LOW, MEDIUM, HIGH or CRITICAL'),
  });
});
