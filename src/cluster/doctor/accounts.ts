// Service accounts, and whether they may manage what is stamped with them.
import type { Complaint, Examination, Expected, Patient } from './patient';
import { series } from '../../checks/words';
import type { JsonObject } from '../../manifests/json';
import { apiGroupOf } from '../../manifests/meta';
import { containsStandIn } from '../../manifests/stand-in';
import { listOf } from '../../manifests/unvalidated';
import { resourceName, type ServedKind } from '../api/api';
import { at, core, distinct, gather, mapsAt, namespaceOf, remembered, textAt } from '../objects';

export type Account = { readonly namespace: string; readonly name: string };

export interface AccountUse extends Account {
  readonly by: Pick<Expected, 'title' | 'place'>;
}

const RBAC = 'rbac.authorization.k8s.io/v1';

/** What the controller does with an owner's account. Runs are never patched, and old ones are deleted. */
const VERBS = { mutable: ['get', 'create', 'patch'], run: ['list', 'create', 'delete'] };

const idOf = ({ namespace, name }: Account): string => `${namespace}/${name}`;

/** The accounts that stamp, and those that stamped objects run as. */
export function accountUses(patient: Patient): AccountUse[] {
  const stamping = [...patient.plan.owners, ...patient.plan.runnables].flatMap((subject) => {
    const by = { title: `${subject.kind} ${idOf(subject)}`, place: patient.placeOfSubject(subject) };
    return subject.serviceAccount ? { ...subject.serviceAccount, by } : [];
  });
  const running = patient.expected.flatMap((by) =>
    ['spec', 'spec.taskRunTemplate', 'spec.template.spec']
      .map((path) => textAt(by.manifest, `${path}.serviceAccountName`))
      .filter((name) => by.namespace && name && !name.includes('$(') && !containsStandIn(name))
      .map((name) => ({ namespace: by.namespace, name, by })),
  );
  return distinct<AccountUse>([...stamping, ...running], idOf);
}

async function isMissing(patient: Patient, { namespace, name }: Account): Promise<boolean> {
  // Every namespace gets one.
  return name !== 'default' && (await patient.find(core('ServiceAccount'), namespace, name)) === null;
}

/** The rules that the app's own bindings would give, which an access review cannot know yet. */
async function comingRules(patient: Patient, account: Account, within: string): Promise<JsonObject[] | undefined> {
  const groups = ['system:authenticated', 'system:serviceaccounts', `system:serviceaccounts:${account.namespace}`];
  const bindings = patient.manifests.filter(
    (binding) =>
      (binding.kind === 'ClusterRoleBinding' || (binding.kind === 'RoleBinding' && namespaceOf(binding) === within)) &&
      mapsAt(binding, 'subjects').some(({ kind, name, namespace = namespaceOf(binding) }) =>
        kind === 'ServiceAccount'
          ? name === account.name && namespace === account.namespace
          : [...groups, `system:serviceaccount:${account.namespace}:${account.name}`].includes(String(name)),
      ),
  );
  const roles = await gather(bindings, (binding) => {
    const kind = textAt(binding, 'roleRef.kind');
    return patient.find({ apiVersion: RBAC, kind }, kind === 'Role' ? within : '', textAt(binding, 'roleRef.name'));
  });
  const isUnknown = roles.some(
    (role) =>
      role === undefined ||
      (at(role, 'aggregationRule') &&
        patient.manifests.some(({ kind, metadata }) => kind === 'ClusterRole' && metadata.labels)),
  );
  return isUnknown ? undefined : roles.flatMap((role) => mapsAt(role, 'rules'));
}

interface Need {
  readonly account: Account;
  readonly within: string;
  readonly kind: ServedKind;
  readonly verb: string;
  readonly by: Expected;
}

async function isDenied(patient: Patient, { account, within, kind, verb }: Need): Promise<boolean> {
  const rules = await comingRules(patient, account, within);
  const has = (list: unknown, word: string): boolean => listOf(list).some((each) => each === '*' || each === word);
  const isComing = rules?.some(
    (rule) =>
      has(rule.apiGroups, apiGroupOf(kind.apiVersion)) && has(rule.resources, kind.plural) && has(rule.verbs, verb),
  );
  return isComing === false && (await patient.api.review(account, verb, kind, within)) === false;
}

async function needsOf(patient: Patient): Promise<Need[]> {
  const needs = await gather(patient.expected, async (by) => {
    const account = by.stamp?.by.serviceAccount;
    const kind = account && (await patient.api.served(by.manifest));
    if (!account || !kind || (await isMissing(patient, account))) return [];
    const isRun =
      by.stamp?.by.kind === 'Runnable' ||
      ['tekton', 'immutable'].includes(textAt(by.stamp?.stamping.template, 'spec.lifecycle'));
    return VERBS[isRun ? 'run' : 'mutable'].map((verb) => ({ account, within: by.namespace, kind, verb, by }));
  });
  return distinct(
    needs,
    ({ account, within, kind, verb }) => `${idOf(account)} ${within} ${resourceName(kind)} ${verb}`,
  );
}

function gapComplaint(denied: readonly Need[]): Complaint {
  const [{ account, within, by }] = denied;
  const resources = [...new Set(denied.map(({ kind }) => resourceName(kind)))];
  const verbs = [...new Set(denied.map(({ verb }) => verb))];
  const role = `${account.name}-stamps`;
  return {
    rule: 'permission-missing',
    // Without it the chain works, and old runs pile up.
    severity: verbs.join() === 'delete' ? 'warning' : 'error',
    message: `Account ${idOf(account)} may not ${series(verbs, 'or')} ${series(resources)} in namespace ${within}, which Cartographer stamps with it.`,
    fix: [
      'Add a BlueprintRole to the app, or run:',
      `$ kubectl create role ${role} -n ${within} --verb=get,list,watch,create,patch,delete --resource=${resources.join()}`,
      `$ kubectl create rolebinding ${role} -n ${within} --role=${role} --serviceaccount=${account.namespace}:${account.name}`,
    ].join('\n'),
    place: by.place,
  };
}

export async function examineAccounts(patient: Patient): Promise<Examination> {
  const uses = accountUses(patient);
  const missing = await gather(uses, async (use): Promise<Complaint[]> => {
    if (!(await isMissing(patient, use))) return [];
    const { namespace, name, by } = use;
    const message = `There is no ServiceAccount '${name}' in namespace ${namespace}, and ${by.title} uses it.`;
    const fix = `Add it to the app, or run:\n$ kubectl create serviceaccount ${name} -n ${namespace}`;
    return [{ rule: 'account-missing', severity: 'error', message, fix, place: by.place }];
  });
  const gaps = new Map<string, Need[]>();
  for (const need of await gather(await needsOf(patient), async (each) =>
    (await isDenied(patient, each)) ? each : [],
  )) {
    remembered(gaps, `${idOf(need.account)} ${need.within}`, () => []).push(need);
  }
  return { checked: uses.length, complaints: [...missing, ...[...gaps.values()].map(gapComplaint)] };
}
