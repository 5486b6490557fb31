import { POD, podTrouble } from './pod';
import type { Manifest } from '../../../manifests/meta';
import { mapOf } from '../../../manifests/unvalidated';
import type { Api } from '../../api/api';
import { appsOf, hasRolledOut } from '../../flow/deployed';
import { at, conditionOf, gather, labelOf, mapsAt, nameOf, namespaceOf, newestFirst, textAt } from '../../objects';
import { causeIn, failed, NOT_PUBLISHED, working } from '../causes';
import type { Cause } from '../types';

/** Why the pods of a Deployment, a StatefulSet or a Knative Service do not run, if they have a reason. */
export async function appTrouble(api: Api, app: Manifest): Promise<Cause | undefined> {
  if (hasRolledOut(app)) return undefined;
  const namespace = namespaceOf(app);
  const refused = conditionOf(app, 'ReplicaFailure');
  if (refused.status === 'True') {
    const summary = `The Pods of ${app.kind} ${nameOf(app)} are refused.`;
    return causeIn(refused.message, namespace) ?? failed('pod-stuck', summary, { detail: refused.message });
  }
  const labels =
    app.kind === 'Service'
      ? { 'serving.knative.dev/revision': textAt(app, 'status.latestCreatedRevisionName') }
      : mapOf(at(app, 'spec.selector.matchLabels'));
  const [first, ...others] = Object.entries(labels);
  const pods = first && (await api.around(POD, namespace))?.labelled(namespace, first[0], String(first[1]));
  // An older Pod may be failing for the very reason that this rollout mends.
  const [pod] = newestFirst(
    (pods ?? []).filter((each) => others.every(([key, value]) => labelOf(each, key) === value)),
  );
  return pod && podTrouble(api, pod);
}

async function troubleUnder(api: Api, deployer: Manifest): Promise<Cause | undefined> {
  const troubles = await gather(await appsOf(api, deployer), (app) => appTrouble(api, app));
  return troubles.find(Boolean);
}

const unpublished = (folder: string, detail: string): Cause =>
  failed(NOT_PUBLISHED, `The folder ${folder} is not in what was fetched.`, {
    detail,
    fix: "Publish it, or mend the Deliverable's subPath.",
  });

export async function kustomizationCause(api: Api, object: Manifest): Promise<Cause | undefined> {
  const { status, reason, message: detail } = conditionOf(object, 'Ready');
  if (status === 'True') return undefined;
  if (/path not found/.test(detail)) return unpublished(textAt(object, 'spec.path'), detail);
  const title = `Kustomization ${nameOf(object)}`;
  const isEarly = reason === 'DependencyNotReady' || /artifact not found|source is not ready/i.test(detail);
  if (status !== 'False' || isEarly) return (await troubleUnder(api, object)) ?? working(`${title} is being applied.`);
  return (
    (reason === 'HealthCheckFailed' ? await troubleUnder(api, object) : causeIn(detail, namespaceOf(object))) ??
    failed('deploy-failed', `${title} failed (${reason}).`, { detail })
  );
}

export async function kappCause(api: Api, app: Manifest): Promise<Cause | undefined> {
  if (conditionOf(app, 'ReconcileSucceeded').status === 'True') return undefined;
  const title = `App ${nameOf(app)}`;
  const failure = conditionOf(app, 'ReconcileFailed');
  const detail = textAt(app, 'status.usefulErrorMessage') || failure.message;
  const isFailed = failure.status === 'True';
  const folder = mapsAt(app, 'spec.fetch')
    .flatMap((fetch) => Object.values(fetch).map((each) => textAt(each, 'subPath')))
    .find((subPath) => subPath && detail.includes(subPath.split('/')[0]));
  if (isFailed && folder && /\(subpath\) to exist|no such file or directory/.test(detail)) {
    return unpublished(folder, detail);
  }
  if (!isFailed) return (await troubleUnder(api, app)) ?? working(`${title} is being deployed.`);
  const isShutOut = /source-controller/.test(detail) && /timeout|timed out|refused|NetworkPolicy/i.test(detail);
  if (isShutOut) {
    return failed('artifact-unreachable', `${title} cannot download from Flux's source-controller.`, {
      detail,
      fix: "Let kapp-controller's namespace through Flux's NetworkPolicy, as FluxArtifactAccess does.",
    });
  }
  return (
    causeIn(detail, namespaceOf(app)) ??
    (await troubleUnder(api, app)) ??
    failed('deploy-failed', `${title} failed.`, { detail })
  );
}
