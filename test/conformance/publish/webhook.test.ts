import { AWKWARD, published, recordingArguments, revision, run, secret, stamped, TOOLS } from './harness';
import { webhookOrder } from '../../../src/catalog/publish/orders';
import { webhookTask } from '../../../src/catalog/publish/tasks';
import { privateCertificate, serve } from '../../support/loopback';

const send = (data: object, order: object = revision(1), options = {}) =>
  run(stamped(webhookTask(TOOLS), webhookOrder(order), 'hook'), { objects: [secret('hook', data)], ...options });

const accepting = () => serve(() => ({ status: 202 }));

test('it posts the files as text, with a key that is the same for a repeat alone', async () => {
  const { origin, requests } = await accepting();
  const order = { files: { 'a.yaml': AWKWARD, b: '' }, published: published(1), details: { environment: AWKWARD } };
  const { outcome, results } = await send({ address: `${origin}/promote\n` }, order);
  await send({ address: origin }, order);
  await send({ address: origin }, { ...order, published: published(2) });
  const [first, repeat, next] = requests.map(({ headers }) => headers['idempotency-key']);

  expect(outcome).toBe('sent');
  expect(requests[0]).toMatchObject({ method: 'POST', headers: { 'content-type': 'application/json' } });
  expect(requests[0].url.pathname).toBe('/promote');
  expect(JSON.parse(requests[0].body.toString())).toEqual({
    workload: 'shop/cart',
    revision: results.revision,
    published: { time: '2025-03-01T10:00:00Z', number: '1' },
    details: order.details,
    files: order.files,
  });
  expect(repeat).toBe(first);
  expect(next).not.toBe(first);
});

test("the Secret's address, proxy, token and headers are used, and reach no log, result or argument", async () => {
  const [receiver, proxy] = [await accepting(), await accepting()];
  const { recorded, ...options } = recordingArguments();
  const data = {
    address: `${receiver.origin}/hooks/s3cret?a=[1]`,
    proxy: proxy.origin.replace('//', '//user:s3cret@'),
    token: 's3cret "$(id)"\n',
    headers: `# For the gateway\nX-Plain: s3cret: a\n"X-Double": "s3cret \\"b\\""\r\n\nX-Single: 'it''s s3cret'\n`,
  };
  const { outcome, log, results } = await send(data, revision(1), options);

  expect(outcome).toBe('sent');
  expect(receiver.requests).toEqual([]);
  expect(proxy.requests[0].url.href).toBe(data.address);
  expect(proxy.requests[0].headers).toMatchObject({
    authorization: 'Bearer s3cret "$(id)"',
    'proxy-authorization': `Basic ${Buffer.from('user:s3cret').toString('base64')}`,
    'x-plain': 's3cret: a',
    'x-double': 's3cret "b"',
    'x-single': "it's s3cret",
  });
  expect(recorded()).toContain('curl');
  expect([log, JSON.stringify(results), recorded()].join()).not.toContain('s3cret');
});

test('a private CA is trusted only if the Secret has it', async () => {
  const tls = privateCertificate();
  const { origin: address } = await serve(() => ({ status: 200 }), tls);

  expect((await send({ address })).outcome).toContain('is not trusted');
  expect((await send({ address, 'ca.crt': tls.cert })).outcome).toBe('sent');
});

test.each([
  [[503, 429, 200], 'sent'],
  [[500, 500, 500, 500, 500], 'Gave up on the webhook after 5 tries'],
  [[401], 'refused the token'],
  [[302], 'The webhook gave HTTP 302'],
])('the answers %j end with: %s', async (statuses, expected) => {
  const { origin, requests } = await serve(() => ({ status: statuses[requests.length - 1], body: 's3cret' }));
  const { outcome, log } = await send({ address: `${origin}/s3cret` });

  expect(outcome).toContain(expected);
  expect(requests).toHaveLength(statuses.length);
  expect(log).not.toContain('s3cret');
});

test.each([
  [{ address: '' }, "has no 'address'"],
  [{ address: 'file:///nowhere/s3cret' }, 'not a valid HTTP or HTTPS address'],
  [{ headers: 's3cret\nA: b' }, "lines of the form 'Name: value'"],
  [{ headers: 'A: "s3cret\\nB: c"' }, "lines of the form 'Name: value'"],
])('a Secret with %j is refused', async (data, message) => {
  const { origin, requests } = await accepting();
  const { log } = await send({ address: origin, ...data });

  expect(log).toContain(message);
  expect(log).not.toContain('s3cret');
  expect(requests).toEqual([]);
});
