import { asText } from '../../../manifests/unvalidated';
import type { Field } from '../../admission/field';
import { entryOf } from '../../collections';
import type { Scene } from '../../model/scene';
import { type Report, rule } from '../../rule';
import { ancestorsOf, waitsOf } from '../../tekton/order';
import { type Call, type Definition, fieldOf, runOf, tasksIn } from '../../tekton/parts';
import { TEKTON_GROUP } from '../../tekton/reference';
import { declaredType, matrixListsOf, textsOf } from '../../tekton/values';
import { type Variable, variablesIn } from '../../tekton/variables';
import { quote, series } from '../../words';

/** Kubernetes keeps the characters of these harmless. */
const SAFE_TAG = /^«\.?(\w+\.metadata\.(name|namespace|uid|labels\..*)|labels\..*)»$/;

/** What Cartographer, Tekton Triggers and Pipelines-as-Code fill in from an owner or an event. */
const FROM_OUTSIDE = /«[^«»]+»|\$\(tt\.params\.[\w.-]+\)|\{\{\s*[\w.]+\s*\}\}/g;

export const tektonScript = rule({
  id: 'tekton-script',
  severity: 'warning',
  summary: 'Text that an owner or an event supplies is pasted into a script, where it can run as code.',
  groups: [TEKTON_GROUP],
  object(object, report, scene) {
    if (object.origin === 'stamp' || (object.template && !scene.isLegible(object.template))) return;
    const run = runOf(object, scene);
    if (run) new Flow(report, scene, run).follow(run, { params: new Set(), tasks: new Set() }, 0);
  },
});

/** The params that hold an outsider's text, and the tasks that were given some and may hand it on. */
interface Taint {
  readonly params: ReadonlySet<string>;
  readonly tasks: ReadonlySet<string>;
}

const DEEPEST = 4;

const foreignIn = (text: string): string[] => (text.match(FROM_OUTSIDE) ?? []).filter((each) => !SAFE_TAG.test(each));

function isTainted({ root, names }: Variable, { params, tasks }: Taint): boolean {
  if (root === 'params') return params.has(names[0]) || params.has(names.join('.'));
  return root === 'tasks' && names[1] === 'results' && tasks.has(names[0]);
}

/** Follows the values of one run down to the scripts that they reach. */
class Flow {
  constructor(
    private readonly report: Report,
    private readonly scene: Scene,
    private readonly run: Call,
  ) {}

  /** Returns whether the call is given any such text. */
  follow(call: Call, outer: Taint, depth: number): boolean {
    const { callee } = call;
    const node = fieldOf(call);
    const lists = [node.get('params'), ...matrixListsOf(node)];
    const carries = ({ text }: Field): boolean =>
      foreignIn(text).length > 0 || variablesIn(text, []).some((variable) => isTainted(variable, outer));
    const declared = callee && fieldOf(callee).get('params');
    const params = new Set([
      ...[...(callee?.inline ? outer.params : [])].filter((name) => !lists.some((list) => list.named(name))),
      ...(node.get('params').isUnknown ? (declared?.names ?? []) : []),
      ...lists
        .flatMap(({ items }) => items)
        .filter((param) => textsOf(param.get('value')).some(carries))
        .map((param) => param.get('name').text),
    ]);
    for (const name of params) if (declared?.named(name)?.get('enum').isFilled) params.delete(name);
    if (callee?.kind === 'Task') this.judgeScripts(callee, { params, tasks: outer.tasks });
    else if (callee && depth < DEEPEST) this.followTasks(callee, params, depth + 1);
    return params.size > 0;
  }

  private followTasks(pipeline: Definition, params: ReadonlySet<string>, depth: number): void {
    const waits = waitsOf(fieldOf(pipeline).get('tasks'));
    const ranks = new Map<Call, number>();
    const rankOf = (call: Call): number =>
      entryOf(ranks, call, () =>
        call.path.at(-2) === 'finally' ? waits.size : ancestorsOf(waits, asText(call.node.name)).size,
      );
    const tasks = new Set<string>();
    for (const call of tasksIn(pipeline, this.scene).sort((a, b) => rankOf(a) - rankOf(b))) {
      if (this.follow(call, { params, tasks }, depth)) tasks.add(asText(call.node.name));
    }
  }

  private judgeScripts(task: Definition, taint: Taint): void {
    const { object, title } = task;
    const spec = fieldOf(task);
    for (const step of [...spec.get('steps').items, ...spec.get('sidecars').items]) {
      const script = scriptOf(step);
      if (script === undefined) continue;
      const variables = variablesIn(script.text, script.path).filter(
        (each) => isTainted(each, taint) && !each.inComment,
      );
      const tags = object.origin === 'shape' ? foreignIn(script.text).filter((each) => each.startsWith('«')) : [];
      const pasted = new Set([...variables.map(({ text }) => text), ...tags.map((each) => `$(${each.slice(1, -1)})$`)]);
      if (pasted.size === 0) continue;
      const isArray = ({ names, text }: Variable): boolean => {
        const param = spec.get('params').named(names[0]);
        return (
          !/\[\d+\]\)$/.test(text) && (text.includes('[*]') || (param !== undefined && declaredType(param) === 'array'))
        );
      };
      const at = object.at(...script.path);
      this.report({
        at: object.origin === 'input' ? { ...at, line: variables[0]?.line } : at,
        cause: `Step ${quote(step.get('name').text || Number(step.key) + 1)} of ${title} has ${series(pasted)} in its script, which ${this.run.title} fills with text from outside. Values are pasted in unescaped, so a quote or a ';' in one breaks the script or runs as code.`,
        fix: variables.some(isArray)
          ? 'Write it as a script, pass an array through args and use it as "$@", and pass other values through env.'
          : 'Pass each value through env, and use it as "$NAME".',
      });
    }
  }
}

/** A step's `script`, or the text that its command hands to a shell with `-c`. */
function scriptOf(step: Field): Field | undefined {
  if (step.get('script').text) return step.get('script');
  const words = [...step.get('command').items, ...step.get('args').items];
  const index = words.findIndex(({ text }) => /^-[a-z]*c[a-z]*$/.test(text)) + 1;
  return index > 0 && /(^|\/)(ba|da|a|z)?sh$/.test(words[0].text) ? words[index] : undefined;
}
