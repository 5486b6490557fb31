// A program that was written against the first release must work with today's package.
import { readFileSync, readdirSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { readPaths } from '../../src/reader';
import { codeBlocks, pagesOf } from '../support/docs';
import { narrowedTypes } from '../support/narrowed-types';
import { REPO_ROOT } from '../support/paths';
import { publicSymbols } from '../support/public-symbols';
import { examplesOf, releasedCheckout, synthesizeReleased } from '../support/released';
import { UserProject } from '../support/user-project';

const checkout = releasedCheckout();
const project = new UserProject();
afterAll(() => project.remove());

const load = (lib: string, path: string) => createRequire(join(lib, 'index.js'))(path);

describe("today's package keeps the release's", () => {
  test.each<[string, string, (lib: string) => string[]]>([
    ['exports and their members', 'WorkloadProps.params', (lib) => publicSymbols(lib).map(({ name }) => name)],
    [
      'rule ids',
      'param-fixed',
      (lib) => [
        ...load(lib, './checks').RULES.map(({ id }: any) => id),
        ...Object.keys(load(lib, './reader').READER_RULES),
      ],
    ],
    [
      'commands, formats and flags',
      'check --crd VALUE',
      (lib) =>
        load(lib, './cli/commands').COMMANDS.flatMap(({ name, formats, flags }: any) => [
          `${name} prints ${formats[0]} by default`,
          ...formats.map((format: string) => `${name} --format ${format}`),
          ...Object.keys(flags).map((flag) => `${name} --${flag}${flags[flag].value ? ' VALUE' : ''}`),
        ]),
    ],
  ])(
    '%s',
    (_, oneOfThem, namesIn) => {
      const [released, today] = [checkout, REPO_ROOT].map((root) => namesIn(join(root, 'lib')));
      expect(released).toContain(oneOfThem);
      expect(released.filter((name) => !today.includes(name))).toEqual([]);
    },
    120_000,
  );
});

test("a value of one of the release's types is a value of today's", () => {
  const { compared, narrowed } = narrowedTypes(join(checkout, 'lib'), join(REPO_ROOT, 'lib'));
  expect(compared).toEqual(expect.arrayContaining(['kpack.ImageSpec', 'Overlay', 'Text']));
  expect(narrowed).toEqual([]);
});

describe("with today's package, the release's", () => {
  const examples = readdirSync(join(checkout, 'examples'), { recursive: true, encoding: 'utf8' })
    .filter((file) => file.endsWith('.ts'))
    .map((file) => [`examples/${file}`, readFileSync(join(checkout, 'examples', file), 'utf8')]);
  const docs = pagesOf(checkout).flatMap((page) =>
    codeBlocks(page, checkout)
      .filter(({ language }) => language === 'ts')
      .map(({ code }, index) => [`${page}-${index + 1}.ts`, `${code}\nexport {};`]),
  );
  project.write(Object.fromEntries([...examples, ...docs]));

  test('examples and the programs in its docs compile', () => {
    const files = [...examples, ...docs].map(([file]) => file);
    expect(files).toEqual(expect.arrayContaining(['examples/promotion/platform.ts', 'docs/params.md-1.ts']));
    expect(project.compile(files, { module: 'Preserve', types: ['node', 'jest'] }).errors).toEqual([]);
  }, 180_000);

  test.each(examplesOf(checkout))(
    'examples/%s writes every object that it wrote then',
    (example) => {
      const [then, now] = [checkout, project.root].map((root) =>
        readPaths([synthesizeReleased(root, example)]).objects.map(
          ({ manifest: { kind, metadata } }) => `${kind} ${metadata.namespace}/${metadata.name}`,
        ),
      );
      expect(then.length).toBeGreaterThan(0);
      expect(then.filter((name) => !now.includes(name))).toEqual([]);
    },
    120_000,
  );
});
