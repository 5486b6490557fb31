import {
  type Breach,
  choice,
  type Constraints,
  formatted,
  isKnownText,
  oneOf,
  port,
  unique,
  within,
} from './constraint';
import type { Json, JsonObject } from '../../../../manifests/json';
import { OBJECT_NAME, QUANTITY, SHORT_NAME } from '../../../../manifests/schemas/formats';
import { isSet, mapOf, mapsOf } from '../../../../manifests/unvalidated';
import { lacks, namesIn } from '../../../names';
import { choose, quote } from '../../../words';

const PROBES = ['livenessProbe', 'readinessProbe', 'startupProbe'];
const DECIMAL: Readonly<Record<string, number>> = { n: -9, u: -6, m: -3, k: 3, M: 6, G: 9, T: 12, P: 15, E: 18 };

/** NaN for what is no quantity, which then compares with nothing. */
function amountOf(quantity: Json | undefined): number {
  if (typeof quantity === 'number') return quantity;
  if (typeof quantity !== 'string' || !QUANTITY.test(quantity)) return NaN;
  const unit = QUANTITY.exec(quantity)?.[3] ?? '';
  const number = quantity.slice(0, quantity.length - unit.length);
  if (unit.endsWith('i')) return Number(number) * 1024 ** ('KMGTPE'.indexOf(unit[0]) + 1);
  return Number(unit in DECIMAL ? `${number}e${DECIMAL[unit]}` : quantity);
}

function* resources(value: JsonObject): Generator<Breach> {
  for (const side of ['requests', 'limits']) {
    for (const [name, quantity] of Object.entries(mapOf(value[side]))) {
      const [path, amount] = [[side, name], amountOf(quantity)];
      if (isKnownText(name) && !/^(cpu|memory|ephemeral-storage|hugepages-.+|.+\/.+)$/.test(name)) {
        yield { path, what: 'is no resource of a container', fix: choose(name, ['cpu', 'memory'], 'remove it') };
      } else if (amount < 0) {
        yield { path, what: 'is negative', fix: 'Change it to fit.' };
      } else if (name === 'memory' && amount > 0 && amount < 100_000) {
        const fix = 'Give it a unit such as Mi or Gi: m means a thousandth.';
        yield { path, what: `is ${quote(quantity)}, which is ${amount} bytes`, fix, effect: 'no container can start' };
      } else if (side === 'requests' && amount > amountOf(mapOf(value.limits)[name])) {
        const what = `is ${quote(quantity)}, which is above its limit of ${quote(mapOf(value.limits)[name])}`;
        yield { path, what, fix: 'Lower the request, or raise the limit.' };
      }
    }
  }
}

function* variable(value: JsonObject): Generator<Breach> {
  yield* oneOf(value, ['value', 'valueFrom']);
  if (value.name === '' || (isKnownText(value.name) && /[^ -<>-~]/.test(value.name))) {
    yield { path: ['name'], what: `is ${quote(value.name)}`, fix: "Give a name in printable ASCII, with no '='." };
  }
}

function* container(value: JsonObject): Generator<Breach> {
  yield* unique(value, 'ports', 'name');
  yield* unique(value, 'volumeMounts', 'mountPath');
  if (
    isKnownText(value.image) &&
    !/^([\w.:-]+\/)?[a-z\d][a-z\d._/-]*(:\w[\w.-]*)?(@\w+:\w+)?$|[$<{(]/.test(value.image)
  ) {
    const fix = 'Write it as REGISTRY/name:tag, with a name in lower case and no scheme.';
    yield { path: ['image'], what: `is ${quote(value.image)}`, fix, effect: 'it cannot be pulled' };
  }
  const ports = namesIn(Array.isArray(value.ports) ? mapsOf(value.ports).filter(({ name }) => name) : value.ports);
  for (const name of PROBES) {
    const probe = mapOf(value[name]);
    if (name !== 'readinessProbe' && typeof probe.successThreshold === 'number' && probe.successThreshold > 1) {
      yield { path: [name, 'successThreshold'], what: 'is not 1', fix: 'Remove it.' };
    }
    for (const handler of ['httpGet', 'tcpSocket']) {
      const named = mapOf(probe[handler]).port;
      if (!isKnownText(named) || /^\d+$/.test(named) || !lacks(ports, named)) continue;
      const fix = choose(named, ports ?? [], 'give the number');
      yield { path: [name, handler, 'port'], what: 'names no port of the container', fix, effect: 'it never passes' };
    }
  }
}

function* security(value: JsonObject): Generator<Breach> {
  yield* within(value, 'runAsUser', 0, 2 ** 31 - 1);
  if (value.privileged === true && value.allowPrivilegeEscalation === false) {
    yield { path: ['privileged'], what: 'is true while allowPrivilegeEscalation is false', fix: 'Remove one of them.' };
  }
  if (value.runAsNonRoot === true && value.runAsUser === 0) {
    const fix = 'Use another user.';
    yield { path: ['runAsUser'], what: 'is root while runAsNonRoot is true', fix, effect: 'no container can start' };
  }
}

export const POD_CONSTRAINTS: Constraints = {
  'core.ResourceRequirements': resources,
  'core.EnvVar': variable,
  'core.Container': container,
  'core.SecurityContext': security,
  'core.PodSecurityContext': security,
  'core.EnvVarSource': (value) =>
    oneOf(value, ['configMapKeyRef', 'secretKeyRef', 'fieldRef', 'resourceFieldRef', 'fileKeyRef'], true),
  'core.EnvFromSource': (value) => oneOf(value, ['configMapRef', 'secretRef'], true),
  'core.SecretKeySelector': (value) => formatted(value, 'name', OBJECT_NAME),
  'core.ConfigMapKeySelector': (value) => formatted(value, 'name', OBJECT_NAME),
  'core.ContainerPort': (value) => [...port(value, 'name'), ...port(value, 'hostPort', 0)],
  'core.HTTPGetAction': (value) => [...port(value, 'port'), ...choice(value, 'scheme', ['HTTP', 'HTTPS'])],
  'core.TCPSocketAction': (value) => port(value, 'port'),
  'core.GRPCAction': (value) => port(value, 'port'),
  *'core.Probe'(value) {
    yield* oneOf(value, ['httpGet', 'tcpSocket', 'exec', 'grpc'], true);
    for (const field of Object.keys(value)) yield* within(value, field, 0);
  },
  *'core.VolumeMount'({ subPath }) {
    if (isKnownText(subPath) && /^\/|(^|\/)\.\.(\/|$)/.test(subPath)) {
      yield { path: ['subPath'], what: `is ${quote(subPath)}`, fix: "Give a relative path with no '..'." };
    }
  },
  *'core.Volume'(value) {
    const sources = Object.keys(value).filter((field) => field !== 'name');
    yield* formatted(value, 'name', SHORT_NAME);
    yield* oneOf(value, sources);
  },
  *'core.Toleration'(value) {
    yield* choice(value, 'effect', ['NoSchedule', 'PreferNoSchedule', 'NoExecute']);
    if (value.operator === 'Exists' && isKnownText(value.value)) {
      yield { path: ['value'], what: 'is set while the operator is Exists', fix: 'Remove it, or use Equal.' };
    }
  },
  *'core.PodSpec'(value) {
    yield* unique(value, 'volumes', 'name');
    yield* formatted(value, 'serviceAccountName', OBJECT_NAME);
    yield* choice(value, 'dnsPolicy', ['ClusterFirst', 'ClusterFirstWithHostNet', 'Default', 'None']);
    const names = namesIn(value.containers);
    for (const [index, { name }] of mapsOf(value.initContainers).entries()) {
      if (!isKnownText(name) || !isSet(names) || !names.has(name)) continue;
      yield { path: ['initContainers', index, 'name'], what: 'is also the name of a container', fix: 'Rename one.' };
    }
  },
};
