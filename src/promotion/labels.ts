// The labels and names of a promotion's objects. They are users' data: changing one deletes live objects.
import type { Environment, Model, Target } from './model';
import { fn, type Reference, type TemplateContext } from '../constructs';

export const LABELS = {
  promotion: 'cdk8s-cartographer/promotion',
  environment: 'cdk8s-cartographer/environment',
  target: 'cdk8s-cartographer/target',
  workload: 'cdk8s-cartographer/workload',
  /** On a branch's copy, and on every Deliverable: the name that the app's main Workload has. */
  app: 'cdk8s-cartographer/app',
} as const;

/** On an app's main Workload: the names of its copies that are to stay, with spaces between them. */
export const COPIES_ANNOTATION = 'cdk8s-cartographer/copies';

/** Where environments say which refs they accept, a Workload has this label for each one that it goes to. */
export function labelFor({ name }: Environment): string {
  return `environment.cdk8s-cartographer/${name}`;
}

/** On the one Workload of an app that removes the app's old copies from an environment. */
export function sweeperLabelFor({ name }: Environment): string {
  return `sweeps.cdk8s-cartographer/${name}`;
}

export function deliverySelector({ name }: Model, target: Target): { readonly [key: string]: string } {
  return {
    [LABELS.promotion]: name,
    [LABELS.environment]: target.environment.name,
    ...(target.name && { [LABELS.target]: target.name }),
  };
}

/** The name of a target's account and roles. */
export function nameFor({ name }: Model, { id }: Target): string {
  return `${name}.${id}`;
}

/** The name of a target's delivery, and the start of its templates' names. */
export function deliveryName(model: Model, target: Target): string {
  return nameFor(model, target) + (target.isManual ? '.manual' : '');
}

type Owner = TemplateContext['workload'];

export function appOf({ metadata }: Owner): Reference<string> {
  return fn.fallback(metadata.labels[LABELS.app], metadata.name);
}
