import { createNamespaces } from './harness/accounts';
import { useCluster } from './harness/cluster';
import { manifestsIn, namespacesOf } from './harness/files';
import { mistakeCases } from './harness/mistakes';

const cluster = useCluster();

// Without the admission webhook, the API server has only the CRDs to go by.
test('the API server alone takes every valid case, and every mistake but one', async () => {
  const refused = [];
  for (const { name, file } of mistakeCases()) {
    await createNamespaces(cluster.client, namespacesOf(manifestsIn(file)));
    const { succeeded, stderr } = await cluster.kubectl('apply', '--validate=strict', '--dry-run=server', '-f', file);
    if (!succeeded) refused.push([name, stderr]);
  }

  expect(refused).toEqual([['boolean-label', expect.stringContaining('cannot unmarshal bool')]]);
}, 600_000);
