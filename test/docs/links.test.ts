import { existsSync } from 'node:fs';
import { join, posix } from 'node:path';
import { PAGES, readPage } from '../support/docs';
import { REPO_ROOT } from '../support/paths';

const proseOf = (markdown: string) => markdown.replace(/^ *(`{3,})[^]*?^ *\1$/gm, '');

/** The anchors that GitHub gives a page: one for each heading, numbered if it repeats. */
function anchorsOf(markdown: string) {
  const slugs = [...proseOf(markdown).matchAll(/^#+ (.+)$/gm)].map(([, heading]) =>
    heading
      .replace(/\]\(.*?\)/g, '')
      .toLowerCase()
      .replace(/[^\p{L}\p{N} _-]/gu, '')
      .replaceAll(' ', '-'),
  );
  return slugs.map((slug, index) => {
    const earlier = slugs.slice(0, index).filter((other) => other === slug).length;
    return earlier === 0 ? slug : `${slug}-${earlier}`;
  });
}

/** Each relative link, image and link definition of a page, with its file as a path from the root. */
function linksOf(page: string, markdown = readPage(page)) {
  const prose = proseOf(markdown).replace(/`[^`]*`/g, '');
  return [...prose.matchAll(/(?:\]\(|^\[.+\]: |\b(?:src|srcset|href)=")([^\s)"]+)/gm)]
    .map(([, target]) => target)
    .filter((target) => !/^[a-z]+:/.test(target))
    .map((target) => {
      const [path, anchor] = decodeURI(target).split('#');
      return { target, anchor, file: path === '' ? page : posix.join(posix.dirname(page), path) };
    });
}

function brokenLinks(page: string, markdown?: string) {
  const leadsSomewhere = ({ file, anchor }: { file: string; anchor?: string }) =>
    existsSync(join(REPO_ROOT, file)) &&
    (anchor === undefined || !file.endsWith('.md') || anchorsOf(readPage(file)).includes(anchor));
  return linksOf(page, markdown)
    .filter((link) => !leadsSomewhere(link))
    .map(({ target }) => target);
}

test.each(PAGES)('every relative link in %s leads to a file, and to a heading in it', (page) => {
  expect(brokenLinks(page)).toEqual([]);
});

test('every page can be reached from the README', () => {
  const reached = new Set(['README.md']);
  for (const page of reached) {
    for (const { file } of linksOf(page)) if (PAGES.includes(file)) reached.add(file);
  }
  expect(PAGES.filter((page) => !reached.has(page))).toEqual([]);
});

test('a missing file, image or heading is found, and code is passed over', () => {
  const markdown = [
    '[a](gone.md) ![b](gone.svg) [c](../README.md#gone) [d](#gone) [e](../README.md#limits) `[f](code.md)`',
    '```ts\nlist[0](fenced)\n```',
  ].join('\n');
  expect(brokenLinks('docs/rules.md', markdown)).toEqual(['gone.md', 'gone.svg', '../README.md#gone', '#gone']);
});
