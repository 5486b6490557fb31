import type { Mirror } from './mirror';
import { type Kind, type LiveObject, nameOf } from '../../cluster/harness/client';

/** It may return the milliseconds after which it wants another turn. */
type Reconcile = (object: LiveObject) => Promise<number | void>;

const RETRY = 1000;

/** Reconciles each object of a kind when it changes, one turn at a time for each, and again after an error. */
export async function control(mirror: Mirror, kind: Kind, reconcile: Reconcile) {
  const busy = new Set<string>();
  const changed = new Set<string>();
  const timers = new Map<string, NodeJS.Timeout>();

  const wake = async (identity: LiveObject) => {
    const key = nameOf(identity);
    changed.add(key);
    if (busy.has(key)) return;
    busy.add(key);
    while (changed.delete(key) && !mirror.signal.aborted) {
      clearTimeout(timers.get(key));
      const object = mirror.get(identity);
      const again =
        object &&
        (await reconcile(object).catch((error) => {
          mirror.log(`${key}: ${error.message}`);
          return RETRY;
        }));
      if (again) timers.set(key, setTimeout(() => void wake(identity), again).unref());
    }
    busy.delete(key);
  };

  await mirror.follow(kind);
  mirror.onChange((object) => object.kind === kind.kind && object.apiVersion === kind.apiVersion && void wake(object));
  mirror.all(kind).forEach((object) => void wake(object));
}

/** To the second, as Kubernetes writes times. */
export function now() {
  return new Date().toISOString().replace(/\.\d+/, '');
}

export function condition(type: string, status: 'True' | 'False' | 'Unknown', reason = type, message = '') {
  return { type, status, reason, message, lastTransitionTime: now() };
}
