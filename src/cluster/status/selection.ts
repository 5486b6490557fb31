// Why an owner's resources are not looked at at all.
import { failed } from './causes';
import type { Cause } from './types';
import { quoteAll, series } from '../../checks/words';
import { TEMPLATE_KINDS } from '../../manifests/carto';
import type { Manifest } from '../../manifests/meta';
import type { OwnerPlan } from '../../plan';
import type { Api } from '../api/api';
import { carto, conditionOf, gather, namespaceOf, textAt } from '../objects';

const FAMILIES = {
  Workload: {
    noun: 'supply chain',
    kind: 'ClusterSupplyChain',
    condition: 'SupplyChainReady',
    field: 'supplyChainRef',
  },
  Deliverable: { noun: 'delivery', kind: 'ClusterDelivery', condition: 'DeliveryReady', field: 'deliveryRef' },
} as const;

const familyOf = ({ kind }: Manifest): (typeof FAMILIES)[keyof typeof FAMILIES] =>
  kind === 'Workload' ? FAMILIES.Workload : FAMILIES.Deliverable;

export const blueprintOf = (owner: Manifest): string | undefined =>
  textAt(owner, `status.${familyOf(owner).field}.name`) || undefined;

/** The controller's messages name neither the blueprints that tie nor the nearest one. The plan does. */
async function planned(api: Api, owner: Manifest): Promise<OwnerPlan> {
  const blueprints = (await api.list(carto(familyOf(owner).kind), ''))?.all ?? [];
  const { plan } = await import('../../plan/index.js');
  return plan([...blueprints, owner]).owners[0];
}

function nearest({ selection }: OwnerPlan): string | undefined {
  const unmet = selection.candidates
    .map(({ name, terms }) => ({ name, texts: terms.filter(({ holds }) => !holds).map(({ text }) => text) }))
    .filter(({ texts }) => texts.length > 0)
    .sort((a, b) => a.texts.length - b.texts.length);
  return (
    unmet
      .slice(0, 3)
      .map(({ name, texts }) => `'${name}' needs ${series(texts)}.`)
      .join('\n') || undefined
  );
}

async function missingTemplates(api: Api, owner: Manifest): Promise<string[]> {
  const named = (await planned(api, owner)).blueprint?.missingTemplates ?? [];
  return gather(named, async ({ kind, name }) => {
    const templates = TEMPLATE_KINDS.some((each) => each === kind) ? await api.list(carto(kind), '') : undefined;
    return templates && !templates.named('', name) ? [`${kind} '${name}'`] : [];
  });
}

export async function selectionCause(api: Api, owner: Manifest): Promise<Cause | undefined> {
  const { noun, kind, condition } = familyOf(owner);
  const { status, reason, message: detail } = conditionOf(owner, condition);
  if (status === 'False' && /^Multiple/.test(reason)) {
    const names = (await planned(api, owner)).selection.winners.map(({ name }) => name);
    const which = names.length > 1 ? quoteAll(names) : 'Several blueprints';
    return failed('blueprint-tie', `${which} select it equally well, so Cartographer uses no ${noun}.`, {
      fix: 'Add a requirement to one selector, so that it is more specific or no longer matches.',
    });
  }
  if (status === 'False' && /(Chain|Delivery)NotFound|LabelsMissing/.test(reason)) {
    const fix = nearest(await planned(api, owner)) ?? `Apply a ${noun} that selects its labels.`;
    return failed('no-blueprint', `No ${noun} selects it.`, { fix });
  }
  const name = blueprintOf(owner) ?? '';
  if (status === 'False') {
    const missing = series(await missingTemplates(api, owner));
    return failed(
      'template-missing',
      `Its ${noun} '${name}' ${missing ? `names ${missing}, which is not there` : 'is not ready'}.`,
      {
        detail: missing ? undefined : detail,
        fix: 'Apply the template, or mend its name.',
        written: { kind, name },
      },
    );
  }
  const submitted = conditionOf(owner, 'ResourcesSubmitted');
  if (!/^(ServiceAccount|ResourceRealizer)/.test(submitted.reason)) return undefined;
  const [, namespace = namespaceOf(owner), account] = /\[([^/\]]+)\/([^\]]+)\]/.exec(submitted.message) ?? [];
  if (submitted.reason !== 'ServiceAccountError' || !account) {
    return failed('account-unusable', 'Cartographer cannot act as its service account.', { detail: submitted.message });
  }
  return failed('account-missing', `There is no ServiceAccount '${account}' in namespace ${namespace} to stamp with.`, {
    fix: `Create it, and bind a role to it:\n$ kubectl create serviceaccount ${account} -n ${namespace}`,
  });
}
