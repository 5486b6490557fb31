import { choice, type Constraints, formatted, isKnownText, oneOf, port, unique, within } from './constraint';
import { OBJECT_NAME, SHORT_NAME } from '../../../../manifests/schemas/formats';
import { isSet, listOf, mapsOf } from '../../../../manifests/unvalidated';
import { repeatsIn } from '../../../collections';
import { quote } from '../../../words';

export const NETWORKING_CONSTRAINTS: Constraints = {
  'core.ServicePort': (value) => [
    ...formatted(value, 'name', SHORT_NAME),
    ...port(value, 'targetPort', 0),
    ...within(value, 'nodePort', 0, 65535),
  ],
  *'core.ServiceSpec'(value) {
    const ports = mapsOf(value.ports);
    const type = value.type || 'ClusterIP';
    yield* unique(value, 'ports', 'name');
    if (typeof value.ports !== 'string' && ports.length === 0 && !value.clusterIP && type !== 'ExternalName') {
      yield { path: ['ports'], what: 'is empty', fix: "Add a port, or set clusterIP to 'None'." };
    }
    if (type === 'ExternalName' && !value.externalName) {
      yield { path: ['externalName'], what: 'is not set', fix: 'Give the host that the Service stands for.' };
    }
    for (const [index, { name, nodePort }] of ports.entries()) {
      if (ports.length > 1 && !name && typeof listOf(value.ports)[index] !== 'string') {
        yield { path: ['ports', index, 'name'], what: 'is not set, though there are several ports', fix: 'Name each.' };
      }
      if (type === 'ClusterIP' && typeof nodePort === 'number' && nodePort > 0) {
        yield { path: ['ports', index, 'nodePort'], what: 'is set in a ClusterIP Service', fix: 'Use type NodePort.' };
      }
    }
    const taken = ports.map((each) =>
      typeof each.port === 'number' ? `${each.port} ${each.protocol || 'TCP'}` : undefined,
    );
    for (const index of repeatsIn(taken)) {
      yield { path: ['ports', index, 'port'], what: 'is also an earlier port', fix: 'Change or remove one of them.' };
    }
  },
  *'networking.IngressSpec'({ rules, defaultBackend }) {
    if (typeof rules !== 'string' && listOf(rules).length === 0 && !isSet(defaultBackend)) {
      yield { path: [], what: 'has no rules or defaultBackend', fix: 'Give it one.' };
    }
  },
  'networking.IngressRule': ({ host }) =>
    formatted({ host: typeof host === 'string' ? host.replace(/^\*\./, '') : null }, 'host', OBJECT_NAME),
  *'networking.HTTPIngressPath'(value) {
    yield* choice(value, 'pathType', ['Prefix', 'Exact', 'ImplementationSpecific']);
    if (isKnownText(value.path) && !value.path.startsWith('/')) {
      yield { path: ['path'], what: `is ${quote(value.path)}`, fix: "Start it with '/'." };
    }
  },
  'networking.IngressBackend': (value) => oneOf(value, ['service', 'resource'], true),
  *'networking.IngressServiceBackend'(value) {
    yield* formatted(value, 'name', SHORT_NAME);
    if (!isSet(value.port)) yield { path: ['port'], what: 'is not set', fix: "Give the Service's port." };
  },
  'networking.ServiceBackendPort': (value) => [
    ...oneOf(value, ['number', 'name'], true),
    ...port(value, 'number'),
    ...port(value, 'name'),
  ],
};
