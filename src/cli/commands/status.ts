/* eslint-disable @typescript-eslint/no-require-imports -- Reading an app is slow to load, and seldom needed. */
import { existsSync } from 'node:fs';
import { Owners } from '../../cluster/flow/owners';
import { nameOf } from '../../cluster/objects';
import { changeLine, changesBetween } from '../../cluster/status/changes';
import { type Ending, reports, Wait } from '../../cluster/status/follow';
import { StatusReader } from '../../cluster/status/report';
import { statusText } from '../../cluster/status/text';
import type { StatusReport } from '../../cluster/status/types';
import { parseDuration } from '../../manifests/duration';
import type { LocatedManifest } from '../../manifests/located';
import { didYouMean } from '../../manifests/near-miss';
import { screenOf, withCluster } from '../cluster';
import { EXIT, type Invocation, type Outcome, PROGRAM, UsageError } from '../command';
import { LiveView } from '../live-view';
import { jsonPieces, printableLines } from '../output';

const DEFAULT_WAIT = '10m';

/** The app of the current folder. The cluster's state is worth showing even if that does not run. */
function appObjects(): readonly LocatedManifest[] {
  if (!existsSync('cdk8s.yaml')) return [];
  try {
    return (require('../app') as typeof import('../app')).synthesizeApp().flatMap(({ objects }) => objects);
  } catch (error) {
    if (!(error instanceof UsageError)) throw error;
    process.stderr.write(`${PROGRAM}: No source lines are shown. ${printableLines(error.message)}\n`);
    return [];
  }
}

function limitOf({ flags }: Invocation): number {
  const given = flags.get('timeout')?.[0];
  if (given !== undefined && !flags.has('wait') && !flags.has('watch')) {
    throw new UsageError("'--timeout' limits a wait or a watch.\nAdd '--wait' or '--watch', or leave it out.");
  }
  if (given === undefined && !flags.has('wait')) return Infinity;
  const nanoseconds = parseDuration(given ?? DEFAULT_WAIT) ?? -1n;
  if (nanoseconds < 0n) {
    throw new UsageError(`'${given}' is not a duration.\nGive it with a unit, as in 90s, 10m or 1h30m.`);
  }
  return Number(nanoseconds / 1_000_000n);
}

async function requireNamed(reader: StatusReader, report: StatusReport, name: string | undefined): Promise<void> {
  if (name === undefined || report.owners.length > 0) return;
  const names = (await Owners.read(reader.api)).all.map(nameOf);
  const where = report.namespace === undefined ? 'any namespace' : `namespace ${report.namespace}`;
  const fix = didYouMean(name, names) ?? `Run '${PROGRAM} status -A' to see all of them.`;
  throw new UsageError(`${report.server} has no Workload or Deliverable '${name}' in ${where}.\n${fix}`);
}

/** `--watch` shows each change on standard output. `--wait` alone keeps that for its last report. */
async function follow(
  reader: StatusReader,
  invocation: Invocation,
  limit: number,
): Promise<[StatusReport, Ending | undefined]> {
  const { paths, format, flags, progress } = invocation;
  const deadline = Date.now() + limit;
  const wait = flags.has('wait') ? new Wait(deadline) : undefined;
  const view = new LiveView(flags.has('watch') ? process.stdout : process.stderr);
  const isJson = format === 'json' && flags.has('watch');
  let last: StatusReport | undefined;
  let lastOutage: string | undefined;
  try {
    for await (const report of reports(reader, deadline)) {
      progress.clear();
      const outage = reader.api.outage?.message.split('\n')[0];
      const notice = outage ? `${printableLines(outage)} Trying again.\n` : '';
      if (view.canRedraw && !isJson) {
        view.redraw(notice + statusText(report, screenOf(view.stream), paths.length > 0));
      } else {
        if (outage !== lastOutage) process.stderr.write(notice);
        const lines = changesBetween(last, report).map((each) =>
          isJson ? `${JSON.stringify(each)}\n` : changeLine(each),
        );
        if (!(await view.append(lines.join(''))) && !wait) return [report, undefined];
      }
      [last, lastOutage] = [report, outage];
      const ending = wait?.ending(report, outage === undefined);
      if (ending === 'timeout' && reader.api.outage) throw reader.api.outage;
      if (ending || (!wait && Date.now() >= deadline)) return [report, ending];
    }
    throw new Error('The reports have ended.');
  } finally {
    view.clear();
  }
}

export async function run(invocation: Invocation): Promise<Outcome> {
  const { paths, format, flags } = invocation;
  const [name] = paths as (string | undefined)[];
  const limit = limitOf(invocation);
  const isFollowed = flags.has('wait') || flags.has('watch');
  // Running the app blocks, which open watches would not take well.
  let app = isFollowed ? appObjects() : undefined;
  const [report, ending] = await withCluster(invocation, async (api) => {
    const reader = new StatusReader(api, { name, app: () => (app ??= appObjects()) });
    if (isFollowed) return follow(reader, invocation, limit);
    const once = await reader.read();
    await requireNamed(reader, once, name);
    return [once, undefined] as const;
  });

  const hasFailed = report.owners.some(({ state, related }) => state === 'failed' && !related);
  const status = (ending ? ending !== 'ready' : hasFailed) ? EXIT.errorsFound : EXIT.fine;
  if (format === 'json') {
    return { status, output: flags.has('watch') ? [] : jsonPieces({ ...report, ...(ending && { ending }) }) };
  }
  const late =
    ending === 'timeout'
      ? [
          `${name ?? 'Not everything'} is ${name ? 'not ' : ''}Ready after ${flags.get('timeout')?.[0] ?? DEFAULT_WAIT}.\n`,
        ]
      : [];
  return { status, output: [statusText(report, screenOf(), name !== undefined), ...late.map(printableLines)] };
}
