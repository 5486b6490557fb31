import type { Field } from '../../admission/field';
import { namesIn, type Names, union } from '../../names';
import { rule } from '../../rule';
import { reportRefusals } from '../../tekton/admission';
import { type Call, type Definition, fieldOf, newDefinitionsOf, tasksIn } from '../../tekton/parts';
import { TEKTON_GROUP } from '../../tekton/reference';
import { declaredType } from '../../tekton/values';
import { CONTEXT, type Variable, variablesOf } from '../../tekton/variables';
import { choose, quote } from '../../words';

export const tektonVariable = rule({
  id: 'tekton-variable',
  severity: 'error',
  summary:
    'A Task or Pipeline uses a param, result, workspace or task that it does not declare, or uses it where it cannot stand.',
  compileError: 'partly: with typed Tasks and Pipelines',
  groups: [TEKTON_GROUP],
  object(object, report, scene) {
    reportRefusals('tekton-variable', object, report, scene);
    for (const definition of newDefinitionsOf(object, scene)) {
      const tasks = tasksIn(definition, scene);
      for (const variable of variablesOf(definition)) {
        const lack = variable.inComment ? undefined : lackOf(variable, definition, tasks);
        const declarations = object.at(...definition.path, variable.root === 'tasks' ? 'params' : variable.root);
        if (lack === undefined || (variable.root !== 'steps' && scene.faults.touch(declarations))) continue;
        const at = object.at(...variable.path);
        const isCartographers =
          variable.root === 'params' && object.template?.params.some(({ name }) => name === lack.name);
        const fails = failsRun(variable, definition);
        report({
          at: object.origin === 'input' || object.origin === 'shape' ? { ...at, line: variable.line } : at,
          topic: variable.text,
          cause: `${definition.title} uses ${variable.text}, but ${lack.holder ?? 'it'} has no ${lack.noun} ${quote(lack.name)}, so ${fails ? 'the run fails' : 'it stays as it is written'}.`,
          fix: isCartographers
            ? `Did you mean Cartographer's tag ${quote(`${variable.text}$`)}?`
            : choose(lack.name, lack.known, 'declare it'),
          severity: fails ? undefined : 'warning',
        });
      }
    }
  },
});

/** A task's TaskRun is judged as any other, even where the webhook passed over the task in its Pipeline. */
function failsRun({ root, path }: Variable, definition: Definition): boolean {
  const [list, , field] = path.slice(definition.path.length);
  if (root === 'tasks' || root === 'finally') return true;
  if (root === 'steps') return list === 'steps';
  const isJudged = list === 'steps' && ['script', 'command', 'args', 'image', 'workingDir'].includes(String(field));
  return root === 'params' && isJudged && definition.path.includes('finally');
}

interface Lack {
  readonly noun: string;
  readonly name: string;
  readonly known: Iterable<string>;
  readonly holder?: string;
}

function among(noun: string, name: string, known: Names, holder?: string): Lack | undefined {
  return known && !known.has(name) ? { noun, name, known, holder } : undefined;
}

function lackInResults(results: Field, [name, key]: readonly string[], holder: string): Lack | undefined {
  const result = results.named(name);
  if (result === undefined || key === undefined) {
    return key && results.named(`${name}.${key}`) ? undefined : among('result', name, results.names, holder);
  }
  const keys = new Set(result.get('properties').members.map((property) => property.key));
  return declaredType(result) === 'object'
    ? among('key', key, keys, `the result ${quote(name)} of ${holder}`)
    : undefined;
}

function lackInSteps({ names: [name, field, ...result], path }: Variable, definition: Definition): Lack | undefined {
  const steps = fieldOf(definition).get('steps');
  if (field !== 'results' || result.length === 0 || steps.names === undefined) return undefined;
  const [list, index] = path.slice(definition.path.length);
  const earlier = steps.items.slice(0, list === 'steps' ? Number(index) : undefined);
  const step = earlier.find((each, at) => (each.get('name').text || `unnamed-${at}`) === name);
  if (step === undefined) return among('earlier step', name, new Set(earlier.map((each) => each.get('name').text)));
  return step.get('ref').isMissing ? lackInResults(step.get('results'), result, `step ${quote(name)}`) : undefined;
}

function lackOf(variable: Variable, definition: Definition, tasks: readonly Call[]): Lack | undefined {
  const { kind, spec, params, workspaces, inline } = definition;
  const { root, names, path } = variable;
  const [name, field, ...result] = names;
  switch (root) {
    case 'params':
      return params?.has(names.join('.')) ? undefined : among('param', name, params);
    case 'context':
      return Object.hasOwn(CONTEXT, name) ? among('value', field ?? '', CONTEXT[name], `context.${name}`) : undefined;
    case 'workspaces': {
      // What the Pipeline does not replace in a task's params, the task's own run does.
      const task = tasks.find((each) => each.path.every((step, index) => step === path[index]));
      return among('workspace', name, task ? union(workspaces, task.workspaces) : workspaces);
    }
    case 'results':
      return kind === 'Task' && names.at(-1) === 'path'
        ? among('result', names.slice(0, -1).join('.'), namesIn(spec.results))
        : undefined;
    case 'steps':
      return kind === 'Task' ? lackInSteps(variable, definition) : undefined;
    default: {
      if (kind === 'Task' || (names.length === 1 && (name === 'status' || inline))) return undefined;
      if (field !== 'results' || result.length === 0) return undefined;
      const callee = tasks.find(({ node }) => node.name === name)?.callee;
      const lack = among('task', name, namesIn(spec.tasks, spec.finally));
      return lack ?? (callee && lackInResults(fieldOf(callee).get('results'), result, callee.title));
    }
  }
}
