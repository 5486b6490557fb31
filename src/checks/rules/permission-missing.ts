import type { JsonObject } from '../../manifests/json';
import { mapOf } from '../../manifests/loose';
import { apiGroupOf } from '../../manifests/meta';
import { pluralOf } from '../../manifests/schemas';
import { containsStandIn } from '../../manifests/stand-in';
import { type Account, Grants } from '../rbac';
import { rule } from '../rule';
import { quote, series } from '../words';

const VERBS = ['get', 'list', 'watch', 'create', 'update', 'patch', 'delete'];

export const permissionMissing = rule({
  id: 'permission-missing',
  severity: 'warning',
  summary: 'The roles that the input binds to a service account do not let it manage a kind that it must stamp.',
  planned(scene, report) {
    const grants = new Grants(scene);
    if (grants.isEmpty) return;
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
      if (!lacking?.length) return;
      const where = within === '*' ? '' : ` in namespace ${quote(within)}`;
      report({
        at: binding.at('roleRef'),
        topic: `${group} ${plural}`,
        cause: `No role in the input lets service account ${account.namespace}/${account.name} ${series(lacking, 'or')} ${group ? `${plural}.${group}` : plural}${where}, which ${purpose()}. That is forbidden unless the cluster grants it some other way.`,
        fix: `Bind it a role with apiGroups: ["${group}"], resources: [${plural}] and verbs: [${lacking.join(', ')}].`,
      });
    };

    for (const { owner, template, plan } of scene.outcome.stampings) {
      const { serviceAccount, namespace } = owner.plan;
      if (serviceAccount) {
        judge(
          serviceAccount,
          namespace,
          plan.stamped ?? template.shape,
          () => `${template.title} stamps for ${owner.title}`,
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
  },
});
