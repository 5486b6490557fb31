import fc from 'fast-check';
import { useController } from './harness/controller';
import { check } from '../../src/checks';
import { shop } from '../checks/shop';
import { createNamespaces } from '../cluster/harness/accounts';

const cluster = useController();
beforeAll(() => createNamespaces(cluster.client, ['shop']));

/** Valid objects that, between them, use every field of Cartographer's that the webhook looks at. */
function seeds() {
  const { chain, delivery, git, tester, server, kapp, run, runnable, cart, test: gate } = shop();
  const byField = { matchFields: [{ key: 'spec.source.git.url', operator: 'In', values: ['a'] }] };
  const byLabel = { matchLabels: { a: 'b' }, matchExpressions: [{ key: 'c', operator: 'Exists' }] };
  const options = () =>
    structuredClone([
      { name: 'git', selector: byField },
      { passThrough: 'code', selector: byLabel },
    ]);
  gate.templateRef = { kind: git.kind, options: options() };
  gate.params = [{ name: 'a', default: 1 }];
  Object.assign(chain.spec, { params: [{ name: 'b', value: 'c' }], selectorMatchFields: byField.matchFields });
  delivery.spec.resources.push({
    name: 'pick',
    templateRef: { kind: git.kind, options: options() },
    sources: [{ name: 'code', resource: 'get' }],
  });
  tester.spec.retentionPolicy = { maxFailedRuns: 1, maxSuccessfulRuns: 2 };
  const unhealthy = { matchFields: [{ key: 'status.unavailableReplicas', operator: 'Exists' }] };
  server.spec.healthRule = {
    multiMatch: { healthy: { matchConditions: [{ type: 'Available', status: 'True' }] }, unhealthy },
  };
  Object.assign(cart.spec, {
    env: [{ name: 'A', value: 'b' }],
    params: [{ name: 'a', value: 1 }],
    resources: { limits: { cpu: '1' } },
  });
  return [chain, delivery, git, tester, server, kapp, run, runnable, cart];
}

/** Each field of a spec. Of a template's body, the cluster looks at the first level alone. */
function fieldsOf(holder: any, key: string, depth = Infinity): [any, string][] {
  const value = holder[key];
  const inner = typeof value === 'object' && value !== null && depth > 0 ? Object.keys(value) : [];
  return [[holder, key], ...inner.flatMap((name) => fieldsOf(value, name, key === 'template' ? 0 : depth))];
}

const VALUES = [
  '',
  'a b',
  'code',
  'fetch',
  'git',
  'NotIn',
  'Exists',
  'mutable',
  'ClusterTemplate',
  'spec.image',
  0,
  true,
  [],
  {},
  null,
];
const ADDED = Object.entries({
  name: 'git',
  value: 1,
  default: 1,
  values: ['a'],
  passThrough: 'code',
  ytt: 'a: b',
  namespace: 'shop',
  alwaysHealthy: {},
  singleConditionType: 'Available',
  deployment: { resource: 'get' },
  configs: [],
  lifecycle: 'immutable',
  retentionPolicy: { maxFailedRuns: 1, maxSuccessfulRuns: 1 },
  observedCompletion: { succeeded: { key: 'a', value: 'b' } },
});

const mutants = fc.tuple(fc.nat(), fc.nat(), fc.nat(3), fc.nat()).map(([seed, field, how, choice]) => {
  const objects = seeds();
  const object = objects[seed % objects.length];
  const fields = fieldsOf(object, 'spec');
  const [holder, key] = fields[field % fields.length];
  const value = holder[key];
  if (how === 0) {
    Array.isArray(holder) ? holder.splice(Number(key), 1) : delete holder[key];
  } else if (how === 1 && Array.isArray(value)) {
    value.push(value[0]);
  } else if (how <= 2 && typeof value === 'object' && !Array.isArray(value)) {
    value[ADDED[choice % ADDED.length][0]] = ADDED[choice % ADDED.length][1];
  } else {
    holder[key] = VALUES[choice % VALUES.length];
  }
  return JSON.parse(JSON.stringify(object));
});

async function refusalOf(manifest: any) {
  try {
    await cluster.client.dryRun(manifest);
    return undefined;
  } catch (error) {
    return (error as Error).message;
  }
}

const errorsOf = (manifest: any) =>
  check([{ manifest, locate: () => ({ file: 'a', line: 1 }) }]).filter(({ severity }) => severity === 'error');

/** Errors about a stamped object, or about what happens after apply, say nothing of admission. */
const predictsRefusal = ({ message }: { message: string }) =>
  /refuses (it|the object|the blueprint)\b/.test(message) && !/ stamps\b/.test(message);

test('the valid objects are accepted by both', async () => {
  for (const manifest of seeds()) expect([await refusalOf(manifest), errorsOf(manifest)]).toEqual([undefined, []]);
});

test('what the cluster refuses is an error, and what an error says is refused, is', async () => {
  const disagreements = [];
  let refused = 0;
  const objects = fc.sample(mutants, { seed: 7, numRuns: 1500, unbiased: true });
  for (const manifest of objects) {
    const refusal = await refusalOf(manifest);
    const errors = errorsOf(manifest);
    if (refusal !== undefined) refused++;
    const predicted = errors.find(predictsRefusal);
    if (refusal === undefined ? predicted : errors.length === 0) disagreements.push(refusal ?? predicted?.message);
  }

  expect([...new Set(disagreements)]).toEqual([]);
  expect(Math.min(refused, objects.length - refused)).toBeGreaterThan(objects.length / 5);
}, 600_000);
