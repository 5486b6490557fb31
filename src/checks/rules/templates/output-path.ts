import type { JsonObject } from '../../../manifests/json';
import type { Schema } from '../../../manifests/schemas';
import { asText } from '../../../manifests/unvalidated';
import { evaluatePath, formatSteps, parsePath } from '../../../templating';
import { spot } from '../../model/spot';
import { namesIn } from '../../names';
import { type ObjectPath, objectPathsOf, soughtBy } from '../../object-paths';
import { explain, follow } from '../../paths';
import { isGarbled, namesOf } from '../../reads';
import { rule } from '../../rule';
import { choose, quote, series, TYPE_NAMES } from '../../words';

export const outputPath = rule({
  id: 'output-path',
  severity: 'error',
  summary:
    'An output, health or completion path is malformed, or leads to something that the stamped object cannot have.',
  compileError: 'partly: paths into typed bodies',
  written({ templates, schemas, faults }, report) {
    for (const template of templates) {
      const { shape } = template;
      const schema = schemas.find(shape?.apiVersion, shape?.kind)?.schema;
      for (const each of objectPathsOf(template)) {
        const isSound = schema && shape && !faults.touch(template.inBody(...namesOf(each.path).slice(0, 2)));
        const fault =
          syntaxFault(each) ??
          (schema && schemaFault(each, schema, asText(shape?.kind))) ??
          (isSound ? bodyFault(each, shape, schema) : undefined);
        if (fault === undefined) continue;
        report({
          at: each.at,
          cause: `${each.title} is ${quote(each.path.text)}, but ${fault.clause}, so ${fault.effect ?? (each.vital ? 'the owner waits for ever' : 'it never matches')}.`,
          fix: fault.fix,
          severity: each.vital && !fault.doubtful ? undefined : 'warning',
        });
      }
    }
  },
  planned({ outcome }, report) {
    for (const { plan, template, owner } of outcome.troubled) {
      const { problem } = plan;
      // An object from a cluster may just not be there yet, and a stamped Runnable has findings of its own.
      if (problem?.kind !== 'output-missing' || plan.observed || problem.follows || ('child' in plan && plan.child)) {
        continue;
      }
      if (problem.failure === undefined || problem.field.length === 0) continue;
      const at = spot(template.manifest, ...problem.field);
      const isAmbiguous = problem.failure.kind === 'many';
      report({
        at: { ...at, shared: { spot: at, users: 0 } },
        cause: `The path ${quote(problem.path)} of ${template.title} finds ${isAmbiguous ? 'several values' : 'nothing'} in what it stamps for ${owner.title}, so there is no output${isAmbiguous ? '' : ' unless the cluster fills that field in'}.`,
        fix: 'Point it at one field that the template or a controller writes.',
        severity: isAmbiguous ? undefined : 'warning',
      });
    }
  },
});

interface Fault {
  readonly clause: string;
  readonly fix: string;
  readonly effect?: string;
  readonly doubtful?: boolean;
}

function syntaxFault({ path }: ObjectPath): Fault | undefined {
  if (!isGarbled(path)) return undefined;
  const inner = /^\$\((.*)\)\$$/.exec(path.text)?.[1];
  if (path.text.includes('$(')) {
    return {
      clause: 'tags are not expanded in a path',
      fix: inner ? `Did you mean ${quote(inner)}?` : 'Write the path out.',
    };
  }
  return {
    clause: 'that is not a JSONPath',
    fix: `Write it as kubectl takes it, such as .status.conditions[?(@.type=="Ready")].status.`,
  };
}

function schemaFault({ path, wants, at }: ObjectPath, root: Schema, kind: string): Fault | undefined {
  const { schema, deadEnd } = follow(root, path.steps);
  if (deadEnd) {
    const { clause, fix } = explain(deadEnd, 'the top level');
    return { clause: `${clause} in any ${kind}`, fix };
  }
  const isOutput = asText(at.path[1]).endsWith('Path');
  const isComposite = ['object', 'map', 'list'].includes(schema.type);
  if (wants !== 'text' || !(isComposite || (!isOutput && ['integer', 'number', 'boolean'].includes(schema.type)))) {
    return undefined;
  }
  const clause = `that is ${TYPE_NAMES[schema.type]} in every ${kind}`;
  const fix =
    schema.type === 'object' && schema.fields.size > 0
      ? `Add one of its fields: ${series(schema.fields.keys(), 'or')}.`
      : 'Point it at a string.';
  return isOutput
    ? { clause, fix, effect: 'later resources get that instead of text', doubtful: true }
    : { clause: `${clause} and only strings are compared`, fix };
}

/** Keys of maps and named items of lists are the template's to write. Other fields may get defaults on the cluster. */
function bodyFault({ path }: ObjectPath, shape: JsonObject, root: Schema): Fault | undefined {
  const { failure } = evaluatePath(path, shape);
  if (failure?.kind !== 'missing' || !['spec', 'data'].includes(namesOf(path)[0]) || shape.kind === 'Secret') {
    return undefined;
  }
  const [reached, step] = [path.steps.slice(0, failure.step), path.steps[failure.step]];
  const holder = formatSteps(reached).slice(1);
  const item = soughtBy(step, 'name');
  if (item !== undefined) {
    const names = namesIn(evaluatePath(parsePath(holder), shape).value);
    return (
      names && {
        clause: `the template writes no ${quote(item)} in ${holder}`,
        fix: choose(item, names, 'add it to the template'),
      }
    );
  }
  if (step.kind !== 'field' || follow(root, reached).schema?.type !== 'map') return undefined;
  return {
    clause: `the template writes no ${quote(step.name)} in ${holder}`,
    fix: choose(step.name, failure.available, 'add it to the template'),
  };
}
