import { Construct } from 'constructs';
import { nameFor } from './labels';
import type { Model, Target } from './model';
import { scriptsTemplate } from '../catalog/building-blocks';
import type { TemplateContract } from '../constructs';

/** Gives the template of the writers' scripts, for the supply chain or a target. Each cluster that needs it has one. */
export function scriptsByCluster(scope: Construct, model: Model): (target?: Target) => TemplateContract {
  const shared = scriptsTemplate(scope, `${model.name}.scripts`, model.scripts);
  const separate = new Map<Construct, TemplateContract>();
  return (target) => {
    if (!target?.cluster) return shared;
    const name = `${nameFor(model, target)}.scripts`;
    const template =
      separate.get(target.cluster) ??
      scriptsTemplate(new Construct(target.cluster, `${name} template`), name, model.scripts);
    separate.set(target.cluster, template);
    return template;
  };
}
