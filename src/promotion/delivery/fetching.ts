// The resource that fetches an environment's folder. It outputs Flux's whole artifact, whose URL and revision change
// with every commit to the repository. Its digest changes only with the Workload's folder, as it holds nothing else.
import type { Construct } from 'constructs';
import { amended } from './deploying';
import { STAMPED_SECRET_PARAMS } from './known-deliverables';
import { fetchedName, GIT_PARAMS, gitRepository, INTERVAL_PARAMS } from '../../catalog/building-blocks';
import {
  ConfigTemplate,
  fixed,
  flux,
  param,
  text,
  type Reference,
  type TemplateContract,
  type Text,
} from '../../constructs';
import type { PartOption } from '../../constructs/blueprints/fragment-options';
import { deliveryName } from '../labels';
import { isStampedByChain, type Environment, type Model, type Target } from '../model';
import type { Steps } from '../steps';

const OUTPUT = { configPath: '.status.artifact', healthRule: { singleConditionType: 'Ready' } } as const;

const SECRET_FIELD = 'spec.params[?(@.name=="gitops_ssh_secret")].value';

/** Git's rules bring a folder back only if each one above it is brought back too. */
function rulesAbove({ folder }: Environment): string {
  const above = folder.split('/').map((_, index, parts) => parts.slice(0, index + 1).join('/'));
  return `/*\n${above.map((each) => `!/${each}/\n/${each}/*\n`).join('')}`;
}

const allBut = (above: Text, folder: Reference<string>): Reference<string> => text`${above}!/${folder}/\n`;

function anyFetch(scope: Construct, model: Model, target: Target): TemplateContract {
  return new ConfigTemplate(scope, 'fetch', {
    name: `${deliveryName(model, target)}.fetch`,
    params: GIT_PARAMS,
    needs: ['source.git', 'source.subPath'],
    template: (context) =>
      amended(gitRepository(fetchedName(context.deliverable), context), {
        ignore: allBut(rulesAbove(target.environment), context.deliverable.spec.source.subPath),
      }),
    ...OUTPUT,
  });
}

const PUBLIC_PARAMS = { ignore_above: param.string() };
const PARAMS = { ...PUBLIC_PARAMS, ...STAMPED_SECRET_PARAMS };

/** A simple template cannot leave a field out, so there is one with a Secret and one without. */
function simpleFetch(
  scope: Construct,
  model: Model,
  { prefix, hasSecret }: { prefix: string; hasSecret: boolean },
): TemplateContract {
  const id = hasSecret ? 'fetch' : 'fetch-public';
  return new ConfigTemplate(scope, id, {
    name: `${prefix}.${id}`,
    params: hasSecret ? PARAMS : (PUBLIC_PARAMS as typeof PARAMS),
    needs: ['source.git.ref.branch', 'source.subPath'],
    template: ({ deliverable, params }) => {
      const { git, subPath } = deliverable.spec.source;
      return flux.gitRepository({
        metadata: { name: fetchedName(deliverable), labels: deliverable.metadata.labels },
        spec: {
          url: git.url,
          ref: git.ref,
          interval: model.pollInterval || String(INTERVAL_PARAMS.source_interval.defaultValue),
          ignore: allBut(params.ignore_above, subPath),
          secretRef: hasSecret ? { name: params.gitops_ssh_secret } : undefined,
        },
      });
    },
    ...OUTPUT,
  });
}

/** Gives the template with no Secret, which the targets on the chain's cluster share. It is made when one asks. */
export function publicFetchOf(scope: Construct, model: Model): () => TemplateContract {
  let shared: TemplateContract | undefined;
  return () => (shared ??= simpleFetch(scope, model, { prefix: model.name, hasSecret: false }));
}

export function addFetch(
  steps: Steps,
  scope: Construct,
  model: Model,
  target: Target,
  publicFetch: () => TemplateContract,
): Steps {
  if (!isStampedByChain(target)) return steps.add('fetch', anyFetch(scope, model, target));
  const option = (template: TemplateContract, operator: 'In' | 'NotIn'): PartOption => ({
    template,
    selector: { matchFields: [{ key: SECRET_FIELD, operator, values: [''] }] },
  });
  const privateFetch = simpleFetch(scope, model, { prefix: deliveryName(model, target), hasSecret: true });
  return steps.choose('fetch', [option(privateFetch, 'NotIn'), option(publicFetch(), 'In')], {
    params: { ignore_above: fixed(rulesAbove(target.environment)) },
  });
}
