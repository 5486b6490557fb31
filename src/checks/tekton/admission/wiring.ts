// How the tasks of a Pipeline depend on each other.
import type { Admission } from './context';
import { expressionsIn, isResult, looksLikeResult, refuseUse, requireKnown, type Use } from './uses';
import type { Field } from '../../admission/field';
import type { Names } from '../../names';
import { choose, quote } from '../../words';
import { cycleIn, resultsUsedBy, testedBy, waitsOf } from '../order';
import { declaredType, isMatrixed, matrixListsOf, textsOf } from '../values';
import { CONTEXT } from '../variables';

const ROOTS = ['params', 'tasks', 'finally', 'context', 'workspaces', 'results'];

/** The texts of each param and of each test. */
function groupsOf(task: Field): Field[][] {
  return [...task.get('params').each('value').map(textsOf), ...task.get('when').items.map(testedBy)];
}

const variedBy = (task: Field): Field[] => matrixListsOf(task).flatMap((list) => list.each('value').flatMap(textsOf));

class Wiring {
  private readonly tasks: Field;
  private readonly finals: Field;

  constructor(
    private readonly admission: Admission,
    private readonly spec: Field,
  ) {
    [this.tasks, this.finals] = [spec.get('tasks'), spec.get('finally')];
  }

  judge(): void {
    this.judgeOrder();
    for (const list of [this.tasks, this.finals]) {
      for (const task of list.items) this.judgeVariables(task, list);
      this.judgeContext(list.items.at(-1));
    }
    for (const value of this.spec.get('results').each('value')) this.judgeResult(value);
  }

  private requireTask(use: Use, name: string, among: Names): void {
    if (among?.has(name) !== false) return;
    const isFinal = this.finals.named(name) !== undefined;
    const [what, fix] = isFinal
      ? [`but ${quote(name)} is a finally task, which no task can follow`, 'Move that task out of finally.']
      : [`but there is no task ${quote(name)}`, choose(name, among, 'add it')];
    refuseUse(this.admission, use, what, fix);
  }

  private judgeOrder(): void {
    const { pipeline } = this.admission;
    const { names } = this.tasks;
    for (const after of this.finals.each('runAfter')) {
      if (after.isFilled) pipeline.refuse(after, 'is under finally, which takes no runAfter', 'Remove runAfter.');
    }
    for (const task of this.tasks.items) {
      for (const after of task.get('runAfter').items) {
        if (names?.has(after.text) !== false) continue;
        const others = [...names].filter((name) => name !== task.get('name').text);
        pipeline.refuse(
          after,
          `is ${quote(after.text)}, but there is no such task`,
          choose(after.text, others, 'remove it'),
        );
      }
      for (const use of resultsUsedBy(task)) this.requireTask(use, use.parts[1], names);
    }
    const cycle = cycleIn(waitsOf(this.tasks));
    const first = cycle && this.tasks.named(cycle[0]);
    if (!first) return;
    const what = `wait for each other (${cycle.join(' → ')})`;
    pipeline.add({
      at: first.get('runAfter'),
      subject: this.tasks,
      what: `has tasks that ${what}`,
      fix: 'Remove one of those waits.',
    });
  }

  private judgeVariables(task: Field, list: Field): void {
    const { admission } = this;
    const groups = groupsOf(task).map((texts) => texts.flatMap(expressionsIn));
    for (const use of [...groups.flat(), ...variedBy(task).flatMap(expressionsIn)]) {
      if (ROOTS.includes(use.head)) continue;
      refuseUse(admission, use, 'which is no variable of a Pipeline', 'For a shell, write `command` or ${NAME}.');
    }
    for (const group of groups) {
      // The webhook looks for a status only in a value that holds no result.
      if (group.some(({ parts }) => looksLikeResult(parts))) {
        const results = list === this.finals ? group.filter(({ parts }) => isResult(parts)) : [];
        for (const use of results) this.requireTask(use, use.parts[1], this.tasks.names);
        continue;
      }
      for (const use of group.filter(({ rest }) => /^tasks\.(.*\.)?(status|reason)$/.test(rest))) {
        if (list === this.tasks) {
          refuseUse(admission, use, 'but only a finally task can read a status', 'Move the task under finally.');
        } else if (use.rest !== 'tasks.status') {
          this.requireTask(use, use.parts.slice(1, -1).join('.'), this.tasks.names);
        }
      }
    }
    for (const use of resultsUsedBy(task)) {
      const source = this.tasks.named(use.parts[1]);
      if (source?.get('pipelineRef').isGiven || source?.get('pipelineSpec').isGiven) {
        refuseUse(admission, use, 'but a Pipeline inside a Pipeline hands on no results', 'Pass it in a workspace.');
      }
    }
    for (const use of task.get('params').each('value').flatMap(textsOf).flatMap(expressionsIn)) {
      const source = looksLikeResult(use.parts) ? list.named(use.parts[1]) : undefined;
      if (source && isMatrixed(source)) this.judgeGathered(use, source, use.parts[3].replace(/\[.*/, ''));
    }
  }

  private judgeGathered(use: Use, source: Field, name: string): void {
    const result = source.get('taskSpec', 'results').named(name);
    if (!use.rest.endsWith('[*]')) {
      refuseUse(
        this.admission,
        use,
        'but a task with a matrix gives an array of each result',
        'Take all of it, with [*].',
      );
    } else if (result && declaredType(result) !== 'string') {
      refuseUse(this.admission, use, 'but a matrix gathers only results that are strings', 'Make the result a string.');
    }
  }

  /** The webhook looks only at the last task of each list. */
  private judgeContext(task: Field | undefined): void {
    for (const text of task ? [...task.get('params').each('value').flatMap(textsOf), ...variedBy(task)] : []) {
      for (const holder of ['pipelineRun', 'pipeline', 'pipelineTask']) {
        requireKnown(this.admission, text, `context.${holder}`, 'such value as', CONTEXT[holder]);
      }
    }
  }

  private judgeResult(value: Field): void {
    const texts = textsOf(value);
    if (texts.some(({ isVague }) => isVague)) return;
    const uses = texts.flatMap(expressionsIn).filter(({ parts }) => looksLikeResult(parts));
    // In a string, each piece from one '$' to the next must start with a result.
    const pieces = value.text
      .split('$')
      .filter(Boolean)
      .map((piece) => piece.replace(/^\(|\)$/g, '').split('.'));
    if (uses.length === 0 || !uses.every(({ parts }) => isResult(parts)) || !pieces.every(isResult)) {
      const fix = 'Write it as $(tasks.TASK.results.NAME), with no text before it and no other variable.';
      return this.admission.pipeline.refuse(value, "is not made of tasks' results", fix);
    }
    for (const use of value.text === '' ? [] : uses) {
      const [root, name] = use.parts;
      if (root === 'tasks' && !this.tasks.named(name) && this.finals.named(name)) {
        const fix = `Write it as ${use.text.replace('tasks', 'finally')}.`;
        refuseUse(this.admission, use, `but ${quote(name)} is a finally task`, fix);
      } else if ((root === 'tasks' ? this.tasks : this.finals).names?.has(name) === false) {
        const known = (root === 'tasks' ? this.tasks : this.finals).names ?? [];
        refuseUse(
          this.admission,
          use,
          `but there is no task ${quote(name)} under ${root}`,
          choose(name, known, 'add it'),
        );
      }
    }
  }
}

export function judgeWiring(admission: Admission, spec: Field): void {
  new Wiring(admission, spec).judge();
}
