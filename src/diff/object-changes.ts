import type { Cleanup } from './cleanup';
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

/** Why the controller would delete an object that it still stamps, if it may. */
function mistakenFor(before: Stamped, after: Stamped, cleanup: Cleanup): string | undefined {
  if (before.object.apiVersion !== after.object.apiVersion) {
    return 'is deleted and created again, because the controller takes a new apiVersion for a new object';
  }
  const { template } = before.plan;
  if (template === undefined || cleanup.hasTemplate(template)) return undefined;
  return 'is deleted and created again if its old template is removed before the controller has moved to the new one';
}

export function updateOf(before: Stamped, after: Stamped, cleanup: Cleanup): Change[] {
  const fields = fieldChanges(before.object, after.object);
  if (fields.length === 0) return [];
  const ofNewObject = fields.map(({ immutable: _, ...field }) => field);
  if (after.isRun) {
    return [{ type: 'rerun', danger: 'run-restarted', ...about(after), message: 'runs again', fields: ofNewObject }];
  }
  const mistaken = mistakenFor(before, after, cleanup);
  if (mistaken !== undefined && cleanup.mayDelete(before.object)) {
    return [{ type: 'deleted', danger: 'object-deleted', ...about(after), message: mistaken, fields: ofNewObject }];
  }
  if (!fields.some(({ immutable }) => immutable)) {
    return [{ type: 'updated', ...about(after), message: 'is updated', fields }];
  }
  const message = 'cannot be updated, and stays as it is until someone deletes it';
  return [{ type: 'updated', danger: 'field-immutable', ...about(after), message, fields }];
}

export function deletionOf(step: Stamped): Change {
  return { type: 'deleted', danger: 'object-deleted', ...about(step), message: 'is deleted' };
}

/** The controller lets an object be while its resource is still there and stamps nothing, and a Runnable's always. */
export function isOrphan(step: Stamped, namesake: Step | undefined): boolean {
  return step.subject.kind !== 'Runnable' && (namesake === undefined || namesake.object !== undefined);
}

export function abandonmentOf(step: Stamped): Change {
  return { type: 'abandoned', ...about(step), message: 'is no longer stamped, but stays on the cluster' };
}

/** `blocked` means that it may be deleted, but the controller has given up at an earlier object that may not. */
export function leftoverOf(step: Stamped, blocked: boolean): Change {
  const why = blocked
    ? 'Cartographer gives up at the first object that it may not delete'
    : 'no role in the input lets Cartographer delete it. Add a CleanupRole that covers it, or delete it yourself';
  const message = `is no longer stamped, but stays on the cluster: ${why}`;
  // A run that has ended does nothing more.
  return { type: 'abandoned', ...(!step.isRun && { danger: 'object-left' }), ...about(step), message };
}
