import type { Overlay } from './overlay-types';
import { CallSite } from '../../constructs/core/call-site';
import { refuseUnlike } from '../../constructs/core/kubernetes-values';
import { reportSoon } from '../../constructs/core/problem';
import { didYouMean } from '../../manifests/near-miss';

/** An app may be in its team's own repository, so only a name that is one slip from a Workload's here is doubted. */
function doubtApp(app: string): void {
  let hint: string | undefined;
  reportSoon({
    rule: 'value-dropped',
    severity: 'warning',
    cause: `An overlay is for the app '${app}', but no Workload here has that name, so it may never be applied.`,
    get fix() {
      return hint ?? '';
    },
    site: new CallSite(),
    unless: (written) => {
      const names = [...written].flatMap((each) => /^Workload (.*)/.exec(each)?.[1] ?? []);
      hint = names.includes(app) ? undefined : didYouMean(app, names);
      return hint === undefined;
    },
  });
}

/** Judges what an overlay changes as Kubernetes will, once it is applied. */
export function checkOverlayValues({ apps = [], env = {}, resources = {}, objects = [], shared = [] }: Overlay): void {
  apps.forEach(doubtApp);
  refuseUnlike('core.ResourceRequirements', resources, 'resources');
  for (const [name, value] of Object.entries(env)) {
    refuseUnlike('core.EnvVar', typeof value === 'object' ? { name, valueFrom: value } : { name }, `env.${name}`);
  }
  for (const object of [...objects, ...shared]) refuseUnlike(undefined, object, `${object.kind}`);
}
