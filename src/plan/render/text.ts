import { environmentLines } from './environments';
import { complaints, explain, objectTitle } from './explain';
import { conditionText, inputLines, outputLines, paramLines, row, selectionLines, stampLines } from './rows';
import { paramHider, usesParam } from './shown-params';
import { FAMILIES } from '../api-server/kinds';
import { isAssumed, type Subject } from '../lookup';
import { mapOf, nameOf, namespaceOf } from '../object-fields';
import { outputPathsOf, runOutputPaths } from '../resources/outputs';
import type { OwnerPlan, Plan, PlanState, ResourcePlan, RunnablePlan, ServiceAccountChoice, Stamping } from '../types';

const STATE_WORDS: Readonly<Record<PlanState, string>> = {
  done: '',
  waiting: 'waiting',
  failed: 'failed',
  'not-evaluated': 'not evaluated',
};

const LEGEND =
  'A «resource.output» stands in for a value that another controller has yet to write.\nWhat rests on one is assumed, and --no-assume stops there as Cartographer does.';

const indent = (lines: readonly string[], by: number): string[] =>
  lines.map((line) => (' '.repeat(by) + line).trimEnd());

function verdictOf(subject: Subject): string {
  const { state, ready, reported } = subject;
  if (state !== 'not-evaluated' && ready.status !== 'True') return 'not Ready';
  if (reported && reported.status !== 'True') return 'not Ready on the cluster';
  if (state === 'not-evaluated') return 'not evaluated';
  return isAssumed(subject) ? 'Ready if all goes as assumed' : 'Ready';
}

function accountLines(account: ServiceAccountChoice | undefined, { kind }: Subject): string[] {
  if (account === undefined) return [];
  const who = account.from === 'blueprint' && kind !== 'Runnable' ? FAMILIES[kind].noun : kind;
  return [`${account.namespace}/${account.name}${account.from === 'default' ? '' : `, named by the ${who}`}`];
}

function heading(subject: Subject, why: readonly string[]): string[] {
  const { kind, namespace, name, stampedBy, ready, reported } = subject;
  const parent = stampedBy && `${stampedBy.owner.kind} ${namespaceOf(stampedBy.owner)}/${nameOf(stampedBy.owner)}`;
  const agrees = reported?.status === ready.status && reported.reason === ready.reason;
  const cluster = reported ? [agrees ? 'reports the same' : `reports Ready=${conditionText(reported)}`] : [];
  return [
    `${kind} ${namespace}/${name}: ${verdictOf(subject)}`,
    ...indent(
      [
        ...row('why', why),
        ...row('status', ready.status === 'True' ? [] : [`Ready=${ready.status} (${ready.reason})`]),
        ...row('cluster', cluster),
        ...row('origin', stampedBy ? [`stamped by resource ${stampedBy.resource} of ${parent}`] : []),
      ],
      2,
    ),
  ];
}

/** What is wrong with a resource in itself, and not because of an earlier one. */
function trouble(resource: ResourcePlan): string[] {
  const { problem, health, observed, child } = resource;
  if (problem?.follows !== undefined) return [];
  const unhealthy = health && health.status !== 'True' && (!problem || health.status === 'False');
  if (!problem && !unhealthy) return [];
  const said = complaints(observed ?? (child && { ...child.manifest, status: child.status }));
  const explainsHealth = health?.message && said.some((line) => line.includes(health.message ?? ''));
  return [
    ...(problem ? explain(problem, resource.options) : []),
    ...(unhealthy && !(problem && explainsHealth)
      ? [`Its health is ${conditionText(explainsHealth ? { ...health, message: '' } : health)}.`]
      : []),
    ...said,
  ];
}

function ownerTrouble(owner: OwnerPlan): string[] {
  const missing = owner.problem?.kind === 'unknown-template' ? (owner.blueprint?.missingTemplates ?? []) : [];
  return [
    ...missing.map(({ resource, kind, name }) => `${resource}: ${kind} ${name} is not in the input.`),
    ...(missing.length > 0 ? ['The controller stamps nothing while a template is missing from the cluster.'] : []),
    ...(owner.problem && missing.length === 0 ? explain(owner.problem, owner.selection) : []),
    ...owner.resources
      .filter(({ problem }) => problem?.kind !== 'unknown-template')
      .flatMap((resource) =>
        trouble(resource).map((line, at) => (at === 0 ? `${resource.name}: ${line}` : `  ${line}`)),
      ),
  ];
}

function outcomeOf({ state, problem }: ResourcePlan): string {
  return problem?.follows !== undefined && state === 'failed' ? `held up by ${problem.follows}` : STATE_WORDS[state];
}

function resourceLines(owner: OwnerPlan, resource: ResourcePlan, params: readonly string[]): string[] {
  const { name, index, state, problem, template, templateKind, templateName, passThrough, lifecycle, health } =
    resource;
  const action = passThrough ? `passes ${passThrough} through` : `${templateKind} ${templateName ?? 'by options'}`;
  const outcome = outcomeOf(resource);
  const rows = [
    ...row('options', resource.options ? selectionLines(resource.options) : []),
    ...row('inputs', inputLines(resource, owner.resources)),
    ...row('params', params),
    ...row('stamps', stampLines(resource, lifecycle === 'mutable')),
    ...row('outputs', outputLines(resource, outputPathsOf(templateKind, mapOf(template?.spec), name))),
    ...row('healthy', health && resource.stamped && state !== 'not-evaluated' ? [conditionText(health)] : []),
    ...row('problem', problem ? explain(problem, resource.options) : []),
  ];
  return ['', `${index + 1}. ${name} (${action})${outcome && `: ${outcome}`}`, ...indent(rows, 3)];
}

function ownerLines(owner: OwnerPlan): string[] {
  const hide = paramHider(owner);
  const names = { owner: owner.kind, blueprint: FAMILIES[owner.kind].noun };
  // Every param reaches every template. Each is shown where it is used, or once at the top if that is nowhere.
  const used = owner.resources.map((resource) => resource.params.filter((param) => usesParam(resource, param)));
  const usedNames = new Set(used.flat().map(({ name }) => name));
  const others = new Map(owner.resources.flatMap(({ params }) => params.map((param) => [param.name, param] as const)));
  const unused = [...others.values()].filter(({ name }) => !usedNames.has(name));
  const allKnown = owner.resources.every(({ template, passThrough }) => template ?? passThrough);
  const choice = owner.problem?.kind === 'no-labels' ? [] : selectionLines(owner.selection);
  const body = [
    ...row(owner.kind === 'Workload' ? 'chain' : 'delivery', choice),
    ...row('account', accountLines(owner.serviceAccount, owner)),
    ...row(allKnown ? 'unread' : 'params', paramLines(unused.map(hide), names)),
    ...owner.resources.flatMap((resource, at) => resourceLines(owner, resource, paramLines(used[at].map(hide), names))),
    ...environmentLines(owner),
  ];
  return [...heading(owner, ownerTrouble(owner)), ...indent(body, 2)];
}

function runnableLines(runnable: RunnablePlan): string[] {
  const { problem, observed, selected, template, ready, stampedBy, name } = runnable;
  const said = complaints(observed);
  const why = [...(problem ? explain(problem) : []), ...said];
  const body = [
    ...row('template', [`ClusterRunTemplate ${runnable.templateName}`]),
    ...row('account', accountLines(runnable.serviceAccount, runnable)),
    ...row('selects', selected ? [objectTitle(selected)] : []),
    ...row('stamps', stampLines(runnable, false)),
    ...row('outputs', outputLines(runnable, runOutputPaths(mapOf(template?.spec), stampedBy?.resource ?? name))),
  ];
  const waiting = why.length === 0 && ready.status !== 'True' ? ['Its run has not succeeded yet.'] : why;
  return [...heading(runnable, waiting), ...indent(body, 2)];
}

/** A line for each resource, with its template and what it stamps. */
function briefLines(subject: Subject): string[] {
  const stampOf = ({ stamped }: Stamping): string => (stamped ? objectTitle(stamped) : '');
  if (subject.kind === 'Runnable') {
    const { problem, templateName } = subject;
    const line = `  run  ${templateName}  ${stampOf(subject)}`.trimEnd();
    return [...heading(subject, problem ? explain(problem) : []), line];
  }
  const rows = subject.resources.map((resource) => [
    resource.name,
    resource.passThrough ? `passes ${resource.passThrough} through` : (resource.templateName ?? 'by options'),
    [stampOf(resource), outcomeOf(resource)].filter(Boolean).join(': '),
  ]);
  const widths = [0, 1].map((column) => Math.max(...rows.map((cells) => cells[column].length)));
  const table = rows.map((cells) => cells.map((cell, column) => cell.padEnd(widths[column] ?? 0)).join('  '));
  const blueprint = row(
    subject.kind === 'Workload' ? 'chain' : 'delivery',
    subject.blueprint ? [subject.blueprint.name] : [],
  );
  return [...heading(subject, ownerTrouble(subject)), ...indent(blueprint, 2), ...indent(table, 4)];
}

function tally(subjects: readonly Subject[]): string {
  const counts = new Map<string, number>();
  for (const verdict of subjects.map(verdictOf)) counts.set(verdict, (counts.get(verdict) ?? 0) + 1);
  return `${subjects.length} planned: ${[...counts].map(([verdict, count]) => `${count} ${verdict}`).join(', ')}.`;
}

/** Text from a manifest must not be able to steer a terminal. */
function printable(text: string): string {
  return text.replace(/[^\P{Cc}\n\t]/gu, (character) => `\\x${character.charCodeAt(0).toString(16).padStart(2, '0')}`);
}

function formatted(plan: Plan, linesOf: (subject: Subject) => string[], legend: readonly string[]): string {
  const subjects = [...plan.owners, ...plan.runnables];
  if (subjects.length === 0) return 'Nothing to plan: the input has no Workload, Deliverable or Runnable.\n';
  const sections = subjects.map((subject) => linesOf(subject).join('\n'));
  const footer = [...(subjects.length > 1 ? [tally(subjects)] : []), ...(subjects.some(isAssumed) ? legend : [])];
  return `${printable([...sections, ...footer].join('\n\n'))}\n`;
}

/** A plan for people to read. It ends with a line break, and hides a Secret's values. */
export function formatPlan(plan: Plan): string {
  const linesOf = (subject: Subject): string[] =>
    subject.kind === 'Runnable' ? runnableLines(subject) : ownerLines(subject);
  return formatted(plan, linesOf, [LEGEND]);
}

/** Each owner's verdict and troubles, and a line for each of its resources. */
export function formatBriefPlan(plan: Plan): string {
  return formatted(plan, briefLines, []);
}
