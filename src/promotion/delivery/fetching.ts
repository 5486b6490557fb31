// The resource that fetches an environment's folder. It outputs Flux's whole artifact, whose URL and revision change
// with every commit to the repository. Its digest changes only with the Workload's folder, as it holds nothing else.
import type { Construct } from 'constructs';
import { amended } from './deploying';
import { hasKnownLabels, labelsFor } from './known-deliverables';
import { fetchedName, GIT_PARAMS, gitRepository, INTERVAL_PARAMS } from '../../catalog/building-blocks';
import { ConfigTemplate, flux, param, text, type Reference, type TemplateContract } from '../../constructs';
import type { PartOption } from '../../constructs/blueprints/fragment-options';
import { nameFor } from '../labels';
import type { Model, Target } from '../model';
import type { Steps } from '../steps';

const OUTPUT = { configPath: '.status.artifact', healthRule: { singleConditionType: 'Ready' } } as const;

const SECRET_PARAMS = { gitops_ssh_secret: param.string() };
const SECRET_FIELD = 'spec.params[?(@.name=="gitops_ssh_secret")].value';

/** Git's rules bring a folder back only if each one above it is brought back too. */
function allBut(parent: string, folder: Reference<string>): Reference<string> {
  const above = parent.split('/').map((_, index, parts) => parts.slice(0, index + 1).join('/'));
  return text`/*\n${above.map((each) => `!/${each}/\n/${each}/*\n`).join('')}!/${folder}/\n`;
}

function anyFetch(scope: Construct, model: Model, target: Target): TemplateContract {
  return new ConfigTemplate(scope, 'fetch', {
    name: `${nameFor(model, target)}.fetch`,
    params: GIT_PARAMS,
    needs: ['source.git', 'source.subPath'],
    template: (context) =>
      amended(gitRepository(fetchedName(context.deliverable), context), {
        ignore: allBut(target.environment.folder, context.deliverable.spec.source.subPath),
      }),
    ...OUTPUT,
  });
}

/** A simple template cannot leave a field out, so there is one with a Secret and one without. */
function simpleFetch(scope: Construct, model: Model, target: Target, id: 'fetch' | 'fetch-public'): TemplateContract {
  const hasSecret = id === 'fetch';
  return new ConfigTemplate(scope, id, {
    name: `${nameFor(model, target)}.${id}`,
    params: { ...INTERVAL_PARAMS, ...((hasSecret ? SECRET_PARAMS : {}) as typeof SECRET_PARAMS) },
    needs: ['source.git.ref.branch', 'source.subPath'],
    template: ({ deliverable, params }) => {
      const { git, subPath } = deliverable.spec.source;
      return flux.gitRepository({
        metadata: { name: fetchedName(deliverable), labels: labelsFor(model, target, deliverable, 'source') },
        spec: {
          url: git.url,
          ref: { branch: git.ref.branch },
          interval: params.source_interval,
          ignore: allBut(target.environment.folder, subPath),
          secretRef: hasSecret ? { name: params.gitops_ssh_secret } : undefined,
        },
      });
    },
    ...OUTPUT,
  });
}

export function addFetch(steps: Steps, scope: Construct, model: Model, target: Target): Steps {
  if (!hasKnownLabels(model, target)) return steps.add('fetch', anyFetch(scope, model, target));
  const option = (id: 'fetch' | 'fetch-public', operator: 'In' | 'NotIn'): PartOption => ({
    template: simpleFetch(scope, model, target, id),
    selector: { matchFields: [{ key: SECRET_FIELD, operator, values: [''] }] },
  });
  return steps.choose('fetch', [option('fetch', 'NotIn'), option('fetch-public', 'In')]);
}
