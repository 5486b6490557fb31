import { fluxSpecOf } from './flux';
import { containsStandIn } from '../../../manifests/stand-in';
import { mapOf, textOf } from '../../../manifests/unvalidated';
import type { ResourcePlan } from '../../../plan';
import { entryOf } from '../../collections';
import { rule } from '../../rule';
import { quote } from '../../words';

const GITOPS_PLACES = ['gitops_server_address', 'gitops_repository', 'gitops_repository_prefix'];

export const secretExposed = rule({
  id: 'secret-exposed',
  severity: 'warning',
  summary: "A Secret that a blueprint or template names is sent to a second Git server, of an owner's choice.",
  planned(scene, report) {
    const servers = new Map<string, string>();
    for (const owner of scene.outcome.owners) {
      for (const resource of owner.plan.resources) {
        const { url, secretRef } = fluxSpecOf(resource, 'GitRepository') ?? {};
        const secret = textOf(mapOf(secretRef).name);
        const origin = secret && originOf(url);
        if (!secret || !origin || url !== mapOf(mapOf(mapOf(owner.plan.manifest.spec).source).git).url) continue;
        if (resource.params.some(({ value, source }) => value === secret && source.level === 'owner')) continue;
        const home = entryOf(servers, `${owner.plan.namespace}/${secret}`, () => pushesTo(resource, secret) ?? origin);
        if (home === origin) continue;
        report({
          at: owner.at('spec', 'source', 'git', 'url'),
          cause: `${owner.title} has its source on ${origin}, so Flux sends that server the Secret ${quote(secret)}, which is also sent to ${home}.`,
          fix: "Give each server a Secret of its own, or none if the repository is public. In the catalog, that is the param 'source_credentials_secret' or 'source_anonymous'.",
        });
      }
    }
  },
});

/** Over SSH, a server learns nothing of the key. */
function originOf(url: unknown): string | undefined {
  if (typeof url !== 'string' || containsStandIn(url) || !/^https?:/.test(url) || !URL.canParse(url)) return undefined;
  return new URL(url).origin;
}

/** The GitOps server, as the platform has it before the owner's own params. */
function pushesTo({ params }: ResourcePlan, secret: string): string | undefined {
  const given = (wanted: string): unknown => {
    const param = params.find(({ name }) => name === wanted);
    return param && [...param.overrode, param.source].findLast(({ level }) => level !== 'owner')?.value;
  };
  return given('gitops_ssh_secret') === secret ? originOf(GITOPS_PLACES.map(given).find(Boolean)) : undefined;
}
