import { didYouMean } from '../../../manifests/near-miss';
import { usesInput } from '../../inputs';
import { INPUT_FIELDS, type Resource } from '../../model/blueprint';
import { below } from '../../model/spot';
import { rule } from '../../rule';
import { choose, quote } from '../../words';

export const inputProvider = rule({
  id: 'input-provider',
  severity: 'error',
  summary: 'An input comes from a resource that is unknown, of the wrong kind, or not earlier in the list.',
  compileError: 'yes',
  written(scene, report) {
    for (const resource of scene.resources) {
      const { resources, ownerKind } = resource.blueprint;
      for (const input of resource.inputs.filter(({ at }) => !scene.faults.touch(at))) {
        const { alias, provider: wanted } = INPUT_FIELDS[input.field];
        const fits = ({ kind }: Resource): boolean =>
          kind === wanted || (wanted === 'ClusterSourceTemplate' && kind === 'ClusterDeploymentTemplate');
        const fitting = resources
          .slice(0, resource.index)
          .filter(fits)
          .map(({ name }) => name);
        const provider = resources.find(({ name }) => name === input.from);
        const at = below(input.at, 'resource');
        const what = `${resource.title} takes its ${input.field === 'deployment' ? alias : `${alias} ${quote(input.name)}`} from ${quote(input.from)}`;
        const effect =
          ownerKind === 'Workload' ? 'the admission webhook refuses the blueprint' : 'the input never arrives';
        if (provider === undefined) {
          if (resources.some((other) => scene.faults.touch(below(other.at, 'name')))) continue;
          const fix =
            didYouMean(
              input.from,
              resources.map(({ name }) => name),
            ) ?? choose(input.from, fitting, 'add that resource');
          report({ at, cause: `${what}, but there is no such resource, so ${effect}.`, fix });
        } else if (!fits(provider)) {
          if (scene.faults.touch(below(provider.at, 'templateRef'))) continue;
          const cause = `${what}, which is a ${provider.kind} and gives no ${alias}, so ${effect}.`;
          report({ at, cause, fix: choose('', fitting, `add a ${wanted} resource before it`) });
        } else if (provider.index >= resource.index) {
          report({
            at,
            cause: `${what}, which is ${provider === resource ? 'itself' : 'later in the list'}. Resources run in list order, so the input never arrives.`,
            fix:
              provider === resource
                ? choose('', fitting, 'remove the input')
                : `Move ${quote(input.from)} above ${quote(resource.name)}.`,
            severity: usesInput(resource, input, scene) ? undefined : 'warning',
            explains: [at],
          });
        }
      }
    }
  },
});
