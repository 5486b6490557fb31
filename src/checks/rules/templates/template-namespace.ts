import { textOf } from '../../../manifests/unvalidated';
import { rule } from '../../rule';
import { quote } from '../../words';

export const templateNamespace = rule({
  id: 'template-namespace',
  severity: 'error',
  summary: 'A template sets `metadata.namespace`, or stamps a kind that has no namespace.',
  compileError: 'partly: `metadata.namespace`',
  written({ shapes }, report) {
    for (const shape of shapes) {
      const { template, metadata, known } = shape;
      if (template.body && textOf(metadata.namespace)) {
        report({
          at: shape.at('metadata', 'namespace'),
          cause: `${template.title} sets metadata.namespace in its body, so the admission webhook refuses it.`,
          fix: "Remove it: the object always goes in its owner's namespace.",
        });
      } else if (known?.namespaced === false) {
        report({
          at: shape.at('kind'),
          cause: `${template.title} stamps a ${known.kind}, which is cluster-scoped. A namespaced owner cannot own it, so it is never cleaned up.`,
          fix: 'Stamp a namespaced kind, or create this object outside Cartographer.',
          severity: 'warning',
        });
      }
    }
  },
  planned({ outcome }, report) {
    for (const stamping of outcome.troubled) {
      const { plan, template, owner } = stamping;
      if (plan.problem?.kind !== 'other-namespace') continue;
      report({
        at: template.inBody('metadata', 'namespace'),
        cause: `${template.title} puts its object in namespace ${quote(plan.problem.namespace)}, which is not that of ${owner.title}, so stamping fails.`,
        fix: "Remove metadata.namespace: the object always goes in its owner's namespace.",
      });
    }
  },
});
