import { apiGroupOf } from '../../../manifests/meta';
import { deployRoleName } from '../../../manifests/promotion';
import { pluralOf } from '../../../manifests/schemas';
import { containsStandIn } from '../../../manifests/stand-in';
import { asText, mapOf } from '../../../manifests/unvalidated';
import { entryOf, groupBy } from '../../collections';
import type { Scene } from '../../model/scene';
import type { Spot } from '../../model/spot';
import { type Account, Grants } from '../../rbac';
import { rule } from '../../rule';
import { quote, series } from '../../words';

const VERBS = ['get', 'list', 'watch', 'create', 'update', 'patch', 'delete'];

/** What one account lacks. */
interface Gap {
  readonly account: Account;
  readonly within: string;
  readonly purpose: string;
  readonly at: Spot;
  /** The name of its binding. */
  readonly binding?: string;
  readonly needs: Map<string, string>;
  /** The same, as entries of `manages`. */
  readonly kinds: Set<string>;
}

/** One thing that an account does. */
interface Act {
  readonly account: Account;
  readonly within: string;
  readonly object: { readonly apiVersion?: unknown; readonly kind?: unknown } | undefined;
  readonly verbs?: readonly string[];
  /** Completes "the account with which …". */
  purpose(): string;
  /** Where the account is chosen, if it is a mistake there to choose one that the input binds to nothing. */
  chosenAt?(): Spot | undefined;
}

/** The kinds that deploy a config with an account that they name. */
const DEPLOYERS = ['kappctrl.k14s.io/App', 'kustomize.toolkit.fluxcd.io/Kustomization'];

function* stampingActs(scene: Scene, grants: Grants): Generator<Act> {
  const { outcome } = scene;
  for (const { owner, template, plan } of outcome.stampings) {
    const { serviceAccount: account, namespace } = owner.plan;
    if (account === undefined) continue;
    const chosen = (): Spot => owner.at('spec', 'serviceAccountName');
    // Where the input gives the blueprint's account its role, it is meant to give the other accounts theirs too.
    const isMeantToBeBound = (): boolean => {
      const first = outcome.owners.find((each) => each.plan.manifest === owner.origin.manifest);
      if (first === undefined) return grants.bindsIn(namespace) && scene.place(chosen()).construct !== undefined;
      const usual = {
        name: 'default',
        namespace,
        ...mapOf(mapOf(first.plan.blueprint?.manifest.spec).serviceAccountRef),
      };
      return account.from !== 'blueprint' && grants.bindingsOf(usual, namespace).length > 0;
    };
    yield {
      account,
      within: namespace,
      object: plan.stamped ?? template.shape,
      // A Runnable finds its runs by listing them.
      verbs: template.isRunTemplate ? VERBS.filter((verb) => verb !== 'get') : VERBS,
      purpose: () => `${template.title} stamps for ${owner.title}`,
      chosenAt: () => (isMeantToBeBound() ? chosen() : undefined),
    };
  }
  for (const runnable of outcome.runnables) {
    const { serviceAccount: account, namespace, manifest } = runnable.plan;
    const object = mapOf(mapOf(mapOf(manifest.spec).selector).resource);
    yield { account, within: namespace, object, purpose: () => `${runnable.title} selects`, verbs: ['list'] };
  }
}

/** A deployer applies the objects of its Workload's config, and those that it holds itself. */
function* deployingActs({ outcome }: Scene): Generator<Act> {
  const configs = outcome.stampings.filter(({ template }) => template.manifest.kind === 'ClusterConfigTemplate');
  const byOrigin = groupBy(configs, ({ owner }) => owner.origin.manifest);
  for (const { owner, plan, embeds } of outcome.stampings) {
    const { apiVersion, kind, spec } = mapOf(plan.stamped);
    if (!DEPLOYERS.includes(`${apiGroupOf(asText(apiVersion))}/${asText(kind)}`)) continue;
    const { serviceAccountName: name, targetNamespace, defaultNamespace, cluster, kubeConfig } = mapOf(spec);
    const { namespace } = owner.plan;
    const within = asText(targetNamespace ?? defaultNamespace ?? namespace);
    if (typeof name !== 'string' || containsStandIn(name + within) || cluster || kubeConfig) continue;
    const deployed = (byOrigin.get(owner.origin.manifest) ?? []).flatMap((config) => config.embeds);
    // A config may hold objects that are not for the deployer, but for a person or for kapp itself.
    for (const object of [...deployed, ...embeds].filter(
      (each) => !/^(carto\.run|kapp\.k14s\.io)\//.test(each.apiVersion),
    )) {
      yield {
        account: { name, namespace },
        within,
        object,
        purpose: () => `the ${kind} of ${owner.title} deploys its config`,
      };
    }
  }
}

function fixFor({ account, binding, needs, kinds }: Gap, isFromProgram: boolean): string {
  if (binding === undefined) return 'Name an account that has a role for this, or bind one to this account.';
  const manages = `manages: [${[...kinds].join(', ')}]`;
  if (isFromProgram && binding === deployRoleName(account.name)) return `Add ${manages} to the Promotion.`;
  const derived = isFromProgram ? `, with ${manages} if the role is derived` : '';
  return `Add rules for ${series(needs.keys())} to its role${derived}, and bind that in the owner's namespace.`;
}

export const permissionMissing = rule({
  id: 'permission-missing',
  severity: 'warning',
  summary:
    'The roles that the input binds to a service account do not let it manage a kind that it must stamp or deploy.',
  planned(scene, report) {
    const grants = new Grants(scene);
    if (grants.isEmpty && scene.all('', 'ServiceAccount').length === 0) return;
    const gaps = new Map<unknown, Gap>();
    const judged = new Set<string>();

    const judge = ({ account, within, object, purpose, chosenAt, verbs = VERBS }: Act): void => {
      const { apiVersion, kind } = object ?? {};
      if (typeof apiVersion !== 'string' || typeof kind !== 'string') return;
      const key = `${account.namespace}/${account.name} ${within} ${apiVersion} ${kind}`;
      if (judged.size === judged.add(key).size || containsStandIn(key)) return;
      const [group, plural] = [apiGroupOf(apiVersion), scene.schemas.find(apiVersion, kind)?.plural ?? pluralOf(kind)];
      const lacking = grants.lacking(account, within, group, plural, verbs);
      if (!lacking?.length) return;
      const [binding] = [...grants.bindingsOf(account, within), ...grants.bindingsOf(account, '*')];
      const written = scene.find('', 'ServiceAccount', account.name, account.namespace);
      const at = binding?.at('roleRef') ?? chosenAt?.() ?? written?.at('metadata', 'name');
      if (at === undefined) return;
      const name = group ? `${plural}.${group}` : plural;
      const gap = entryOf(gaps, binding ?? `${account.namespace}/${account.name}`, () => ({
        account,
        within,
        at,
        binding: binding && asText(binding.metadata.name),
        purpose: purpose(),
        needs: new Map(),
        kinds: new Set<string>(),
      }));
      gap.needs.set(name, `${series(lacking, 'or')} ${name}`);
      gap.kinds.add(`{ apiVersion: '${apiVersion}', kind: '${kind}' }`);
    };

    for (const act of stampingActs(scene, grants)) judge(act);
    for (const act of deployingActs(scene)) judge(act);
    for (const blueprint of scene.blueprints.filter((each) => scene.outcome.ownersOf(each).length === 0)) {
      const { name, namespace } = mapOf(blueprint.spec.serviceAccountRef);
      if (typeof name !== 'string' || typeof namespace !== 'string') continue;
      for (const { template } of blueprint.resources.flatMap(({ uses }) => uses)) {
        const purpose = (): string => `${template?.title} stamps in ${blueprint.title}`;
        judge({ account: { name, namespace }, within: '*', object: template?.shape, purpose });
      }
    }

    for (const gap of gaps.values()) {
      const { account, within, purpose, needs, at } = gap;
      const where = within === '*' ? '' : ` in namespace ${quote(within)}`;
      report({
        at,
        cause: `No role in the input lets service account ${account.namespace}/${account.name}${where} ${[...needs.values()].join('; or ')}. It is the account with which ${purpose}, which is forbidden unless the cluster allows it some other way.`,
        fix: fixFor(gap, scene.place(at).construct !== undefined),
      });
    }
  },
});
