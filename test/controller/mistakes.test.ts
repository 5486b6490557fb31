import { useController } from './harness/controller';
import { allowStamping, createNamespaces } from '../cluster/harness/accounts';
import { conditionOf } from '../cluster/harness/client';
import { manifestsIn, namespacesOf } from '../cluster/harness/files';
import { mistakeCases } from '../cluster/harness/mistakes';
import { pushCommit } from '../cluster/harness/players';
import { NEVER, type Verdict, VERDICTS } from '../cluster/verdicts';

const cluster = useController();
const cases = mistakeCases();
const mistakes = cases.filter(({ valid }) => !valid);

async function observe(file: string): Promise<Verdict> {
  await cluster.clear();
  const namespaces = namespacesOf(manifestsIn(file));
  await createNamespaces(cluster.client, namespaces);
  for (const namespace of namespaces) await allowStamping(cluster.client, { namespace, name: 'default' });

  const { succeeded, stderr } = await cluster.kubectl('apply', '--validate=strict', '-f', file);
  if (!succeeded) return { when: 'at apply', says: stderr };

  const first = await complaints();
  if (first) return { when: 'in a status', says: first };

  await pushCommit(cluster.client);
  const second = await complaints();
  return second ? { when: 'in a status', says: second, onSecondCommit: true } : NEVER;
}

/** The reasons of the owners that are not Ready. */
async function complaints() {
  const { settled, owners } = await cluster.settle();
  expect(settled).toBe(true);
  expect(owners).not.toHaveLength(0);
  const conditions = owners.map((owner) => conditionOf(owner, 'Ready')!);
  return conditions.flatMap(({ status, reason }) => (status === 'True' ? [] : [reason])).join();
}

test.each(cases.filter(({ valid }) => valid))('$name works', async ({ file }) => {
  expect(await observe(file)).toEqual(NEVER);
});

test.each(mistakes)('$name is noticed where it was recorded to be', async ({ name, file }) => {
  const verdict = VERDICTS[name];

  expect(await observe(file)).toEqual(
    verdict?.when === 'at apply' ? { ...verdict, says: expect.stringContaining(verdict.says) } : verdict,
  );
});

test('every recorded verdict is of a case that exists', () => {
  expect(Object.keys(VERDICTS).sort()).toEqual(mistakes.map(({ name }) => name).sort());
});
