import { fieldChanges } from './fields';
import { nameOf, type Stamped, type Step } from './steps';
import type { Change } from './types';

function about({ name, object }: Stamped): Pick<Change, 'resource' | 'object'> {
  return { resource: name, object: { apiVersion: object.apiVersion, kind: object.kind, name: nameOf(object) } };
}

/** `namesake` is the old resource of the same name. */
export function creationOf(step: Stamped, namesake: Step | undefined): Change {
  return step.isRun && namesake?.isRun && namesake.object !== undefined
    ? { type: 'rerun', danger: 'run-restarted', ...about(step), message: 'runs again, from another template' }
    : { type: 'created', ...about(step), message: step.isRun ? 'runs for the first time' : 'is created' };
}

export function updateOf(before: Stamped, after: Stamped): Change[] {
  const fields = fieldChanges(before.object, after.object);
  if (fields.length === 0) return [];
  const ofNewObject = fields.map(({ immutable: _, ...field }) => field);
  if (after.isRun) {
    return [{ type: 'rerun', danger: 'run-restarted', ...about(after), message: 'runs again', fields: ofNewObject }];
  }
  if (before.object.apiVersion !== after.object.apiVersion) {
    const message = 'is deleted and created again, because the controller takes a new apiVersion for a new object';
    return [{ type: 'deleted', danger: 'object-deleted', ...about(after), message, fields: ofNewObject }];
  }
  if (!fields.some(({ immutable }) => immutable)) {
    return [{ type: 'updated', ...about(after), message: 'is updated', fields }];
  }
  const message = 'cannot be updated, and stays as it is until someone deletes it';
  return [{ type: 'updated', danger: 'field-immutable', ...about(after), message, fields }];
}

/** The controller deletes an object that nothing stamps any more, unless its resource is still there and stamps nothing. */
export function removalOf(step: Stamped, namesake: Step | undefined): Change[] {
  if (namesake === undefined || namesake.object !== undefined) {
    return [{ type: 'deleted', danger: 'object-deleted', ...about(step), message: 'is deleted' }];
  }
  if (namesake.plan.state !== 'done') return [];
  return [{ type: 'abandoned', ...about(step), message: 'is no longer stamped, but stays on the cluster' }];
}
