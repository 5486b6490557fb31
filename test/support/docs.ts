import { readFileSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { REPO_ROOT } from './paths';

/** The README and every page under `docs`, by their paths from the root. */
export const pagesOf = (root: string) => [
  'README.md',
  ...readdirSync(join(root, 'docs'), { recursive: true, encoding: 'utf8' })
    .filter((name) => name.endsWith('.md'))
    .map((name) => `docs/${name}`),
];

export const PAGES = pagesOf(REPO_ROOT);

export const readPage = (page: string, root = REPO_ROOT) => readFileSync(join(root, page), 'utf8');

/** A block whose first line is a comment with a file's name is a part of its page's project, and does not stand alone. */
export function codeBlocks(page: string, root = REPO_ROOT) {
  return [...readPage(page, root).matchAll(/^```(\w+)\n([^]*?)^```$/gm)].map(([, language, code]) => ({
    language,
    code,
    file: /^(?:\/\/|#) (\S+\.(?:ts|yaml))\n/.exec(code)?.[1],
  }));
}
