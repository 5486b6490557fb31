// Status over time, for `--watch` and `--wait`.
import type { StatusReader } from './report';
import type { OwnerStatus, StatusReport } from './types';
import { Unreachable } from '../api/errors';

/** Changes come in bursts. With none, ages and time limits still move. */
const BURST_MS = 300;
const TICK_MS = 2000;

/** One controller's change takes a moment to reach the next, and within one apply a role may come after its user. */
const READY_SETTLES_MS = 1500;
const FAILURE_SETTLES_MS = 10_000;

/** A report now, and another after each change. Once there has been one, it outlasts a server that is away. */
export async function* reports(reader: StatusReader, deadline = Infinity): AsyncGenerator<StatusReport> {
  const { api } = reader;
  let changed = false;
  api.onChange = () => (changed = true);
  let report = await reader.read();
  for (;;) {
    yield report;
    const due = Math.min(Date.now() + TICK_MS, deadline);
    do await api.connection.pause(Math.min(BURST_MS, deadline - Date.now()));
    while (!changed && Date.now() < due);
    changed = false;
    const { outage } = api;
    if (outage && !(outage instanceof Unreachable) && !('code' in outage)) throw outage;
    report = await reader.read().catch((error) => (error instanceof Unreachable ? report : Promise.reject(error)));
  }
}

export type Ending = 'ready' | 'failed' | 'timeout';

const awaitedIn = ({ owners }: StatusReport): OwnerStatus[] => owners.filter(({ related }) => !related);

/** Decides when a wait is over. */
export class Wait {
  private since = new Map<string, number>();

  constructor(private readonly deadline: number) {}

  /** `isCurrent` is false while the server is away, when the report may be old. */
  ending(report: StatusReport, isCurrent: boolean, now = Date.now()): Ending | undefined {
    const owners = isCurrent ? awaitedIn(report) : [];
    const isReady = owners.length > 0 && owners.every(({ state }) => state === 'ready');
    const failures = owners
      .filter(({ state }) => state === 'failed')
      .map(({ kind, namespace, name, stuckAt, cause }) => [kind, namespace, name, stuckAt, cause?.code].join());
    this.since = new Map((isReady ? ['ready'] : failures).map((key) => [key, this.since.get(key) ?? now]));
    const lasted = now - Math.min(now, ...this.since.values());
    const isLate = now >= this.deadline;
    if (isReady && (isLate || lasted >= READY_SETTLES_MS)) return 'ready';
    if (failures.length > 0 && (isLate || lasted >= FAILURE_SETTLES_MS)) return 'failed';
    return isLate ? 'timeout' : undefined;
  }
}
