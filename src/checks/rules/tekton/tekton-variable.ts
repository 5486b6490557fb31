import { namesIn } from '../../names';
import { rule } from '../../rule';
import { type Call, type Definition, newDefinitionsOf, partsOf } from '../../tekton/parts';
import { TEKTON_GROUP } from '../../tekton/reference';
import { type Variable, variablesOf } from '../../tekton/variables';
import { choose, quote } from '../../words';

export const tektonVariable = rule({
  id: 'tekton-variable',
  severity: 'error',
  summary: 'A Task or Pipeline uses a param, result, workspace or task that it does not declare.',
  compileError: 'partly: with typed Tasks and Pipelines',
  groups: [TEKTON_GROUP],
  object(object, report, scene) {
    for (const definition of newDefinitionsOf(object, scene)) {
      const tasks = partsOf(object, scene).calls.filter(({ pipeline }) => pipeline === definition);
      for (const variable of variablesOf(definition)) {
        const at = object.at(...variable.path);
        const lack = lackOf(variable, definition, tasks);
        if (
          lack === undefined ||
          scene.faults.touch(object.at(...definition.path, variable.root === 'tasks' ? 'params' : variable.root))
        ) {
          continue;
        }
        const isCartographers =
          variable.root === 'params' && object.template?.params.some(({ name }) => name === lack.name);
        report({
          at: object.origin === 'input' || object.origin === 'shape' ? { ...at, line: variable.line } : at,
          topic: variable.text,
          cause: `${definition.title} uses ${variable.text}, but ${lack.holder ?? 'it'} has no ${lack.noun} ${quote(lack.name)}, so Tekton refuses it or the run fails.`,
          fix: isCartographers
            ? `Did you mean Cartographer's tag ${quote(`${variable.text}$`)}?`
            : choose(lack.name, lack.known, 'declare it'),
        });
      }
    }
  },
});

interface Lack {
  readonly noun: string;
  readonly name: string;
  readonly known: Iterable<string>;
  readonly holder?: string;
}

function lackOf(
  { root, names, inComment }: Variable,
  definition: Definition,
  tasks: readonly Call[],
): Lack | undefined {
  const among = (
    noun: string,
    name: string,
    known: ReadonlySet<string> | undefined,
    holder?: string,
  ): Lack | undefined => (known && !known.has(name) ? { noun, name, known, holder } : undefined);
  const { kind, spec, params, workspaces, inline } = definition;
  const [name, field, result] = names;
  if (root === 'params') return params?.has(names.join('.')) ? undefined : among('param', name, params);
  if (root === 'workspaces') return inComment ? undefined : among('workspace', name, workspaces);
  if (root === 'results') {
    return kind === 'Task' && names.at(-1) === 'path'
      ? among('result', names.slice(0, -1).join('.'), namesIn(spec.results))
      : undefined;
  }
  if (kind === 'Task' || (names.length === 1 && (name === 'status' || inline))) return undefined;
  const callee = tasks.find(({ node }) => node.name === name)?.callee;
  const results = callee && field === 'results' && result !== undefined ? namesIn(callee.spec.results) : undefined;
  return among('task', name, namesIn(spec.tasks, spec.finally)) ?? among('result', result, results, callee?.title);
}
