import { join } from 'node:path';
import { cli } from '../cli/program';
import { codeBlocks, readPage } from '../support/docs';
import { REPO_ROOT } from '../support/paths';
import { runPrograms, said } from '../support/typed-programs';
import { COMPILERS } from '../support/user-project';

const blocksIn = (language: string) =>
  codeBlocks('README.md').flatMap((block) => (block.language === language ? block.code : []));
const [compileError, planned, status] = blocksIn('text');
const inQuickstart = (...args: string[]) => cli(args, { cwd: join(REPO_ROOT, 'examples', 'quickstart') }).stdout;

test('the program synthesizes, and with its mistake gets the error that is shown', () => {
  const [program] = blocksIn('ts');
  const mistaken = program.replace('supplyChain: web,', "supplyChain: web, params: { registry: 'mine' },");
  const outcomes = runPrograms({ 'right.ts': program, 'wrong.ts': mistaken }, COMPILERS['7']);
  expect(said(outcomes.get('right.ts')!)).toBe('');
  expect(said(outcomes.get('wrong.ts')!)).toContain(compileError.trim());
});

test('the picture is what graph draws', () => {
  expect(inQuickstart('graph', '--format', 'svg')).toBe(readPage('docs/quickstart.svg'));
});

test('the plan is what plan prints', () => {
  expect(inQuickstart('plan')).toContain(planned);
});

test("the status is the tutorial's, which test/stack compares with a cluster", () => {
  expect(readPage('docs/learn/tutorial.md')).toContain(status);
});
