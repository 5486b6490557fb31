import { containersOf, logOf, POD, podTrouble } from './pod';
import type { Manifest } from '../../../manifests/meta';
import type { Api } from '../../api/api';
import { at, conditionOf, nameOf, namespaceOf, textAt } from '../../objects';
import { causeIn, failed, working } from '../causes';
import type { Cause } from '../types';

async function builderCause(api: Api, image: Manifest): Promise<Cause | undefined> {
  const [kind, name] = [textAt(image, 'spec.builder.kind'), textAt(image, 'spec.builder.name')];
  const builders = await api.around({ apiVersion: image.apiVersion, kind }, namespaceOf(image));
  const builder = builders?.named(namespaceOf(image), name);
  if (builders && builder === undefined) {
    return failed('builder-missing', `There is no ${kind} '${name}', which Image ${nameOf(image)} builds with.`, {
      fix: `Create it, or name one of those that are there:\n$ kubectl get ${kind.toLowerCase()}s.kpack.io`,
    });
  }
  const ready = conditionOf(builder ?? {}, 'Ready');
  return ready.status === 'False'
    ? failed('builder-failed', `${kind} '${name}' is not ready.`, { detail: ready.message, written: { kind, name } })
    : undefined;
}

export async function buildCause(api: Api, build: Manifest): Promise<Cause | undefined> {
  const { status, message: detail } = conditionOf(build, 'Succeeded');
  if (status === 'True') return undefined;
  const namespace = namespaceOf(build);
  const pods = await api.around(POD, namespace, { labelSelector: 'kpack.io/build' });
  const pod = pods?.named(namespace, textAt(build, 'status.podName'));
  if (status !== 'False') {
    const step = pod && containersOf(pod).find((each) => at(each, 'state.running'));
    const doing = step ? `is at step '${step.name}'` : 'is running';
    return (pod && (await podTrouble(api, pod))) ?? working(`Build ${nameOf(build)} ${doing}.`);
  }
  const step = pod && containersOf(pod).find((each) => at(each, 'state.terminated.exitCode'));
  const fix = 'kpack builds again when the source, the builder or the Image changes.';
  if (pod && step) {
    return failed('step-failed', `Step '${step.name}' of Build ${nameOf(build)} failed.`, {
      log: logOf(pod, step),
      fix,
    });
  }
  return causeIn(detail, namespace) ?? failed('run-failed', `Build ${nameOf(build)} failed.`, { detail, fix });
}

export async function imageCause(api: Api, image: Manifest): Promise<Cause | undefined> {
  const { status, message: detail } = conditionOf(image, 'Ready');
  if (status === 'True') return undefined;
  const namespace = namespaceOf(image);
  const ofBuilder = await builderCause(api, image);
  if (ofBuilder) return ofBuilder;
  const builds = await api.around({ apiVersion: image.apiVersion, kind: 'Build' }, namespace);
  const build = builds?.named(namespace, textAt(image, 'status.latestBuildRef'));
  const ofBuild = build && (await buildCause(api, build));
  if (status !== 'False') {
    const isCurrent = ofBuild && conditionOf(build, 'Succeeded').status !== 'False';
    return isCurrent ? ofBuild : working(`Image ${nameOf(image)} is being built.`);
  }
  return ofBuild ?? causeIn(detail, namespace) ?? failed('run-failed', `Image ${nameOf(image)} failed.`, { detail });
}
