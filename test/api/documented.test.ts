import { join } from 'node:path';
import { REPO_ROOT } from '../support/paths';
import { publicSymbols } from '../support/public-symbols';

test('every export, and every member of one, has a doc comment', () => {
  const symbols = publicSymbols(join(REPO_ROOT, 'lib'));

  expect(symbols.map(({ name }) => name)).toEqual(
    expect.arrayContaining(['SupplyChain', 'fn.when', 'tekton.Task.fromName']),
  );
  expect(symbols.filter(({ isDocumented }) => !isDocumented).map(({ name }) => name)).toEqual([]);
});
