import { unreadable } from '../../model/written-scene';
import { withoutStrings } from '../../reads/ytt-source';
import { rule } from '../../rule';
import { quote } from '../../words';

export const yttSyntax = rule({
  id: 'ytt-syntax',
  severity: 'error',
  summary: 'ytt text has a plain comment, an unclosed block, or uses a module that it does not load.',
  written({ templates }, report) {
    for (const template of templates) {
      if (template.ytt === undefined || template.yttSource === undefined) continue;
      const { comments, code, unbalanced } = template.yttSource;
      const complain = (line: number, what: string, fix: string): void =>
        report({
          at: { ...template.at('ytt'), line },
          topic: what,
          cause: `The ytt of ${template.title} ${what}, so ytt does not compile it and stamping fails.`,
          fix,
          explains: [unreadable(template)],
        });

      const isTemplated = comments.some(({ text }) => text.startsWith('#@'));
      const plain = isTemplated ? comments.find(({ text }) => !/^#[@!]/.test(text)) : undefined;
      if (plain) complain(plain.line, "has a comment that starts with a plain '#'", "Start comments with '#!'.");
      // What looks like a block may be part of a string of several lines.
      if (unbalanced && !/"""|'''/.test(template.ytt)) {
        complain(
          unbalanced,
          "has a block and an 'end' that do not pair up",
          "Close each if, for and def with one '#@ end'.",
        );
      }

      const all = code.map(({ text }) => text).join('\n');
      for (const module of ['data', 'yaml', 'json', 'base64', 'assert', 'struct', 'regexp', 'sha256', 'md5']) {
        const member = new RegExp(`(?<![\\w.])${module}\\.\\w`);
        const use = code.find(({ text }) => text.includes(module) && member.test(withoutStrings(text)));
        // Any other mention of the name may be what defines it.
        if (use === undefined || new RegExp(`(?<![\\w.:])${module}\\b(?!\\.)`).test(all)) continue;
        complain(
          use.line,
          `uses ${quote(module)} without loading it`,
          `Add '#@ load("@ytt:${module}", "${module}")' at the top.`,
        );
      }
    }
  },
});
