import { readFileSync } from 'node:fs';
import ts from 'typescript';

/** For each `apiVersion`, the namespace that holds its types in @pulumi/kubernetes, and the kinds to take. */
const KINDS: Record<string, [string, string[]]> = {
  v1: [
    'core.v1',
    ['ConfigMap', 'Namespace', 'PersistentVolumeClaim', 'Pod', 'ResourceQuota', 'Secret', 'Service', 'ServiceAccount'],
  ],
  'apps/v1': ['apps.v1', ['DaemonSet', 'Deployment', 'ReplicaSet', 'StatefulSet']],
  'autoscaling/v2': ['autoscaling.v2', ['HorizontalPodAutoscaler']],
  'batch/v1': ['batch.v1', ['CronJob', 'Job']],
  'networking.k8s.io/v1': ['networking.v1', ['Ingress', 'NetworkPolicy']],
  'policy/v1': ['policy.v1', ['PodDisruptionBudget']],
  'rbac.authorization.k8s.io/v1': ['rbac.v1', ['ClusterRole', 'ClusterRoleBinding', 'Role', 'RoleBinding']],
};

// An empty string takes the default, so each choice of strings that has a default allows it.
const PROTOCOL = '(|TCP|UDP|SCTP)';

/** What TypeScript's types do not say: formats, ranges and choices, by `Type.field` or by any field of that name. */
const REFINED: Record<string, string> = {
  'ObjectMeta.labels': 'labels',
  'ObjectMeta.annotations': 'annotations',
  'LabelSelector.matchLabels': 'labels',
  'LabelSelectorRequirement.operator': '(In|NotIn|Exists|DoesNotExist)',
  'ConfigMap.data': 'textFiles',
  'ConfigMap.binaryData': 'base64Files',
  'Secret.data': 'base64Files',
  'Secret.stringData': 'textFiles',
  'Container.name': 'shortName',
  'Container.imagePullPolicy': '(|Always|IfNotPresent|Never)',
  'ContainerPort.containerPort': 'port',
  'ContainerPort.protocol': PROTOCOL,
  'Volume.name': 'shortName',
  'PodSpec.restartPolicy': '(|Always|OnFailure|Never)',
  'ServicePort.port': 'port',
  'ServicePort.protocol': PROTOCOL,
  'ServiceSpec.selector': 'labels',
  'ServiceSpec.type': '(|ClusterIP|NodePort|LoadBalancer|ExternalName)',
  'DeploymentStrategy.type': '(|Recreate|RollingUpdate)',
  'HTTPIngressPath.pathType': '(Exact|Prefix|ImplementationSpecific)',
  'RoleRef.kind': '(Role|ClusterRole)',
  'Subject.kind': '(ServiceAccount|User|Group)',
  'MetricTarget.value': 'quantity',
  'ResourceQuotaSpec.hard': '<quantity>',
  accessModes: '[(ReadWriteOnce|ReadOnlyMany|ReadWriteMany|ReadWriteOncePod)]',
  averageValue: 'quantity',
  divisor: 'quantity',
  limits: '<quantity>',
  overhead: '<quantity>',
  replicas: 'count',
  requests: '<quantity>',
  sizeLimit: 'quantity',
};

/** Fields that the types call required, and that the API server does without. */
const OPTIONAL = new Set([
  'HTTPHeader.value',
  'NetworkPolicySpec.podSelector',
  'ProjectedVolumeSource.sources',
  'StatefulSetSpec.serviceName',
]);

function interfacesOf(node: ts.Node, namespace: string[], found: Map<string, ts.InterfaceDeclaration>): typeof found {
  if (ts.isInterfaceDeclaration(node)) return found.set([...namespace, node.name.text].join('.'), node);
  const inner = ts.isModuleDeclaration(node) ? [...namespace, node.name.text] : namespace;
  node.forEachChild((child) => void interfacesOf(child, inner, found));
  return found;
}

/** The source of a `SchemaGroup` for the common Kubernetes kinds. */
export function kubernetesSchemas(): string[] {
  const path = require.resolve('@pulumi/kubernetes/types/input.d.ts');
  const source = ts.createSourceFile(path, readFileSync(path, 'utf8'), ts.ScriptTarget.Latest);
  const interfaces = interfacesOf(source, [], new Map());
  const types = new Map<string, string>();

  function notationOf(node: ts.TypeNode): string {
    if (ts.isArrayTypeNode(node)) return `[${notationOf(node.elementType)}]`;
    if (ts.isTypeLiteralNode(node)) return `<${notationOf((node.members[0] as ts.IndexSignatureDeclaration).type)}>`;
    if (ts.isUnionTypeNode(node)) {
      return node.getText(source).startsWith('number | string') ? 'intOrString' : notationOf(node.types[0]);
    }
    if (ts.isLiteralTypeNode(node)) return 'string';
    if (!ts.isTypeReferenceNode(node)) return node.getText(source).replace('number', 'int').replace('boolean', 'bool');
    return node.typeArguments ? notationOf(node.typeArguments[0]) : named(node.getText(source).replace('inputs.', ''));
  }

  function named(fullName: string): string {
    const name = fullName.replace(/\.v\d\w*\./, '.');
    if (types.has(name)) return name;
    types.set(name, '');
    const declaration = interfaces.get(fullName)!;
    const fields = (declaration.members as ts.NodeArray<ts.PropertySignature>).map((member) => {
      const field = member.name.getText(source);
      const qualified = `${declaration.name.text}.${field}`;
      const type = REFINED[qualified] ?? REFINED[field] ?? notationOf(member.type!);
      const required = member.questionToken === undefined && !OPTIONAL.has(qualified);
      return `${field}${required ? '!' : ''}${type === 'string' ? '' : `:${type}`}`;
    });
    types.set(name, `{ ${fields.join(' ')} }`);
    return name;
  }

  const kinds = Object.entries(KINDS).map(([apiVersion, [namespace, names]]) => {
    return `    '${apiVersion}': { ${names.map((kind) => `${kind}: '${named(`${namespace}.${kind}`)}'`).join(', ')} },`;
  });
  return [
    '// Distilled from the type declarations of @pulumi/kubernetes (Apache-2.0), which follow the Kubernetes API.',
    "import type { SchemaGroup } from '../schema';",
    '',
    'export const KUBERNETES: SchemaGroup = {',
    '  kinds: {',
    ...kinds,
    '  },',
    '  types: {',
    ...[...types.keys()].sort().map((name) => `    '${name}': '${types.get(name)}',`),
    '  },',
    '};',
    '',
  ];
}
