import type { Schema } from '../../../manifests/schemas';
import { OWNER_ROOTS } from '../../model/stamp';
import type { Template } from '../../model/template';
import { unreadable } from '../../model/written-scene';
import { explain, follow, pathsTo } from '../../paths';
import { namesOf, type Read } from '../../reads';
import { contextSchema } from '../../reads/context';
import { rule } from '../../rule';
import { quote, series, suggest } from '../../words';

export const unknownPath = rule({
  id: 'unknown-path',
  severity: 'error',
  summary: 'A template reads a field that no owner, input or Runnable has, or reaches inside a param.',
  compileError: 'yes, except in raw ytt',
  written({ templates, schemas, faults }, report) {
    const [resourceContext, runContext] = [contextSchema(false, schemas), contextSchema(true, schemas)];
    for (const template of templates) {
      for (const read of template.reads) {
        if (
          read.fails === 'guess' ||
          (template.body && faults.at(template.atRead(read)) && !read.whole && faults.touch(unreadable(template)))
        ) {
          continue;
        }
        const fault = faultOf(read, template, template.isRunTemplate ? runContext : resourceContext);
        if (fault === undefined) continue;
        const effect = {
          always: 'so stamping fails',
          sometimes: 'so stamping fails if that line runs',
          never: 'so the test for it is always false',
        }[read.fails];
        report({
          at: template.atRead(read),
          topic: fault.clause,
          cause: `${template.title} reads ${template.show(read.text, read.field)}, but ${fault.clause}, ${effect}.`,
          fix: fault.fix,
          severity: read.fails === 'always' ? undefined : 'warning',
          explains:
            OWNER_ROOTS.includes(namesOf(read)[0]) && namesOf(read)[2] !== 'params' ? [] : [unreadable(template)],
        });
      }
    }
  },
});

function faultOf(read: Read, template: Template, context: Schema): { clause: string; fix: string } | undefined {
  const names = namesOf(read);
  const { deadEnd } = follow(context, read.steps);
  // A tag may also use the Go names of fields, which start with a capital. Planning an owner judges those.
  if (
    template.body &&
    names.slice(1).some((name) => /^[A-Z]/.test(name)) &&
    names[0] !== 'params' &&
    deadEnd?.reached.length !== 0
  ) {
    return undefined;
  }
  if (deadEnd?.reached.length === 0 && context.type === 'object') {
    const roots = [...context.fields.keys()];
    if (template.isSecretField(read.field)) {
      return { clause: 'that is not something it can read', fix: `Start it with ${series(roots, 'or')}.` };
    }
    const nested = pathsTo(context, names[0], 1)[0];
    return {
      clause: `a ${template.isRunTemplate ? 'run template' : 'template'} has no ${quote(names[0])} to read`,
      fix: suggest(
        names[0],
        roots,
        nested ? `Did you mean ${quote(nested)}?` : `Start it with one of ${roots.join(', ')}.`,
      ),
    };
  }
  if (deadEnd) return explain(deadEnd, '');
  const sealed = names[0] === 'params' ? 2 : names.slice(0, 3).join() === 'runnable,spec,inputs' ? 4 : Infinity;
  if (!template.body || read.steps.length <= sealed || names.length < sealed) return undefined;
  return {
    clause: `a tag cannot reach inside ${names.slice(0, sealed).join('.')}`,
    fix: `Give each part ${sealed === 2 ? 'a param of its own, or use ytt' : 'an input of its own'}. If the dot is part of the name, write it as '\\.'.`,
  };
}
