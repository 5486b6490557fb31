import type { Construct } from 'constructs';
import { deliverableTemplate } from './deliverables';
import { pathTemplate } from './path';
import { placesTemplate } from './places';
import { sweeperTemplate, writerTemplate, type CHAIN_PARAMS } from './writers';
import { revisionTemplate } from '../../catalog/building-blocks';
import { fragment, type Added, type Fragment, type TemplateContract } from '../../constructs';
import { typedView } from '../../constructs/core/views';
import type { UsesOf } from '../../constructs/params/param-use';
import { labelFor, sweeperLabelFor } from '../labels';
import { allTargets, type Environment, type Model } from '../model';
import { addFor, byLabel, type Split, type Steps } from '../steps';

/** The resources that a promotion adds to a supply chain. They take the input `config`: a map from file name to text. */
export type PromotionFragment = Fragment<
  { readonly config: 'config' },
  'plain',
  Added<'path', 'config'> | Added<'revision', 'source'>,
  UsesOf<typeof CHAIN_PARAMS>
>;

export function chainFragment(scope: Construct, model: Model, scripts: TemplateContract): PromotionFragment {
  const goingTo = (environment: Environment): Split | undefined =>
    model.isSelective ? byLabel(labelFor(environment)) : undefined;
  const resources = (start: Steps): Steps => {
    let steps = start
      .add('places', placesTemplate(scope, model), { inputs: { config: 'config' } })
      .add('path', pathTemplate(scope, model), { inputs: { config: 'config', places: 'places' } })
      .add(
        'revision',
        revisionTemplate(scope, 'revision', { name: `${model.name}.revision` }, (places) => places.digest),
        {
          inputs: { config: 'places' },
        },
      )
      .add('scripts', scripts);
    for (const environment of model.environments.filter(({ after }) => after.length === 0)) {
      const { name, refs } = environment;
      const inputs = { revision: 'revision', config: 'path', places: 'places', scripts: 'scripts' };
      steps = addFor(steps, `write-${name}`, writerTemplate(scope, model, environment), inputs, goingTo(environment));
      if (!refs?.copies?.length) continue;
      const sweeper = sweeperTemplate(scope, model, environment);
      steps = addFor(
        steps,
        `sweep-${name}`,
        sweeper,
        { revision: 'revision', scripts: 'scripts' },
        byLabel(sweeperLabelFor(environment)),
      );
    }
    for (const target of allTargets(model)) {
      const template = deliverableTemplate(scope, model, target);
      steps = addFor(steps, `deliver-${target.id}`, template, { places: 'places' }, goingTo(target.environment));
    }
    return steps;
  };
  return typedView(fragment({ inputs: { config: 'config' }, resources: typedView<never>(resources) }));
}
