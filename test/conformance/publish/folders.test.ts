import { gitOps, isPush, revision, run, stamped, withoutRevisions, TOOLS } from './harness';
import { sweepOrder } from '../../../src/catalog/publish/orders';
import { sweepTask } from '../../../src/catalog/publish/tasks';

async function branchCopies() {
  const ops = await gitOps();
  const { place, objects } = ops;
  const cap = { prefix: 'dev/cart--', folders: 2 };
  return {
    ...ops,
    copy: (name: string, number = 1) =>
      ops.write({ ...revision(number, `shop/${name}`), folder: `dev/${name}`, cap }, { reallySleep: true }),
    sweep: (keep: string[]) =>
      run(stamped(sweepTask(TOOLS), sweepOrder({ ...place, folder: 'dev', prefix: 'cart--', keep })), { objects }),
  };
}

test('a folder is removed as a set, once, and a repeated run does not bring it back', async () => {
  const { repository, copy, sweep } = await branchCopies();
  const others = { 'dev/cart-api/app.yaml': 'b', 'dev/cart--a/inner/app.yaml': 'c' };
  repository.commit(others);
  await copy('cart--a');

  expect((await sweep([])).outcome).toBe('removed');
  expect((await sweep([])).outcome).toBe('unchanged');
  expect((await copy('cart--a')).outcome).toBe('unchanged');
  expect(repository.files()).toEqual(others);
  expect(repository.git('rev-list', '--count', 'main')).toBe('3\n');
});

test('a folder that no writer made is never removed', async () => {
  const { repository, sweep } = await branchCopies();
  expect((await sweep([])).outcome).toBe('unchanged');
  const files = { 'dev/cart--manual/app.yaml': 'b' };
  repository.commit(files);

  expect((await sweep([])).outcome).toBe('unchanged');
  expect(repository.files()).toEqual(files);
});

test('the cap holds when writers race, lets a folder be updated, and makes room after a sweep', async () => {
  const { repository, write, copy, sweep } = await branchCopies();
  await write({ ...revision(1), folder: 'dev/cart' });
  const names = ['cart--a', 'cart--b', 'cart--c', 'cart--d'];
  const runs = await Promise.all(names.map((name) => copy(name)));
  const [kept, swept] = names.filter((_, index) => runs[index].succeeded);
  const refused = runs.filter(({ succeeded }) => !succeeded).map(({ log }) => log);

  expect(refused).toEqual(Array(2).fill(expect.stringContaining('the cap is 2')));
  expect((await copy(kept, 2)).outcome).toBe('committed');
  expect((await sweep([kept])).log).toContain(`Removed ${swept} from dev`);
  expect((await copy('cart--e')).outcome).toBe('committed');
  expect(withoutRevisions(repository.files())).toEqual({
    'dev/cart/app.yaml': 'v1\n',
    [`dev/${kept}/app.yaml`]: 'v2\n',
    'dev/cart--e/app.yaml': 'v1\n',
  });
});

test('a sweep whose push fails tries again in the same place', async () => {
  const { host, repository, copy, sweep } = await branchCopies();
  await copy('cart--a');
  let failures = 1;
  host.intercept = (request, proceed) => (isPush(request) && failures-- > 0 ? { status: 502 } : proceed());

  expect((await sweep([])).outcome).toBe('removed');
  expect([failures, repository.files()]).toEqual([-1, {}]);
});
