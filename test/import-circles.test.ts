import { relative } from 'node:path';
import { UserProject } from './support/user-project';
import { importCircles } from '../.projen/import-circles';

function circlesIn(files: Record<string, string>) {
  const project = new UserProject(files);
  try {
    return importCircles(project.path('src')).map((circle) => circle.map((file) => relative(project.root, file)));
  } finally {
    project.remove();
  }
}

test('the linter finds a circle through a type, a re-export and a folder', () => {
  const circles = circlesIn({
    'src/a.ts': "import type { B } from './b';",
    'src/b/index.ts': "export * from './c';",
    'src/b/c.ts': "import { a } from '../a';",
  });
  expect(circles).toEqual([['src/a.ts', 'src/b/index.ts', 'src/b/c.ts', 'src/a.ts']]);
});

test('two ways to one file are no circle, nor is an import in a string', () => {
  const circles = circlesIn({
    'src/a.ts': "import './b'; import './c';",
    'src/b.ts': "import './c';",
    'src/c.ts': "export const starter = `import './a';`;",
  });
  expect(circles).toEqual([]);
});
