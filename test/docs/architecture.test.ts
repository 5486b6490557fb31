import { codeBlocks, readPage } from '../support/docs';

const excerpts = codeBlocks('docs/architecture.md')
  .filter(({ language }) => language === 'diff')
  .flatMap(({ code }) => code.split(/^\+{3} /m).slice(1))
  .map((excerpt) => excerpt.split('\n'))
  .map(([file, ...lines]) => ({ file, lines: lines.filter((line) => line.startsWith('+')) }));

test.each(excerpts)('the excerpt of $file is in that file', ({ file, lines }) => {
  const text = readPage(file);
  expect(lines.filter((line) => !text.includes(line.slice(1).trim()))).toEqual([]);
});
