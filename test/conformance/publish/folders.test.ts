import { FOLDER, gitOps, published, revision, run, stamped, withoutRevisions } from './harness';
import { removeOrder, sweepOrder } from '../../../src/catalog/publish/orders';
import { removeTask, sweepTask } from '../../../src/catalog/publish/tasks';

async function branchCopies() {
  const ops = await gitOps();
  const { place, objects } = ops;
  const cap = { prefix: 'dev/cart--', folders: 2 };
  return {
    ...ops,
    copy: (name: string, number = 1) =>
      ops.write({ ...revision(number, `shop/${name}`), folder: `dev/${name}`, cap }, { reallySleep: true }),
    remove: (order = {}) => run(stamped(removeTask(), removeOrder({ ...place, ...order })), { objects }),
    sweep: (keep: string[]) =>
      run(stamped(sweepTask(), sweepOrder({ ...place, folder: 'dev', prefix: 'cart--', keep })), { objects }),
  };
}

test('a folder is removed as a set, once, and a repeated run does not bring it back', async () => {
  const { repository, write, remove } = await branchCopies();
  const others = { [`${FOLDER}-api/app.yaml`]: 'b', [`${FOLDER}/inner/app.yaml`]: 'c' };
  repository.commit(others);
  await write({ files: { 'a.yaml': 'a', 'b.yaml': 'b' }, published: published(1) });

  expect((await remove()).outcome).toBe('removed');
  expect((await remove()).outcome).toBe('unchanged');
  expect((await write(revision(1))).outcome).toBe('unchanged');
  expect(repository.files()).toEqual(others);
  expect(repository.git('rev-list', '--count', 'main')).toBe('3\n');
});

test('a removal takes its place in the order', async () => {
  const { repository, write, remove } = await branchCopies();
  await write(revision(2));

  expect((await remove({ published: published(1) })).outcome).toBe('superseded');
  expect((await remove({ published: published(4) })).outcome).toBe('removed');
  expect((await write(revision(3))).outcome).toBe('superseded');
  expect(repository.files()).toEqual({});
  expect((await write(revision(5))).outcome).toBe('committed');
});

test('a folder that no writer made is never removed', async () => {
  const { repository, remove, sweep } = await branchCopies();
  expect((await sweep([])).outcome).toBe('unchanged');
  const files = { [`${FOLDER}/app.yaml`]: 'a', 'dev/cart--manual/app.yaml': 'b' };
  repository.commit(files);

  expect((await remove()).outcome).toBe('unchanged');
  expect((await remove({ published: published(1) })).succeeded).toBe(true);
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
