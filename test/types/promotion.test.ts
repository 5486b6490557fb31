import { MISTAKES, VALID } from './promotion-cases';
import { COMPILERS, UserProject } from '../support/user-project';

const cases = [
  ...Object.entries(MISTAKES).map(([name, mistake]) => ({ name, ...mistake })),
  ...Object.entries(VALID).map(([name, code]) => ({ name, code, says: undefined })),
].map((each, index) => ({ ...each, file: `case-${index}.ts` }));

const project = new UserProject(Object.fromEntries(cases.map(({ file, code }) => [file, code])));
afterAll(() => project.remove());

const marked = (code: string) => code.split('\n').findIndex((line) => line.endsWith('// !')) + 1;

// With declarations, because a platform's package exports its promotion.
test.each(Object.entries(COMPILERS))('TypeScript %s gives each mistake one error, on its line', (_, compiler) => {
  const options = { noEmit: false, declaration: true, outDir: 'built' };
  const { errors } = project.compile(
    cases.map(({ file }) => file),
    options,
    compiler,
  );
  const found = cases.map(({ name, file }) => [name, errors.filter((error) => error.file === file)]);
  const wanted = cases.map(({ name, file, code, says }) => [
    name,
    says ? [{ file, line: marked(code), message: expect.stringContaining(says) }] : [],
  ]);
  expect(Object.fromEntries(found)).toEqual(Object.fromEntries(wanted));
});

test('JavaScript is told the same, and valid programs synthesize', () => {
  const javaScript = (code: string) =>
    code.replace(/import (\{.*\}) from ('.*');/g, 'const $1 = require($2);').replaceAll('export ', '');
  project.write({
    ...Object.fromEntries(cases.map(({ file, code }) => [`${file}.js`, `${javaScript(code)}\napp.synthYaml();`])),
    'all.js': `console.log(JSON.stringify(process.argv.slice(2).map((file) => {
      try { require('./' + file); return 'synthesized'; } catch (error) { return error.message; }
    })));`,
  });
  const told = JSON.parse(project.node('all.js', ...cases.map(({ file }) => `${file}.js`)).stdout);
  expect(told).toEqual(cases.map(({ says }) => (says ? expect.stringContaining(says) : 'synthesized')));
  expect(told.filter((text: string) => !/^(case-\d+\.ts\.js:\d+\n|synthesized$)/.test(text))).toEqual([]);
});
