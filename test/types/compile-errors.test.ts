import { MISTAKES } from './mistakes';
import { PLATFORM } from './platform';
import { VALID } from './valid';
import { COMPILERS, UserProject } from '../support/user-project';

const mistakes = Object.entries(MISTAKES).map(([name, mistake], index) => ({
  name,
  file: `mistake-${index}.ts`,
  ...mistake,
}));
const valid = Object.entries(VALID).map(([name, code], index) => ({ name, file: `valid-${index}.ts`, code }));
const programs = Object.fromEntries([...mistakes, ...valid].map(({ file, code }) => [file, PLATFORM + code]));

const project = new UserProject(programs);
afterAll(() => project.remove());

describe.each(Object.entries(COMPILERS))('TypeScript %s', (_, compiler) => {
  let errors: ReturnType<UserProject['compile']>['errors'];
  beforeAll(() => {
    errors = project.compile(Object.keys(programs), {}, compiler).errors;
  });

  test.each(mistakes)('$name gives one error, on its line', ({ file, says }) => {
    const line = programs[file].split('\n').findIndex((text) => text.endsWith('// !')) + 1;
    expect(errors.filter((error) => error.file === file)).toEqual([
      { file, line, message: expect.stringContaining(says) },
    ]);
  });

  test.each(valid)('$name compiles', ({ file }) => {
    expect(errors.filter((error) => error.file === file)).toEqual([]);
  });
});
