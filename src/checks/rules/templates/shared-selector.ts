import { isJsonObject } from '../../../manifests/json';
import { containsStandIn } from '../../../manifests/stand-in';
import { asText } from '../../../manifests/unvalidated';
import { rule } from '../../rule';

export const sharedSelector = rule({
  id: 'shared-selector',
  severity: 'warning',
  summary: "A template gives every owner's Deployment or Service the same pod selector.",
  written({ shapes }, report) {
    for (const shape of shapes) {
      const isService = shape.is('', 'Service');
      if (!(isService || shape.is('apps', 'Deployment', 'StatefulSet', 'DaemonSet'))) continue;
      const { selector } = shape.spec;
      const text = JSON.stringify(selector ?? null);
      if (
        !isJsonObject(selector) ||
        text === '{}' ||
        containsStandIn(text) ||
        text.includes('$(') ||
        !containsStandIn(asText(shape.metadata.name))
      ) {
        continue;
      }
      report({
        at: shape.at('spec', 'selector'),
        cause: `${shape.field('spec', 'selector')} is the same for every owner, so each ${shape.kind} in a namespace selects the others' pods too.`,
        fix: "Add a label that holds the owner's name, to the selector and to the pods.",
      });
    }
  },
});
