import { type JsonPath, parseTags } from '../../../templating';
import { eachText, lineOf } from '../../model/spot';
import { unreadable } from '../../model/written-scene';
import { isGarbled } from '../../reads';
import { rule } from '../../rule';

/** Text such as `(params.b)` right after a tag, whose `$` the tag has taken for its own. */
const ROBBED = /^\((params|workspaces|results|context|workload|deliverable|runnable|sources?|images|configs)[.[]/;

export const tagSyntax = rule({
  id: 'tag-syntax',
  severity: 'error',
  summary: 'Text between `$(` and `)$` is not a path, as when shell or Tekton text is read as a tag.',
  compileError: 'no: references are written as tags for you',
  written({ templates }, report) {
    for (const template of templates) {
      eachText(template.body, [], (text, field) => {
        const { parts } = parseTags(text);
        parts.forEach((part, index) => {
          const next = parts[index + 1];
          if (typeof part === 'string' || !(isGarbled(part) || (typeof next === 'string' && ROBBED.test(next)))) return;
          const tag = `$(${part.text})$`;
          report({
            at: { ...template.inBody(...field), line: lineOf(text, text.indexOf(tag)) },
            topic: tag,
            cause: `${template.title} has ${template.show(tag, field)}, which Cartographer takes for one tag, because a tag runs from any '$(' to the next ')$'. ${isGarbled(part) ? 'It is not a valid path, so stamping fails.' : 'What follows it loses its $.'}`,
            fix: fixFor(part),
            explains: [unreadable(template)],
          });
        });
      });
    }
  },
});

function fixFor(path: JsonPath): string {
  const { text } = path;
  if (/^\.?(workload|deliverable|runnable|sources?|images|configs)\.[^()]*\)/.test(text)) {
    return "Close each tag with ')$'.";
  }
  if (text.includes('$(') || !isGarbled(path)) {
    return "Keep other '$(…)' out of a string with tags, and apart from each other: pass the value through env, use backticks, or use ytt.";
  }
  if (text !== text.trim()) return 'Remove the spaces inside the tag.';
  if (text.includes('["')) return "Write a key as .key or ['key'], with a backslash before each dot in it.";
  return 'A tag holds one JSONPath and nothing else. For defaults, conditions or functions, use ytt.';
}
