import type { JsonObject } from '../../../manifests/json';
import { containsStandIn } from '../../../manifests/stand-in';
import { asText, mapOf, mapsOf } from '../../../manifests/unvalidated';
import { Embedded } from '../../model/embedded';
import { type Report, rule } from '../../rule';
import { choose, quote } from '../../words';

const isKnown = (value: unknown): boolean => !containsStandIn(asText(value));

function judgeService(service: Embedded, report: Report): void {
  const pods = service.siblings.filter(({ group }) => group === 'apps').map(({ spec }) => mapOf(spec.template));
  const selector = Object.entries(mapOf(service.spec.selector));
  const labelsOf = (pod: JsonObject): unknown => mapOf(pod.metadata).labels;
  if (pods.length === 0 || selector.length === 0 || !isKnown([selector, pods.map(labelsOf)])) return;
  const selected = pods.filter((pod) => selector.every(([key, value]) => mapOf(labelsOf(pod))[key] === value));
  if (selected.length === 0) {
    return report({
      at: service.at('spec', 'selector'),
      cause: `${service.field('spec', 'selector')} matches none of the pods that are written beside it, so it may reach nothing.`,
      fix: "Give it the pods' labels.",
      severity: 'warning',
    });
  }
  const names = selected
    .flatMap(({ spec }) => [...mapsOf(mapOf(spec).containers), ...mapsOf(mapOf(spec).initContainers)])
    .flatMap(({ ports }) =>
      typeof ports === 'string' ? ports : mapsOf(ports).flatMap(({ name }) => (name ? asText(name) : [])),
    );
  for (const [index, { targetPort }] of mapsOf(service.spec.ports).entries()) {
    if (typeof targetPort !== 'string' || names.includes(targetPort) || !isKnown([targetPort, names])) continue;
    const path = ['spec', 'ports', index, 'targetPort'];
    report({
      at: service.at(...path),
      cause: `${service.field(...path)} is ${quote(targetPort)}, but its pods have no port of that name, so it reaches nothing.`,
      fix: choose(targetPort, names, 'give the number'),
    });
  }
}

function judgeAutoscaler(scaler: Embedded, report: Report): void {
  const { kind, name } = mapOf(scaler.spec.scaleTargetRef);
  const apps = scaler.siblings.filter(({ spec }) => spec.template !== undefined);
  const isTarget = (app: Embedded): boolean =>
    !isKnown([name, app.metadata.name]) || (app.kind === kind && app.metadata.name === name);
  if (apps.length === 0 || apps.some(isTarget)) return;
  report({
    at: scaler.at('spec', 'scaleTargetRef'),
    cause: `${scaler.field('spec', 'scaleTargetRef')} names the ${asText(kind)} ${quote(name)}, which is not written beside it, so it may scale nothing.`,
    fix: `Name the ${apps[0].kind} ${quote(apps[0].metadata.name)}.`,
    severity: 'warning',
  });
}

export const configMismatch = rule({
  id: 'config-mismatch',
  severity: 'error',
  summary: 'In one config, a Service misses the pods or their port, or an autoscaler its target.',
  groups: ['', 'autoscaling'],
  object(object, report) {
    if (!(object instanceof Embedded) || object.violations.length > 0) return;
    if (object.kind === 'Service') judgeService(object, report);
    if (object.kind === 'HorizontalPodAutoscaler') judgeAutoscaler(object, report);
  },
});
