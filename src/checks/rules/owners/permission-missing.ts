import type { JsonObject } from '../../../manifests/json';
import { mapOf } from '../../../manifests/loose';
import { apiGroupOf } from '../../../manifests/meta';
import { pluralOf } from '../../../manifests/schemas';
import { containsStandIn } from '../../../manifests/stand-in';
import { entryOf } from '../../collections';
import type { InputObject } from '../../model/written';
import { type Account, Grants } from '../../rbac';
import { rule } from '../../rule';
import { quote, series } from '../../words';

const VERBS = ['get', 'list', 'watch', 'create', 'update', 'patch', 'delete'];

/** What one account lacks, for the first binding that names it. */
interface Gap {
  readonly account: Account;
  readonly within: string;
  readonly purpose: string;
  readonly needs: Map<string, string>;
}

export const permissionMissing = rule({
  id: 'permission-missing',
  severity: 'warning',
  summary: 'The roles that the input binds to a service account do not let it manage a kind that it must stamp.',
  planned(scene, report) {
    const grants = new Grants(scene);
    if (grants.isEmpty) return;
    const gaps = new Map<InputObject, Gap>();
    const judged = new Set<string>();

    const judge = (
      account: Account,
      within: string,
      object: JsonObject | undefined,
      purpose: () => string,
      verbs = VERBS,
    ): void => {
      const { apiVersion, kind } = object ?? {};
      if (typeof apiVersion !== 'string' || typeof kind !== 'string' || containsStandIn(apiVersion + kind)) return;
      const key = `${account.namespace}/${account.name} ${within} ${apiVersion} ${kind}`;
      if (judged.size === judged.add(key).size) return;
      const [group, plural] = [apiGroupOf(apiVersion), scene.schemas.find(apiVersion, kind)?.plural ?? pluralOf(kind)];
      const [binding] = [...grants.bindingsOf(account, within), ...grants.bindingsOf(account, '*')];
      const lacking = binding && grants.lacking(account, within, group, plural, verbs);
      if (!binding || !lacking?.length) return;
      const name = group ? `${plural}.${group}` : plural;
      const gap = entryOf(gaps, binding, () => ({ account, within, purpose: purpose(), needs: new Map() }));
      gap.needs.set(name, `${series(lacking, 'or')} ${name}`);
    };

    for (const { owner, template, plan } of scene.outcome.stampings) {
      const { serviceAccount, namespace } = owner.plan;
      if (serviceAccount) {
        judge(
          serviceAccount,
          namespace,
          plan.stamped ?? template.shape,
          () => `${template.title} stamps for ${owner.title}`,
          // A Runnable finds its runs by listing them.
          template.isRunTemplate ? VERBS.filter((verb) => verb !== 'get') : VERBS,
        );
      }
    }
    for (const runnable of scene.outcome.runnables) {
      const { serviceAccount, namespace, manifest } = runnable.plan;
      judge(
        serviceAccount,
        namespace,
        mapOf(mapOf(mapOf(manifest.spec).selector).resource),
        () => `${runnable.title} selects`,
        ['list'],
      );
    }
    for (const blueprint of scene.blueprints.filter((each) => scene.outcome.ownersOf(each).length === 0)) {
      const { name, namespace } = mapOf(blueprint.spec.serviceAccountRef);
      if (typeof name !== 'string' || typeof namespace !== 'string') continue;
      for (const { template } of blueprint.resources.flatMap(({ uses }) => uses)) {
        judge({ name, namespace }, '*', template?.shape, () => `${template?.title} stamps in ${blueprint.title}`);
      }
    }

    for (const [binding, { account, within, purpose, needs }] of gaps) {
      const where = within === '*' ? '' : ` in namespace ${quote(within)}`;
      report({
        at: binding.at('roleRef'),
        cause: `No role in the input lets service account ${account.namespace}/${account.name}${where} ${[...needs.values()].join('; or ')}. It is the account with which ${purpose}, which is forbidden unless the cluster allows it some other way.`,
        fix: `Add rules for ${series(needs.keys())} to its role, and bind that in the owner's namespace.`,
      });
    }
  },
});
