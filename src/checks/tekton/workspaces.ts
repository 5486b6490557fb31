// Which tasks of a Pipeline share a workspace, and in what order.
import { ancestorsOf, waitsOf } from './order';
import { type Definition, fieldOf } from './parts';
import type { Field } from '../admission/field';

/** The field of a task's binding that names the Pipeline's workspace. */
export function sourceOf(binding: Field): Field {
  return binding.get(binding.get('workspace').isMissing ? 'name' : 'workspace');
}

/** One task's use of one workspace of its Pipeline. */
export interface WorkspaceUse {
  readonly task: Field;
  readonly name: string;
  readonly workspace: string;
  /** The binding. A workspace that is handed down to an inline Task has none. */
  readonly binding?: Field;
  /** The tasks that have ended when it starts. */
  readonly after: ReadonlySet<string>;
}

export function workspaceUsesIn(pipeline: Definition): WorkspaceUse[] {
  const spec = fieldOf(pipeline);
  const waits = waitsOf(spec.get('tasks'));
  return ['tasks', 'finally'].flatMap((list) =>
    spec.get(list).items.flatMap((task) => {
      const name = task.get('name').text;
      const after = list === 'tasks' ? ancestorsOf(waits, name) : new Set(waits.keys());
      const [bindings, inline] = [task.get('workspaces'), JSON.stringify(task.get('taskSpec').value ?? '')];
      const handedDown = [...(pipeline.workspaces ?? [])].filter(
        (workspace) => inline.includes(`$(workspaces.${workspace}.path)`) && !bindings.named(workspace),
      );
      return [
        ...bindings.items.map((binding) => ({ task, name, after, binding, workspace: sourceOf(binding).text })),
        ...handedDown.map((workspace) => ({ task, name, after, workspace })),
      ];
    }),
  );
}

/** Whether two different tasks see the same files. */
export function overlap(one: WorkspaceUse, other: WorkspaceUse): boolean {
  const [a, b] = [one, other].map(({ binding }) =>
    `/${binding?.get('subPath').text ?? ''}/`.replace(/\/(\.?\/)+/g, '/'),
  );
  const isOwnFolder = a.includes('$(context.task');
  return (
    one.name !== other.name && one.workspace === other.workspace && !isOwnFolder && (a.startsWith(b) || b.startsWith(a))
  );
}
