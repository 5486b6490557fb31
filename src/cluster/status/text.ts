import type { EnvironmentStatus, OwnerStatus, PromotionStatus, ResourceStatus, State, StatusReport } from './types';
import { counted } from '../../manifests/words';
import {
  ageOf,
  aligned,
  clip,
  forbiddenLines,
  page,
  paint,
  type Screen,
  shortened,
  widthOf,
  wrap,
} from '../screen/screen';
import { causeLines, inked, markOf } from '../screen/states';

/** With more owners than this, and none named, one that is ready gets one line. */
const MOST_IN_FULL = 6;

const LEADS: Readonly<Record<State, string>> = {
  ready: '',
  working: 'Under way: ',
  waiting: 'Not yet: ',
  held: 'Needs a person: ',
  failed: 'Will not finish: ',
};

export function outputText({
  outcome,
  pullRequest,
  image,
  revision,
  config,
}: Readonly<Record<string, string>>): string {
  if (outcome) return [outcome, pullRequest ?? shortened(revision ?? '')].join(' ').trim();
  return shortened(image ?? revision ?? config ?? '');
}

/** An image is known by its digest, and half an address is of no use. */
function fitted(text: string, width: number): string {
  const forms = [text, text.replace(/\S+\/([^\s/]+@sha256:)/, '…/$1'), text.replace(/\S+@sha256:/, '@sha256:')];
  return [...forms, text.replace(/ (http|sha256:)\S+$/, '')].find(({ length }) => length <= width) ?? clip(text, width);
}

function resourceLines(screen: Screen, resources: readonly ResourceStatus[], now: number): string[] {
  const starts = aligned(
    resources.map(({ name, state, since, object }) => [
      `  ${markOf(screen, state)} ${name}`,
      inked(screen, state),
      ageOf(since, now),
      paint(screen, 'dim', object?.kind ?? ''),
    ]),
  );
  return resources.map(({ outputs, cause }, index) => {
    const output = outputText(outputs);
    const text = cause?.code === 'input-awaited' ? cause.summary : cause && output ? `was ${output}` : output;
    return (starts[index] + fitted(text, Math.max(screen.columns - widthOf(starts[index]), 12))).trimEnd();
  });
}

function heading(
  screen: Screen,
  { kind, namespace, name, state, since, blueprint }: OwnerStatus,
  now: number,
): string[] {
  const by = blueprint ? `${kind === 'Workload' ? 'supply chain' : 'delivery'} ${blueprint}` : '';
  const title = paint(screen, 'bold', `${kind} ${namespace}/${name}`);
  return [`${markOf(screen, state)} ${title}`, inked(screen, state), ageOf(since, now), paint(screen, 'dim', by)];
}

function ownerLines(screen: Screen, owner: OwnerStatus, now: number): string[] {
  const { cause, resources } = owner;
  const lines = [heading(screen, owner, now).join('  ').trimEnd(), ...resourceLines(screen, resources, now)];
  if (cause === undefined) return lines;
  return [...lines, ...(resources.length > 0 ? [''] : []), ...causeLines(screen, LEADS[cause.state], cause)];
}

function cellOf(screen: Screen, environment: EnvironmentStatus | undefined): string {
  if (environment === undefined) return '';
  const { state, commit, image, configCommit } = environment;
  const digest = image && /@sha256:(.{7})/.exec(image)?.[1];
  const known =
    commit?.slice(0, 7) ?? (digest ? `image ${digest}` : configCommit && `config ${configCommit.slice(0, 7)}`);
  return `${markOf(screen, state)} ${known || (state === 'unknown' ? 'other cluster' : 'none')}`;
}

function promotionLines(screen: Screen, { name, apps }: PromotionStatus, isClusterWide: boolean): string[] {
  const columns = [...new Set(apps.flatMap(({ environments }) => environments.map((each) => each.name)))];
  const titleOf = (app: (typeof apps)[number]): string => (isClusterWide ? `${app.namespace}/${app.name}` : app.name);
  const table = (names: readonly string[]): string[] => {
    const rows = apps.map((app) => [
      `  ${titleOf(app)}`,
      ...names.map((column) =>
        cellOf(
          screen,
          app.environments.find((each) => each.name === column),
        ),
      ),
    ]);
    const lines = aligned([['  app', ...names].map((each) => paint(screen, 'dim', each)), ...rows]).map((line) =>
      line.trimEnd(),
    );
    if (names.length === 1 || lines.every((line) => widthOf(line) <= screen.columns)) return lines;
    const half = Math.ceil(names.length / 2);
    return [...table(names.slice(0, half)), '', ...table(names.slice(half))];
  };
  const waits = apps.flatMap((app) => {
    const awaiting = app.environments.filter(({ next }) => next);
    // The environments after the first wait for the same thing.
    const firsts = awaiting.filter(
      ({ next }, index) =>
        awaiting.findIndex((each) => each.next?.summary === next?.summary && each.next?.url === next?.url) === index,
    );
    return firsts.flatMap(({ name: environment, next }) =>
      wrap(
        screen,
        [`${titleOf(app)} → ${environment}: ${next?.summary}`, next?.url ?? []].flat().join('\n'),
        '  ',
        '    ',
      ),
    );
  });
  return [paint(screen, 'bold', `Promotion ${name}`), ...table(columns), ...(waits.length > 0 ? ['', ...waits] : [])];
}

function summaryOf({ owners, namespace }: StatusReport): string {
  const where = namespace === undefined ? 'on the cluster' : `in namespace ${namespace}`;
  if (owners.length === 0) return `No Workloads or Deliverables ${where}.${namespace ? " Try '-A' or '-n'." : ''}`;
  const counts = Object.keys(LEADS).flatMap((state) => {
    const { length } = owners.filter((owner) => owner.state === state);
    return length > 0 ? `${length} ${state}` : [];
  });
  return `${counted(owners.length, 'owner')} ${where}: ${counts.join(', ')}.`;
}

export function statusText(report: StatusReport, screen: Screen, isNamed: boolean): string {
  const now = Date.parse(report.time);
  const isBrief = ({ state, related }: OwnerStatus): boolean =>
    (state === 'ready' && !isNamed && report.owners.length > MOST_IN_FULL) ||
    (related === true && state !== 'failed' && state !== 'working');
  const brief = aligned(report.owners.filter(isBrief).map((owner) => heading(screen, owner, now).slice(0, 3))).map(
    (line) => line.trimEnd(),
  );
  const full = report.owners.filter((owner) => !isBrief(owner)).map((owner) => ownerLines(screen, owner, now));
  return page([
    ...(isNamed ? [...full, brief] : [brief, ...full]),
    ...report.promotions.map((promotion) => promotionLines(screen, promotion, report.namespace === undefined)),
    forbiddenLines(screen, report.forbidden),
    wrap(screen, summaryOf(report), ''),
  ]);
}
